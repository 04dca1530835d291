using Harness.Verification;
using static Harness.Tests.Tooling.Reporting.Samples;

namespace Harness.Tests.Tooling;

internal sealed class ComparisonTests
{
    private static readonly Check Sound = Order("u");
    private static readonly Check Table = Claim("table", ClaimStatus.Reproduced);
    private static readonly Check Drag = Value() with { Expected = 5.5 };

    [TestCaseSource(nameof(Regressions))]
    public void ARegressionFails(Check before, Check after, string reason)
    {
        var check = Compare(Of(before), Of(after)).Studies.Single().Checks[0];

        check.Verdict.ShouldBe(Verdict.Fail);
        check.Reason.ShouldContain(reason);
    }

    [TestCaseSource(nameof(HarmlessChanges))]
    public void AHarmlessChangePasses(Check before, Check after)
    {
        var check = Compare(Of(before), Of(after)).Studies.Single().Checks.Single();

        check.Verdict.ShouldBe(Verdict.Pass, check.Reason);
    }

    [Test]
    public void IdenticalResultsPassWhateverTheirOwnVerdict()
    {
        var broken = Of(Order("u", 1), Order("u"), Errors(1, double.NaN, 0), Value(double.NaN), History("m", _ => double.NaN));
        var document = broken with { Studies = [.. broken.Studies, Paper("paper"), new("empty", [])] };

        Compare(document, document).Verdict.ShouldBe(Verdict.Pass);
    }

    [Test]
    public void AVanishedStudyFails() => Compare(new([new("a", [Sound]), new("b", [Sound])]), new([new("a", [Sound])]))
        .Studies.Select(study => study.Verdict).ShouldBe([Verdict.Pass, Verdict.Fail]);

    [Test]
    public void AnAddedCheckCountsByItsOwnVerdict() =>
        Compare(Of(Sound), Of(Sound, Order("a"), Order("b", 1), Order("c", levels: 2)))
            .Studies[0].Checks.Select(check => check.Verdict)
            .ShouldBe([Verdict.Pass, Verdict.Pass, Verdict.Fail, Verdict.Inconclusive]);

    [Test]
    public void WhatCannotBeComparedIsInconclusive()
    {
        Compare(Of(), Of(Sound)).Verdict.ShouldBe(Verdict.Inconclusive);
        Compare(Of(Sound), Of(Shifted(0.01, 1))).Verdict.ShouldBe(Verdict.Inconclusive);
        Compare(Of(Drag with { Expectation = "close" }), Of(Drag with { Expectation = "near" }))
            .Verdict.ShouldBe(Verdict.Inconclusive);
    }

