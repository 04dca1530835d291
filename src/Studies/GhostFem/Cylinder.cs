using Harness.Reference.GhostFem;
using Harness.Reference.Numerics;

namespace Harness.Studies.GhostFem;

/// <summary>The last full period of the lift, from one maximum to the next.</summary>
/// <param name="MaxDrag">The largest drag coefficient in it.</param>
/// <param name="MaxLift">The largest lift coefficient.</param>
/// <param name="Strouhal">The frequency, times the diameter over the mean inflow.</param>
/// <param name="PressureDrop">Δp halfway through.</param>
internal sealed record Shedding(double MaxDrag, double MaxLift, double Strouhal, double PressureDrop);

/// <summary>
/// Section 4.3: Schäfer and Turek's channel. The defaults are their steady case 2D-1; an inflow of 1.5 is 2D-2.
/// </summary>
internal sealed record Cylinder(double Inflow = 0.3, double Viscosity = 0.001, double Radius = 0.05, double CentreY = 0.2)
{
    private const double Length = 2.2, Height = 0.41, CentreX = 0.2;

    public FemProblem Problem => new(new BodyMotion(0).Of(Bodies.Circle(new(CentreX, CentreY), Radius)), Viscosity)
    {
        Width = new(0, Length),
        Height = new(0, Height),
        HasOutlet = true,
        OnWalls = (at, _) => new(at.X == 0 ? 4 * Inflow * at.Y * (Height - at.Y) / (Height * Height) : 0),
        Monitor = new(["drag", "lift", "pressure-drop"], Coefficients),
    };

    private double MeanInflow => 2 * Inflow / 3;

    /// <summary>Null until the lift has had two maxima.</summary>
    public Shedding? LastPeriod(History history)
    {
        IReadOnlyList<double> t = history["t"], lift = history["lift"], drag = history["drag"], drop = history["pressure-drop"];
        int[] peaks =
            [.. Enumerable.Range(2, Math.Max(0, lift.Count - 3)).Where(i => lift[i] > lift[i - 1] && lift[i] >= lift[i + 1])];
        if (peaks is not [.., int first, int last])
        {
            return null;
        }

        (double start, double end) = (Peak(lift, first).Place, Peak(lift, last).Place);
        double middle = (start + end) / 2;
        int near = (int)Math.Round(middle), mostDrag = Enumerable.Range(first, last - first + 1).MaxBy(i => drag[i]);
        return new(
            Peak(drag, mostDrag).Value, Peak(lift, last).Value,
            2 * Radius / MeanInflow / ((end - start) * (t[first + 1] - t[first])),
            Enumerable.Range(0, 3).Sum(m => Lagrange.Weight(m, middle - near + 1) * drop[near - 1 + m]));
    }

    /// <summary>The top of the parabola through a sample and its neighbours. A period has only about 33 samples.</summary>
    private static (double Place, double Value) Peak(IReadOnlyList<double> values, int i)
    {
        (double slope, double bend) = ((values[i + 1] - values[i - 1]) / 2, values[i + 1] - 2 * values[i] + values[i - 1]);
        double offset = bend < 0 && Math.Abs(slope) <= -bend ? -slope / bend : 0;
        return (i + offset, values[i] + slope * offset / 2);
    }

    private double[] Coefficients(FlowField flow)
    {
        Point force = 1 / (MeanInflow * MeanInflow * Radius) * flow.Force;
        return [force.X, force.Y,
            flow.At(new(CentreX - Radius, CentreY)).Pressure - flow.At(new(CentreX + Radius, CentreY)).Pressure];
    }
}
