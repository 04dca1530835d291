using Harness.Verification;

namespace Harness.Tests.Tooling;

public class EstimatorTests
{
    [Test]
    public void AnExactLawIsFoundExactly()
    {
        BlowUpFinding finding = Find(12, 1e-3, tau => 3 / Math.Sqrt(tau));
        (double[] before, LawFit power, _) = finding.BlowUp!.CompareLaws()!.Value;

        finding.Reason.ShouldBe("The last 3 decades of the time left follow a power law.");
        new[] { finding.BlowUp.Time.Value, finding.BlowUp.Rate.Value, power.Amplitude.Value }.ShouldBe([2, 0.5, 3], 1e-8);
        finding.BlowUp.Time.Uncertainty.ShouldBeInRange(2e-16, 1e-10);
        before.Length.ShouldBe(9);
    }

    [Test]
    public void SixSamplesAreEnoughButNotForTheLogLogLaw() => Find(6, 0.01, tau => 1 / tau).BlowUp!.CompareLaws().ShouldBeNull();

    [Test]
    public void WhatIsNoBlowUpSaysWhy()
    {
        static string Why(params double[] norm) => BlowUpEstimator.Find(new("max", [0, 1, 2, 3, 4, 5], norm)).Reason;

        Why(0, 0, 0, 0, 0, 0).ShouldBe("The norm ends less than 1.5 times above its lowest value.");
        Why(3, 3, 3, 3, 3, 4.4).ShouldStartWith("The norm ends less");
        Why(9, 1, 2, 4, 9, 99).ShouldBe("The norm rises over only 5 samples, and a law needs 6; write it more often.");
        Why(1, 2, 4, 8, 16, 32).ShouldStartWith("The growth does not quicken toward a finite time");
    }

    [TestCase("max: a history needs 6 rows or more, and this has 5.", new double[] { 0, 1, 2, 3, 4 }, 9.0)]
    [TestCase("max: the time goes back at row 2.", new double[] { 1, 0, 2, 3, 4, 5 }, 9.0)]
    [TestCase("max: row 3 is NaN or infinite.", new double[] { 0, 1, double.NaN, 3, 4, 5 }, 9.0)]
    [TestCase("max: row 6 is NaN or infinite.", new double[] { 0, 1, 1, 3, 4, 5 }, double.NaN)]
    [TestCase("max: row 6 is NaN or infinite.", new double[] { 0, 1, 2, 3, 4, 5 }, double.PositiveInfinity)]
    public void ABadHistoryIsAnError(string start, double[] times, double last) =>
        Should.Throw<InputException>(() => BlowUpEstimator.Find(new("max", times, [.. times[1..].Select(_ => 1.0), last])))
            .Message.ShouldStartWith(start);

    /// <summary>Powers of two change no digit, so only the fits' own paths can differ.</summary>
    [Test]
    public void TheUnitOfTimeChangesNothing([Values(-70, 40)] int exponent, [Values] bool saturates)
    {
        double[] tau = [.. Enumerable.Range(0, 14).Select(i => Math.Pow(0.6, i))];
        double[] norm =
            [.. tau.Select((left, i) => (1 + left + (1e-4 * Math.Sin(i * i))) / double.Hypot(left, saturates ? 0.02 : 0))];
        BlowUpFinding In(int unit) =>
            BlowUpEstimator.Find(new("max", [.. tau.Select(left => Math.ScaleB(1 - left, unit))], norm));
        (BlowUpFinding plain, BlowUpFinding scaled) = (In(0), In(exponent));

        scaled.Reason.ShouldBe(plain.Reason);
        (scaled.BlowUp?.Rate.Value ?? 0).ShouldBe(saturates ? 0 : 1, 1e-3);
        Math.ScaleB(scaled.BlowUp?.Time.Value ?? 0, -exponent).ShouldBe(saturates ? 0 : 1, 1e-5);
    }

    [TestCase(1e-2, 8, null)]
    [TestCase(1e-2, 9, 6)]
    [TestCase(1e-7, 16, 9)]
    public void TheLawsAreComparedOnTheLastFourDecadesIfTheyHoldSixSamples(double left, int count, int? compared) =>
        (Find(count, left, tau => 1 / tau).BlowUp!.CompareLaws()?.Before.Length).ShouldBe(compared);

    private static BlowUpFinding Find(int count, double left, Func<double, double> law)
    {
        double[] tau = [.. Enumerable.Range(0, count).Select(i => Math.Pow(left, i / (count - 1.0)))];
        return BlowUpEstimator.Find(new("max", Array.ConvertAll(tau, each => 2 - each), [.. tau.Select(law)]));
    }
}
