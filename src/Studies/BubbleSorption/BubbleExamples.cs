using Harness.Formulas;
using Harness.Reference.BubbleSorption;
using Harness.Reference.Numerics;
using Harness.Verification;

namespace Harness.Studies.BubbleSorption;

/// <summary>A problem whose solution c(x, y, t) is known.</summary>
internal sealed record SolvedProblem(SorptionProblem Problem, Func<double, double, double, double> Exact)
{
    /// <summary>(49): the relative errors, from plain sums over the internal points.</summary>
    public ErrorNorms Errors(SorptionResult run)
    {
        int[] nodes = [.. run.Grid.Points.InternalNodes];
        double time = run.History["t"][^1];
        double[] exact = [.. nodes.Select(run.Grid.Nodes.Position).Select(at => Exact(at.X, at.Y, time))];
        return BubbleExamples.Relative(run.Grid.Points, [.. nodes.Select(node => run.Values[node])], exact);
    }
}

/// <summary>The paper's tests, and the solutions that we add to test what they leave out.</summary>
internal static class BubbleExamples
{
    public const string Bump = "exp(-(x^2 + (y + 0.6)^2)/0.1)";
    public const string Cloud = "(2*pi*0.16)^(-3/2)*exp(-((x - 0.8)^2 + y^2)/0.32)";
    public const string Round = "0.16 - x^2 - y^2", Ellipse = "1 - (x/0.45)^2 - (y/0.3)^2";
    public const double EndTime = Math.PI / 8;

    public static readonly Geometry[] BothGeometries = Enum.GetValues<Geometry>();

    public static SolvedProblem Table1 { get; } = Manufacture(Geometry.Plane, Gaussians(0, 0.1));

    public static SolvedProblem Table2 { get; } = Manufacture(Geometry.Axisymmetric, Gaussians(0.1, 0.1));

    public static SolvedProblem Table2Narrow { get; } = Manufacture(Geometry.Axisymmetric, Gaussians(0, 0.01));

    /// <summary>(48) or (51), with another capacity, surface operator or bubble.</summary>
    public static SolvedProblem Variant(Geometry geometry, double capacity, bool wholeOperator = true, string bubble = Round) =>
        Manufacture(geometry, Gaussians(geometry == Geometry.Plane ? 0 : 0.1, 0.1), capacity, wholeOperator, bubble);

    /// <summary>Steps of about h, as in the tables.</summary>
    public static SorptionSettings Usual(int cells) => new(cells, EqualSteps.AtMost(2.0 / cells, EndTime));

    public static LevelSet Shape(string phi) => new(2, Formula.Parse(phi, "x", "y").Compile("x", "y", "z"));

    /// <summary>Test 1 with a moving bubble, (62) to (64), or with a steady computational one, (65) and (66).</summary>
    public static FlowProblem Pulsating(bool moves, double amplitude = 0.04)
    {
        const double Rest = 0.253, Omega = 2 * Math.PI;
        double Radius(double time) => moves ? Rest * (1 + amplitude * Math.Sin(Omega * time)) : Rest;
        Point Exact(Point at, double time) =>
            Rest * amplitude * Omega * Math.Cos(Omega * time) * Math.Pow(Radius(time), 2) / Math.Pow(at.Length, 3) * at;
        return new(Radius, Exact) { Exact = Exact };
    }

    /// <summary>Test 2A, a vertical oscillation, or Test 2B, the deformation (69) at constant volume.</summary>
    public static FlowProblem Oscillating(bool deforms, double frequency, double amplitude = 0.01, double radius = 0.258) =>
        new(_ => radius, (at, time) =>
    {
        (double sin, double cos) = double.SinCosPi(2 * frequency * time);
        double speed = 2 * Math.PI * frequency * amplitude * cos;
        return deforms ? new(-speed / 2 * Math.Pow(1 + amplitude * sin, -1.5) * at.X, speed * at.Y) : new(0, speed);
    });

    public static ErrorNorms Relative(double[] ours, double[] exact)
    {
        (ErrorNorms error, ErrorNorms size) = (ErrorNorms.Of([.. ours.Zip(exact, (a, b) => a - b)], 1), ErrorNorms.Of(exact, 1));
        return error with { L1 = error.L1 / size.L1, L2 = error.L2 / size.L2, Max = error.Max / size.Max };
    }

    /// <summary>The same for values at a grid's internal nodes, with the signed errors.</summary>
    public static ErrorNorms Relative(GhostGrid grid, double[] ours, double[] exact) => Relative(ours, exact) with
    {
        Signed = () =>
        {
            Point[] places = [.. grid.InternalNodes.Select(grid.Nodes.Position)];
            return FieldErrors.Map([[.. ours.Zip(exact, (a, b) => a - b)]], _ => 1, i => places[i], isRegular: false);
        },
    };

    public static string Id(this Geometry geometry) => geometry == Geometry.Plane ? "plane" : "sphere";

    public static Measurement<SorptionResult> Solve(
        this Plan plan, SorptionProblem problem, SorptionSettings settings, StopReason? stop = StopReason.Finished) =>
        plan.Solve(SorptionSolver.Solve, problem, settings, stop);

    public static Measurement<FlowResult> Solve(this Plan plan, FlowProblem problem, FlowSettings settings) =>
        plan.Solve(FlowSolver.Solve, problem, settings);

    public static Measurement<ErrorNorms> Errors(this Plan plan, SolvedProblem solved, SorptionSettings settings) =>
        plan.Solve(solved.Problem, settings).Select(solved.Errors);

    private static string Gaussians(double secondX, double width) =>
        $"cos(t)^2*exp(-(x^2 + (y + 0.6)^2)/{width}) + sin(t)^2*exp(-((x - {secondX})^2 + (y + 0.7)^2)/{width})";

    private static SolvedProblem Manufacture(
        Geometry geometry, string solution, double capacity = 2e-4, bool wholeOperator = false, string bubble = Round)
    {
        const string Tangential = "(grad(c) - n*dot(n, grad(c)))";
        const string Whole = $"div({Tangential}) - dot(n, dot(n, grad({Tangential})))";
        const string Printed = "(y^2*diff(c,x,2) - 2*x*y*diff(diff(c,x),y) + x^2*diff(c,y,2))/(x^2 + y^2)";
        string normal = $"grad({bubble})/sqrt(dot(grad({bubble}), grad({bubble})))";
        Func<double, double, double, double> Derive(string expression) => Manufactured
            .Source(expression, geometry == Geometry.Plane ? Coordinates.Cartesian : Coordinates.Axisymmetric, ("c", solution),
                ("n", normal))
            .Compile("x", "y", "t");

        Func<double, double, double, double> exact = Derive("c");
        var problem = new SorptionProblem(geometry, Shape(bubble), (x, y) => exact(x, y, 0)) { Capacity = capacity };
        string m = Numbers.Exact(capacity), d = Numbers.Exact(problem.Diffusivity);
        var sources = new SorptionSources(
            Derive($"diff(c,t) - {d}*laplacian(c)"),
            Derive($"{m}*diff(c,t) - {m}*{d}*({(wholeOperator ? Whole : Printed)}) + {d}*dot(n, grad(c))"),
            [Derive("diff(c,x)"), Derive("diff(c,y)")]);
        return new(problem with { Sources = sources }, exact);
    }
}
