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
    [TestCase("Fail", 1.0, 1.16, 1.12, 1.0)]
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

    private static Check Judge(ValueExpectation expectation, double[] values) =>
        ValueJudge.Judge([.. values.Select((value, i) => new Level(Math.Pow(2, -i)) { Value = value })], expectation);
}
