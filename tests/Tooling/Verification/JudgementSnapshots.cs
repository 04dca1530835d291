using Harness.Verification;

namespace Harness.Tests.Tooling;

/// <summary>
/// Holds the judges to their accepted answers on drawn data, most of it too ambiguous for theory to name one answer. That proves
/// only that no rule changed unnoticed.
/// </summary>
public class JudgementSnapshots
{
    [Test]
    public Task Orders()
    {
        var draw = new Histories(seed: 1);
        OrderExpectation[] expectations =
        [
            OrderExpectation.Of(2), OrderExpectation.Of(2, 0.3), OrderExpectation.Of(1.2), OrderExpectation.Any,
            OrderExpectation.Within(1.7, 2.1, "why"), OrderExpectation.Within(1.7, 2.1, "why", OrderMeasure.LastPair),
        ];

        string Line()
        {
            (double limit, double start) = (draw.OneOf(2, 2, 1.9, 1.75, 1.5, 1, 0.2), draw.OneOf(0, draw.Between(-1, 1)));
            (double decay, double noise) = (draw.Between(0.3, 1), draw.OneOf(0, 0.03, 0.1, 0.3, 0.7));

            // Round numbers land on the rules' thresholds.
            double grain = draw.OneOf(0.01, 0.05, 0.25);
            double[] orders = [.. Enumerable.Range(0, draw.OneOf(2, 3, 3, 4, 5, 6, 7))
                .Select(i => limit + (start * Math.Pow(decay, i)) + draw.Between(-noise, noise))
                .Select(order => Math.Round(grain * Math.Round(order / grain), 2))];
            return $"{string.Join(' ', orders)}: " + string.Join(", ", expectations
                .Select(expectation => OrderJudge.Judge(OrderJudgeTests.Halving(orders), expectation))
                .Select(check => $"{check.Verdict.JsonName()[0]}{check.Reason.Split(' ').Length}"));
        }

        return Verify("orders", ["orders: for each expectation, the verdict's initial and the words in its reason",
            .. Enumerable.Range(0, 900).Select(_ => Line())]);
    }

    [Test]
    public Task BlowUps()
    {
        var draw = new Histories(seed: 1);
        (string Name, int Count, double Noise, int Digits, Func<double, double> Law)[] histories =
        [
            ("corrected", 20, 1e-4, 17, tau => (1 + (2 * Math.Pow(tau, 0.7))) / tau),
            ("series", 20, 1e-5, 17, tau => Math.Exp(Math.Sqrt(tau) - tau) / (tau * tau)),
            ("logarithm", 16, 1e-6, 17, tau => Math.Sqrt((1 - Math.Log(tau)) / tau)),
            ("dip", 20, 1e-3, 17, tau => (1 / tau) + (30 * Math.Pow(tau, 6))),
            ("rounded times", 24, 1e-5, 5, tau => 1 / tau),
            ("noisy", 9, 0.5, 17, tau => Math.Pow(tau, -0.3)),
            ("arrested", 30, 1e-3, 17, tau => 1 / double.Hypot(tau, 4e-3)),
            ("clipped", 30, 1e-3, 17, tau => 1 / Math.Max(tau, 1e-3)),
            ("double exponential", 12, 1e-3, 17, tau => Math.Exp(4 * Math.Exp(-9 * tau))),
        ];
        return Verify("blow-ups", histories.Select(history =>
            $"{history.Name}: {Finding(draw, history.Count, 3e-4, history.Noise, history.Digits, history.Law)}"));
    }

    [Test]
    public Task ShortHistories()
    {
        var draw = new Histories(seed: 2);
        return Verify("short-histories", Enumerable.Range(0, 32).Select(i =>
        {
            (double rate, double b, double rounding) = (draw.Logarithmic(0.3, 3), draw.Between(-0.7, 3), draw.OneOf(0, 0, 1, 3));
            (double left, double noise) = (draw.OneOf(0.05, 0.01, 1e-3), draw.OneOf(1e-5, 1e-3, 3e-2));
            return $"{i}: " + Finding(draw, draw.OneOf(7, 8, 10, 13), left, noise, draw.OneOf(17, 17, 4),
                tau => (1 + (b * Math.Sqrt(tau))) * Math.Pow(double.Hypot(tau, rounding * left), -rate));
        }));
    }

    /// <summary>The law is singular at t = 70, and is given the share of that time which is left.</summary>
    private static string Finding(Histories draw, int count, double left, double noise, int digits, Func<double, double> law)
    {
        static string Text(double value) => Numbers.Significant(value, 2);

        double[] tau = [.. Enumerable.Range(0, count).Select(i => Math.Pow(left, i / (count - 1.0)))];
        BlowUpFinding finding = BlowUpEstimator.Find(new("max", Histories.Rounded(tau.Select(share => 70 * (1 - share)), digits),
            [.. tau.Select(share => law(share) * (1 + draw.Between(-noise, noise)))]));
        return finding.BlowUp is not { } found ? finding.Reason
            : $"T - 70 = {Text(found.Time.Value - 70)} ± {Text(found.Time.Uncertainty)}, rate {Numbers.Short(found.Rate.Value)} ± " +
                $"{Text(found.Rate.Uncertainty)}, noise {Text(found.Fit.Noise)}, on {found.Fit.Samples.Count} samples";
    }

    private static async Task Verify(string name, IEnumerable<string> lines)
    {
        var settings = new VerifySettings();
        settings.DisableDiff();

        // Mutation testing runs a test many times in one process.
        settings.DisableRequireUniquePrefix();
        using var verifier = new InnerVerifier(Repository.PathOf("tests/Tooling/Verification/Snapshots"), name, settings);
        await verifier.Verify(string.Join('\n', lines));
    }
}
