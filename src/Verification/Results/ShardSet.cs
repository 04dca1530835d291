namespace Harness.Verification;

/// <summary>
/// Writes the parts of a split run, and judges whether those at hand are the whole of it. In a part, every study, check and
/// figure has its position in the unsplit run.
/// </summary>
internal static class ShardSet
{
    /// <summary>The position of what speaks of the split and not of a solver. Each merge says such things afresh.</summary>
    private const int Remark = -1;

    private const int MostNamed = 20;

    private static readonly Check Idle = Remarked("idle", Verdict.Pass,
        "This shard was given nothing to judge here. Merge all the shards with 'harness report' for the verdict.");

    /// <summary>One shard's document. Having been given nothing that counts is no fault of a shard.</summary>
    public static ResultsDocument Part(IReadOnlyList<StudyResult> studies, Shard shard) => new(
    [
        .. studies.DefaultIfEmpty(Remarks([])).Select(study =>
            study.Checks.All(check => check.Uncounted) ? study with { Checks = [.. study.Checks, Idle] } : study),
    ])
    {
        Shards = [shard with { Checks = studies.Sum(study => study.Checks.Count) }],
    };

    /// <summary>Whether this is the study that a merge adds to say what is wrong with a set.</summary>
    public static bool ListsFaults(StudyResult study) =>
        study is { Position: Remark, Verdict: Verdict.Inconclusive, Checks.Count: > 0 };

    public static IEnumerable<StudyResult> WithoutRemarks(ResultsDocument part) =>
        from study in part.Studies
        let checks = study.Checks.Where(check => check.Position != Remark || check.Verdict == Verdict.Fail).ToList()
        where study.Position != Remark || checks.Count > 0
        select study with { Checks = checks };

    /// <summary>
    /// A whole set becomes the document of an unsplit run. Any other gains inconclusive checks that say what is wrong, and can
    /// be merged further.
    /// </summary>
    public static ResultsDocument Judge(ResultsDocument merged, IReadOnlyList<Shard> shards)
    {
        StudyResult[] studies =
        [
            .. merged.Studies.OrderBy(study => study.Position ?? int.MaxValue).Select(study => study with
            {
                Checks = [.. study.Checks.OrderBy(check => check.Position ?? int.MaxValue)],
                Figures = [.. study.Figures.OrderBy(figure => figure.Position ?? int.MaxValue)],
            }),
        ];
        Check[] faults = [.. Faults(shards, studies.Sum(study => study.Checks.Count(check => check.Position is not null)))];
        return faults.Length == 0
            ? merged with { Studies = Array.ConvertAll(studies, WithoutPositions) }
            : merged with { Studies = [Remarks(faults), .. studies], Shards = [.. shards.OrderBy(shard => shard.Index)] };
    }

    public static StudyResult WithoutPositions(StudyResult study) => study with
    {
        Position = null,
        Checks = [.. study.Checks.Select(check => check with { Position = null })],
        Figures = [.. study.Figures.Select(figure => figure with { Position = null })],
    };

    private static IEnumerable<Check> Faults(IReadOnlyList<Shard> shards, int checks)
    {
        var runs = shards.OrderBy(shard => shard.Index).GroupBy(shard => (shard.Split, shard.Count)).ToList();
        if (runs.Count > 1)
        {
            yield return Remarked("mixed", Verdict.Inconclusive,
                $"These are parts of {runs.Count} different runs ({string.Join("; ", runs.Take(MostNamed).Select(Named))}): give "
                    + "every shard the same N, studies, tier, inputs and harness.");
        }

        var missing = runs.SelectMany(run => Enumerable.Range(1, run.Key.Count).Except(run.Select(shard => shard.Index))
            .Select(index => new Shard(index, run.Key.Count)));
        if (missing.Any())
        {
            yield return Remarked("missing", Verdict.Inconclusive,
                $"The set is incomplete: run and merge the missing {Named(missing)}.");
        }

        Shard[] repeated =
            [.. shards.CountBy(shard => shard with { Checks = 0 }).Where(pair => pair.Value > 1).Select(pair => pair.Key)];
        if (repeated.Length > 0)
        {
            yield return Remarked("repeated", Verdict.Inconclusive,
                $"The set holds {Named(repeated)} more than once: merge each shard once.");
        }
        else if (runs.Count == 1 && shards.Sum(shard => (long)shard.Checks) is var given && checks < given)
        {
            yield return Remarked("lost", Verdict.Inconclusive,
                $"The shards were given {given} checks, but the files hold {checks}: run them again.");
        }
    }

    private static string Named(IEnumerable<Shard> shards)
    {
        Shard[] first = [.. shards.Take(MostNamed + 1)];
        return $"shard{(first.Length > 1 ? "s" : "")} {string.Join(", ", first.Take(MostNamed))}"
            + (first.Length > MostNamed ? " and more" : "");
    }

    private static StudyResult Remarks(Check[] checks) => new("shards", checks) { Position = Remark };

    private static Check Remarked(string id, Verdict verdict, string reason) =>
        new(CheckKind.Value, verdict, reason) { Id = $"shards/{id}", Position = Remark };
}
