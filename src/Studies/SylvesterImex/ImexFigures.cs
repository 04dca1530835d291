using Harness.Reference.SylvesterImex;
using Harness.Verification;
using static Harness.Studies.SylvesterImex.ImexExamples;

namespace Harness.Studies.SylvesterImex;

/// <summary>The spectra, the three peaks and the sweep.</summary>
internal static class ImexFigures
{
    public static void Define(Plan plan)
    {
        plan.Figure(
            ImexMatrixClaims.Profiles.Select(profile =>
                ImexMatrixClaims.Coefficients(plan, profile.Function).Select(a => EvenModes(profile.Name, a))).All(),
            spectra => new LineFigure("Rational Chebyshev spectra", "k", "|a_k|", spectra) { LogY = true });

        // Sinc nodes are evenly spaced, as the picture's are.
        foreach (double time in new[] { 0.3, 1.2 })
        {
            plan.Figure(plan.Solve(ThreePeaks with { EndTime = time }, new(Basis.Sinc, 95, 0.2, 0.01)), run =>
            {
                double[] nodes = run.Grid.Nodes;
                return FieldFigure.Sample($"The three peaks at t = {Numbers.Short(time)}", (nodes[0], nodes[^1]),
                    (nodes[0], nodes[^1]),
                    nodes.Length, nodes.Length, (i, j) => run.Values[i + (nodes.Length * j)]);
            });
        }

        plan.Figure(ImexPeakClaims.Until(plan, plan.ByTier(1.7, 6.12), Basis.Hermite), run =>
            new LineFigure("The height of the three peaks", "t", "max U", [Maximum("Hermite", run)]) { LogY = true });
        plan.Figure(ImexSweepClaims.Times(plan, 2, ImexSweepClaims.Powers2D(plan)), sweep => new LineFigure(
            "The blow-up time of a Gaussian in 2D", "p", "t",
            [new("max U > 1e10", [.. sweep.Select(run => run.Power)], [.. sweep.Select(run => run.Time)])]));
        plan.Figure(
            new[] { 1.1, 1.2, 1.36, 1.7 }.Select(p =>
                ImexSweepClaims.BlowUp(plan, 2, p).Select(run => Maximum($"p = {Numbers.Short(p)}", run))).All(),
            curves => new LineFigure("The blow-up sharpens as p grows", "t", "max U", curves) { LogY = true });
    }

    private static Series Maximum(string name, ImexResult run) => Series.Thinned(name, run.History["t"], run.History["max"]);

    private static Series EvenModes(string name, double[] a)
    {
        int[] modes = [.. Enumerable.Range(0, a.Length).Where(k => k % 2 == 0 && a[k] > 0)];
        return new(name, [.. modes.Select(k => (double)k)], [.. modes.Select(k => a[k])]);
    }
}
