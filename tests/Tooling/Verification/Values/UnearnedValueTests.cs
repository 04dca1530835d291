using Harness.Verification;

namespace Harness.Tests.Tooling;

/// <summary>A value passes only on a trend and digits that show it, and does not fail while it is still settling.</summary>
public sealed class UnearnedValueTests
{
    private static readonly OrderExpectation Second = OrderExpectation.Of(2);

    [TestCase(1.0, 1.1, 1.1973)]
    [TestCase(0.897, 1.0, 1.1, 1.1973)]
    [TestCase(1.0, 1.1, 1.185)]
    [TestCase(8.2e57, 3.3e21, 4.7e-3)]
    [TestCase(1e9, 2.0, 1.0)]
    public void AnOrderThatNoSchemeHasIsNoPass(params double[] values)
    {
        double limit = Judge(new(), Precision.Full, values).Extrapolated!.Value;
        ValueExpectation[] expectations = [new(), new(Order: Second), new(values[^1]), new(limit)];

        expectations.Where(expectation => Judge(expectation, Precision.Full, values).Verdict == Verdict.Pass).ShouldBeEmpty();
    }

    [Test]
    public void ALowOrderPassesOnceASecondTripleConfirmsIt() =>
        Judge(new(), Precision.Full, [.. Enumerable.Range(0, 4).Select(i => 3 + Math.Pow(2, -i / 3.0))]).Verdict
            .ShouldBe(Verdict.Pass);

    [TestCase("Inconclusive", 2e-3, 5.5592, 5.5594, 5.5711)]
    [TestCase("Inconclusive", 1e-3, 5.5592, 5.5594, 5.5711)]
    [TestCase("Inconclusive", 1e-2, 5.5592, 5.5594, 5.5711)]
    [TestCase("Inconclusive", 1e-3, 5.5592, 5.568, 5.576)]
    [TestCase("Inconclusive", 1e-3, 5.49, 5.545, 5.578)]
    [TestCase("Inconclusive", 2e-3, 5.57, 5.5592, 5.5594, 5.5711)]
    [TestCase("Fail", 1e-3, 5.5711, 5.57, 5.5592)]
    [TestCase("Fail", 1e-3, 5.1, 5.101, 5.11)]
    public void AValueThatIsStillSettlingIsNoFailure(string verdict, double tolerance, params double[] values)
    {
        Judge(new(5.5795, tolerance), Precision.Full, values).Verdict.ToString().ShouldBe(verdict);
        Judge(new(5.5795, tolerance, Second), Precision.Full, values).Verdict.ToString().ShouldBe(verdict);
    }

    [TestCase(2.7183, 2.7183, 2.7183)]
    [TestCase(2.7183, 2.7183, 2.7183, 2.7183)]
    [TestCase(2.7187, 2.7183, 2.7183)]
    [TestCase(2.7188, 2.7184, 2.7183)]
    [TestCase(2.7183, 2.7183, 2.7184)]
    [TestCase(2.7184, 2.7183, 2.7184, 2.7183)]
    [TestCase(2.7204, 2.7188, 2.7184, 2.7183)]
    public void ChangesWithinTheRoundingShowNoOrder(params double[] values)
    {
        foreach (ValueExpectation expectation in new ValueExpectation[] { new(Order: Second), new(Math.E, Order: Second) })
        {
            Check check = Judge(expectation, Precision.Decimals(4), values);

            (check.Verdict, check.Remedy).ShouldBe((Verdict.Inconclusive, Remedy.MoreDigits), check.Reason);
            check.Reason.ShouldContain("digits");
        }

        Judge(new(Math.E), Precision.Decimals(4), values).Verdict.ShouldBe(Verdict.Pass);
    }

    [Test]
    public void TheLevelsAboveTheRoundingShowTheOrder([Values(1, 2)] int order) =>
        Judge(new(Order: Second), Precision.Decimals(4),
            [.. Enumerable.Range(0, 13).Select(i => Math.Round(Math.E + (0.37 * Math.Pow(2, -order * i)), 4))]).Verdict
            .ShouldBe(order == 2 ? Verdict.Pass : Verdict.Fail);

    [TestCase(1e-8, "Inconclusive", Math.E)]
    [TestCase(1e-8, "Inconclusive", 2.7183)]
    [TestCase(1e-4, "Pass", Math.E)]
    [TestCase(1e-8, "Fail", 2.72)]
    public void AToleranceFinerThanTheDigitsIsNotCertified(double tolerance, string verdict, double reference)
    {
        foreach (double[] values in new double[][] { [2.7823, 2.7343, 2.7223, 2.7193], [2.7183, 2.7183, 2.7183] })
        {
            Check check = Judge(new(reference, tolerance), Precision.Decimals(4), values);

            check.Verdict.ToString().ShouldBe(verdict, check.Reason);
            check.Remedy.ShouldBe(verdict == "Inconclusive" ? Remedy.MoreDigits : null);
        }
    }

    [TestCase(1.0256, 1.0016, 1.0001)]
    [TestCase(1.01, 0.9995, 1.0001)]
    [TestCase(1.0, 1.0, 1.0)]
    public void AReferenceDoesNotStandInForAnExpectedOrder(params double[] values)
    {
        Judge(new(1), Precision.Full, values).Verdict.ShouldBe(Verdict.Pass);
        Judge(new(1, Order: Second), Precision.Full, values).Verdict.ShouldBe(Verdict.Inconclusive);
    }

    private static Check Judge(ValueExpectation expectation, Precision precision, double[] values) => ValueJudge.Judge(
        [.. values.Select((value, i) => new Level(Math.Pow(2, -i)) { Value = value, Rounding = precision.At(value) })],
        expectation);
}
