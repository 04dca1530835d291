using Harness.Verification;
using static Harness.Tests.Tooling.Reporting.Samples;
using static Harness.Tests.Tooling.Runs;

namespace Harness.Tests.Tooling;

public sealed class CheckChangeTests
{
    [Test]
    public void AVerdictThatMovesIsNamed()
    {
        Check failing = Sound with { Verdict = Verdict.Fail, Reason = "Why." };

        Changes(Sound, Sound).ShouldBeEmpty();
        Changes(Sound, failing).ShouldBe("Worse: The verdict went from pass to fail: Why.");
        Changes(failing, Sound).ShouldBe("Better: The verdict went from fail to pass.");
        Changes(failing, failing).ShouldBe("Neutral: The verdict is fail in both runs.");
        IsWorse(Sound, Sound with { Verdict = Verdict.Inconclusive }, "to inconclusive");
    }

    [Test]
    public void ACheckThatComesOrGoesIsNamed()
    {
        Changes(null, Sound).ShouldBe("Neutral: The check is new, and passes.");
        Changes(Listed, Table with { Verdict = Verdict.Fail }).ShouldBe("Worse: The check is new, and fails: All rows agree.");
        Changes(null, Table with { Verdict = Verdict.Inconclusive })
            .ShouldStartWith("Unclear: The check is new, and is inconclusive");
        Changes(null, Listed).ShouldBe("Neutral: The check is new, and is listed outside the verdict.");
        Changes(Listed, null).ShouldBe("Neutral: The check, which was outside the verdict, is no longer listed.");
        Changes(Sound, null).ShouldBe("Worse: The check has vanished.");
        Changes(Sound, Sound with { Uncounted = true }).ShouldBe("Worse: The check no longer counts toward the verdict.");
        Changes(Sound, Sound with { Kind = CheckKind.Control })
            .ShouldBe("Worse: The order check has vanished: its id is now of kind control.");
    }

    [Test]
    public void AClaimMayOnlyImprove()
    {
        Check differs = Table with { Status = ClaimStatus.Differs };

        Changes(Table, differs).ShouldBe("Worse: The claim went from reproduced to differs.");
        Changes(differs, Table).ShouldBe("Better: The claim went from differs to reproduced.");
        Changes(differs, Table with { Status = null }).ShouldBe("Worse: The claim went from differs to no status.");
        Changes(differs with { Uncounted = true }, Listed).ShouldBe("Neutral: The claim went from differs to not-run.");
        Changes(Table with { Status = ClaimStatus.NotRun }, differs).ShouldStartWith("Neutral");
    }

    [Test]
    public void AControlsNumbersDoNotMatter() =>
        Changes(Sound with { Kind = CheckKind.Control }, Order("u", 2, 9) with { Kind = CheckKind.Control }).ShouldBeEmpty();

    [Test]
    public void AnInvariantMayDriftWithinItsToleranceButNotBreakFurther()
    {
        static Check Off(double? deviation, Verdict verdict = Verdict.Fail) =>
            new(CheckKind.Invariant, verdict, "") { Observed = deviation };

        IsWorse(Off(0.01), Off(0.0111), "The worst deviation went from 0.01 to 0.0111.");
        IsWorse(Off(0.01), Off(double.NaN), "to NaN");
        IsHarmless(Off(0.01), Off(0.0109));
        IsHarmless(Off(double.NaN), Off(1));
        IsHarmless(Off(null), Off(1));
        Changes(Off(1e-15, Verdict.Pass), Off(1e-11, Verdict.Pass)).ShouldBeEmpty();
        Changes(Off(1e-9, Verdict.Pass), Off(1e-8, Verdict.Pass))
            .ShouldBe("Neutral: The worst deviation went from 1e-9 to 1e-8, which the invariant's tolerance allows.");
    }

