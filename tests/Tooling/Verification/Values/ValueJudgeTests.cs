using Harness.Verification;

namespace Harness.Tests.Tooling;

public sealed class ValueJudgeTests
{
    [Test]
    public void APowerLawIsRecoveredOnAnyRatios([Values(0.3, 1.0, 2.0, 5.5)] double order, [Values(1.1, 2.0, 7.0)] double ratio)
    {
        Level[] levels = [.. new[] { 1.7 * 1.3 * ratio, 1.3 * ratio, 1.3, 1 }.Select(h =>
            new Level(h) { Value = 3 - (0.01 * Math.Pow(h, order)) })];
        Check check = ValueJudge.Judge(levels, new(3, 1e-9, OrderExpectation.Of(order)));
        check.Verdict.ShouldBe(Verdict.Pass, check.Reason);
        check.Observed!.Value.ShouldBe(order, 1e-8);
        check.Gci!.Value.ShouldBe(1.25 * 0.01 / 2.99, 1e-9);
        check.LeastSquares!.Order.ShouldBe(order, 1e-6);
    }

    [TestCase("Pass", "monotone", 1.16, 1.04, 1.01)]
    [TestCase("Inconclusive", "oscillatory", 1.16, 0.96, 1.01)]
    [TestCase("Inconclusive", "oscillatory", 1.0, 1.1, 1.0)]
    [TestCase("Fail", "divergent", 1.01, 1.04, 1.16)]
    [TestCase("Fail", "divergent", 1.0, 2.0, 3.0)]
    [TestCase("Fail", "divergent", 1.0, 1.0, 3.0)]
    [TestCase("Pass", "unchanged", 1.1, 1.0, 1.0)]
    [TestCase("Inconclusive", "unchanged", 1.0, 1.0, 1.0)]
    [TestCase("Inconclusive", null, 1.1, 1.0)]
    [TestCase("Fail", null, 1.1, double.NaN, 1.0)]
    public void WithNoReferenceTheTrendDecides(string verdict, string? trend, params double[] values)
    {
        Check check = Judge(new(), values);
        (check.Verdict.ToString(), check.Convergence).ShouldBe((verdict, trend));
    }

    [TestCase("Pass", 1.0, 1.16, 1.04, 1.01)]
    [TestCase("Inconclusive", 1.002, 1.16, 1.04, 1.01)]
    [TestCase("Fail", 1.002, 1.64, 1.16, 1.04, 1.01)]
    [TestCase("Fail", 1.01, 1.16, 1.04, 1.01)]
    [TestCase("Pass", 1.0, 1.01, 0.9995, 1.0001)]
    [TestCase("Inconclusive", 1.0, 1.16, 0.96, 1.0)]
    [TestCase("Fail", 2.0, 1.16, 0.96, 1.01)]
    [TestCase("Inconclusive", 1.0, 1.16, 1.12, 1.0)]
    [TestCase("Pass", 0.0, 0.16, 0.04, 0.01)]
    public void AReferenceIsComparedWithTheLimitAndNotWithOneLuckyLevel(
        string verdict, double reference, params double[] values) =>
        Judge(new(reference), values).Verdict.ToString().ShouldBe(verdict);

    [Test]
    public void AValueThatConvergesTooSlowlyFailsItsOrder() =>
        Judge(new(Order: OrderExpectation.Of(2)), [1.8, 1.4, 1.2, 1.1]).Verdict.ShouldBe(Verdict.Fail);

    [Test]
    public void OutsideTheTrustedOrdersTheFitFallsBackToFixedExponents()
    {
        LeastSquaresEstimate fit = Judge(new(), [1 + 5.12, 1 + 0.64, 1 + 0.08, 1 + 0.01]).LeastSquares!;
        fit.Order.ShouldBe(3, 1e-6);
        fit.Uncertainty.ShouldBeGreaterThan((3 * Math.Abs(fit.Alpha)) + fit.Sigma);
    }

