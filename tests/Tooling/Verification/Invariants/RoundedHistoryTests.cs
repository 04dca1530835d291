using Harness.Verification;

namespace Harness.Tests.Tooling;

/// <summary>A law is certified no further than its history's digits, and rounding is not blamed on the solver.</summary>
public sealed class RoundedHistoryTests
{
    private static readonly Precision Six = Precision.Digits(6);

    [Test]
    public void SixDigitsDoNotCertifyTwelve()
    {
        Check check = Judge(Invariant.Conserved(1e-12), Six, 2.50663, 2.50663, 2.50663);

        (check.Verdict, check.Remedy).ShouldBe((Verdict.Inconclusive, Remedy.MoreDigits));
        check.Reason.ShouldBe("mass is written to 6 significant digits, which shows that it is conserved only to a relative " +
            "3.99e-6, not 1e-12: write more digits, or state a tolerance above that.");
    }

    [TestCase("Pass", 4e-6, 2.50663)]
    [TestCase("Inconclusive", 4e-6, 2.50664)]
    [TestCase("Inconclusive", 0, 2.50664)]
    [TestCase("Fail", 1e-12, 2.50665)]
    [TestCase("Pass", 1e-4, 2.50665)]
    public void ADriftFailsOnlyBeyondTheRounding(string verdict, double tolerance, double last) =>
        Judge(Invariant.Conserved(tolerance), Six, 2.50663, last).Verdict.ToString().ShouldBe(verdict);

    [TestCase("Pass", "Pass", 1.00001, 1.0, 0.999999, 0.731)]
    [TestCase("Pass", "Inconclusive", 3.14159, 2.71829, 2.71828, 2.71828)]
    [TestCase("Inconclusive", "Inconclusive", 2.71828, 2.71828, 2.71828)]
    [TestCase("Inconclusive", "Inconclusive", 3.14159, 2.71828, 2.71829)]
    [TestCase("Fail", "Fail", 3.14159, 2.71828, 2.71829, 2.7183)]
    public void AFlatStretchIsHeldToTheDigitsUnlessAToleranceIsStated(string byDefault, string stated, params double[] energy)
    {
        foreach (var (law, sign) in new[] { (Invariant.NonIncreasing(1e-12), 1), (Invariant.NonDecreasing(1e-12), -1) })
        {
            double[] values = [.. energy.Select(value => sign * value)];
            Judge(law, Six, values).Verdict.ToString().ShouldBe(byDefault);
            Judge(law with { ToleranceIsStated = true }, Six, values).Verdict.ToString().ShouldBe(stated);
        }
    }

    [Test]
    public void APassOnABoundSaysWhatWouldNotShow()
    {
        Check check = Judge(Invariant.Bounded(0, 1, 1e-12), Six, 0, 0.731059, 1);

        check.Reason.ShouldBe("mass is between 0 and 1 over 3 entries, as written to 6 significant digits.");
        check.Notes!.Single().ShouldEndWith("its bound in 1 entry, where a relative deviation under 5e-6 would not show.");
        Judge(Invariant.Bounded(0, 2.0 / 3), Six, 0.666667).Verdict.ShouldBe(Verdict.Pass);
        Judge(Invariant.Bounded(0, 1), Six, 1.00001).Verdict.ShouldBe(Verdict.Fail);
    }

    [Test]
    public void SignificantDigitsKeepASignAndFixedDecimalsOnlyHintAtIt()
    {
        Judge(Invariant.NonNegative(), Six, 0.731059, -1e-30).Verdict.ShouldBe(Verdict.Fail);
        Judge(Invariant.NonNegative(), Six, 0.731059, 0, -0.0).Notes.ShouldBeNull();
        Judge(Invariant.NonNegative(), Precision.Decimals(4), 0.7311, 0).Verdict.ShouldBe(Verdict.Pass);
        Judge(Invariant.NonNegative(), Precision.Decimals(4), 0.7311, -0.0).Verdict.ShouldBe(Verdict.Inconclusive);
        Judge(Invariant.NonNegative(), Precision.Decimals(4), 0.7311, -0.0001).Verdict.ShouldBe(Verdict.Fail);
    }

    [TestCase(0, 1e-12, "Inconclusive")]
    [TestCase(0, 1e-5, "Pass")]
    [TestCase(1e-7, 1e-12, "Fail")]
    public void AConservativeSchemeInSinglePrecisionIsNotBlamedForItsRoundOff(double leak, double tolerance, string verdict)
    {
        float[] u = [.. Enumerable.Range(0, 90).Select(i => 1.3f + MathF.Sin(0.3f * i))];
        double[] mass = new double[600];
        for (int step = 0; step < mass.Length; step++)
        {
            mass[step] = (float)(u.Sum() * (1 - (leak * step)));
            u = [.. u.Select((value, i) => value - (0.37f * (value - u[(i + u.Length - 1) % u.Length])))];
        }

        Judge(Invariant.Conserved(tolerance), Precision.Single, mass).Verdict.ToString().ShouldBe(verdict);
    }

    private static Check Judge(Invariant invariant, Precision precision, params double[] values) =>
        InvariantJudge.Judge(new("mass", [.. values.Select((_, step) => step / 2.0)], values), invariant, precision);
}
