using Harness.Formulas;
using Harness.Reference.GhostFem;
using Harness.Reference.Numerics;
using Harness.Verification;

namespace Harness.Studies.GhostFem;

/// <summary>The squares of a flow's errors and of its size, over Ω_h. H¹ includes the L² part.</summary>
internal readonly record struct FlowErrors(double L2Squared, double H1Squared, double SizeL2Squared, double SizeH1Squared)
{
    public double L2 => Math.Sqrt(L2Squared / SizeL2Squared);

    public double H1 => Math.Sqrt(H1Squared / SizeH1Squared);

    /// <summary>The velocity's signed errors; see <see cref="ErrorNorms.Signed"/>.</summary>
    public Func<(ErrorMap Map, double Size)>? Signed { get; init; }
}

/// <summary>A manufactured flow, with the forcing that makes it exact.</summary>
internal sealed class ExactFlow
{
    private readonly Func<double, double, double, double> pressure;
    private readonly Func<Point, double, Point> gradientU, gradientV, forcing;
    private readonly double viscosity;
    private readonly bool convects;

    public ExactFlow(string u, string v, string p, double viscosity, bool convects = true)
    {
        Func<Point, double, Point> Derive(string expression)
        {
            Func<double, double, double, double>[] parts =
                [.. Manufactured.Sources(expression, Coordinates.Cartesian, ("a", u), ("b", v), ("p", p))
                    .Select(part => part.Compile("x", "y", "t"))];
            return (at, time) => new Point(parts[0](at.X, at.Y, time), parts[1](at.X, at.Y, time));
        }

        (this.viscosity, this.convects, pressure) = (viscosity, convects, Formula.Parse(p, "x", "y", "t").Compile("x", "y", "t"));
        (Velocity, gradientU, gradientV) = (Derive("[a, b]"), Derive("[diff(a,x), diff(a,y)]"), Derive("[diff(b,x), diff(b,y)]"));
        forcing = Derive(
            $"diff([a, b], t) + {(convects ? 1 : 0)}*dot([a, b], grad([a, b])) - {viscosity:R}*laplacian([a, b]) + " +
            "[diff(p,x), diff(p,y)]");
    }

    public Func<Point, double, Point> Velocity { get; }

    /// <summary>
    /// (23), which as printed solves the equations only with a forcing. Steady, it is taken at t = 0 as a Stokes flow.
    /// </summary>
    public static ExactFlow KimMoin(double viscosity, bool isSteady = false)
    {
        string decay = isSteady ? "1" : $"exp(-2*{viscosity:R}*t)";
        return new($"sin(2*pi*x)*cos(2*pi*y)*{decay}", $"-cos(2*pi*x)*sin(2*pi*y)*{decay}",
            $"-(cos(4*pi*x) + cos(4*pi*y))/4*{decay}^2", viscosity, !isSteady);
    }

    public FemProblem Around(Func<double, LevelSet> body) =>
        new(body, viscosity)
        {
            OnBody = Velocity,
            OnWalls = Velocity,
            Initial = at => Velocity(at, 0),
            Forcing = forcing,
            Convects = convects
        };

    public FemProblem Around(LevelSet body) => Around(new BodyMotion(0).Of(body));

    /// <summary>Records the errors at every step, for the totals of Section 4.1.</summary>
    public FlowMonitor Monitor => new(["l2-squared", "h1-squared", "size-l2-squared", "size-h1-squared"], flow =>
        Errors(flow) is var errors ? [errors.L2Squared, errors.H1Squared, errors.SizeL2Squared, errors.SizeH1Squared] : []);

    /// <summary>The errors summed over every step after the start, from a history with <see cref="Monitor"/>.</summary>
    public static FlowErrors Total(History history)
    {
        double Sum(int column) => history[history.Names[column]].Skip(1).Sum();
        return new(Sum(2), Sum(3), Sum(4), Sum(5));
    }

    public FlowErrors Errors(FlowField flow)
    {
        static double Square(Point vector) => vector.Dot(vector);
        (double l2, double slopes, double size, double sizeOfSlopes) = (0, 0, 0, 0);
        foreach ((Point at, double weight, FlowPoint ours) in flow.Samples)
        {
            (Point u, Point du, Point dv) = (Velocity(at, flow.Time), gradientU(at, flow.Time), gradientV(at, flow.Time));
            (l2, slopes) = (l2 + weight * Square(ours.Velocity - u),
                slopes + weight * (Square(ours.GradientU - du) + Square(ours.GradientV - dv)));
            (size, sizeOfSlopes) = (size + weight * Square(u), sizeOfSlopes + weight * (Square(du) + Square(dv)));
        }

        return new(l2, l2 + slopes, size, size + sizeOfSlopes)
        {
            Signed = () => flow.Map([.. flow.Samples.Select(point => point.Flow.Velocity - Velocity(point.At, flow.Time))]),
        };
    }

    /// <summary>The L² error of the pressure, with its mean removed, as a level with this spacing.</summary>
    public FieldLevel PressureLevel(double h, FlowField flow)
    {
        (double Weight, double Error)[] errors =
            [.. flow.Samples.Select(point => (point.Weight, point.Flow.Pressure - pressure(point.At.X, point.At.Y, flow.Time)))];
        double mean = errors.Sum(point => point.Weight * point.Error) / flow.Area;
        return new(h, Math.Sqrt(errors.Sum(point => point.Weight * Math.Pow(point.Error - mean, 2))),
            () => flow.Map([Array.ConvertAll(errors, point => point.Error - mean)]));
    }
}
