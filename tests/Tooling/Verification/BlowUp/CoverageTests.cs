using Harness.Verification;

namespace Harness.Tests.Tooling;

/// <summary>
/// Histories that follow no plain power law get intervals that hold the truth, or no answer. The shares in docs/blowup.md are
/// those that these tests print with BLOWUP_DRAWS=100.
/// </summary>
public class CoverageTests
{
    private static readonly int Draws =
        int.TryParse(Environment.GetEnvironmentVariable("BLOWUP_DRAWS"), out int draws) ? draws : 12;

    /// <summary>Each gives a factor on the power law, as a function of L = −ln τ.</summary>
    private static readonly Dictionary<string, Func<Histories, Func<double, double>>> Factors = new()
    {
        ["none"] = _ => _ => 1,
        ["a power of the time left"] = draw =>
            Made(draw.Between(-0.7, 3), draw.Between(0.25, 2), (b, beta, l) => 1 + (b * Math.Exp(-beta * l))),
        ["a power of a logarithm"] = draw => Made(draw.Between(-1, 2.5), 0, (gamma, _, l) => Math.Pow(l, gamma)),
        ["two such powers"] = draw =>
            Made(draw.Between(-1, 2), draw.Between(0.5, 4), (gamma, b, l) => Math.Pow(l, gamma) * (1 + (b / Math.Sqrt(l)))),
        ["a logarithm of a logarithm"] = draw =>
            Made(draw.Between(0.3, 1.5), 0, (gamma, _, l) => Math.Pow(Math.Log(1 + l), gamma)),
        ["exp √L"] = draw => Made(draw.Between(0.3, 1.5), 0, (c, _, l) => Math.Exp(c * Math.Sqrt(l))),
    };

    private static IEnumerable<string> FactorNames => Factors.Keys;

    [Test]
    public void SlowFactorsAreCovered([ValueSource(nameof(FactorNames))] string family) => ShouldCover(family, draw =>
    {
        (double rate, double longest) = (draw.Logarithmic(0.5, 3), draw.Logarithmic(0.02, 0.3));
        Func<double, double> factor = Factors[family](draw);
        double[] times = draw.OneOf(true, true, false) ? draw.Times(true, draw.Logarithmic(1e-10, 1e-4)) : draw.Times(false);
        (Series history, double end, _) = draw.Dress(
            times, t => Math.Pow(1 - t, -rate) * factor(-Math.Log(longest * (1 - t))), draw.OneOf(0, 0, 1e-6, 1e-3));
        return (history, end, rate);
    });

    /// <summary>u' = uᵖ blows up at u₀^(1−p)/(p − 1), with rate 1/(p − 1).</summary>
    [Test]
    public void FixedStepsDoNotMisleadTheIntervals([Values("Euler", "midpoint")] string scheme) => ShouldCover(scheme, draw =>
    {
        (double p, double start) = (draw.Between(1.6, 3.5), draw.Logarithmic(0.3, 5));
        double end = Math.Pow(start, 1 - p) / (p - 1), step = end * draw.Logarithmic(1e-4, 1e-2);
        double Euler(double u, double at, double length) => u + (length * Math.Pow(at, p));
        Series history = Stepped(
            start, step, draw.OneOf(100 * start, 1e6, 1e12, double.MaxValue),
            u => Euler(u, scheme == "Euler" ? u : Euler(u, u, step / 2), step));
        return (history, end, 1 / (p - 1));
    });

    [Test]
    public void EulerOnTheSquareIsABlowUpAtOne([Values(1e-2, 1e-3, 1e-4)] double step, [Values(1e3, 1e8, 1e300)] double top)
    {
        BlowUpLaw found = BlowUpEstimator.Find(Stepped(1, step, top, u => u + (step * u * u))).BlowUp!;

        found.Time.Value.ShouldBe(1, found.Time.Uncertainty);
        found.Time.Uncertainty.ShouldBeLessThan(3 * step * Math.Log(1 / step));
        found.Rate.Value.ShouldBe(1, found.Rate.Uncertainty);
        found.Rate.Value.ShouldBe(1, 0.15);
    }

    [Test]
    public void ALogarithmIsNamedAndTheIntervalReachesTheExponentThatWasSeen()
    {
        BlowUpFinding finding = Find(1e-9, tau => Math.Pow(Math.Log(tau), 2) / tau);

        finding.Reason.ShouldContain("times a power of a logarithm");
        finding.BlowUp!.Rate.Value.ShouldBe(1, 1e-6);
        finding.BlowUp.Rate.Uncertainty.ShouldBe(2 / Math.Log(1e9), 0.01);
    }

    [Test]
    public void ASingularityWithNoRateGetsNone()
    {
        Find(1e-9, tau => -Math.Log(tau)).Outcome.ShouldBe(BlowUpOutcome.CannotTell);
        Find(1e-9, tau => Math.Exp(Math.Pow(tau, -0.2))).Outcome.ShouldBe(BlowUpOutcome.CannotTell);
    }

    [Test]
    public void GrowthThatStopsAfterEightDecadesIsNotDismissed()
    {
        BlowUpFinding finding = Find(1e-12, tau => 1 / double.Hypot(tau, 2e-9));

        finding.Outcome.ShouldBe(BlowUpOutcome.CannotTell);
        finding.Reason.ShouldContain("as if to blow up at t = 0.2 with rate 1,");
    }

    [Test]
    public void ASteepLawIsFoundFarFromItsSingularity() =>
        Find(0.08, tau => Math.Pow(tau, -20)).BlowUp!.Rate.Value.ShouldBe(20, 1e-6);

    private static Func<double, double> Made(double a, double b, Func<double, double, double, double> law) => l => law(a, b, l);

    private static BlowUpFinding Find(double left, Func<double, double> law)
    {
        double[] times = [.. Enumerable.Range(0, 120).Select(i => 0.2 - (0.2 * Math.Pow(left / 0.2, i / 119.0)))];
        return BlowUpEstimator.Find(new("max", times, [.. times.Select(t => law(0.2 - t))]));
    }

    private static Series Stepped(double start, double step, double top, Func<double, double> advance)
    {
        List<double> norm = [start];
        while (norm[^1] < top && advance(norm[^1]) is var next && double.IsFinite(next))
        {
            norm.Add(next);
        }

        return new("max", [.. norm.Select((_, i) => i * step)], norm);
    }

    private static void ShouldCover(string family, Func<Histories, (Series History, double End, double Rate)> make)
    {
        var answers = (from seed in Enumerable.Range(9000, Draws)
                       let truth = make(new(seed))
                       let found = BlowUpEstimator.Find(truth.History).BlowUp
                       where found is not null
                       let holds = Math.Abs(found.Time.Value - truth.End) <= found.Time.Uncertainty
                           && Math.Abs(found.Rate.Value - truth.Rate) <= found.Rate.Uncertainty
                       orderby found.Rate.Uncertainty
                       select (Holds: holds, Width: found.Rate.Uncertainty)).ToList();
        int held = answers.Count(answer => answer.Holds);

        TestContext.Out.WriteLine(
            $"{family}: {answers.Count} of {Draws} answered, {held} held, median rate ± {answers[answers.Count / 2].Width:G2}");
        answers.Count.ShouldBeGreaterThanOrEqualTo(Draws * 3 / 4);
        held.ShouldBeGreaterThanOrEqualTo(answers.Count * 9 / 10);
    }
}
