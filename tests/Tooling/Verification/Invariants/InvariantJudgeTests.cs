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

    private static Check Judge(Invariant invariant, params double[] values) =>
        InvariantJudge.Judge(new("mass", [.. values.Select((_, step) => step / 2.0)], values), invariant);
}
