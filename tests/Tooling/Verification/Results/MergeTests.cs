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
}
