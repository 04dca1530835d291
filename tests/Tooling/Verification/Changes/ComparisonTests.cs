using Harness.Verification;
using static Harness.Tests.Tooling.Reporting.Samples;
using static Harness.Tests.Tooling.Runs;

namespace Harness.Tests.Tooling;

internal sealed class ComparisonTests
{
    [Test]
    public void IdenticalResultsPassWhateverTheirOwnVerdict()
    {
        var broken = Of(Order("u", 1), Order("u"), Errors(1, double.NaN, 0), Value(double.NaN), History("m", _ => double.NaN));
        var document = broken with { Studies = [.. broken.Studies, new("paper", [Table, Listed, Drag]), new("empty", [])] };

        Compare(document, document).Verdict.ShouldBe(Verdict.Pass);
    }

    [Test]
    public void AVanishedStudyFails() => Compare(new([new("a", [Sound]), new("b", [Sound])]), new([new("a", [Sound])]))
        .Studies.Select(study => study.Verdict).ShouldBe([Verdict.Pass, Verdict.Fail]);

    [Test]
    public void AnAddedCheckCountsByItsOwnVerdict() =>
        Compare(Of(Sound), Of(Sound, Order("a"), Order("b", 1), Order("c", levels: 2)))
            .Studies[0].Checks.Select(check => check.Verdict)
            .ShouldBe([Verdict.Pass, Verdict.Pass, Verdict.Fail, Verdict.Inconclusive]);

    [Test]
    public void WhatCannotBeComparedIsInconclusive()
    {
        Compare(Of(), Of(Sound)).Verdict.ShouldBe(Verdict.Inconclusive);
        Compare(Of(Sound), Of(Shifted(0.01, 1))).Verdict.ShouldBe(Verdict.Inconclusive);
        Compare(Of(Drag with { Expectation = "close" }), Of(Drag with { Expectation = "near" }))
            .Verdict.ShouldBe(Verdict.Inconclusive);
    }

    [Test]
    public void AStudyThatComesOrGoesOrChecksNothingSaysSo()
    {
        ResultsDocument changes = Compare(new([new("old", [Listed])]), new([new("new", [Listed]) { Title = "A title" }]));

        changes.Studies.Select(study => (study.Id, study.Title, study.Checks[^1].Id, study.Checks[^1].Reason)).ShouldBe(
        [
            ("old", null, "study", "The study has vanished, with all its checks (1)."),
            ("new", "A title", "study", "The study is new, and checks nothing."),
            ("base", null, "study", "The base run checked nothing, so there is nothing to compare with."),
        ]);
        Compare(new([new("a", [Sound, Listed])]), new([new("a", [Sound]), new("b", [Sound, Listed])])).Verdict
            .ShouldBe(Verdict.Pass);
    }

    [Test]
    public void TheGravestChangeIsTheReasonAndTheRestAreNotes()
    {
        Check changed = Compare(Of(Sound), Of(Order("u", constant: 2, levels: 5))).Studies[0].Checks[0];
        Check same = Compare(Of(Sound, Listed), Of(Sound)).Studies[0].Checks[0];

        changed.Reason.ShouldContain("grew");
        changed.Notes.ShouldBe(["The ladder went from 4 to 5 levels."]);
        (same.Reason, same.Notes).ShouldBe(("Nothing changed beyond the tolerances.", null));
        Compare(Of(Sound), Of(Order("u", constant: 2))).Studies[0].Checks[0].Notes.ShouldBeNull();
        Compare(Of(Sound, Listed), Of(Sound)).Studies[0].Checks[1].Uncounted.ShouldBeTrue();
        ResultsComparison.Of(Of(Sound, Table), Of(Sound), new()).Studies[0].Checks.Select(check => check.Effect)
            .ShouldBe([null, Effect.Worse]);
    }

    [Test]
    public void ChecksThatShareAnIdArePairedInOrder() =>
        Compare(Of(Sound, Sound), Of(Sound)).Studies[0].Checks.Select(check => check.Verdict)
            .ShouldBe([Verdict.Pass, Verdict.Fail]);

    [Test]
    public void TimeIsTheTotalOrEachLevelsOnce()
    {
        Check timed = Sound with { Levels = [.. Sound.Levels!.Select(level => level with { Seconds = 2 })] };
        static double? Seconds(StudyResult study) => ResultsComparison.Of(new([study]), new([]), new()).Studies[0].SecondsBefore;

        Seconds(new("a", [timed, timed])).ShouldBe(8);
        Seconds(new("a", [timed]) { Seconds = 3 }).ShouldBe(3);
        Seconds(new("a", [Sound])).ShouldBeNull();
    }
}
