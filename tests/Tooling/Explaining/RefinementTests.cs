using System.Text.Json;
using Harness.External;
using Harness.Verification;

namespace Harness.Tests.Tooling;

/// <summary>The shares in docs/explain.md are those that these tests print.</summary>
public sealed class RefinementTests
{
    private const int Draws = 4000;

    [TestCase("order-lost")]
    [TestCase("half-order-lost")]
    [TestCase("noisy-half-order-lost")]
    [TestCase("starting-plateau")]
    [TestCase("hidden-low-order")]
    public void AddedLevelsGiveAFaultNoSecondChance(string family)
    {
        (int given, _, int refined) = Passes(family, seed => new LadderFamilies(seed).Draw(family));
        (refined - given).ShouldBeInRange(0, Draws / 1000);
    }

    [Test]
    public void MostOpenLaddersOfASoundSchemeComeToPass()
    {
        (int given, _, int refined) = Passes("cut-cell-noise", seed => new LadderFamilies(seed).Draw("cut-cell-noise"));
        (refined - given).ShouldBeGreaterThan((Draws - given) / 2);
    }

    /// <summary>A known shortfall: a fault that the first levels mostly miss may also be missed on two later ones.</summary>
    [Test]
    public void WhereAFaultIsWellHiddenASecondPassOnlyHelps([Values("plateau", "large next term")] string family)
    {
        static (Level[], int) Hidden(int seed)
        {
            var draw = new Histories(seed);
            (int order, double next, double noise) = (draw.OneOf(2, 3, 4), draw.Between(-0.8, 6), draw.Between(0, 0.15));
            Level At(double h) => new(h, Math.Pow(h, order - 0.5) * (1 + (next * h)) * (1 + draw.Between(-noise, noise)));
            return ([.. Enumerable.Range(0, 8).Select(i => At(Math.Pow(1.6, -i)))], order);
        }

        (int given, int atFirstPass, int refined) =
            Passes(family, family == "plateau" ? seed => new LadderFamilies(seed).Draw(family) : Hidden);
        (refined - given).ShouldBeLessThan((atFirstPass - given) / 2);
    }

    [Test]
    public void AForecastFollowsTheWorkAndNotTheStart()
    {
        Level[] levels = [.. ((double[])[1, 0.5, 0.25]).Select(h => new Level(h) { Seconds = 2 + (0.01 / Math.Pow(h, 4)) })];
        Refinement.Forecast(levels, 0.125).ShouldBe(2 + (0.01 * 4096), 1e-9);
    }

    [TestCase("", "16, 32", "pass", "n = [16, 32, 64]")]
    [TestCase("reaction=0.0003", "16, 32, 64, 128", "fail", "n = [16, 32, 64, 128, 256]")]
    public async Task LevelsAreAddedUntilItIsDecided(string fault, string given, string verdict, string kept)
    {
        using Scratch scratch = await Corpus.Copy("rod/order-2", fault, text => text.Replace("16, 32, 64, 128", given));
        string before = scratch.Read("study.toml");
        (await scratch.Checked()).Verdict().ShouldBe("inconclusive");
        JsonElement study = await scratch.Checked("--refine", "3000");
        study.Verdict().ShouldBe(verdict);
        study.Words().ShouldContain($"[levels]\n{kept}");
        scratch.Read("study.toml").ShouldBe(before);
    }

    [TestCase("1e-6", "true", "would take about")]
    [TestCase("3000", "exit 9", "the solver exited with code 9")]
    [Platform(Exclude = "Win")]
    public async Task ALevelThatCannotBeHadLeavesTheVerdictOpen(string seconds, string atFinest, string words)
    {
        using var scratch = new Scratch();
        scratch.Write("solver.sh", $"[ $1 -lt 8 ] || {atFinest}\necho \"error = 1e-$1\"");
        scratch.Write("study.toml", """
            command = "sh solver.sh {n}"
            levels = { n = [2, 4], h = "1/n" }
            order = [{ error = "error", expect = 2 }]
            """);
        JsonElement study = await scratch.Checked("--refine", seconds);
        study.Verdict().ShouldBe("inconclusive");
        study.Words().ShouldContain(words);
        (await scratch.Harness("check", "study.toml", "--refine", "0")).ExitCode.ShouldBe(2);
    }

    /// <summary>
    /// How many ladders pass on their first three levels, how many at their first verdict, and how many once refined.
    /// </summary>
    private static (int Given, int AtFirstPass, int Refined) Passes(string name, Func<int, (Level[] Levels, int Order)> draw)
    {
        int given = 0, atFirstPass = 0, refined = 0;
        foreach ((Level[] levels, int order) in Enumerable.Range(50_000, Draws).Select(draw))
        {
            Check[] checks = [.. Enumerable.Range(3, levels.Length - 2)
                .Select(count => OrderJudge.Judge(levels[..count], OrderExpectation.Of(order)))];
            var refinement = new Refinement();
            Check last = checks.FirstOrDefault(check => !refinement.WantsMore([check])) ?? checks[^1];
            given += checks[0].Verdict == Verdict.Pass ? 1 : 0;
            atFirstPass += checks.FirstOrDefault(check => check.Verdict != Verdict.Inconclusive)?.Verdict == Verdict.Pass ? 1 : 0;
            refined += refinement.Confirmed(last).Verdict == Verdict.Pass ? 1 : 0;
        }

        TestContext.Out.WriteLine($"{name}: of {Draws}, {given} as given, {atFirstPass} at the first pass, {refined} refined");
        return (given, atFirstPass, refined);
    }
}
