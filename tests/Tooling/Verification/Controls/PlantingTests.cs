using Harness.Verification;

namespace Harness.Tests.Tooling;

public class PlantingTests
{
    private static Check Second => Ladder(h => h * h);
    private static Check First => Ladder(h => h);
    private static Check Crashed => new(CheckKind.Order, Verdict.Fail, "It threw.") { Id = "u" };

    [Test]
    public void AFaultIsCaughtByTheFailureThatItNames()
    {
        Check result = PlantingJudge.Fault([Second, First], [Second, Second], "wrong-time", ExpectedFailure.Order(1));

        result.Verdict.ShouldBe(Verdict.Pass);
        result.Levels.ShouldBe(First.Levels);
        result.Notes.ShouldBe([First.Reason, "Failed: u."]);
        result.Planting!.FlaggedBy.ShouldBe([Detector.Order, Detector.Snapshot, Detector.LastSlope, Detector.FittedSlope]);
    }

    [Test]
    public void AnotherFailureIsNoCatchAndNoKnownMiss()
    {
        Check result = PlantingJudge.Fault([First], [Second], "", ExpectedFailure.Order(1.5), escapes: "it is slight.");

        (result.Verdict, result.Uncounted).ShouldBe((Verdict.Fail, false));
    }

    [Test]
    public void AnExceptionIsNoCatch()
    {
        Check result = PlantingJudge.Fault([Crashed], [Second], "", ExpectedFailure.OrderBelow(1.5));

        result.Verdict.ShouldBe(Verdict.Fail);
        result.Planting!.FlaggedBy.ShouldBe([Detector.Snapshot]);
    }

    [Test]
    public void ACheckThatFailsAnywayCatchesNothing() =>
        PlantingJudge.Fault([First], [First], "", ExpectedFailure.Order(1)).Verdict.ShouldBe(Verdict.Fail);

    [TestCase(null, Verdict.Fail, false)]
    [TestCase("it changes only the constant.", Verdict.Inconclusive, true)]
    public void AFaultThatEscapesFailsUnlessItIsAKnownMiss(string? escapes, object verdict, bool uncounted)
    {
        Check result = PlantingJudge.Fault([Ladder(h => 3 * h * h)], [Second], "", ExpectedFailure.Order(1), escapes);

        (result.Verdict, result.Uncounted).ShouldBe(((Verdict)verdict, uncounted));
        result.Reason.ShouldBe(uncounted ? $"A known miss: {escapes}" : "Some check should fail at order 1, but none does.");
        result.Notes.ShouldBeNull();
        result.Planting!.FlaggedBy.ShouldBe([Detector.Snapshot]);
    }

    [Test]
    public void AClaimCatchesAsAValue()
    {
        static Check Claimed(double ours) =>
            ClaimJudge.Judge(Claim.Reproduced(), [new("T", ours, new(1, Tolerance.Absolute(0.1)))]);

        Check result = PlantingJudge.Fault([Claimed(2)], [Claimed(1)], "", ExpectedFailure.WrongValue);

        (result.Verdict, result.Status).ShouldBe((Verdict.Pass, null));
        result.Planting!.FlaggedBy.ShouldBe([Detector.Value, Detector.Snapshot]);
    }

    [Test]
    public void APlaceboPassesOnlyIfItMovesSomethingAndEveryCheckPasses()
    {
        Check rounded = PlantingJudge.Placebo([Ladder(h => h * h * (1 + 1e-12))], [Second], "");

        (rounded.Verdict, rounded.Reason).ShouldBe((Verdict.Pass, "None of the checks (1) raises an alarm."));
        rounded.Planting!.FlaggedBy.ShouldBeEmpty();
        PlantingJudge.Placebo([Second], [Second], "").Verdict.ShouldBe(Verdict.Inconclusive);
        PlantingJudge.Placebo([Second], [Second], "").Reason.ShouldContain("moves no number");
        PlantingJudge.Placebo([Second, Crashed], [Second, Second], "").Reason.ShouldBe("A false alarm from u: It threw.");
        PlantingJudge.Placebo([First], [Second], "").Verdict.ShouldBe(Verdict.Fail);
        PlantingJudge.Placebo([Crashed], [Second], "").Verdict.ShouldBe(Verdict.Fail);
    }

    [Test]
    public void ABrokenInvariantCatchesAsSuch()
    {
        static Check Mass(double last) => InvariantJudge.Judge(new("mass", [0, 1], [1, last]), Invariant.Conserved(0));

        Detection.Alarms(Mass(2), Mass(1)).ShouldBe([Detector.Invariant, Detector.Snapshot]);
    }

    [Test]
    public void TheSoundSolverNamesItsChecks()
    {
        Check sound = PlantingJudge.Sound([Second, Second with { Id = "v" }]);

        sound.Notes.ShouldBe(["The checks: u, v."]);
        (sound.Planting!.Role, sound.Planting.Category).ShouldBe((PlantingRole.Sound, "unchanged"));
        PlantingJudge.Sound([First]).Planting!.FlaggedBy.ShouldBe([Detector.Order, Detector.LastSlope, Detector.FittedSlope]);
    }

    [Test]
    public void TheUsualRulesReadTheLastPairAndAllLevels()
    {
        Detection.UsualAlarms(Ladder(h => Math.Pow(h, 1.81))).ShouldBeEmpty();
        Detection.UsualAlarms(Ladder(h => Math.Pow(h, 2.21))).ShouldBe([Detector.LastSlope, Detector.FittedSlope]);
        Detection.UsualAlarms(Ladder(h => h > 0.09 ? 4 * h * h : h * h)).ShouldBe([Detector.FittedSlope]);
        Detection.UsualAlarms(Ladder(h => h < 0.02 ? 1.3 * h * h : h * h)).ShouldBe([Detector.LastSlope]);
    }

    [Test]
    public void AUsualRuleThatFlagsTheSoundSolverCatchesNothingOnThatLadder()
    {
        Check third = Ladder(h => h * h * h);

        PlantingJudge.Sound([third]).Planting!.FlaggedBy.ShouldBe([Detector.LastSlope, Detector.FittedSlope]);
        Detection.Alarms(First, third).ShouldBe([Detector.Order, Detector.Snapshot]);
    }

    [Test]
    public void TheNamedFailureNeedNotBeTheFirst() =>
        PlantingJudge.Fault([Ladder(Math.Sqrt), First], [Second, Second], "", ExpectedFailure.Order(1)).Levels
            .ShouldBe(First.Levels);

    [Test]
    public void ASnapshotSeesALadderOfValues() =>
        Detection.Alarms(Reporting.Samples.Value(1), Reporting.Samples.Value(2)).ShouldBe([Detector.Snapshot]);

    private static Check Ladder(Func<double, double> error) =>
        OrderJudge.Judge([.. Reporting.Samples.Spacings(4).Select(h => new Level(h, error(h)))], OrderExpectation.Of(2)) with { Id = "u" };
}