    [TestCase("The value converges monotonically at order 2.00 to 1, with a fine-grid GCI of 1.24%.", 1.16, 1.04, 1.01)]
    [TestCase("The value converges monotonically at order 1.00 to -1.", 3.0, 1.0, 0.0)]
    [TestCase("The values (1, 1.1, 1) are oscillatory, so extrapolation cannot be trusted: add a finer level.", 1.0, 1.1, 1.0)]
    [TestCase("The values (1, 2, 4) are divergent: their changes do not shrink under refinement.", 9.0, 1.0, 2.0, 4.0)]
    [TestCase("The values (1.1, 1, 1) have stopped changing, to the digits given.", 1.1, 1.0, 1.0)]
    [TestCase("The value is identical at every level: check that the solver uses its resolution, and print more digits.",
        1.0, 1.0, 1.0, 1.0)]
    [TestCase("Extrapolation needs three levels, and this ladder has 2: add a finer one.", 1.1, 1.0)]
    [TestCase("The value is not finite at h = 0.5: it is NaN.", 1.1, double.NaN)]
    public void TheTrendSaysWhy(string reason, params double[] values) => Judge(new(), values).Reason.ShouldBe(reason);

    [TestCase(2.0, "value, 2, differs from the reference 2 by a relative 0, within the tolerance of 0.125.", 6.0, 4.0, 3.0)]
    [TestCase(0.0, "value, 2, differs from the reference 0 by 2, more than the tolerance of 0.125.", 6.0, 4.0, 3.0)]
    [TestCase(2.5, "by a relative 0.2, but is itself uncertain by 0.1: add a finer level.", 6.0, 4.0, 3.0)]
    [TestCase(2.5, "but is itself uncertain by 0.5: add a finer level.", 8.5, 6.0, 4.0, 3.0)]
    [TestCase(2.5, "but is itself uncertain by 0.4: add a finer level.", 12.0, 6.0, 4.0, 3.0)]
    [TestCase(4.0, "oscillatory values, 3, differs from the reference 4 by a relative 0.25, but is itself uncertain by 0.25: " +
        "add a finer level.", 6.0, 2.0, 3.0)]
    [TestCase(4.0, "by a relative 0.125, within the tolerance of 0.125.", 8.0, 3.5, 4.5)]
    [TestCase(4.0, "The last three values are all well within 0.125 of the reference 4.", 9.0, 4.0, 4.001, 4.004)]
    [TestCase(4.0, "end within 0.125 of the reference 4, but their changes do not shrink yet: add a finer level.",
        4.0, 4.001, 4.006)]
    [TestCase(4.0, "are divergent: their changes do not shrink under refinement.", 4.0, 4.1, 4.6)]
    public void AReferenceSaysWhy(double reference, string ending, params double[] values) =>
        Judge(new(reference, 0.125), values).Reason.ShouldEndWith(ending);

    [Test]
    public void AValueKeepsWhatWasExpectedAndTheOrderOfEachMonotoneTriple()
    {
        Check check = Judge(new(2, 0.1, OrderExpectation.Of(1)), [4, 10, 6, 4, 3]);
        Check ordered = Judge(new(Order: OrderExpectation.Of(1)), [6, 4, 3]);

        (check.Expected, check.Expectation).ShouldBe((2, "2 to within 0.1"));
        check.Levels!.Select(level => level.Order).ShouldBe([null, null, null, 1, 1]);
        (ordered.Expected, ordered.Expectation, ordered.Levels![2].Order, ordered.Notes).ShouldBe((1, "order 1", 1, null));
    }

    [TestCase(1.125, "The value converges", 6.0, 4.0, 3.0)]
    [TestCase(1.25, "Three levels give the one order 1.00, below the expected 1.25: add a finer level.", 6.0, 4.0, 3.0)]
    [TestCase(2.0, "The orders (1.00, 1.00) settle at 1.00, below the expected 2.", 10.0, 6.0, 4.0, 3.0)]
    [TestCase(2.0, "The values (6, 2, 3) are oscillatory", 6.0, 2.0, 3.0)]
    public void AnExpectedOrderIsHeldToTheDifferences(double order, string start, params double[] values) =>
        Judge(new(Order: OrderExpectation.Of(order, 0.125)), values).Reason.ShouldStartWith(start);

