using Harness.Verification;

namespace Harness.Tests.Tooling;

/// <summary>Seeded families of histories. Errors of the time are in units of the history's length.</summary>
public class HistoryFamilyTests
{
    /// <summary>For each family. The shares in docs/blowup.md come from BLOWUP_DRAWS=100.</summary>
    private static readonly int Draws =
        int.TryParse(Environment.GetEnvironmentVariable("BLOWUP_DRAWS"), out int draws) ? draws : 6;

    private static readonly Dictionary<string, Func<Histories, double, Func<double, double>>> BlowUps = new()
    {
        ["pure"] = (_, rate) => tau => Math.Pow(tau, -rate),
        ["corrected"] = (draw, rate) =>
        {
            (double b, double beta) = (draw.Between(-0.7, 3), draw.OneOf(0.25, 0.5, 1, 1, 2, draw.Between(0.3, 2)));
            return tau => Math.Pow(tau, -rate) * (1 + (b * Math.Pow(tau, beta)));
        },
        ["two corrections"] = (draw, rate) =>
        {
            (double b, double c) = (draw.Between(-0.5, 1), draw.Between(0, 2));
            return tau => Math.Pow(tau, -rate) * (1 + (b * Math.Sqrt(tau)) + (c * tau));
        },
        ["offset"] = (draw, rate) =>
        {
            double offset = draw.Between(-0.9, 4);
            return tau => Math.Pow(tau, -rate) + offset;
        },
        ["dip"] = (draw, rate) =>
        {
            (double height, double decay) = (draw.Logarithmic(2, 100), draw.Between(8, 30));
            return tau => Math.Pow(tau, -rate) + (height * Math.Exp(-decay * (1 - tau)));
        },
    };

    private static readonly Dictionary<string, Func<double, Func<double, double>>> Endless = new()
    {
        ["logistic"] = x => t => 1 / (1e-5 + Math.Exp(-(8 + (30 * x)) * t)),
        ["exponential"] = x => t => Math.Exp((1 + (50 * x)) * t),
        ["exponential above a constant"] = x => t => 100 + Math.Exp((6 + (12 * x)) * t),
        ["polynomial"] = x => t => 1 + Math.Pow(30 * t, 1 + (7 * x)),
        ["high power"] = x => t => 1 + Math.Pow(1.5 * t, 2 + (18 * x)),
        ["double exponential"] = x => t => Math.Exp(Math.Exp((1 + (5.4 * x)) * t)),
        ["Gaussian growth"] = x => t => Math.Exp(20 * Math.Pow(t, 2 + (4 * x))),
        ["decay"] = x => t => Math.Exp(-(0.1 + (20 * x)) * t),
        ["oscillation"] = x => t => 1.2 + Math.Sin((3 + (40 * x)) * t),
        ["arrested"] = x => t => Math.Pow(Math.Pow(1 - t, 2) + 1e-3, -0.25 - x),
        ["clipped"] = x => t => Math.Pow(Math.Max(1 - t, 0.06), -0.5 - (2 * x)),
        ["bounce"] = x => t => Math.Pow(Math.Pow(0.9 - t, 2) + 1e-6, -0.25 - x),
    };

    private static IEnumerable<string> BlowUpNames => BlowUps.Keys;

    private static IEnumerable<string> EndlessNames => Endless.Keys;

    [Test]
    public void CleanHistoriesGiveTheTimeAndTheRate([ValueSource(nameof(BlowUpNames))] string family) =>
        Misses(family, noise: 0, digits: 17, time: 1e-5, rate: 0.02).ShouldBeEmpty();

    [Test]
    public void ALittleNoiseCostsLittle([ValueSource(nameof(BlowUpNames))] string family) =>
        Misses(family, noise: 1e-4, digits: 17, time: 1e-5, rate: 0.02).ShouldBeEmpty();

    [Test]
    public void SixDigitsAreEnough([ValueSource(nameof(BlowUpNames))] string family) =>
        Misses(family, noise: 0, digits: 6, time: 1e-5, rate: 0.02).ShouldBeEmpty();

    [Test]
    public void OnePercentOfNoiseStillShowsTheBlowUp([ValueSource(nameof(BlowUpNames))] string family) =>
        Misses(family, noise: 1e-2, digits: 17, time: 1e-4, rate: 0.1).ShouldBeEmpty();

