using Harness.Verification;
using static Harness.Tests.Tooling.OrderJudgeTests;

namespace Harness.Tests.Tooling;

/// <summary>Each rule is the one that decides on a ladder made for it, and says so.</summary>
public sealed class OrderReasonTests
{
    [TestCase("pass: The orders end at 2.02, within 0.1 of the expected 2.", 2.3, 2.1, 2.02)]
    [TestCase("pass: The orders end at 2.10, within 0.1 of the expected 2.", 2.1, 2.1)]
    [TestCase("pass: The orders end at 3.00, above the expected 2.", 3.0, 3.0)]
    [TestCase("inconclusive: The orders (1.98, 1.96, 1.95) fall further short of the expected 2, so a lower-order term may be " +
        "surfacing: add a finer level.", 1.98, 1.96, 1.95)]
    [TestCase("fail: The error stalls far above round-off: the orders (1.90, 1.30, 0.40) fall towards 0, against the " +
        "expected 2.", 1.9, 1.3, 0.4)]
    [TestCase("fail: The orders (1.85, 1.60, 1.20) fall to 1.20, below the expected 2.", 1.85, 1.6, 1.2)]
    [TestCase("fail: The orders (3.00, 2.00, 0.95) fall to 0.95, below the expected 2.", 3.0, 2.0, 0.95)]
    [TestCase("fail: The orders (1.49, 1.50, 1.50) settle at 1.50, below the expected 2.", 1.0, 1.49, 1.5, 1.5)]
    [TestCase("inconclusive: The orders (1.13, 1.23, 1.37) climb towards the expected 2 but are not there yet: refine further.",
        1.13, 1.23, 1.37)]
    [TestCase("fail: The orders (0.86, 0.93, 0.97) climb towards something lower than the expected 2.", 0.86, 0.93, 0.97)]
    [TestCase("fail: The error grows at the finest level, from 0.25 to 0.5.", 2.0, -1.0)]
    [TestCase("inconclusive: An order needs three usable levels, and this ladder has 2: add a finer level.", 2.0)]
    [TestCase("inconclusive: An order needs three usable levels, and this ladder has 2: add coarser levels (1 level at " +
        "round-off left out).", 20.0, 30.0)]
    [TestCase("pass: The orders end at 2.00, within 0.1 of the expected 2 (2 levels at round-off left out).", 2.0, 2.0, 50.0, 0.0)]
    public void AgainstSecondOrder(string why, params double[] orders) => Why(OrderExpectation.Of(2), orders).ShouldBe(why);

    [TestCase(@"^pass: The orders scatter, and the slope of the fine levels, 2\.02 \(1\.9\d to 2\.0\d\), supports the expected 2\.$",
        2.0, 2.2, 1.8, 2.2, 1.8, 2.2)]
    [TestCase(@"^fail: The orders scatter, and the slope of the fine levels, 1\.52 \(1\.4\d to 1\.5\d\), is below the expected 2\.$",
        1.5, 1.3, 1.7, 1.3, 1.7, 1.3, 1.7)]
    [TestCase(@"^inconclusive: The orders \(1\.20, 2\.40, 1\.50\) scatter, and .* does not settle it against the expected 2: add",
        2.6, 1.2, 2.4, 1.5)]
    public void ScatterIsJudgedByTheSlope(string why, params double[] orders) =>
        Why(OrderExpectation.Of(2), orders).ShouldMatch(why);

    [TestCase("pass: The orders (1.90, 1.97, 1.99) settle at 1.99.", 1.9, 1.97, 1.99)]
    [TestCase("pass: The orders scatter closely around a slope of 2.02.", 2.0, 2.2, 1.8, 2.2, 1.8, 2.2)]
    [TestCase("inconclusive: The orders (2.00, 2.02, 2.08) have not settled: refine further.", 2.0, 2.02, 2.08)]
    [TestCase("inconclusive: The orders (0.20, 0.28) have not settled: refine further.", 0.2, 0.28)]
    [TestCase("fail: The error stalls far above round-off: the orders end at 0.20.", 1.3, 0.6, 0.2)]
    [TestCase("fail: The error stalls far above round-off: the orders end at 0.20.", 1.3, 0.2)]
    [TestCase("fail: The error stalls far above round-off: the orders end at 0.05.", 0.05)]
    public void AgainstNothing(string why, params double[] orders) => Why(OrderExpectation.Any, orders).ShouldBe(why);

