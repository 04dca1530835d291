using System.Text.RegularExpressions;
using Harness.Verification;

namespace Harness.External;

/// <summary>A check's <c>where</c>: the rows in which each of some columns holds a given word or number.</summary>
internal sealed class RowFilter(IReadOnlyList<(string Column, string Value)> conditions)
{
    private const int MostListed = 8;

    private readonly Label[] labels = [.. conditions.Select(condition => new Label(condition.Column))];

    /// <summary>For the results; null if all rows are taken.</summary>
    public string? Text { get; } = conditions.Count == 0
        ? null
        : string.Join(" and ", conditions.Select(pair => $"{pair.Column} = {pair.Value}").Order(StringComparer.Ordinal));

    /// <summary>A clause to follow the name of what is read; empty if all rows are taken.</summary>
    public override string ToString() => Text is null ? "" : $" where {Text}";

    /// <summary>Whether a line of a log says <c>column = value</c> for each.</summary>
    public bool Picks(string line) => labels.Zip(conditions).All(pair =>
        pair.First.In(line).Any(mention => Says(mention.Text.TrimStart('"', '\''), pair.Second.Value)));

    public Omission[] OtherLines() => Text is null ? [] : [new($"the lines without {Text}", "not picked")];

    /// <summary>The file with just those rows of the tables that have this column or formula.</summary>
    /// <exception cref="InputException">There are none.</exception>
    public FileContents Of(FileContents file, string column, LevelSettings level)
    {
        List<Table> having = Text is null ? [] : file.Tables.FindAll(table => ColumnFormula.IsIn(table, column, level));
        if (having.Count == 0)
        {
            return file;
        }

        List<Table> picked = [.. having.Select(table => table.Pick(RowsOf(table))).Where(table => table.RowCount > 0)];
        int others = having.Sum(table => table.RowCount) - picked.Sum(table => table.RowCount);
        Omission[] dropped = others == 0 ? [] : [new(Numbers.Count(others, "row"), $"without {Text}")];
        return picked.Count > 0
            ? file with { Tables = picked, LeftOut = [.. dropped, .. file.Beside(having)] }
            : throw new InputException($"{having[0].Source}: '{column}' has no row{this}; "
                + string.Join("; ", conditions.Select(condition => Listing(having, condition.Column))));
    }

    private static double? NumberOf(string value) => NumberParser.TryParse(value, out double number) ? number : null;

    private static bool Says(string text, string value) => NumberOf(value) is { } number
        ? Label.NumberIn(text)?.Value == number
        : Regex.IsMatch(text, $@"^{Regex.Escape(value)}(?:$|[\s,;""'|)\]]|[.:](?!\S))");

    private static string Listing(List<Table> tables, string name)
    {
        IEnumerable<string> values = tables.Select(table => table.Require(name)).SelectMany(column =>
            column.Entries?.Select(cell => cell.Text) ?? column.Data.ToArray().Select(Numbers.Exact));
        return $"{name} holds {string.Join(", ", values.Distinct().Take(MostListed))}";
    }

    private static bool Holds(Table table, Column column, int row, string value) => (column.Entries?[row], NumberOf(value)) switch
    {
        ({ IsNumber: false } cell, _) => cell.Text == value,
        (null, null) when column.Fault is not null => throw new UnreadableException(
            $"{table.Source}: {table.Mention(column)} mixes words and numbers, so it cannot pick rows"),
        var (cell, number) => column.Data.Span[row] == number || cell?.Text == value
            || (column.Precision == Precision.Single && (float)column.Data.Span[row] == (float?)number),
    };

    private int[] RowsOf(Table table)
    {
        (Column Column, string Value)[] tests = [.. conditions.Select(pair => (table.Require(pair.Column), pair.Value))];
        bool IsPicked(int row) => tests.All(test => Holds(table, test.Column, row, test.Value));
        return [.. Enumerable.Range(0, table.RowCount).Where(IsPicked)];
    }
}
