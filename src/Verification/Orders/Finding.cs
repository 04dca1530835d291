namespace Harness.Verification;

/// <summary>What a rule concludes: a verdict, the order that it rests on, and a reason without its full stop.</summary>
internal sealed record Finding(Verdict Verdict, double? Observed, string Reason)
{
    public Remedy? Remedy { get; private init; }

    public static Finding Pass(double? observed, string reason) => new(Verdict.Pass, observed, reason);

    public static Finding Fail(double? observed, string reason) => new(Verdict.Fail, observed, reason);

    public static Finding Inconclusive(double? observed, string reason, Remedy? remedy = Verification.Remedy.FinerLevels) =>
        new(Verdict.Inconclusive, observed, reason) { Remedy = remedy };

    public static Finding Of(Check check) => new(check.Verdict, check.Observed, check.Reason.TrimEnd('.')) { Remedy = check.Remedy };
}
