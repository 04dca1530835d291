using Harness.Verification;

namespace Harness.Tests.Tooling.Reporting;

public class MergeTests
{
    [Test]
    public void DisjointChecksOfOneStudyMergeAndRepeatsAppearOnce()
    {
        var merged = ResultsMerge.Merge(
            [Samples.Of(Samples.Order("a"), Samples.Order("b")), Samples.Of(Samples.Order("b"), Samples.Order("c"))]);

        merged.Studies.Single().Checks.Select(check => check.Id).ShouldBe(["a", "b", "c"]);
    }

    [Test]
    public void AConflictKeepsBothAndTheFailureKeepsTheId([Values] bool failureFirst)
    {
        ResultsDocument[] parts = [Samples.Of(Samples.Order("a", 1)), Samples.Of(Samples.Order("a"))];

        var merged = ResultsMerge.Merge(failureFirst ? parts : [parts[1], parts[0]]);

        merged.Studies.Single().Checks.Select(check => (check.Id, check.Verdict))
            .ShouldBe([("a", Verdict.Fail), ("a (2)", Verdict.Pass)]);
    }

    [Test]
    public void APartThatCheckedNothingIsNotHiddenByOneThatPasses()
    {
        ResultsMerge.Merge([Samples.Of(Samples.Order("a")), Samples.Of()]).Verdict.ShouldBe(Verdict.Inconclusive);
        ResultsMerge.Merge([Samples.Of(Samples.Order("a")), new([])]).Verdict.ShouldBe(Verdict.Inconclusive);
    }

    [Test]
    public void AConflictTakesTheFirstFreeNumberAndSaysSo()
    {
        Check listed = Samples.Order("a", 1) with { Uncounted = true, Notes = ["A note."] };

        var checks = ResultsMerge.Merge([Samples.Of(listed, Samples.Order("a (2)")), Samples.Of(Samples.Order("a"))])
            .Studies[0].Checks;

        checks.Select(check => (check.Id, check.Uncounted)).ShouldBe([("a", false), ("a (3)", true), ("a (2)", false)]);
        checks[1].Notes.ShouldBe(["A note.", "The merged files hold more than one result for a; all are kept."]);
    }

    [Test]
    public void WhatOnlyOnePartKnowsIsKeptAndTimesAddUp()
    {
        RunRecord run = new("harness run", "1", "here", DateTimeOffset.UnixEpoch, 1);
        StudyResult bare = new("s", [Samples.Order("a")]);
        StudyResult full =
            new("s", [Samples.Order("b")]) { Title = "t", Citation = "c", Seconds = 2, Benchmark = new("p", "s", []) };

        var merged = ResultsMerge.Merge([new([bare]) { Runs = [run] }, new([full]), new([full with { Seconds = 3 }])]);
        StudyResult study = merged.Studies.Single();

        (study.Title, study.Citation, study.Seconds, study.Benchmark).ShouldBe(("t", "c", 5, full.Benchmark));
        merged.Runs.ShouldBe([run]);
        ResultsMerge.Merge([new([bare]), new([bare with { Checks = [] }])]).Studies[0].ShouldSatisfyAllConditions(
            joined => (joined.Title, joined.Citation, joined.Seconds).ShouldBe((null, null, null)),
            joined => (joined.Checks[1].Id, joined.Checks[1].Reason)
                .ShouldBe(("empty-part", "A merged file checked nothing here: run it again.")));
        ResultsMerge.Merge([new([]), new([])]).Studies.Single().Id.ShouldBe("results");
        ResultsMerge.Merge([new([bare, bare])]).Studies.Count.ShouldBe(2);
    }
}
