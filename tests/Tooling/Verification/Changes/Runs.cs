using Harness.Verification;
using static Harness.Tests.Tooling.Reporting.Samples;

namespace Harness.Tests.Tooling;

/// <summary>Made-up checks, as two runs of one study might give them.</summary>
internal static class Runs
{
    public static Check Sound => Order("u");

    public static Check Table => Claim("table", ClaimStatus.Reproduced);

    public static Check Listed => Claim("listed", ClaimStatus.NotRun);

    public static Check Drag => Value() with { Expected = 5.5 };

    public static ResultsDocument Compare(ResultsDocument before, ResultsDocument after) =>
        ResultsComparison.Of(before, after, new()).ToDocument();

    /// <summary>Every change in one check, a line for each, as "Effect: text".</summary>
    public static string Changes(Check? before, Check? after) =>
        string.Join('\n', CheckChanges.Between(before, after, new()).Select(change => $"{change.Effect}: {change.Text}"));

    /// <summary>One change is for the worse, and its text holds this.</summary>
    public static void IsWorse(Check? before, Check? after, string reason) =>
        CheckChanges.Between(before, after, new()).ShouldContain(
            change => change.Verdict == Verdict.Fail && change.Text.Contains(reason), Changes(before, after));

    public static void IsHarmless(Check before, Check after) =>
        CheckChanges.Between(before, after, new()).ShouldAllBe(change => change.Verdict == Verdict.Pass, Changes(before, after));

    public static Check Errors(params double[] errors) =>
        Ladder("u", [.. Spacings(errors.Length).Zip(errors, (h, e) => new Level(h, e))]);

    public static Check Shifted(double factor, double constant) =>
        Ladder("u", [.. Spacings(4).Select(h => new Level(factor * h, constant * Math.Pow(factor * h, 2)))]);

    public static Check Tiny(double constant) =>
        OrderJudge.Judge(Order("u", constant: 1e-15 * constant).Levels!, OrderExpectation.Of(2), magnitude: 1e-15);

    public static Check Scaled(Check value, double factor) => value with
    {
        Levels = [.. value.Levels!.Select(level => level with { Value = level.Value * factor })],
        Extrapolated = value.Extrapolated * factor,
    };

    public static Check Residual(double size, double bound) =>
        ClaimJudge.Value([new("residual", size, Independent: new(bound, Tolerance.AtMost))]);

    public static Check Judged(double limit, ValueExpectation expectation) =>
        ValueJudge.Judge(Value(limit).Levels!, expectation) with { Asked = Asked.Of(expectation) };

    public static ValueExpectation OfOrder(double order) => new(Order: OrderExpectation.Of(order));

    public static Check Expecting(OrderExpectation expectation) => Order("u", expect: expectation);

    public static Check Keeping(Invariant invariant) => History("m", _ => 1, invariant);

    public static Check Rows(Func<Comparison, Comparison> change) =>
        Table with { Comparisons = [.. Table.Comparisons!.Select(change)] };
}