    [Test]
    public void GrowthThatNeverEndsIsNoBlowUp([ValueSource(nameof(EndlessNames))] string family)
    {
        bool IsTakenForBlowUp(int seed)
        {
            var draw = new Histories(seed);
            double[] times = draw.Times(isGeometric: seed % 4 == 3);
            Series history = draw.Dress(times, Endless[family](draw.Between(0, 1)), draw.OneOf(0, 0, 1e-4, 1e-2)).History;
            return BlowUpEstimator.Find(
                history with { Y = Histories.Rounded(history.Y, draw.OneOf(17, 6, 3)) }).BlowUp is not null;
        }

        Enumerable.Range(0, Draws).Where(IsTakenForBlowUp).ToList().ShouldBeEmpty();
    }

    [Test]
    public void AClockThatStallsBeforeTheEndDoesNoHarm()
    {
        List<double> t = [6], norm = [1];
        for (double left = 1; left > 1e-20;)
        {
            double step = Math.ScaleB(0.01, Math.ILogB(left));
            left -= step;
            t.Add(t[^1] + step);
            norm.Add(Math.Pow(left, -0.5));
        }

        var history = new Series("max", t, norm);
        BlowUpLaw found = BlowUpEstimator.Find(history).BlowUp!;

        found.Time.Value.ShouldBe(7, 1e-11);
        found.Rate.Value.ShouldBe(0.5, 1e-4);
    }

    [Test]
    public void TheIntervalsHoldTheTruthNineTimesInTen()
    {
        int held = Enumerable.Range(0, 5 * Draws).Count(seed =>
        {
            (BlowUpLaw? found, double end, _, double rate) = Estimate("corrected", seed, noise: 1e-3, digits: 17);
            return Math.Abs(found!.Time.Value - end) <= found.Time.Uncertainty
                && Math.Abs(found.Rate.Value - rate) <= found.Rate.Uncertainty;
        });
        held.ShouldBeGreaterThanOrEqualTo(45 * Draws / 10);
    }

    [Test]
    public void ALogarithmicFactorIsNotTakenForRate()
    {
        double[] left = [.. Enumerable.Range(0, 100).Select(i => 0.5 * Math.Pow(0.91, i))];
        double[] norm = Array.ConvertAll(left, tau => Math.Sqrt(-Math.Log(tau) / tau));
        BlowUpEstimator.Find(new("max", Array.ConvertAll(left, tau => 2 - tau), norm)).BlowUp!.Rate.Value.ShouldBe(0.5, 1e-6);
    }

    [TestCase(true)]
    [TestCase(false)]
    public void TheLogLogLawIsToldFromAPowerLaw(bool isLogLog)
    {
        double[] left = [.. Enumerable.Range(0, 200).Select(i => 0.01 * Math.Pow(0.93, i))];
        double[] norm = Array.ConvertAll(left, tau => 1.3 * Math.Sqrt((isLogLog ? Math.Log(-Math.Log(tau)) : 1) / tau));
        BlowUpLaw found = BlowUpEstimator.Find(new("max", Array.ConvertAll(left, tau => 2 - tau), norm)).BlowUp!;
        (_, LawFit power, LawFit logLog) = found.CompareLaws()!.Value;

        found.Time.Value.ShouldBe(2, 1e-10);
        found.Rate.Value.ShouldBe(0.5, 0.02);
        (logLog.Misfit < power.Misfit).ShouldBe(isLogLog);
        (isLogLog ? logLog : power).Amplitude.Value.ShouldBe(1.3, 1e-5);
    }

    private static List<string> Misses(string family, double noise, int digits, double time, double rate) =>
        (from seed in Enumerable.Range(0, Draws)
         let run = Estimate(family, seed, noise, digits)
         let errors = (Time: (run.Found?.Time.Value - run.End) / run.Unit, Rate: run.Found?.Rate.Value - run.Rate)
         where !(Math.Abs(errors.Time ?? 1) <= time && Math.Abs(errors.Rate ?? 1) <= rate)
         select $"seed {seed}: rate {run.Rate:0.00}, errors {errors.Time:0.0e0} and {errors.Rate:0.000}").ToList();

    private static (BlowUpLaw? Found, double End, double Unit, double Rate) Estimate(
        string family, int seed, double noise, int digits)
    {
        var draw = new Histories(seed);
        double rate = draw.Logarithmic(0.25, 4);
        Func<double, double> law = BlowUps[family](draw, rate);
        double[] times = draw.Times(isGeometric: seed % 2 == 0);
        (Series history, double end, double unit) = draw.Dress(times, t => law(1 - t), noise);
        if (digits < 17)
        {
            // A late start would use up the digits.
            (history, end) =
                (new("max", Histories.Rounded(times.Select(t => unit * t), digits), Histories.Rounded(history.Y, digits)), unit);
        }

        return (BlowUpEstimator.Find(history).BlowUp, end, unit, rate);
    }
}
