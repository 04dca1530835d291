using Harness.Verification;

namespace Harness.Reporting;

/// <summary>A user's error and time beside the reference solver's.</summary>
internal static class BenchmarkSection
{
    private const string Method =
        "Each solver ran on its own ladder. A time is the wall time of a whole process, with its start-up "
        + "and its output. A value's error is relative to the problem's reference value. None of this affects the verdict.";

    public static IEnumerable<Block> Blocks(BenchmarkResult? benchmark) => benchmark is null ? [] :
    [
        new Heading(Title(benchmark)),
        new Paragraph(Method),
        .. (benchmark.Notes ?? []).Select(note => new Paragraph(note)),
        .. Costs(benchmark) is { Rows.Count: > 0 } table
            ? [new Gallery([.. benchmark.Measures.Select(Plot)]), table]
            : Array.Empty<Block>(),
    ];

    public static string Title(BenchmarkResult benchmark) =>
        $"Beside the reference solver {benchmark.Solver}, on {benchmark.Problem}";

    /// <summary>A row for each level of each solver, or for the finest alone.</summary>
    public static Table Costs(BenchmarkResult benchmark, bool finestOnly = false) => new Table(
        ["Check", "Solver", "h", "value", "error", "seconds"],
        [
            .. from measure in benchmark.Measures
               from ladder in Ladders(measure)
               from level in finestOnly ? ladder.Levels.TakeLast(1) : ladder.Levels
               select new Cell[]
               {
                   measure.Id, ladder.Solver, Cell.Of(level.H, 4), Cell.Of(level.Value, 9), Cell.Error(level.Error),
                   Cell.Of(level.Seconds, 3),
               },
        ]).WithoutEmptyColumns();

    private static (string Solver, IReadOnlyList<Level> Levels)[] Ladders(BenchmarkMeasure measure) =>
        [("yours", measure.Yours), ("reference", measure.Reference)];

    private static Picture Plot(BenchmarkMeasure measure)
    {
        Series[] curves =
        [
            .. Ladders(measure).Select(ladder => new Series(
                ladder.Solver,
                [.. ladder.Levels.Select(level => level.Seconds ?? double.NaN)],
                [.. ladder.Levels.Select(level => level.Error ?? double.NaN)])),
        ];
        return LinePlot.Draw(
            $"{measure.Id} beside the reference",
            new($"{measure.Id}: error against wall time", "seconds", "error", curves) { LogX = true, LogY = true });
    }
}