    /// <summary>Table 1 of Celik et al., on grids of 4500, 8000 and 18000 cells, and of 980, 4500 and 18000.</summary>
    [TestCase(4500, 8000, 5.863, 5.972, 6.063, 1.53, 6.1685, 0.022)]
    [TestCase(980, 4500, 10.605, 10.725, 10.788, 0.75, 10.8801, 0.011)]
    [TestCase(980, 4500, 6.0909, 5.9624, 6.0042, 1.51, 6.0269, 0.005)]
    public void ThePublishedTableIsMatched(
        int coarse, int medium, double phi3, double phi2, double phi1, double order, double limit, double gci)
    {
        static Level At(int cells, double value) => new(1 / Math.Sqrt(cells)) { Value = value };
        var found = Richardson.Of(At(coarse, phi3), At(medium, phi2), At(18000, phi1));

        found.Order!.Value.ShouldBe(order, 5e-3);
        found.Extrapolated!.Value.ShouldBe(limit, 5e-5);
        found.Gci!.Value.ShouldBe(gci, 5e-4);
    }

    [Test]
    public void ChangesAtRoundOffAreNone()
    {
        Judge(new(), [2e9, 1e9 + 1e-5, 1e9]).Convergence.ShouldBe("unchanged");
        Judge(new(), [1, 0, 0]).Convergence.ShouldBe("unchanged");
        Judge(new(), [1e9 + 1e-5, 1e9, 2e9]).Convergence.ShouldBe("divergent");
        Judge(new(), [1, 2, 4]).Observed.ShouldBe(-1);
        Judge(new(), [1, 2, 1]).Extrapolated.ShouldBeNull();
    }

    [Test]
    public void DifferencesOnUnevenRatiosKeepTheOrderOfTheError()
    {
        Level[] levels = [.. new[] { 12.0, 6, 5, 2, 1, 0.5 }.Select(h => new Level(h) { Seconds = 1 / h })];
        Level[] ladder = Richardson.LadderOfDifferences(levels, [144 - 36, 36 - 25, 25 - 4, 4 - 1, 0], roundOff: 0);

        ladder.Select(level => level.Error!.Value).ShouldBe([0.75 * 144, 0.75 * 36, 0.75 * 25, 0.75 * 4, 0], 1e-8);
        ladder[1].Seconds.ShouldBe(1.0 / 6);
        Richardson.LadderOfDifferences(levels, [3], 0).Single().Error.ShouldBe(3);
    }

    [Test]
    public void ATargetIsReachedAtTheObservedOrder()
    {
        Check errors = OrderJudge.Judge([new(4, 16), new(2, 4), new(1, 1), new(0.5, 0.25)], OrderExpectation.Any)
            .WithTarget(1e-4);
        Check values = Judge(new(), [1, 3, 4]).WithTarget(1.25 / 400);

        errors.TargetSpacing!.Value.ShouldBe(0.01, 1e-12);
        errors.Notes.ShouldBe(["If order 2.00 holds, an error of 1e-4 needs h = 0.01."]);
        values.Notes.ShouldBe(["If order 1.00 holds, a GCI of 0.00313 needs h = 0.0025."]);
        Judge(new(), [6, 2, 3]).WithTarget(0.1).Notes
            .ShouldBe(["No spacing can be given for a GCI of 0.1, since the levels do not converge steadily."]);
        OrderJudge.Judge([new(2, 1), new(1, 0.99)], OrderExpectation.Any).WithTarget(0.1).TargetSpacing.ShouldBeNull();
        Judge(new(), [3, 1, 0]).WithTarget(0.1).TargetSpacing.ShouldBeNull();
    }

    [Test]
    public void ATargetStartsFromTheFinestLevelThatStillConverges()
    {
        Check check =
            OrderJudge.Judge([new(8, 1e-3), new(4, 1e-6), new(2, 1e-9), new(1, 1e-14), new(0.5, 1e-14)], OrderExpectation.Any);

        check.WithTarget(1e-17).TargetSpacing!.Value.ShouldBe(0.5, 1e-6);
        Judge(new(), [1, 0.5, 0.25]).WithTarget(1.25 / 4).TargetSpacing!.Value.ShouldBe(1.0 / 16, 1e-9);
    }

    [Test]
    public void TheDoubtIsAtMostTheSafeCorrection() =>
        Judge(new(2, 0.1), [12.5, 8, 4, 2]).Reason.ShouldEndWith("uncertain by 1.25: add a finer level.");

    private static Check Judge(ValueExpectation expectation, double[] values) =>
        ValueJudge.Judge([.. values.Select((value, i) => new Level(Math.Pow(2, -i)) { Value = value })], expectation);
}
