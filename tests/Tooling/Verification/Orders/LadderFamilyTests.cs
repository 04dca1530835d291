using Harness.Verification;

namespace Harness.Tests.Tooling;

public sealed class LadderFamilyTests
{
    private const int Draws = 5000;

    /// <summary>Where a rate is allowed, chance can make a ladder that the other kind of scheme would also give.</summary>
    [TestCase("clean", "Pass Inconclusive", 0)]
    [TestCase("better", "Pass", 0)]
    [TestCase("cut-cell-noise", "Pass Inconclusive", 0.002)]
    [TestCase("round-off", "Pass", 0.002)]
    [TestCase("pre-asymptotic", "Inconclusive", 0)]
    [TestCase("two-levels", "Inconclusive", 0)]
    [TestCase("order-lost", "Fail", 0)]
    [TestCase("half-order-lost", "Fail Inconclusive", 0)]
    [TestCase("noisy-half-order-lost", "Fail Inconclusive", 0.002)]
    [TestCase("plateau", "Fail", 0)]
    [TestCase("starting-plateau", "Fail Inconclusive", 0)]
    [TestCase("hidden-low-order", "Fail Inconclusive", 0)]
    [TestCase("unstable", "Fail", 0)]
    public void DrawnLaddersGetTheirFamilysVerdict(string family, string allowed, double rate)
    {
        // An error that grows at the finest level fails by rule, even where noise on a small ratio made it grow.
        Check[] wrong = [.. Judged(family).Where(check => !allowed.Contains(check.Verdict.ToString(), StringComparison.Ordinal))
            .Where(check => family != "cut-cell-noise" || check.Levels![^1].Order > 0)];
        ((double)wrong.Length / Draws)
            .ShouldBeLessThanOrEqualTo(rate, string.Join("\n\n", wrong.Take(5).Select(Ladders.Describe)));
    }

    [Test]
    public void ACleanLadderPassesOnceItEndsWithinTheTolerance() =>
        Judged("clean").Where(check => check.Levels![^1].Order >= check.Expected - 0.1)
            .ShouldAllBe(check => check.Verdict == Verdict.Pass);

    /// <summary>Three levels give one increment, which cannot tell a climb to a lower order from a pre-asymptotic one.</summary>
    [Test]
    public void ALostHalfOrderFailsGivenFourLevels() =>
        Judged("half-order-lost").Where(check => check.Levels!.Count >= 4).ShouldAllBe(check => check.Verdict == Verdict.Fail);

    [Test]
    public void MostNoisyLaddersOfASoundSchemePass() =>
        Judged("cut-cell-noise").Count(check => check.Verdict == Verdict.Pass).ShouldBeGreaterThan(Draws * 3 / 4);

    [Test]
    public void RescalingChangesNoVerdict(
        [Values("clean", "cut-cell-noise", "round-off", "pre-asymptotic", "plateau", "hidden-low-order")] string family)
    {
        foreach (Check check in Judged(family).Take(300))
        {
            Level[] rescaled = [.. check.Levels!.Reverse().Select(level => new Level(level.H * 7e5, level.Error * 3e-20))];
            OrderJudge.Judge(rescaled, OrderExpectation.Of(check.Expected!.Value), 3e-20).Verdict.ShouldBe(check.Verdict);
        }
    }

    private static IEnumerable<Check> Judged(string family)
    {
        var families = new LadderFamilies(seed: 1);
        return Enumerable.Range(0, Draws).Select(_ => families.Draw(family))
            .Select(drawn => OrderJudge.Judge(drawn.Levels, OrderExpectation.Of(drawn.Order)));
    }
}
