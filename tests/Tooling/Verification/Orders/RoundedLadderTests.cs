using Harness.Verification;

namespace Harness.Tests.Tooling;

/// <summary>An error that reaches the rounding of its output is at a floor, and the solver is not blamed for it.</summary>
public sealed class RoundedLadderTests
{
    [TestCase("Pass", 4, 6, 0.0027, 0.000169, 0.000011, 0.000001)]
    [TestCase("Pass", 2, 4, 0.041, 0.0103, 0.0026, 0.0006, 0.0002, 0.0, 0.0)]
    [TestCase("Pass", 2, 4, 0.0301, 0.0075, 0.0019, 0.0005, 0.0001, 0.0001)]
    [TestCase("Inconclusive", 2, 4, 0.0021, 0.0005, 0.0001, 0.0001)]
    [TestCase("Inconclusive", 2, 4, 0.0001, 0.0, 0.0001)]
    [TestCase("Inconclusive", 2, 4, 0.0, 0.0, 0.0)]
    public void FixedDecimalsAreAFloor(string verdict, double order, int decimals, params double[] errors)
    {
        Check check = Judge(OrderExpectation.Of(order), Precision.Decimals(decimals), errors);

        check.Verdict.ToString().ShouldBe(verdict, check.Reason);
        check.Reason.ShouldContain("write more digits");
        check.Remedy.ShouldBe(verdict == "Pass" ? null : Remedy.MoreDigits);
    }

    [TestCase(0.0008, 0.0004, 0.0002, 0.0001)]
    [TestCase(0.0048, 0.0012, 0.0003, 0.0003, 0.0003)]
    [TestCase(0.0192, 0.0048, 0.0012, 0.0011)]
    [TestCase(0.0064, 0.0016, 0.0004, 0.0, 0.0021)]
    public void WhatFailsAtItsBestStillFails(params double[] errors) =>
        Judge(OrderExpectation.Of(2), Precision.Decimals(4), errors).Verdict.ShouldBe(Verdict.Fail);

    [Test]
    public void FixedDecimalsNeitherFailASoundSchemeNorPassALostOrder([Range(1, 5)] int order)
    {
        var draw = new Histories(seed: order);
        for (int i = 0; i < 400; i++)
        {
            double first = draw.Logarithmic(1e-4, 1);
            double[] errors = [.. Enumerable.Range(0, draw.OneOf(3, 4, 5, 7))
                .Select(level => Math.Round(first * Math.Pow(2, -order * level), 4))];
            Verdict Against(OrderExpectation expectation) => Judge(expectation, Precision.Decimals(4), errors).Verdict;

            Against(OrderExpectation.Of(order)).ShouldNotBe(Verdict.Fail, string.Join(' ', errors));
            Against(OrderExpectation.Any).ShouldNotBe(Verdict.Fail, string.Join(' ', errors));
            Against(OrderExpectation.Of(order + 1)).ShouldNotBe(Verdict.Pass, string.Join(' ', errors));
        }
    }

    [Test]
    public void SignificantDigitsTakeNoPassAndNoFailureAway([Values(2, 3)] int digits)
    {
        var draw = new Histories(seed: digits);
        for (int i = 0; i < 1000; i++)
        {
            double first = draw.Logarithmic(1e-3, 1);
            double[] errors =
                Histories.Rounded(Enumerable.Range(0, draw.OneOf(3, 4, 5)).Select(level => first * Math.Pow(4, -level)), digits);
            foreach (OrderExpectation expectation in new[] { OrderExpectation.Of(2), OrderExpectation.Of(3) })
            {
                Verdict asWritten = Judge(expectation, Precision.Full, errors).Verdict;
                Judge(expectation, Precision.Digits(digits), errors).Verdict
                    .ShouldBeOneOf(asWritten == Verdict.Inconclusive ? [asWritten, Verdict.Pass] : [asWritten]);
            }
        }
    }

    [TestCase(3e-8, "Pass")]
    [TestCase(2e-7, "Pass")]
    [TestCase(7e-7, "Pass")]
    [TestCase(1e-5, "Fail")]
    public void AFieldInSinglePrecisionMayStallAtAFewRoundings(double stall, string verdict)
    {
        Level[] levels = [.. Enumerable.Range(0, 7).Select(i =>
            new Level(Math.Pow(2, -i), double.Hypot(0.03 * Math.Pow(16, -i), stall * (1 + (0.1 * i))))
            {
                Rounding = new(4e-8, Precision.Single),
            })];
        Check check = OrderJudge.Judge(levels, OrderExpectation.Of(4));

        check.Verdict.ToString().ShouldBe(verdict, check.Reason);
        check.Reason.Contains("single precision left out: write more digits", StringComparison.Ordinal)
            .ShouldBe(verdict == "Pass");
    }

    private static Check Judge(OrderExpectation expectation, Precision precision, double[] errors) => OrderJudge.Judge(
        [.. errors.Select((error, i) => new Level(Math.Pow(2, -i), error) { Rounding = precision.At(error) })], expectation);
}
