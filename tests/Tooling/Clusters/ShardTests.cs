using Harness.Studies;
using Harness.Verification;

namespace Harness.Tests.Tooling.Clusters;

public sealed class ShardTests
{
    [Test]
    public void EveryPieceIsInOneShardAndTheSolvesAreSpread([Values] bool planted, [Values(2, 4, 8)] int count)
    {
        Piece[] Pieces() => Piece.Of(planted ? [Catalogue.PlantedFaults] : Catalogue.Papers, Tier.Quick);
        static int Solves(Piece[] pieces) => pieces.SelectMany(piece => piece.Jobs).Distinct().Count();
        static string[] Ids(Piece[][] parts) => [.. parts.Select(part => string.Join(' ', part.Select(piece => piece.Id)))];
        Piece[] all = Pieces();

        Piece[][] parts = Partition.Of(all, count);
        TestContext.Out.WriteLine($"{Solves(all)} solves, shared as {string.Join(", ", parts.Select(Solves))}.");

        parts.SelectMany(part => part).OrderBy(piece => (piece.Study.Position, piece.Position)).SequenceEqual(all).ShouldBeTrue();
        Ids(Partition.Of(Pieces(), count)).ShouldBe(Ids(parts));
        parts.ShouldAllBe(part => part.Length > 0);
        if (!planted)
        {
            parts.Sum(Solves).ShouldBe(Solves(all));
        }

        parts.Max(part => (double)Solves(part))
            .ShouldBeLessThan((1.5 * Solves(all) / count) + all.Max(piece => piece.Jobs.Count()));
    }

    [Test]
    public void TheMergedPartsAreTheUnsplitRunInAnyOrderAndGrouping([Values(1, 2, 3, 7, 30)] int count)
    {
        static string Findings(ResultsDocument document) => Ladder.Findings(ResultsJson.Serialize(document));
        string whole = Findings(new(new Runner(1).Run(Toy.Studies, Tier.Quick, default)));
        ResultsDocument[] parts = Parts(count);
        parts.ShouldAllBe(part => part.Verdict == Verdict.Pass);

        Findings(ResultsMerge.Merge([.. parts.Reverse()])).ShouldBe(whole);
        ResultsDocument first = ResultsMerge.Merge(parts[..1]);
        Findings(parts[1..].Aggregate(first, (merged, part) => ResultsMerge.Merge([part, Reread(merged)]))).ShouldBe(whole);
    }

    [Test]
    public void AnyOtherSetIsNoPass()
    {
        static void ShouldSay(string words, params ResultsDocument[] parts)
        {
            ResultsDocument merged = ResultsMerge.Merge([Reread(ResultsMerge.Merge(parts))]);
            merged.Verdict.ShouldBe(Verdict.Inconclusive);
            string.Join('\n', merged.Studies[0].Checks.Select(check => check.Reason)).ShouldContain(words);
        }

        ResultsDocument[] three = Parts(3);
        ShouldSay("missing shards 1/3, 3/3.", three[1]);
        ShouldSay("missing shard 30/30.", Parts(30)[..^1]);
        ShouldSay("missing shard 3/3.", three[0], three[1], three[1]);
        ShouldSay("holds shard 2/3 more than once", [.. three, three[1]]);
        ShouldSay("holds shard 2/3 more than once", ResultsMerge.Merge(three[..2]), ResultsMerge.Merge(three[1..]));
        ShouldSay("2 different runs", [.. three, .. Parts(2)]);
        ShouldSay("2 different runs", three[0], three[1], Parts(3, "other inputs")[2]);
        ShouldSay("but the files hold", three[0] with { Studies = [] }, three[1], three[2]);
        ShouldSay("missing shards 2/3, 3/3.", ResultsMerge.Merge(three), three[0]);
    }

    [Test]
    [Platform(Exclude = "Win")]
    public async Task TheShardsOfCheckMergeAcrossCheckoutsButNotAcrossSolvers()
    {
        using Scratch here = Ladder.Create(), there = Ladder.Create();
        here.Write("other.toml", Ladder.Study);
        there.Write("other.toml", Ladder.Study);
        string[] check = ["check", "study.toml", "other.toml", "--json"];
        async Task Shard(Scratch checkout, int index)
        {
            var part = await checkout.Harness([.. check, "--shard", $"{index}/3", "--out", here.PathOf($"{index}")]);
            part.ExitCode.ShouldBe(0, part.StandardError);
            checkout.Calls().ShouldBe(index == 3 ? "" : "1 2 4");
            here.Read($"{index}/junit.xml").ShouldNotContain("<error");
        }

        await Shard(here, 1);
        await Shard(there, 2);
        await Shard(there, 3);
        string[] report = ["report", "3/results.json", "2/results.json", "1/results.json", "--json"];
        (await here.Harness(report)).Findings().ShouldBe((await here.Harness(check)).Findings());

        there.Write("solver.sh", Ladder.Solver + "# changed");
        await Shard(there, 2);
        var mixed = await here.Harness(report);
        mixed.ExitCode.ShouldBe(3);
        mixed.StandardOutput.ShouldContain("2 different runs");
    }

    private static ResultsDocument[] Parts(int count, string split = "toy") =>
    [
        .. Enumerable.Range(0, count).Select(i =>
        {
            Piece[] mine = Partition.Of(Piece.Of(Toy.Studies, Tier.Quick), count)[i];
            var results = mine.ToDictionary(piece => piece, piece => piece.Finish(default));
            return Reread(ShardSet.Part(Piece.Gather(mine, piece => results[piece]), new(i + 1, count) { Split = split }));
        }),
    ];

    private static ResultsDocument Reread(ResultsDocument document)
    {
        using var scratch = new Scratch();
        return ResultsJson.Read(scratch.Write("results.json", ResultsJson.Serialize(document)));
    }

    /// <summary>Checks that share a solve and some that do not, a listed claim, and two figures that look alike.</summary>
    private sealed class Toy(string id) : Study
    {
        public static Study[] Studies => [new Toy("second"), new Toy("first")];

        public override string Id => id;

        public override string Title => "A toy";

        public override string Citation => "";

        public override IReadOnlyList<SolverCommand> Solvers => [];

        protected override void Define(Plan plan)
        {
            plan.NotRun("listed", "", "It is only listed.");
            foreach (int n in new[] { 5, 3, 4, 1, 2 })
            {
                plan.Value($"{n}", "",
                    plan.Compute(n % 4, _ => 1).Select(value => new Comparison("", value, Independent: new(1, Tolerance.Exact))));
            }

            foreach (string key in new[] { "a", "b" })
            {
                plan.Figure(plan.Compute(key, _ => 1.0), y => new LineFigure("", "x", "y", [new("y", [0, 1], [y, y])]));
            }
        }
    }
}