    [Test]
    public void AskingLessOfAnOrderIsWorse()
    {
        Changes(Sound, Expecting(OrderExpectation.Of(1)))
            .ShouldBe("Worse: The expectation was weakened from \"order 2\" to \"order 1\".");
        IsWorse(Sound, Expecting(OrderExpectation.Any), "weakened from \"order 2\" to \"any order\"");
        IsWorse(Sound, Expecting(OrderExpectation.Of(2, 0.5)), "weakened");
        IsWorse(Sound, Expecting(OrderExpectation.Of(2.25, 0.5)), "weakened");
        IsWorse(Sound, Expecting(OrderExpectation.AtLeast(1.5, "why")), "weakened");
        IsWorse(Sound, Expecting(OrderExpectation.Of(2).WithFloor(1e-9, "why")), "weakened");
        IsWorse(Expecting(OrderExpectation.Within(1, 3, "a")), Expecting(OrderExpectation.Within(1, 4, "a")), "weakened");
        IsWorse(Expecting(OrderExpectation.Spectral), Expecting(OrderExpectation.AtLeast(1, "a")), "weakened");
    }

    [Test]
    public void AskingMoreOfAnOrderIsHarmless()
    {
        Changes(Expecting(OrderExpectation.Of(1)), Sound)
            .ShouldBe("Neutral: The expectation went from \"order 1\" to \"order 2\", which asks no less.");
        IsHarmless(Expecting(OrderExpectation.Any), Sound);
        IsHarmless(Expecting(OrderExpectation.Of(1.5, 0.25)), Expecting(OrderExpectation.Of(2, 0.75)));
        IsHarmless(Expecting(OrderExpectation.Of(2, 0.5)), Sound);
        IsHarmless(Expecting(OrderExpectation.AtLeast(1, "a")), Expecting(OrderExpectation.AtLeast(1, "b (2)")));
        IsHarmless(Sound, Sound with { Asked = null, Expectation = "spectral", Expected = null });
        Changes(Expecting(OrderExpectation.AtLeast(1, "a")), Expecting(OrderExpectation.AtLeast(1, "a", OrderMeasure.LastPair)))
            .ShouldMatch("^Unclear: .*: see whether it asks less.$");
    }

    [Test]
    public void AskingLessOfAnInvariantIsWorse()
    {
        IsWorse(Keeping(Invariant.Conserved(1e-12)), Keeping(Invariant.Conserved(1e-6)), "weakened");
        IsWorse(Keeping(Invariant.Conserved(0)), Keeping(Invariant.Conserved(1e-6)), "weakened");
        IsWorse(Keeping(Invariant.Conserved(0)), Keeping(Invariant.NonIncreasing(0)), "weakened");
        IsWorse(Keeping(Invariant.NonNegative()), Keeping(Invariant.Bounded(-1, null)), "weakened");
        IsWorse(Keeping(Invariant.NonNegative()), Keeping(Invariant.Bounded(0.5, null, 0.1)), "weakened");
        IsHarmless(Keeping(Invariant.Conserved(1e-6)), Keeping(Invariant.Conserved(1e-12)));
        IsHarmless(Keeping(Invariant.NonNegative()), Keeping(Invariant.Bounded(0.5, null)));
        IsHarmless(Keeping(Invariant.Bounded(null, 2)), Keeping(Invariant.Bounded(0, 2)));
        Changes(Keeping(Invariant.Conserved(1e-6)), Keeping(Invariant.Conserved(1e-6).RelativeTo(9))).ShouldStartWith("Unclear");
    }

    [Test]
    public void AskingLessOfAValueIsWorse()
    {
        IsWorse(Judged(5.5, new(5.5, 1e-3)), Judged(5.5, new(5.5, 1e-2)), "weakened");
        IsWorse(Judged(5.5, new(5.5)), Judged(5.5, new()), "The reference value went from 5.5 to none.");
        IsWorse(Judged(5.5, OfOrder(2)), Judged(5.5, OfOrder(1)), "weakened");
        IsWorse(Drag, Drag with { Expected = 5.6 }, "The reference value went from 5.5 to 5.6.");
        IsHarmless(Judged(5.5, new(5.5, 1e-2)), Judged(5.5, new(5.5, 1e-3)));
        IsHarmless(Judged(5.5, OfOrder(1)), Judged(5.5, OfOrder(2)));
        Changes(Drag, Drag with { Expected = 5.5 + 3e-9 }).ShouldBeEmpty();
        IsWorse(Judged(5.5, OfOrder(2) with { Reference = 5.5 }), Judged(5.5, new(5.5)), "weakened");
        Changes(Judged(5.5, new()), Judged(5.5, new(5.5))).ShouldBe("Neutral: The value now has a reference.");
    }
}
