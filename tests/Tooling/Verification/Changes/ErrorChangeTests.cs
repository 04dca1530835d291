using Harness.Verification;
using static Harness.Tests.Tooling.Reporting.Samples;
using static Harness.Tests.Tooling.Runs;

namespace Harness.Tests.Tooling;

public sealed class ErrorChangeTests
{
    [Test]
    public void AnErrorMayGrowByATenth()
    {
        Changes(Sound, Order("u", constant: 1.09)).ShouldBeEmpty();
        Changes(Errors(16, 4, 1), Errors(32, 8, 2))
            .ShouldBe("Worse: The error at h = 0.025 grew from 1 to 2, 2 times what it was.");
        Changes(Errors(32, 8, 2), Errors(16, 4, 1))
            .ShouldBe("Better: The error at h = 0.025 fell from 2 to 1, 0.5 times what it was.");
        IsWorse(Sound, Order("u", constant: 1.11), "1.11 times");
        IsWorse(Errors(16, 4, 1), Errors(20, 4, 1), "h = 0.1 grew");
        IsWorse(Errors(0, 0, 0), Errors(1e-4, 1e-5, 1e-6), "grew from 0 to 1e-6.");
        IsWorse(Errors(1, 0.5, 0.25), Errors(1, 0.5, double.NaN), "to NaN.");
    }

    [Test]
    public void AHigherOrderMayLoseOnCoarseGridsButNotToNaN()
    {
        IsHarmless(Sound, Order("u", 4, 400));
        IsWorse(Errors(16, 4, 1), Errors(double.NaN, 5, 0.5), "grew");
        Changes(Errors(16, 4, 1), Errors(16, 4, 0)).ShouldEndWith("fell from 1 to 0.");
    }

    [Test]
    public void AnOrderMayFallByATenthOrToWhatTheoryGives()
    {
        static Check Observed(double order) => Sound with { Levels = null, Observed = order };

        Changes(Observed(2), Observed(1.91)).ShouldBeEmpty();
        Changes(Observed(2), Observed(2.09)).ShouldBeEmpty();
        Changes(Observed(2), Observed(1.89)).ShouldBe("Worse: The order fell from 2.00 to 1.89.");
        Changes(Observed(2), Observed(2.11)).ShouldBe("Better: The order rose from 2.00 to 2.11.");
        IsWorse(Order("u", 3), Sound, "order fell from 3.00 to 2.00");
        IsWorse(Errors(64, 8, 1), Errors(2, 1, 0.5), "order fell from 3.00 to 1.00.");
        Changes(Errors(64, 8, 1), Errors(8, 2, 0.5))
            .ShouldStartWith("Neutral: The order fell from 3.00 to 2.00, which is still as expected.");
    }

    [Test]
    public void AddedLevelsFailOnlyByShowingAMuchLowerOrder()
    {
        static Check Any(params double[] errors) => Ladder("u", [.. Errors(errors).Levels!], OrderExpectation.Any);
        static Check Spectral(params double[] errors) => Any(errors) with { Asked = Asked.Of(OrderExpectation.Spectral, 1) };

        IsHarmless(Errors(1, 0.1, 0.02, 0.0047), Errors(1, 0.1, 0.02, 0.0047, 0.00117, 0.000292));
        IsHarmless(Errors(512, 64, 8), Errors(512, 64, 8, 2, 0.5));
        IsHarmless(Any(64, 16, 4), Any(64, 16, 4, 1.25, 0.39));
        IsHarmless(Spectral(64, 16, 4), Spectral(64, 16, 4, 2, 1));
        IsWorse(Any(64, 16, 4), Any(64, 16, 4, 2, 1), "order fell from 2.00 to 1.00");
        IsWorse(Any(64, 16, 4), Any(64, 16, 5, 1.25, 0.3125), "order fell from 2.00 to 1.68");
        IsWorse(Sound, Order("u", constant: 2, levels: 6), "h = 0.0125 grew");
    }

    [Test]
    public void OtherSpacingsAreInterpolated()
    {
        IsHarmless(Shifted(1, 1), Shifted(0.7, 1));
        IsWorse(Shifted(1, 1), Shifted(0.7, 1.5), "h = 0.0125 grew from 1.56e-4 to 2.34e-4");
        IsWorse(Shifted(1, 1), Shifted(1.04, 2), "h = 0.0125 grew from 1.56e-4 to 3.13e-4");
        IsWorse(Shifted(1, 1), Shifted(0.121, 2), "h = 0.0125 grew");
        IsWorse(Errors(16, 4, 1), Ladder("u", [new(0.1, 16), new(0.05, 4), new(0.02, 3)]), "h = 0.025 grew");
        IsHarmless(
            Errors(16, 4, 1, 0.25, 0.0625),
            Ladder("u", [new(0.1, 16), new(0.04, 9), new(0.025, 1), new(0.0125, 0.25), new(0.00625, 0.0625)]));
        Changes(Shifted(1, 1), Shifted(0.1, 1))
            .ShouldBe("Unclear: The two ladders do not overlap, so no errors can be compared: run one level in both.");
    }