    [TestCase("pass: The orders (3.00, 6.00, 12.00) keep rising, as spectral convergence requires.", 3.0, 6.0, 12.0)]
    [TestCase("pass: The orders (6.00, 5.00, 7.50) keep rising, as spectral convergence requires.", 6.0, 5.0, 7.5)]
    [TestCase("pass: The error reaches round-off, having passed order 37.03 (2 levels at round-off left out).", 5.0, 50.0, 0.0)]
    [TestCase("inconclusive: The orders (3.00, 6.00) rise, but not yet steadily past 6: refine further.", 3.0, 6.0)]
    [TestCase("inconclusive: The orders (5.00, 7.00, 7.50) rise, but not yet steadily past 6: refine further.", 5.0, 7.0, 7.5)]
    [TestCase("inconclusive: The orders (9.00, 8.00) are high but have stopped rising: add a finer level.", 9.0, 8.0)]
    [TestCase("fail: The orders (8.00, 7.90) settle, so the convergence is algebraic, not spectral.", 8.0, 7.9)]
    [TestCase("fail: The orders (9.00, 6.00) fall while the error is far above round-off, so the convergence is not spectral.",
        9.0, 6.0)]
    public void AgainstSpectralConvergence(string why, params double[] orders) =>
        Why(OrderExpectation.Spectral, orders).ShouldBe(why);

    [TestCase("pass: The last pair gives order 1.50, in the expected band (1.5 to 2).", 1.0, 1.5)]
    [TestCase("pass: The last pair gives order 2.00, in the expected band (1.5 to 2).", 2.0, 2.0)]
    [TestCase("fail: The last pair gives order 1.00, below the expected band (1.5 to 2).", 1.0, 1.0)]
    [TestCase("fail: The last pair gives order 2.50, above the expected band (1.5 to 2).", 2.6, 2.5)]
    [TestCase("inconclusive: The last pair gives order 2.25, but the orders (2.50, 2.25) move into the expected band " +
        "(1.5 to 2): refine further.", 2.5, 2.25)]
    [TestCase("inconclusive: The last pair gives order 1.25, but the orders (1.10, 1.25) move into the expected band " +
        "(1.5 to 2): refine further.", 1.1, 1.25)]
    [TestCase("inconclusive: The last pair gives order 1.20, but the orders scatter enough to reach the expected band " +
        "(1.5 to 2): add finer levels.", 2.0, 1.2, 2.0, 1.2)]
    public void AgainstABandOnTheLastPair(string why, params double[] orders) =>
        Why(OrderExpectation.Within(1.5, 2, "why", OrderMeasure.LastPair), orders).ShouldBe(why);

    [Test]
    public void AFittedSlopeDoesNotHideAPlateau()
    {
        OrderExpectation band = OrderExpectation.AtLeast(1.5, "why");

        Why(band, 2, 2, 2).ShouldBe("pass: The fitted slope gives order 2.00, in the expected band (at least 1.5).");
        Why(band, 2.4, 2.3, 2.2, 0.2)
            .ShouldBe("fail: The orders (2.30, 2.20, 0.20) fall far below the expected band (at least 1.5) at the fine end.");
    }

    [Test]
    public void ErrorsThatAreNoUseAreNamed()
    {
        static string Of(double error, OrderExpectation expectation) => OrderJudge.Judge([new(2, error)], expectation).Reason;

        Of(double.NaN, OrderExpectation.Any).ShouldBe("The error is not finite at h = 2: it is NaN.");
        Of(double.NegativeInfinity, OrderExpectation.Any).ShouldBe("The error is not finite at h = 2: it is infinite.");
        Of(1e-6, OrderExpectation.Any.WithFloor(1e-6, "why")).ShouldBe("Every error is at the declared floor of 1e-6, so the " +
            "scheme may be exact on this solution: use one that it cannot represent.");
        OrderJudge.Judge([], OrderExpectation.Any).Reason.ShouldContain("this ladder has 0");
    }

    [TestCase(0.0, 1.0, "Spacings must be positive and distinct, but one is 0.")]
    [TestCase(2.0, 1.0, "but one is 2.")]
    [TestCase(double.NaN, 1.0, "but one is NaN.")]
    [TestCase(1.0, -1.0, "The error at h = 1 is negative or missing.")]
    [TestCase(1.0, null, "negative or missing.")]
    public void ALevelThatMeansNothingIsRefused(double h, double? error, string ending) =>
        Should.Throw<ArgumentException>(() => OrderJudge.Judge([new(2, 1), new(h, error)], OrderExpectation.Any))
            .Message.ShouldEndWith(ending);

    [Test]
    public void AMagnitudeThatMeansNothingIsTakenAsOne([Values(0, double.NaN, double.PositiveInfinity)] double magnitude) =>
        OrderJudge.Judge(Halving([2, 2, 50, 0]), OrderExpectation.Of(2), magnitude).Verdict.ShouldBe(Verdict.Pass);

