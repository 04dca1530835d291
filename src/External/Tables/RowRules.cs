namespace Harness.External;

/// <summary>Tells a table's rows from the prose around them. A damaged row counts as a row, so that it is reported.</summary>
internal static class RowRules
{
    private static readonly string[] Summaries =
        ["mean", "average", "total", "sum", "fit", "expected", "order", "rate", "slope", "eoc"];

    /// <summary>A line such as <c>mean 3.82</c> under a table.</summary>
    public static bool IsSummary(Row row) =>
        row.Cells[0] is { Kind: CellKind.Word } first && Summaries.Contains(ColumnNames.Key(first.Text));

    /// <summary>
    /// Whether a line with no number in it is numbers run together, as in <c>0.30*****</c>, and so is no prose.
    /// </summary>
    public static bool IsGarbled(string line) =>
        line.Contains('.') && line.Any(char.IsAsciiDigit) && line.All(letter => "0123456789.+-*eEdD ,;\t".Contains(letter));

    /// <summary>The line cut at its tabs, if that shows an empty cell or a label with a space in it; otherwise the row.</summary>
    public static Row WithTabs(Row row, string line, Block? open)
    {
        if (row.Separator != ' ' || !line.Contains('\t'))
        {
            return row;
        }

        Row tabbed = Row.Cut(line, '\t') with { Separator = ' ' };
        bool fillsGaps = row.Cells.Length < open?.Names.Length && tabbed.Cells.Length == open.Names.Length;
        return tabbed.Numbers == row.Numbers && (tabbed.Words < row.Words || fillsGaps) ? tabbed : row;
    }

    /// <summary>Whether the line looks like the block's first row.</summary>
    public static bool Resembles(Row row, Block block)
    {
        Cell? lead = row.Cells.ElementAtOrDefault(Array.FindIndex(block.First, cell => cell.Kind == CellKind.Number));
        int newWords = row.Words - block.First.Count(cell => cell.Kind == CellKind.Word);
        bool mistyped = row.Cells.Length == block.Names.Length && newWords < block.Names.Length
            && (row.Separator != ' ' || lead?.Text.Count(char.IsAsciiDigit) > 1);
        return mistyped
            || (lead?.Kind == CellKind.Number && newWords <= row.Numbers)
            || (newWords <= 0 && row.Separator == block.Separator);
    }

    /// <summary>Whether a line that fits the block is a new header, and not a remark that has the right count of words.</summary>
    public static bool Replaces(Header header, Block block, bool isSeparated)
    {
        int familiar = header.Names.Count(ColumnNames.IsFamiliar);
        return header.Names.SequenceEqual(block.Names)
            || familiar >= 2
            || (header.Names.Length > 1 && (header.Names[0] == block.Names[0] || (isSeparated && familiar > 0)));
    }

    /// <summary>Whether the line may be a table's first row. One that is mostly words needs a familiar header above it.</summary>
    public static bool MayStart(Row row, Header? header)
    {
        if (row.Numbers > row.Words)
        {
            return header is not null || !row.Cells.Any(cell => cell.Text.AsSpan().ContainsAny('=', ':'));
        }

        bool sentence = row is { Numbers: 1, Separator: ' ' } && row.Cells[0].Kind != CellKind.Number;
        return !sentence && header?.Names.Any(ColumnNames.IsFamiliar) == true;
    }
}
