namespace Harness.Verification;

/// <summary>What the evidence says about an expectation. Later members are worse.</summary>
internal enum Verdict
{
    /// <summary>The evidence supports the expectation.</summary>
    Pass,

    /// <summary>The evidence cannot tell; the reason says what to run next.</summary>
    Inconclusive,

    /// <summary>The evidence contradicts the expectation, or the solver crashed, hung or returned NaN.</summary>
    Fail,
}

internal static class Verdicts
{
    /// <summary>The worst verdict wins, and nothing checked is never a pass.</summary>
    public static Verdict Worst(this IEnumerable<Verdict> verdicts) => verdicts.DefaultIfEmpty(Verdict.Inconclusive).Max();
}