    [Test]
    public void AnExpectationPrintsAsItReads()
    {
        OrderExpectation[] all =
        [
            OrderExpectation.Of(2), OrderExpectation.Of(2, 0), OrderExpectation.Of(2).WithFloor(1e-9, "a"), OrderExpectation.Any,
            OrderExpectation.Any.WithFloor(1e-9, "a"), OrderExpectation.Spectral, OrderExpectation.Within(1, 2, "a"),
        ];
        all.Select(expectation => expectation.ToString()).ShouldBe(
        [
            "order 2", "order 2 to within 0", "order 2 to within 0.1, above a floor of 1e-9 (a)", "any order",
            "any order, above a floor of 1e-9 (a)", "spectral", "1 to 2 on the fitted slope (a)",
        ]);
    }

    [Test]
    public void AnExpectationThatMeansNothingIsRefused()
    {
        static string Refusal(Func<OrderExpectation> make) => Should.Throw<ArgumentException>(make).Message;

        Refusal(() => OrderExpectation.Of(0)).ShouldContain("expected order");
        Refusal(() => OrderExpectation.Of(double.PositiveInfinity)).ShouldContain("expected order");
        Refusal(() => OrderExpectation.Of(1, 1)).ShouldContain("tolerance");
        Refusal(() => OrderExpectation.Of(1, -0.1)).ShouldContain("tolerance");
        Refusal(() => OrderExpectation.Within(1, 1, "a")).ShouldContain("lower end");
        Refusal(() => OrderExpectation.AtLeast(double.NegativeInfinity, "a")).ShouldContain("lower end");
        Refusal(() => OrderExpectation.AtLeast(1, " ")).ShouldContain("reason");
        Refusal(() => OrderExpectation.Any.WithFloor(0, "a")).ShouldContain("positive");
        Refusal(() => OrderExpectation.Any.WithFloor(double.PositiveInfinity, "a")).ShouldContain("positive");
        Refusal(() => OrderExpectation.Any.WithFloor(1, " ")).ShouldContain("reason");
    }

    [Test]
    public void ALadderOfValuesIsDescribedWithItsNotes() =>
        Ladders.Describe(new(CheckKind.Value, Verdict.Pass, "Why.") { Levels = [new(1) { Value = 2.5 }], Notes = ["A note."] })
            .ShouldBe("pass: Why.\n           h           value   order\n           1             2.5\nA note.");

    /// <summary>A small constant takes a scheme of low order to round-off too.</summary>
    [TestCase(false, 1e-10, 2.5e-11, 6.25e-12, 1.56e-12, 3.9e-13, 1e-13)]
    [TestCase(false, 1e-3, 1e-14)]
    [TestCase(true, 1e-3, 1e-8, 1e-14)]
    public void ReachingRoundOffIsSpectralOnlyPastOrderSixAndWithThreeLevels(bool passes, params double[] errors) =>
        (Judge(OrderExpectation.Spectral, errors).Verdict == Verdict.Pass).ShouldBe(passes);

    [Test]
    public void ABendThatStaysAboveTheExpectedOrderIsNotRoundOff()
    {
        double[] errors = [1e-4, 1e-7, 1e-10, 5e-12];

        Judge(OrderExpectation.Of(2), errors).Reason.ShouldNotContain("left out");
        Judge(OrderExpectation.Of(4.33), errors).Reason.ShouldNotContain("left out");
        Judge(OrderExpectation.Any, errors).Reason.ShouldContain("1 level at round-off left out");
    }

    [Test]
    public void RoundOffGrowsWithTheMagnitude() =>
        OrderJudge.Judge([new(8, 1), new(4, 1e-3), new(2, 1e-6), new(1, 1e-8), new(0.5, 1e-8)], OrderExpectation.Of(9), 1e3)
            .Verdict.ShouldBe(Verdict.Pass);

    [Test]
    public void ALadderWithANaNHasNoFitAndLeavesNothingOut()
    {
        Check check = Judge(OrderExpectation.Of(2), 1, 0.25, 0.06, double.NaN);

        (check.Fit, check.Reason).ShouldBe((null, "The error is not finite at h = 0.125: it is NaN."));
    }

    [Test]
    public void OnlyALadderThatIsAllRoundOffIsCalledExact()
    {
        Judge(OrderExpectation.Of(2), 1, 0, 0).Reason
            .ShouldStartWith("An order needs three usable levels, and this ladder has 1");
        Judge(OrderExpectation.Of(2), 8e-12, 2e-12).Reason.ShouldStartWith("An order needs three usable levels");
        Judge(OrderExpectation.Of(2).WithFloor(0.5, "why"), 64, 16, 4, 0.25, 0.5).Verdict.ShouldBe(Verdict.Pass);
    }

    private static Check Judge(OrderExpectation expectation, params double[] errors) =>
        OrderJudge.Judge([.. errors.Select((error, i) => new Level(Math.Pow(2, -i), error))], expectation);

    private static string Why(OrderExpectation expectation, params double[] orders) =>
        Ladders.Describe(OrderJudge.Judge(Halving(orders), expectation)).Split('\n')[0];
}
