using Harness.Verification;

namespace Harness.Tests.Tooling;

public sealed class InvariantJudgeTests
{
    [Test]
    public void ALeakIsReportedAtItsFirstStepWithItsSize()
    {
        Check check = Judge(Invariant.Conserved(1e-12), 4, 4, 3.5, 3, 4);
        check.Verdict.ShouldBe(Verdict.Fail);
        check.Violation.ShouldBe(new Violation(2, 0.5, 1));
        check.Observed.ShouldBe(0.25);
    }

    [Test]
    public void SlowDriftDoesNotSlipUnderTheTolerance()
    {
        double[] rising = [.. Enumerable.Range(0, 1000).Select(step => 1 + (step * 1e-13))];
        Judge(Invariant.NonIncreasing(1e-12), rising).Verdict.ShouldBe(Verdict.Fail);
        Judge(Invariant.Conserved(1e-12), rising).Verdict.ShouldBe(Verdict.Fail);
        Judge(Invariant.NonDecreasing(1e-12), [.. rising.Select(value => -value)]).Verdict.ShouldBe(Verdict.Fail);
        Judge(Invariant.NonDecreasing(0), rising).Verdict.ShouldBe(Verdict.Pass);
    }

    [Test]
    public void BoundsHoldAtBothEnds()
    {
        Judge(Invariant.NonNegative(), 1, 0, -0.0).Verdict.ShouldBe(Verdict.Pass);
        Judge(Invariant.NonNegative(), 1, -1e-300).Verdict.ShouldBe(Verdict.Fail);
        Judge(Invariant.NonNegative(1e-12), 1, -1e-13).Verdict.ShouldBe(Verdict.Pass);
        Judge(Invariant.Bounded(0, 1), 0.5, 1.25).Violation!.Size.ShouldBe(0.25);
    }

    [Test]
    public void AValueThatIsNotFiniteFailsEveryLaw([Values(double.NaN, double.PositiveInfinity)] double value)
    {
        Invariant[] laws =
            [Invariant.Conserved(1), Invariant.NonNegative(), Invariant.NonIncreasing(1), Invariant.NonDecreasing(1)];
        laws.ShouldAllBe(law => Judge(law, 1, value, 1).Violation!.Step == 1);
    }

    [Test]
    public void TooShortAHistoryIsNoPass()
    {
        Judge(Invariant.NonNegative()).Verdict.ShouldBe(Verdict.Inconclusive);
        Judge(Invariant.Conserved(1e-12), 1).Verdict.ShouldBe(Verdict.Inconclusive);
    }

    [Test]
    public void AQuantityThatShouldBeZeroIsJudgedOnAGivenScale()
    {
        Judge(Invariant.Conserved(1e-12), 1e-17, -2e-17).Verdict.ShouldBe(Verdict.Fail);
        Judge(Invariant.Conserved(1e-12).RelativeTo(1), 1e-17, -2e-17).Verdict.ShouldBe(Verdict.Pass);
    }

    [Test]
    public void EachOutcomeSaysWhy()
    {
        Judge(Invariant.Conserved(0.1), 4, 4, 3.5, 3).Reason.ShouldBe(
            "mass is not conserved: it is first off at step 2 (t = 1), by 0.5, and the worst relative deviation is 0.25, " +
            "against a tolerance of 0.1.");
        Judge(Invariant.NonNegative(), -1, double.NaN).Reason
            .ShouldBe("mass is not nonnegative: it is first off at step 0, by 1, and later it is not finite.");
        Judge(Invariant.NonNegative(), double.NaN).Reason.ShouldBe("mass is not finite at step 0: it is NaN.");
        Judge(Invariant.NonNegative(), double.PositiveInfinity).Reason.ShouldBe("mass is not finite at step 0: it is infinite.");
        Judge(Invariant.NonNegative()).Reason.ShouldBe("mass has no entries: record it at every step.");
        Judge(Invariant.Conserved(0), 1).Reason.ShouldBe("mass has only one entry: record it at every step.");
        Judge(Invariant.NonNegative(), 1).Reason.ShouldBe("mass is nonnegative over 1 entry.");
        Judge(Invariant.NonIncreasing(0.25), 4, 2, 3).Reason
            .ShouldBe("mass is nonincreasing over 3 entries, to a relative 0.25.");
    }

    [Test]
    public void AnEmptyOrZeroHistoryHasNoDeviation() =>
        (Judge(Invariant.NonNegative()).Observed, Judge(Invariant.Conserved(1e-12), 0, 0).Observed).ShouldBe((null, 0));

    [Test]
    public void ALawPrintsAsItReads()
    {
        Invariant[] laws =
        [
            Invariant.Conserved(1e-9), Invariant.NonDecreasing(0.1).RelativeTo(2), Invariant.Bounded(1, null),
            Invariant.Bounded(null, 2), Invariant.Bounded(1, 1),
        ];
        laws.Select(law => Judge(law, 1, 1).Expectation).ShouldBe(
        [
            "conserved, to 1e-9 of its largest magnitude", "nondecreasing, to 0.1 of 2", "at least 1", "at most 2",
            "between 1 and 1",
        ]);
    }

    [Test]
    public void ALawThatMeansNothingIsRefused()
    {
        static string Refusal(Func<Invariant> make) => Should.Throw<ArgumentException>(make).Message;

        Refusal(() => Invariant.Conserved(-1e-9)).ShouldContain("tolerance");
        Refusal(() => Invariant.Conserved(double.NaN)).ShouldContain("tolerance");
        Refusal(() => Invariant.Bounded(null, null)).ShouldContain("A bound needs");
        Refusal(() => Invariant.Bounded(2, 1)).ShouldContain("A bound needs");
        Refusal(() => Invariant.Bounded(double.NaN, 1)).ShouldContain("A bound needs");
        Refusal(() => Invariant.Bounded(0, double.PositiveInfinity)).ShouldContain("A bound needs");
        Refusal(() => Invariant.NonNegative().RelativeTo(0)).ShouldContain("scale");
        Refusal(() => Invariant.NonNegative().RelativeTo(double.PositiveInfinity)).ShouldContain("scale");
    }

    private static Check Judge(Invariant invariant, params double[] values) =>
        InvariantJudge.Judge(new("mass", [.. values.Select((_, step) => step / 2.0)], values), invariant);
}
