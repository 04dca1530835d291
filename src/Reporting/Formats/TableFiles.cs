using Harness.Verification;

namespace Harness.Reporting;

/// <summary>Tables as CSV, with every digit, and as LaTeX, rounded as in the report.</summary>
internal static class TableFiles
{
    /// <summary>A study's tables, each with a name for its file.</summary>
    public static IEnumerable<(string Name, Table Table)> Of(StudyResult study)
    {
        var groups = study.Checks.Where(check => check.Kind != CheckKind.Control).GroupBy(check => check.Kind)
            .SelectMany(kind => StudyPage.Groups(kind.Key, kind));
        (string Name, Table Table)[] tables =
        [
            ($"{study.Id} orders", Orders(study)),
            .. groups.Select(group => ($"{study.Id} {group.Name}", Tables.Ladder(group))),
            .. study.Checks.Select(check => ($"{study.Id} {check.Name()}", Tables.Comparisons(check.Comparisons ?? []))),
        ];
        return tables.Where(named => named.Table.Rows.Count > 0);
    }

    public static string Csv(Table table) => Lines(
    [
        string.Join(',', table.Header.Select(Escape.Csv)),
        .. table.Rows.Select(row =>
            string.Join(',', row.Select(cell => cell.Number is { } number ? Numbers.Exact(number) : Escape.Csv(cell.Text)))),
    ]);

    /// <summary>A <c>tabular</c> that needs no package.</summary>
    public static string Latex(Table table) => Lines(
    [
        $"\\begin{{tabular}}{{{string.Concat(table.Header.Select((_, i) => table.IsNumeric(i) ? 'r' : 'l'))}}}",
        @"\hline",
        string.Join(" & ", table.Header.Select(Escape.Latex)) + @" \\",
        @"\hline",
        .. table.Rows.Select(row => string.Join(" & ", row.Select(Latex)) + @" \\"),
        @"\hline",
        @"\end{tabular}",
    ]);

    /// <summary>A row for each check, where the report's overview has one for each scheme.</summary>
    private static Table Orders(StudyResult study) => new Table(
        ["Check", "Expected", "Expectation", "Observed", "Verdict"],
        [
            .. study.Checks.Where(check => check.Kind == CheckKind.Order).Select(check => new Cell[]
            {
                check.Name(), Cell.Of(check.Expected, 4), check.Expectation, Cell.Order(check.Observed), Cell.Outcome(check),
            }),
        ]).WithoutEmptyColumns();

    private static string Latex(Cell cell) => cell.Number is { } number && double.IsFinite(number)
        ? cell.Text.Split('e') is [var digits, var power] ? $"${digits} \\times 10^{{{power}}}$" : $"${cell.Text}$"
        : Escape.Latex(cell.Text);

    private static string Lines(IEnumerable<string> lines) => string.Join('\n', lines) + "\n";
}
