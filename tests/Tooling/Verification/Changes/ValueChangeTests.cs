using Harness.Verification;
using static Harness.Tests.Tooling.Reporting.Samples;
using static Harness.Tests.Tooling.Runs;
using Target = Harness.Verification.Target;

namespace Harness.Tests.Tooling;

public sealed class ValueChangeTests
{
    [Test]
    public void AValueMayMoveByATenThousandth()
    {
        Changes(Value(), Value(5.5005)).ShouldBeEmpty();
        Changes(Value(), Value(5.501)).ShouldBe(
            "Worse: The value at h = 0.025 moved from 5.500625 to 5.501625.\n"
            + "Worse: The extrapolated value moved from 5.5 to 5.501.");
        Changes(Value(5.51) with { Expected = 5.5 }, Drag)
            .ShouldEndWith("Better: The extrapolated value moved from 5.51 to 5.5, nearer to 5.5.");
        IsWorse(Drag, Value(5.51) with { Expected = 5.5 }, "moved");
        IsWorse(Judged(5.5, OfOrder(2)), Judged(5.4, OfOrder(2)), "moved");
    }

    [Test]
    public void NoiseScalesWithAValueThatSettlesAwayFromZero()
    {
        IsWorse(Scaled(Value(), 1e-15), Scaled(Value(5.6), 1e-15), "moved");
        IsHarmless(Scaled(Value(0), 1e-14), Scaled(Value(0.1), 1e-14));
        IsHarmless(Scaled(Value(), 1e-15) with { Expected = 0 }, Scaled(Value(5.6), 1e-15) with { Expected = 0 });
        IsHarmless(Scaled(Value(levels: 2), 1e-15), Scaled(Value(5.6, 2), 1e-15));
    }

    [Test]
    public void LaddersAreComparedWhereTheyMeetAndOtherwiseByTheirLimits()
    {
        static Check Apart(double limit) => Value(limit) with { Levels = [new(0.01) { Value = limit }] };

        IsWorse(Value(), Value(5.51, 4), "h = 0.025 moved");
        Changes(Value(), Value(levels: 5) with { Extrapolated = 6, Observed = 1 })
            .ShouldBe("Neutral: The ladder went from 3 to 5 levels.");
        IsHarmless(Value(), Apart(5.502));
        IsWorse(Value(), Apart(5.503), "The extrapolated value moved");
        Changes(Value(), Apart(5.5) with { Extrapolated = null })
            .ShouldEndWith("Unclear: The two ladders share no spacing, so no values can be compared: run one level in both.");
    }

    [Test]
    public void AValueWithoutALadderIsItsObservedNumber()
    {
        static Check Observed(double? value) => new(CheckKind.Value, Verdict.Pass, "") { Observed = value };

        Changes(Observed(1), Observed(2)).ShouldBe("Worse: The observed value moved from 1 to 2.");
        Changes(Observed(1), Observed(null)).ShouldBe("Worse: The observed value has vanished.");
        Changes(Observed(double.NaN), Observed(2)).ShouldBeEmpty();
    }

    [Test]
    public void TheOrderOfAValueCountsOnlyWellAboveItsNoise()
    {
        Check flat = Value(1e8);

        Changes(Value(), Value() with { Observed = 1.89 }).ShouldBe("Worse: The order fell from 2.00 to 1.89.");
        Changes(Value(), Value() with { Observed = 1.91 }).ShouldBeEmpty();
        Changes(flat, flat with { Observed = 1 }).ShouldBeEmpty();
    }

    [Test]
    public void EveryRowOfAClaimMustStayAndStayAsserted()
    {
        Changes(Table, Claim("table", ClaimStatus.Reproduced, 1)).ShouldBe("Worse: The comparison \"N = 20\" has vanished.");
        Changes(Table, Claim("table", ClaimStatus.Reproduced, 3)).ShouldBeEmpty();
        IsWorse(Table, Rows(row => row with { Ours = row.Ours * 1.005 }), "\"N = 10\" moved");
        IsWorse(Table, Rows(row => row with { Published = new(row.Published!.Value) }),
            "The published value for \"N = 10\" is no longer asserted.");
    }

