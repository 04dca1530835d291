using Harness.Reference.AbsorbingBoundaries;
using Harness.Verification;
using static Harness.Studies.AbsorbingBoundaries.AbsorbingExamples;

namespace Harness.Studies.AbsorbingBoundaries;

/// <summary>Pictures of the absorption and the blow-up.</summary>
internal static class AbsorbingFigures
{
    public static void Define(Plan plan)
    {
        Measurement<Series> Profile(string name, AbsorbingProblem problem, AbsorbingSettings settings) =>
            plan.Solve(problem, settings).Select(run => Series.Thinned(
                name, [.. run.Solution.Values.Select((_, i) => run.Solution.Coordinate(i))], run.Solution.Values));

        var box = new AbsorbingSettings(300, new(2.5)) { FixedStep = 1e-3 };
        Measurement<Series>[] humps =
        [
            Profile("a wide interval", Hump.On(-4, 4), box with { Cells = 800 }),
            Profile("absorbing ends", Hump, box),
            Profile("zero ends", Hump, box with { Condition = null }),
        ];
        plan.Figure(humps.All(), curves => new LineFigure("Heat leaves through the absorbing ends: t = 0.5", "x", "u", curves));

        Measurement<Series>[] peaks =
        [
            Profile("data (5.3)", Nonsymmetric.On(-1, 2) with { Threshold = 1e6 }, new(600, new(9))),
            Profile("double Gaussian", DoubleGaussian.On(-4, 4) with { Threshold = 1e6 }, new(1600, new(3))),
        ];
        plan.Figure(peaks.All(), curves => new LineFigure("Blow-up at one point and at two", "x", "u", curves) { LogY = true });

        plan.Figure(plan.Solve(Hump2D, new(60, new(2.5))), run => FieldFigure.Sample(
            "A hump stays round in an absorbing square: t = 0.5", (-1.5, 1.5), (-1.5, 1.5), 61, 61,
            (i, j) => run.Solution[i, j]));
    }
}
