namespace Harness.Verification;

/// <summary>A user's solver beside the reference solver on one benchmark problem. It counts toward no verdict.</summary>
/// <param name="Problem">The problem's name.</param>
/// <param name="Solver">The reference solver's name.</param>
/// <param name="Measures">One for each order and value of the problem.</param>
internal sealed record BenchmarkResult(string Problem, string Solver, IReadOnlyList<BenchmarkMeasure> Measures)
{
    /// <summary>What a reader must know to trust the comparison, a sentence each.</summary>
    public IReadOnlyList<string>? Notes { get; init; }

    /// <summary>Pairs checks by their ids. A value's error is relative to the problem's own reference value.</summary>
    public static BenchmarkResult Of(string problem, string solver, IReadOnlyList<Check> yours, IReadOnlyList<Check> reference)
    {
        BenchmarkMeasure Pair(Check ours) => new(
            ours.Id,
            Costs(yours.FirstOrDefault(check => check.Id == ours.Id && check.Kind == ours.Kind), ours.Expected),
            Costs(ours, ours.Expected));

        return new(problem, solver, [.. reference.Where(check => check.Kind is CheckKind.Order or CheckKind.Value).Select(Pair)]);
    }

    private static Level[] Costs(Check? check, double? reference) =>
    [
        .. (check?.Levels ?? []).Select(level => level with
        {
            Error = (level.Value - reference) / reference is { } miss ? Math.Abs(miss) : level.Error,
            Order = null,
        }),
    ];
}

/// <summary>The error and the wall time at each level of both solvers, for the check with this id.</summary>
internal sealed record BenchmarkMeasure(string Id, IReadOnlyList<Level> Yours, IReadOnlyList<Level> Reference);
