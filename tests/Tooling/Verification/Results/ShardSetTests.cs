using Harness.Verification;

namespace Harness.Tests.Tooling.Reporting;

public class ShardSetTests
{
    [Test]
    public void OnlyIOfNIsAShard([Values("0/2", "3/2", "1", "1/2/3", "-1/2", "a/b", "1/0", "1/99999999999", "")] string text) =>
        Shard.Parse(text).ShouldBeNull();

    [Test]
    public void AShardReadsAsItPrints([Values("1/1", "2/3", "10000/10000")] string text) =>
        Shard.Parse(text)!.ToString().ShouldBe(text);

    [Test]
    public void AWholeSetIsTheUnsplitRun()
    {
        ResultsDocument merged = ResultsMerge.Merge([Part(3, 4, "b", 0), Part(2, 4, "a", 1), Idle(4, 4), Part(1, 4, "a", 0, 2)]);

        (merged.Verdict, merged.Shards).ShouldBe((Verdict.Pass, null));
        merged.Studies.SelectMany(study => study.Checks.Select(check => study.Id + check.Id)).ShouldBe(["a0", "a1", "a2", "b0"]);
        merged.Studies[0].Figures.Select(figure => figure.Title).ShouldBe(["0", "1", "2"]);
        ResultsJson.Serialize(merged).ShouldNotContain("position");
    }

    [Test]
    public void AShardWithNothingThatCountsPassesAndSaysSo()
    {
        Check listed = Samples.Claim("listed", ClaimStatus.NotRun);
        static IEnumerable<string> Ids(params Check[] checks) =>
            ShardSet.Part([new("a", checks)], new(1, 2)).Studies[0].Checks.Select(check => check.Id);

        (Idle(1, 2).Verdict, Idle(1, 2).Studies.Single().Id).ShouldBe((Verdict.Pass, "shards"));
        Idle(1, 2).Studies[0].Checks.Single().Reason.ShouldContain("Merge all the shards");
        Ids(listed).ShouldBe(["listed", "shards/idle"]);
        Ids(listed, Samples.Value()).ShouldBe(["listed", "drag"]);
    }

    [Test]
    public void AnyOtherSetSaysWhatIsWrong()
    {
        static string Faults(params ResultsDocument[] parts) =>
            string.Join('\n', ResultsMerge.Merge(parts).Studies[0].Checks
                .Select(check => $"{check.Id} {check.Verdict}: {check.Reason}"));
        ResultsDocument first = Part(1, 2, "a", 0, 2), second = Part(2, 2, "a", 1);

        Faults(first).ShouldBe("shards/missing Inconclusive: The set is incomplete: run and merge the missing shard 2/2.");
        Faults(Idle(2, 3)).ShouldEndWith("missing shards 1/3, 3/3.");
        Faults(Idle(1, 21)).ShouldEndWith("21/21.");
        Faults(Idle(1, 22)).ShouldEndWith("21/22 and more.");
        Faults(first, second, second)
            .ShouldBe("shards/repeated Inconclusive: The set holds shard 2/2 more than once: merge each shard once.");
        Faults(second, first, Idle(1, 1)).ShouldBe("shards/mixed Inconclusive: These are parts of 2 different runs " +
            "(shards 1/2, 2/2; shard 1/1): give every shard the same N, studies, tier, inputs and harness.");
        Faults(first with { Studies = [] }, second)
            .ShouldBe("shards/lost Inconclusive: The shards were given 3 checks, but the files hold 1: run them again.");
    }

    [Test]
    public void AnIncompleteSetCanBeCompletedButKeepsAFailure()
    {
        ResultsDocument most = ResultsMerge.Merge([Part(3, 3, "a", 2), Part(1, 3, "a", 0)]);
        StudyResult failed = most.Studies[0] with { Checks = [most.Studies[0].Checks[0] with { Verdict = Verdict.Fail }] };

        most.Shards!.Select(shard => shard.Index).ShouldBe([1, 3]);
        ResultsMerge.Merge([most, Part(2, 3, "a", 1)]).Studies.Single().Verdict.ShouldBe(Verdict.Pass);
        ResultsMerge.Merge([most with { Studies = [failed, most.Studies[1]] }, Part(2, 3, "a", 1)]).Verdict
            .ShouldBe(Verdict.Fail);
    }

    [Test]
    public void AnIncompleteSetIsNeverFoundNoWorse()
    {
        ResultsDocument first = Part(1, 2, "a", 0), half = ResultsMerge.Merge([first]);
        ResultsDocument whole = ResultsMerge.Merge([first, Part(2, 2, "a", 1)]);
        const string Fault = "The set is incomplete: run and merge the missing shard 2/2.";

        Runs.Compare(half, half).Studies.Where(study => study.Verdict == Verdict.Inconclusive)
            .Select(study => study.Checks.Single().Reason)
            .ShouldBe([$"The base run is not whole. {Fault}", $"The head run is not whole. {Fault}"]);
        Runs.Compare(half, whole).Verdict.ShouldBe(Verdict.Inconclusive);
        Runs.Compare(whole, half).Verdict.ShouldBe(Verdict.Fail);
        Runs.Compare(first, first).Verdict.ShouldBe(Verdict.Pass);
        Runs.Compare(Idle(1, 2), Idle(1, 2)).Verdict.ShouldBe(Verdict.Pass);
    }

    [Test]
    public void AFileWithAnImpossibleShardIsRefused()
    {
        static ResultsDocument Reread(ResultsDocument document) => ResultsJsonTests.Read(ResultsJson.Serialize(document));

        Reread(Idle(1, 2)).Shards!.Single().Count.ShouldBe(2);
        Should.Throw<InputException>(() => Reread(Idle(3, 2))).Message.ShouldContain("3/2 is no shard");
    }

    private static ResultsDocument Idle(int index, int count) => ShardSet.Part([], new(index, count));

    private static ResultsDocument Part(int index, int count, string study, params int[] positions) => ShardSet.Part(
    [
        new(study, [.. positions.Select(i => Samples.Value() with { Id = $"{i}", Position = i })])
        {
            Position = study[0],
            Figures = [.. positions.Select(i => new MeshFigure($"{i}", [0], [0], [1]) { Position = i })],
        },
    ], new(index, count));
}
