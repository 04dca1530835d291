using Harness.Verification;
using static Harness.Tests.Tooling.OrderJudgeTests;

namespace Harness.Tests.Tooling;

/// <summary>Orders that are high enough by accident are no pass, and a zigzag is no failure, whatever form is expected.</summary>
public sealed class UnearnedOrderTests
{
    [TestCase(-1.37, 2.0)]
    [TestCase(0.0, 2.0)]
    [TestCase(1.0, 4.6)]
    [TestCase(0.5, 7.5)]
    [TestCase(9.0, 2.0)]
    [TestCase(2.0, 5.0)]
    [TestCase(0.1, 0.2, 2.0)]
    [TestCase(1.0, 1.0, 1.0, 8.0)]
    [TestCase(2.0, 2.0, 2.0, 7.0)]
    [TestCase(1.95, 2.1, 2.57)]
    [TestCase(2.01, 2.05, 2.2, 3.1)]
    [TestCase(2.1, 1.8, 2.2, 1.7, 6.5)]
    public void NoFormOfExpectationPasses(params double[] orders) =>
        Around(2).Where(expectation => OrderJudge.Judge(Halving(orders), expectation).Verdict == Verdict.Pass).ShouldBeEmpty();

    [TestCase(8.2e57, 3.3e21, 4.7e-3)]
    [TestCase(1e21, 1e9, 1e-3)]
    [TestCase(1e30, 1e20, 1e-3)]
    [TestCase(1e40, 2e-2, 5e-3)]
    [TestCase(1e57, 1e21, 1e-15)]
    public void ARunThatBlewUpShowsNoOrder(params double[] errors)
    {
        Level[] levels = [.. errors.Select((error, i) => new Level(Math.Pow(2, -i), error))];

        Around(2).Where(expectation => OrderJudge.Judge(levels, expectation).Verdict == Verdict.Pass).ShouldBeEmpty();
    }

    [TestCase(4.0, 4.0)]
    [TestCase(3.8, 3.95, 3.99)]
    [TestCase(2.8, 2.4, 2.2)]
    [TestCase(9.0, 2.05, 2.01)]
    [TestCase(0.2, 1.4, 1.95)]
    [TestCase(3.8, 4.3, 3.7, 4.4)]
    public void OrdersThatSettleOrCloseInPass(params double[] orders) =>
        OrderJudge.Judge(Halving(orders), OrderExpectation.Of(2)).Verdict.ShouldBe(Verdict.Pass);

    [TestCase(4, 3.76, 4.65, 3.37)]
    [TestCase(4, 4.65, 3.37)]
    [TestCase(4, 4.4, 3.3, 4.7, 3.2)]
    [TestCase(3, 2.9, 3.5, 2.3)]
    [TestCase(2, 1.76, 2.65, 1.37)]
    public void AZigzagIsNoFailure(double order, params double[] orders) =>
        Around(order).Where(expectation => expectation != OrderExpectation.Spectral)
            .Where(expectation => OrderJudge.Judge(Halving(orders), expectation).Verdict == Verdict.Fail).ShouldBeEmpty();

    [TestCase(4, 4.0, 4.0, 3.0)]
    [TestCase(2, 2.1, 3.5, 0.3)]
    public void ADropFromASmoothLadderOrToAStallStillFails(double order, params double[] orders) =>
        OrderJudge.Judge(Halving(orders), OrderExpectation.Of(order)).Verdict.ShouldBe(Verdict.Fail);

    [TestCase("(1.73, 0.31, 1.39) dip, and rise again to short of the expected 2", 1.73, 0.31, 1.39)]
    [TestCase("(2.00, 0.90, 1.00) dip, and stay below the expected 2", 2.0, 0.9, 1.0)]
    [TestCase("(3.00, 3.00, 1.60) have not settled", 3.0, 3.0, 1.6)]
    [TestCase("(1.95, 2.10, 2.57) rise away from the expected 2 ever faster", 1.95, 2.1, 2.57)]
    [TestCase("(1.00, 4.60) end above the expected 2 and have not settled", 1.0, 4.6)]
    [TestCase("(0.00, 2.00) jump, and one pair alone does not show the expected 2", 0.0, 2.0)]
    public void AReasonDescribesTheOrdersAsTheyAre(string words, params double[] orders) =>
        OrderJudge.Judge(Halving(orders), OrderExpectation.Of(2)).Reason.ShouldContain(words);

    [Test]
    public void AnInconclusiveCheckNamesItsRemedy()
    {
        static Remedy? Of(params double[] errors) =>
            OrderJudge.Judge([.. errors.Select((error, i) => new Level(Math.Pow(2, -i), error))], OrderExpectation.Of(2)).Remedy;

        Of(1, 0.25).ShouldBe(Remedy.FinerLevels);
        Of(1, 0.5, 0.2, 0.07, 0).ShouldBe(Remedy.CoarserLevels);
        Of(2e-16, 0, 7e-16).ShouldBe(Remedy.AnotherSolution);
        Of(1, 0.25, 0.0625).ShouldBeNull();
    }

    [Test]
    public void TinyErrorsThatFallSteadilyAskForTheMagnitude()
    {
        Level[] levels = [new(0.4, 2.56e-17), new(0.2, 1.6e-18), new(0.1, 1e-19), new(0.05, 6.25e-21)];
        Check check = OrderJudge.Judge(levels, OrderExpectation.Of(4));

        (check.Verdict, check.Observed, check.Remedy).ShouldBe((Verdict.Inconclusive, 4, null));
        check.Reason.ShouldContain("--magnitude");
        OrderJudge.Judge(levels, OrderExpectation.Of(4), magnitude: 1e-12).Verdict.ShouldBe(Verdict.Pass);
    }

    private static OrderExpectation[] Around(double order) =>
    [
        OrderExpectation.Of(order), OrderExpectation.Any, OrderExpectation.Spectral,
        OrderExpectation.AtLeast(order - 0.2, "why"), OrderExpectation.AtLeast(order - 0.2, "why", OrderMeasure.LastPair),
        OrderExpectation.Within(order - 0.2, order + 0.3, "why"),
        OrderExpectation.Within(order - 0.2, order + 0.3, "why", OrderMeasure.LastPair),
    ];
}
