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
            double[] orders = [.. Enumerable.Range(0, draw.OneOf(2, 3, 3, 4, 5, 6, 7))
                .Select(i => Math.Round(limit + (start * Math.Pow(decay, i)) + draw.Between(-noise, noise), 2))];
            return $"{string.Join(' ', orders)}: " + string.Join(", ", expectations
                .Select(expectation => OrderJudge.Judge(OrderJudgeTests.Halving(orders), expectation))
                .Select(check => $"{check.Verdict.JsonName()[0]}{check.Reason.Split(' ').Length}"));
        }

        return Verify("orders", ["orders: for each expectation, the verdict's initial and the words in its reason",
            .. Enumerable.Range(0, 600).Select(_ => Line())]);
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
        {
            double[] tau = [.. Enumerable.Range(0, history.Count).Select(i => Math.Pow(3e-4, i / (history.Count - 1.0)))];
            BlowUpFinding finding = BlowUpEstimator.Find(new("max", Histories.Rounded(tau.Select(left => 1 - left), history.Digits),
                [.. tau.Select(left => history.Law(left) * (1 + draw.Between(-history.Noise, history.Noise)))]));
            return $"{history.Name}: {finding.Reason}" + (finding.BlowUp is not { } law ? "" :
                $" T - 1 = {Text(law.Time.Value - 1)} ± {Text(law.Time.Uncertainty)}, rate {Numbers.Short(law.Rate.Value)} ± " +
                $"{Text(law.Rate.Uncertainty)}, noise {Text(law.Fit.Noise)}");
        }));

        static string Text(double value) => Numbers.Significant(value, 2);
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