    private static IEnumerable<TestCaseData> Regressions()
    {
        static TestCaseData Case(string name, Check before, Check after, string reason) =>
            new TestCaseData(before, after, reason).SetArgDisplayNames(name);

        yield return Case("worse verdict", Sound, Order("u", 1), "from pass to fail");
        yield return Case("no longer conclusive", Sound, Sound with { Verdict = Verdict.Inconclusive }, "to inconclusive");
        yield return Case("lost order that still passes", Order("u", 3), Sound, "order fell from 3.00 to 2.00");
        yield return Case("lost order without levels", Sound with { Levels = null }, Sound with { Levels = null, Observed = 1 },
            "order fell");
        yield return Case("grown error", Sound, Order("u", constant: 1.2), "1.2 times");
        yield return Case("grown error behind a finer level", Sound, Order("u", constant: 2, levels: 6), "h = 0.0125 grew");
        yield return Case("grown error on other spacings", Sound, Shifted(0.7, 1.5), "grew");
        yield return Case("grown error of a tiny solution", Tiny(1), Tiny(2), "grew");
        yield return Case("error leaves round-off", Errors(0, 0, 0), Errors(1e-4, 1e-5, 1e-6), "grew");
        yield return Case("a failure turns to NaN", Errors(1, 0.5, 0.25), Errors(1, 0.5, double.NaN), "to NaN");
        yield return Case("vanished check", Sound, Order("v"), "has vanished");
        yield return Case("vanished finest level", Sound, Order("u", levels: 3), "finest level");
        yield return Case("no longer counted", Sound, Sound with { Uncounted = true }, "no longer counts");
        yield return Case("another kind", Sound, Sound with { Kind = CheckKind.Control }, "has vanished");
        yield return Case("lower order expected", Sound, Expecting(OrderExpectation.Of(1)), "weakened");
        yield return Case("no order expected", Sound, Expecting(OrderExpectation.Any), "weakened");
        yield return Case("wider order tolerance", Sound, Expecting(OrderExpectation.Of(2, 0.5)), "weakened");
        yield return Case("a band instead", Sound, Expecting(OrderExpectation.AtLeast(1.5, "why")), "weakened");
        yield return Case("a floor added", Sound, Expecting(OrderExpectation.Of(2).WithFloor(1e-9, "why")), "weakened");
        yield return Case("wider band", Expecting(OrderExpectation.Within(1, 3, "a")),
            Expecting(OrderExpectation.Within(1, 4, "a")), "weakened");
        yield return Case("looser invariant", Keeping(Invariant.Conserved(1e-12)), Keeping(Invariant.Conserved(1e-6)),
            "weakened");
        yield return Case("another law", Keeping(Invariant.Conserved(0)), Keeping(Invariant.NonIncreasing(0)), "weakened");
        yield return Case("lower bound", Keeping(Invariant.NonNegative()), Keeping(Invariant.Bounded(-1, null)), "weakened");
        yield return Case("a leak grows", History("m", t => 1 + (t / 100)), History("m", t => 1 + t), "deviation");
        yield return Case("moved value", Value(), Value(5.51), "moved");
        yield return Case("moved tiny value", Scaled(Value(), 1e-15), Scaled(Value(5.6), 1e-15), "moved");
        yield return Case("moved value behind a finer level", Value(), Value(5.51, 4), "moved");
        yield return Case("looser reference", Judged(5.5, new(5.5, 1e-3)), Judged(5.5, new(5.5, 1e-2)), "weakened");
        yield return Case("reference dropped", Judged(5.5, new(5.5)), Judged(5.5, new()), "reference value");
        yield return Case("value moved toward its order", Judged(5.5, OfOrder(2)), Judged(5.4, OfOrder(2)), "moved");
        yield return Case("lower order of a value", Judged(5.5, OfOrder(2)), Judged(5.5, OfOrder(1)), "weakened");
        yield return Case("moved reference", Drag, Drag with { Expected = 5.6 }, "reference value");
        yield return Case("grown residual", Residual(1e-10, 1e-6), Residual(5e-7, 1e-6), "moved");
        yield return Case("looser bound", Residual(1e-10, 1e-6), Residual(1e-10, 1e-3), "independent value");
        yield return Case("claim differs", Table, Table with { Status = ClaimStatus.Differs }, "reproduced to differs");
        yield return Case("vanished row", Table, Claim("table", ClaimStatus.Reproduced, 1), "has vanished");
        yield return Case("moved row", Table, Rows(row => row with { Ours = row.Ours * 1.005 }), "moved");
        yield return Case("row not asserted", Table, Rows(row => row with { Published = new(row.Published!.Value) }),
            "no longer");
        yield return Case("wider row", Table,
            Rows(row => row with { Published = new(row.Published!.Value, Tolerance.Relative(0.1)) }), "tolerance");
    }