    [Test]
    public void OnlyTheFinestLevelMustStay()
    {
        IsWorse(Sound, Order("u", levels: 3), "The finest level, h = 0.0125, has vanished.");
        IsWorse(Shifted(1, 1), Shifted(1.06, 1), "finest level");
        Changes(Sound, Sound with { Levels = null }).ShouldBe("Worse: The finest level, h = 0.0125, has vanished.");
        Changes(Sound with { Levels = null }, Sound).ShouldBe("Neutral: The ladder went from 0 to 4 levels.");
        IsHarmless(Sound, Ladder("u", [.. Sound.Levels!.Skip(1)]));
        IsHarmless(Sound, Shifted(1.02, 1));
        IsHarmless(Sound, Sound with { Levels = [.. Sound.Levels!.Select(level => level with { Seconds = 99 })] });
    }

    [Test]
    public void RoundOffIsNoChangeWhateverTheSizeOfTheSolution()
    {
        static Check Passed(params double[] errors) => Errors(errors) with { Verdict = Verdict.Pass, Observed = 10 };
        static Check Floored(double last) => Ladder("u", [.. Errors(1, 0.25, 0.0625, last).Levels!],
            OrderExpectation.Of(2).WithFloor(0.01, "why"));

        IsHarmless(Errors(1e-16, 0, 2e-16), Errors(8e-16, 3e-15, 1e-14));
        IsHarmless(Errors(1e-3, 1e-6, 1e-9, 1e-15), Errors(1e-3, 1e-6, 1e-9, 9e-15));
        IsHarmless(Passed(1, 1e-4, 1e-9, 1e-9), Passed(1, 1e-4, 1e-9, 9e-9));
        IsHarmless(Floored(0.001), Floored(0.009));
        IsWorse(Passed(1, 1e-4, 1e-9, 1e-9), Passed(1, 1e-4, 1e-9, 2e-8), "grew");
        IsWorse(Passed(1, 1e-4, 2e-8, 2e-8), Passed(1, 1e-4, 2e-8, 4e-8), "grew");
        IsWorse(Passed(1e-7, 1e-8, 1e-9, 1e-9), Passed(1e-7, 1e-8, 1e-9, 2e-9), "grew");
        IsWorse(Errors(1, 1e-4, 1e-9, 1e-9), Errors(1, 1e-4, 1e-9, 9e-9), "grew");
        IsWorse(Tiny(1), Tiny(2), "grew");
    }

    [Test]
    public void EveryLevelOfTheBaseMeetsItsOwnPartner()
    {
        static Check Bumped(Check check) =>
            check with
            {
                Levels = [.. check.Levels!.Select((level, i) => i == 1 ? level with { Error = 2 * level.Error } : level)],
            };
        Check twice = Sound with { Levels = [new(0.1, 1), new(0.1, 16), new(0.05, 0.25)] };

        IsWorse(Shifted(1, 1), Bumped(Shifted(1 - 1e-5, 1)), "h = 0.05 grew from 0.0025 to 0.005");
        IsWorse(Shifted(1, 1), Bumped(Shifted(0.7, 1)), "grew");
        IsWorse(Errors(16, 4, 1), Ladder("u", [new(0.04, 10.24), new(0.01, 0.64)]), "h = 0.025 grew from 1 to 4");
        IsHarmless(twice, twice);
    }

    [Test]
    public void ErrorsAndSpacingsThatMeanNothingAreNotCompared()
    {
        Changes(Errors(1, 0.5, double.PositiveInfinity), Errors(1, 0.5, 0.25)).ShouldNotContain("The error");
        Changes(Sound with { Levels = [.. Sound.Levels!, new(0, 1), new(double.PositiveInfinity, 1), new(1e-3)] }, Sound)
            .ShouldBeEmpty();
        Changes(Errors(16, 4, 1, 0.25), Errors(16, 4, 1, 0)).ShouldBe("Better: The error at h = 0.0125 fell from 0.25 to 0.");
        IsHarmless(Errors(16, 4, 1), Ladder("u", [new(0.2, 64), new(0.11, 19), new(0.06, 0), new(0.02, 0)]) with
        {
            Verdict = Verdict.Pass,
            Observed = 2,
        });
        IsHarmless(Errors(1e-3, 1e-7, 1e-11), Errors(1e-3, 1e-7, 1.15e-11));
    }

    [Test]
    public void LaddersEndAlikeWithinFivePerCent()
    {
        static bool Alike(double h, double other) => LadderChanges.EndAlike([new(h, 1)], [new(other, 1)]);

        (Alike(20, 21), Alike(21, 20), Alike(20, 22), Alike(22, 20)).ShouldBe((true, true, false, false));
        LadderChanges.Reach([new(4, 1), new(2, 1), new(1, 1)], 3).ShouldBe(1);
        IsHarmless(Ladder("u", [new(80, 16), new(40, 4), new(20, 1)]), Ladder("u", [new(84, 16), new(42, 4), new(21, 1)]));
    }
}
