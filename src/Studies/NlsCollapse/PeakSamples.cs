using Harness.Reference.NlsCollapse;
using Harness.Verification;

namespace Harness.Studies.NlsCollapse;

/// <summary>max|ψ| at every step of the end of a run, for the rate fits.</summary>
/// <param name="Before">s, summed backwards from the steps: past an amplification of 1e13 or so, t + τ loses τ.</param>
/// <param name="Peak">max|ψ|.</param>
internal sealed record PeakSamples(double[] Before, double[] Peak)
{
    /// <summary>The last unbroken stretch of levels whose time and peak are accepted.</summary>
    public static PeakSamples Of(NlsResult run, Func<double, double, bool> accepts)
    {
        (IReadOnlyList<double> t, IReadOnlyList<double> dt, IReadOnlyList<double> max) =
            (run.History["t"], run.History["dt"], run.History["max"]);
        List<double> before = [], peak = [];
        double s = 0;
        for (int row = t.Count - 1; row >= 0 && accepts(t[row], max[row]); row--)
        {
            before.Add(run.History.HasEveryRow ? s : t[^1] - t[row]);
            peak.Add(max[row]);
            s += dt[row];
        }

        before.Reverse();
        peak.Reverse();
        return new([.. before], [.. peak]);
    }

    /// <summary>The last factor 1e4 of the amplification.</summary>
    public static PeakSamples AtEnd(NlsResult run) => Of(run, (_, peak) => peak >= run.History["max"][^1] / 100);

    /// <summary>(57), by (62); null if there are too few samples.</summary>
    public LawFit? PowerLaw() => CanFit(Before) ? RateLaws.Power(Before, Peak, FitScale.Values) : null;

    /// <summary>(48), likewise, on the samples within its range.</summary>
    public LawFit? LogLogLaw()
    {
        int count = Before.Count(s => s < RateLaws.LongestLogLogTime);
        return CanFit(Before[^count..]) ? RateLaws.LogLog(Before[^count..], Peak[^count..], FitScale.Values) : null;
    }

    private static bool CanFit(double[] s) => s.Length >= BlowUpEstimator.FewestSamples && s[^2] > 0;
}
