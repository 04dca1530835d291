using Harness.Reference.NlsCollapse;
using Harness.Verification;
using static Harness.Studies.NlsCollapse.NlsExamples;

namespace Harness.Studies.NlsCollapse;

/// <summary>Pictures of the Gaussian collapse, from solves that the checks need anyway.</summary>
internal static class NlsFigures
{
    public static void Define(Plan plan)
    {
        Measurement<NlsResult> usual = plan.Collapse(Gaussian, Usual);
        Measurement<NlsResult> far = plan.Collapse(Gaussian with { Threshold = 1e16 }, Usual);
        plan.Figure(usual.Zip(far, (a, b) => new[] { Profile("amplification 1e10", a), Profile("1e16", b) }), curves =>
            new LineFigure("The spike narrows, and leaves the rest behind", "r", "|ψ|", curves) { LogX = true, LogY = true });
        plan.Figure(far, Rate);
        plan.Figure(usual, run => new LineFigure("The width is far from zero at the collapse", "t", "W²",
            [Series.Thinned("computed", run.History["t"], run.History["width-squared"])]));
    }

    private static Series Profile(string name, NlsResult run)
    {
        int end = Array.FindIndex(run.Grid.Nodes, r => r > 20);
        return Series.Thinned(name, run.Grid.Nodes[1..end], Array.ConvertAll(run.Solution[1..end], psi => psi.Magnitude));
    }

    private static LineFigure Rate(NlsResult run)
    {
        PeakSamples samples = PeakSamples.Of(run, (t, _) => t > 6.7);
        LawFit law = samples.LogLogLaw()!;
        double[] left = Array.ConvertAll(samples.Before, s => s + law.TimeLeft.Value);
        Series Scaled(string name, double[] peak) =>
            Series.Thinned(name, left, [.. peak.Zip(left, (max, tau) => max * Math.Sqrt(tau))]);
        return new("The rate is slightly above 1/2", "t∗ − t", "max|ψ| √(t∗ − t)",
            [Scaled("computed", samples.Peak), Scaled("log-log law", law.Curve)])
        { LogX = true };
    }
}