    private static IEnumerable<TestCaseData> HarmlessChanges()
    {
        static TestCaseData Case(string name, Check before, Check after) =>
            new TestCaseData(before, after).SetArgDisplayNames(name);

        yield return Case("small growth", Sound, Order("u", constant: 1.05));
        yield return Case("smaller error", Sound, Order("u", constant: 0.5));
        yield return Case("higher order that loses when coarse", Sound, Order("u", 4, 400));
        yield return Case("added levels", Errors(1, 0.1, 0.02, 0.0047), Errors(1, 0.1, 0.02, 0.0047, 0.00117, 0.000292));
        yield return Case("dropped coarsest level", Sound, Ladder("u", [.. Sound.Levels!.Skip(1)]));
        yield return Case("other spacings", Sound, Shifted(0.7, 1));
        yield return Case("remeshed", Sound, Shifted(1.02, 1));
        yield return Case("timing", Sound,
            Sound with { Levels = [.. Sound.Levels!.Select(level => level with { Seconds = 99 })] });
        yield return Case("all at round-off", Errors(1e-16, 0, 2e-16), Errors(8e-16, 3e-15, 1e-14));
        yield return Case("tail at round-off", Errors(1e-3, 1e-6, 1e-9, 1e-15), Errors(1e-3, 1e-6, 1e-9, 9e-15));
        yield return Case("noise in an invariant", History("m", t => 1 + (1e-15 * t)), History("m", t => 1 + (1e-13 * t)));
        yield return Case("noise in a residual", Residual(1e-10, 1e-6), Residual(7e-10, 1e-6));
        yield return Case("tighter reference", Judged(5.5, new(5.5, 1e-2)), Judged(5.5, new(5.5, 1e-3)));
        yield return Case("reference added", Judged(5.5, OfOrder(2)), Judged(5.5, new(5.5)));
        yield return Case("higher order of a value", Judged(5.5, OfOrder(1)), Judged(5.5, OfOrder(2)));
        yield return Case("tighter bound", Residual(1e-10, 1e-6), Residual(1e-10, 1e-7));
        yield return Case("noise in a value", Value(), Value(5.5 + 1e-9));
        yield return Case("noise in a value of zero", Scaled(Value(0), 1e-14), Scaled(Value(0.1), 1e-14));
        yield return Case("value with a finer level", Value(), Value(levels: 5));
        yield return Case("value nearer its reference", Value(5.51) with { Expected = 5.5 }, Drag);
        yield return Case("higher order expected", Expecting(OrderExpectation.Of(1)), Sound);
        yield return Case("an order now expected", Expecting(OrderExpectation.Any), Sound);
        yield return Case("reworded reason", Expecting(OrderExpectation.AtLeast(1, "a")),
            Expecting(OrderExpectation.AtLeast(1, "b (2)")));
        yield return Case("tighter invariant", Keeping(Invariant.Conserved(1e-6)), Keeping(Invariant.Conserved(1e-12)));
        yield return Case("a control's numbers", Sound with { Kind = CheckKind.Control },
            Order("u", 2, 9) with { Kind = CheckKind.Control });
    }

    private static ResultsDocument Compare(ResultsDocument before, ResultsDocument after) =>
        ResultsComparison.Of(before, after, new()).ToDocument();

    private static Check Errors(params double[] errors) =>
        Ladder("u", [.. Spacings(errors.Length).Zip(errors, (h, e) => new Level(h, e))]);

    private static Check Shifted(double factor, double constant) =>
        Ladder("u", [.. Spacings(4).Select(h => new Level(factor * h, constant * Math.Pow(factor * h, 2)))]);

    private static Check Tiny(double constant) =>
        OrderJudge.Judge(Order("u", constant: 1e-15 * constant).Levels!, OrderExpectation.Of(2), magnitude: 1e-15);

    private static Check Scaled(Check value, double factor) => value with
    {
        Levels = [.. value.Levels!.Select(level => level with { Value = level.Value * factor })],
        Extrapolated = value.Extrapolated * factor,
    };

    private static Check Residual(double size, double bound) =>
        ClaimJudge.Value([new("residual", size, Independent: new(bound, Tolerance.AtMost))]);

    private static Check Judged(double limit, ValueExpectation expectation) =>
        ValueJudge.Judge(Value(limit).Levels!, expectation);

    private static ValueExpectation OfOrder(double order) => new(Order: OrderExpectation.Of(order));

    private static Check Expecting(OrderExpectation expectation) => Order("u", expect: expectation);

    private static Check Keeping(Invariant invariant) => History("m", _ => 1, invariant);

    private static Check Rows(Func<Comparison, Comparison> change) =>
        Table with { Comparisons = [.. Table.Comparisons!.Select(change)] };
}
