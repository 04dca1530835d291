using Harness.Reference.Numerics;
using Harness.Reference.ParabolicLdg;
using Harness.Verification;
using static Harness.Studies.ParabolicLdg.LdgExamples;

namespace Harness.Studies.ParabolicLdg;

/// <summary>Pictures of the blow-up, from solves that the checks need anyway.</summary>
internal static class LdgFigures
{
    public static void Define(Plan plan)
    {
        plan.Figure(plan.Solve(Example32, new(80, 2), StopReason.BlowUp), run =>
            new LineFigure("Example 3.2 blows up at one point", "x", "u", [Profile(run.Solution)]) { LogY = true });
        plan.Figure(plan.Solve(Example34, new(80, 2), StopReason.BlowUp), run =>
            new LineFigure("Example 3.4 blows up on (−3π, 3π)", "x", "u", [Profile(run.Solution)]) { LogY = true });
        plan.Figure(plan.Solve(Example36, plan.ByTier<LdgSettings>(new(16, 2), new(32, 2)), StopReason.BlowUp), run =>
            Logarithm("Example 3.6 at its blow-up: log₁₀ u", run.Solution));
        plan.Figure(plan.Solve(Example37, new(plan.ByTier(16, 64), 2) { Method = SspMethod.Euler }, StopReason.BlowUp), run =>
            Logarithm("Example 3.7 is sharper along x: log₁₀ u", run.Solution));
    }

    private static Series Profile(ModalField u) =>
        new("cell averages", [.. Enumerable.Range(0, u.Mesh.Cells).Select(cell => u.Mesh.Position(cell).X)], [.. u.Averages]);

    private static FieldFigure Logarithm(string title, ModalField u)
    {
        int n = u.Mesh.CellsPerSide;
        return FieldFigure.Sample(title, (0, 1), (0, 1), n, n, (i, j) => Math.Log10(u.Averages[i + n * j]));
    }
}
