namespace Harness.Verification;

/// <summary>What to do about evidence that cannot tell, for code and in words.</summary>
internal sealed record Advice(Remedy? Remedy, string Words)
{
    public static Advice FinerLevel { get; } = new(Verification.Remedy.FinerLevels, "add a finer level");

    public static Advice FinerLevels { get; } = new(Verification.Remedy.FinerLevels, "add finer levels");

    public static Advice Refine { get; } = new(Verification.Remedy.FinerLevels, "refine further");

    public static Advice CoarserLevels { get; } = new(Verification.Remedy.CoarserLevels, "add coarser levels");

    public static Advice MoreDigits { get; } = new(Verification.Remedy.MoreDigits, "write more digits");
}

/// <summary>What a rule concludes: a verdict, the order that it rests on, and a statement without its full stop.</summary>
internal sealed record Finding(Verdict Verdict, double? Observed, string Statement, Advice? Advice = null)
{
    public Remedy? Remedy { get => Advice?.Remedy ?? field; init; }

    /// <summary>The statement with its advice.</summary>
    public string Reason => Advice is null ? Statement : $"{Statement}: {Advice.Words}";

    public static Finding Pass(double? observed, string statement) => new(Verdict.Pass, observed, statement);

    public static Finding Fail(double? observed, string statement) => new(Verdict.Fail, observed, statement);

    public static Finding Inconclusive(double? observed, string statement, Advice advice) =>
        new(Verdict.Inconclusive, observed, statement, advice);
}