    [Test]
    public void ATargetMayOnlyTighten()
    {
        static string Retargeted(Target before, Target after) => Changes(Row(1, before), Row(1, after));
        Target usual = new(1, Tolerance.Relative(0.01, 1e-6));

        Retargeted(usual, new(1, Tolerance.Relative(0.02)))
            .ShouldBe("Worse: The tolerance on the independent value for \"r\" went from ±1% ± 1e-6 to ±2%.");
        Retargeted(usual, new(1, Tolerance.Relative(0.01, 2e-6))).ShouldStartWith("Worse: The tolerance");
        Retargeted(usual, new(1, Tolerance.Absolute(0.01))).ShouldStartWith("Worse: The tolerance");
        Retargeted(usual, usual with { Value = 1.001 }).ShouldBe("Worse: The independent value for \"r\" went from 1 to 1.001.");
        Retargeted(usual, usual with { Value = 1 + 1e-10 }).ShouldBeEmpty();
        Retargeted(usual, new(1, Tolerance.Relative(0.005))).ShouldBeEmpty();
        Retargeted(new(3, Tolerance.AtMost), new(2, Tolerance.AtMost)).ShouldBeEmpty();
        Retargeted(new(0.1, Tolerance.AtLeast), new(0.2, Tolerance.AtLeast)).ShouldBeEmpty();
        IsWorse(Residual(1e-10, 1e-6), Residual(1e-10, 1e-3), "independent value");
    }

    [Test]
    public void AResidualMayWanderByAHundredthOfWhatIsAllowed()
    {
        static string Moved(double from, double to, Target target) => Changes(Row(from, target), Row(to, target));
        Target zero = new(0, Tolerance.Absolute(1e-6)), below = new(1e-6, Tolerance.AtMost), above = new(1, Tolerance.AtLeast);

        Moved(1e-10, 9e-9, zero).ShouldBeEmpty();
        Moved(1e-10, 2e-8, zero).ShouldStartWith("Worse");
        Moved(1e-10, 9e-9, below).ShouldBeEmpty();
        Moved(1e-10, 2e-8, below).ShouldStartWith("Worse");
        Moved(2e-8, 2.5e-8, below).ShouldStartWith("Worse");
        Moved(5e-7, 1e-7, below).ShouldBe("Better: \"r\" moved from 5e-7 to 1e-7.");
        Moved(2, 3, above).ShouldStartWith("Better");
        Moved(3, 2, above).ShouldStartWith("Worse");
        Moved(1, 1.0005, new(1, Tolerance.Absolute(0.1))).ShouldStartWith("Worse");
        Moved(1, 1.0005, new(1, Tolerance.Relative(0.1, floor: 1e-3))).ShouldBeEmpty();
        Moved(1.05, 1.01, new(1, Tolerance.Relative(0.1))).ShouldEndWith("nearer to 1.");
        IsWorse(Row(2, above), Row(double.NaN, above), "to NaN");
    }

    [Test]
    public void ARowWithNoToleranceMayStillNotMoveBeyondRoundOff()
    {
        Changes(Row(1, new(1)), Row(2, new(1))).ShouldEndWith("Worse: \"r\" moved from 1 to 2.");
        Changes(Row(0, new(1)), Row(1e-11, new(1))).ShouldNotContain("moved");
        IsWorse(Row(3, new(2, Tolerance.Absolute(2))), Row(1, new(2, Tolerance.Absolute(2))), "moved");
        IsWorse(Row(3, new(2, Tolerance.Absolute(2))), Row(3, new(0, Tolerance.Absolute(2))), "went from 2 to 0");
    }

    private static Check Row(double ours, Target target) => ClaimJudge.Value([new("r", ours, Independent: target)]);
}
