using Harness.Verification;
using Target = Harness.Verification.Target;

namespace Harness.Tests.Tooling;

public class ClaimAndControlTests
{
    private static readonly Target One = new(1, Tolerance.Relative(0.01));

    [TestCase(1.009, true)]
    [TestCase(0.989, false)]
    [TestCase(double.NaN, false)]
    public void AClaimReproducesOnlyWithinItsTolerance(double ours, bool reproduces)
    {
        Check check = ClaimJudge.Judge(Claim.Reproduced(), [new("good", 1, One), new("tried", ours, One)]);
        (check.Verdict, check.Status)
            .ShouldBe(reproduces ? (Verdict.Pass, ClaimStatus.Reproduced) : (Verdict.Fail, ClaimStatus.Differs));
    }

    [TestCase(1, true)]
    [TestCase(10, false)]
    public void AClaimThatDiffersIsHeldToTheIndependentValue(double ours, bool passes)
    {
        Check check = ClaimJudge.Judge(Claim.Differs("A factor of ten."), [new("T", ours, new(10), One)]);
        (check.Verdict, check.Status, check.Uncounted)
            .ShouldBe((passes ? Verdict.Pass : Verdict.Fail, ClaimStatus.Differs, false));
    }

    [Test]
    public void WithNoIndependentValueItIsOnlyListed()
    {
        Check listed = ClaimJudge.Judge(Claim.Differs("Unknown cause."), [new("T", 1, new(10))]);
        new StudyResult("s", [listed, ClaimJudge.NotRun("Too costly.")]).Verdict.ShouldBe(Verdict.Inconclusive);
        new StudyResult("s", [listed, ClaimJudge.Value([new("T", 1, Independent: One)])]).Verdict.ShouldBe(Verdict.Pass);
    }

    [Test]
    public void NothingAssertedIsNoPass()
    {
        ClaimJudge.Judge(Claim.Reproduced(), [new("T", 1, new(1))]).Verdict.ShouldBe(Verdict.Inconclusive);
        ClaimJudge.Value([]).Verdict.ShouldBe(Verdict.Inconclusive);
    }

    [Test]
    public void EachKindOfToleranceHasItsEdge()
    {
        static bool[] Admitted(Tolerance tolerance) =>
            [.. new[] { 1.9, 2, 8, 8.1 }.Select(ours => tolerance.Admits(ours, target: 4))];
        Admitted(Tolerance.Factor(2)).ShouldBe([false, true, true, false]);
        Admitted(Tolerance.Absolute(2)).ShouldBe([false, true, false, false]);
        Admitted(Tolerance.Relative(0.25, floor: 1)).ShouldBe([false, true, false, false]);
        Admitted(Tolerance.Between(2, 8)).ShouldBe([false, true, true, false]);
        Admitted(Tolerance.AtMost).ShouldBe([true, true, false, false]);
        Admitted(Tolerance.AtLeast).ShouldBe([false, false, true, true]);
    }

    [TestCase(1.5, 4, true)]
    [TestCase(1.0, 4, false)]
    [TestCase(2.0, 4, false)]
    [TestCase(1.5, 2, false)]
    [TestCase(double.NaN, 4, false)]
    public void AControlPassesOnlyOnTheFailureThatItNames(double order, int levels, bool caught)
    {
        Level[] ladder = [.. Enumerable.Range(1, levels).Select(n => new Level(Math.Pow(2, -n), Math.Pow(2, -n * order)))];
        Check control = ControlJudge.Judge(OrderJudge.Judge(ladder, OrderExpectation.Of(2)), ExpectedFailure.Order(1.5));
        control.Verdict.ShouldBe(caught ? Verdict.Pass : Verdict.Fail);
    }

    [TestCase(-0.1, true)]
    [TestCase(-1e-16, false)]
    [TestCase(double.NaN, false)]
    public void RoundOffAndNaNAreNotTheViolationThatAControlExpects(double dip, bool caught)
    {
        Check broken = InvariantJudge.Judge(new("u", [0, 1], [1, dip]), Invariant.NonNegative());
        ControlJudge.Judge(broken, ExpectedFailure.Violation(1e-3)).Verdict.ShouldBe(caught ? Verdict.Pass : Verdict.Fail);
    }
}
