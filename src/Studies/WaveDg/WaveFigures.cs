using Harness.Reference.Numerics;
using Harness.Reference.WaveDg;
using Harness.Verification;
using static Harness.Studies.WaveDg.WaveExamples;

namespace Harness.Studies.WaveDg;

/// <summary>Pictures of the blow-up, from solves that the checks need anyway.</summary>
internal static class WaveFigures
{
    private static readonly double[] Times = [0.03, 0.09, 0.105, 0.11];

    public static void Define(Plan plan)
    {
        plan.Figure(
            Times.Select(time => plan.Solve(Example4 with { EndTime = time }, new(128, 1, 0))
                .Select(run => Along(run, $"t = {Numbers.Exact(time)}", run.U))).All(),
            profiles => new LineFigure("Example 4 on its way to blow-up, p = 3", "x", "u", profiles) { LogY = true });
        plan.Figure(
            WaveAccuracyClaims.Curves.Select(curve => WaveAccuracyClaims.Curve(plan, curve.Power, curve.Level)
                .Select(run => Along(run, $"p = {curve.Power}, R = {curve.Level}", run.Curve))).All(),
            curves => new LineFigure(
                "Example 2: ξ_R approaches the blow-up curve", "x", "t", [.. curves, new("T + dx", [0, 1], [0.5, 0.51])]));
        plan.Figure(plan.Solve(Example3, new(128, 1, 0), StopReason.BlowUp), run => new LineFigure(
            "Example 3 blows up, p = 3", "t", "max u", [Series.Thinned("P1", run.History["t"], run.History["max"])])
        {
            LogY = true,
        });
    }

    /// <summary>The values at each cell's first node.</summary>
    private static Series Along(WaveResult run, string name, double[] values) =>
        new(name, run.Nodes[..run.Solution.Mesh.Cells], values[..run.Solution.Mesh.Cells]);
}
