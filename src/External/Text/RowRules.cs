namespace Harness.External;

/// <summary>Tells a table's rows from the prose around them. A damaged row counts as a row, so that it is reported.</summary>
internal static class RowRules
{
    private static readonly string[] Summaries =
    [
        "mean", "average", "avg", "median", "overall", "total", "sum", "fit", "fitted", "regression", "least", "expected",
        "theory", "theoretical", "exact", "reference", "extrapolated", "richardson",
    ];

    /// <summary>A line such as <c>mean 3.82</c> under a table. In a column of labels, only the bare word makes one.</summary>
    public static bool IsSummary(Row row, Block? open)
    {
        string label = string.Join(' ', row.Cells.TakeWhile(cell => !cell.IsNumber).Select(cell => cell.Text));
        string[] words = ColumnNames.Words(label);
        bool labelled = open is null || open.Rows[0][0].Kind == CellKind.Word;
        bool isShort = row.Numbers < open?.Rows[0].Count(cell => cell.IsNumber);
        return (words.Length == 1 || !labelled || isShort) && (words.Any(Summaries.Contains) || ColumnNames.IsRate(label));
    }

    /// <summary>
    /// Whether a line with no number in it is numbers run together, as in <c>0.30*****</c>, and so is no prose.
    /// </summary>
    public static bool IsGarbled(string line) =>
        line.Contains('.') && line.Any(char.IsAsciiDigit) && line.All(letter => "0123456789.+-*eEdD ,;\t".Contains(letter));

    /// <summary>Whether the line looks like the block's first row.</summary>
    public static bool Resembles(Row row, Block block)
    {
        Cell[] first = block.Rows[0];
        Cell? lead = row.Cells.ElementAtOrDefault(Array.FindIndex(first, cell => cell.IsNumber));
        int newWords = row.Words - first.Count(cell => cell.Kind == CellKind.Word);
        bool sameMarks = row.Separator == block.Separator;
        bool mistyped = row.Cells.Length == block.Names.Length && newWords < block.Names.Length
            && (row.Separator != ' ' || lead?.Text.Count(char.IsAsciiDigit) > 1);
        bool wentWrong = row.Cells[0].IsNumber && row.Line.TellsOfFailure;
        bool startsAlike = lead is { IsNumber: true }
            && (newWords <= row.Numbers || (sameMarks && row.Separator != ' ') || wentWrong);
        return mistyped || startsAlike || (newWords <= 0 && sameMarks);
    }

    /// <summary>Whether a line that fits the block is a new header, and not a remark that has the right count of words.</summary>
    public static bool Replaces(Header header, Block block, bool isSeparated)
    {
        int familiar = header.Names.Count(ColumnNames.IsFamiliar);
        return header.Names.SequenceEqual(block.Names)
            || familiar >= 2
            || ColumnNames.Key(header.Names[0]) is "it" or "iter"
            || (header.Names.Length > 1 && (header.Names[0] == block.Names[0] || (isSeparated && familiar > 0)));
    }

    /// <summary>Whether the line may be a table's first row. One that is mostly words needs a familiar header above it.</summary>
    public static bool MayStart(Row row, Header? header)
    {
        if (row.Numbers > row.Words)
        {
            return header is not null
                || !row.Cells.Any(cell => cell.Kind == CellKind.Word && cell.Text.AsSpan().ContainsAny('=', ':'));
        }

        return !IsSentence(row) && header?.IsFamiliar == true;
    }

    /// <summary>Words with one number among them, such as <c>Took 3 s</c>.</summary>
    public static bool IsSentence(Row row) => row is { Numbers: 1, Words: > 0, Separator: ' ' } && !row.Cells[0].IsNumber;

    /// <summary>
    /// Names for a table that has none, where the second row is longer than the first by its rates. Those stand after each
    /// error or all at the end: whichever makes them the same multiple of each error's fall.
    /// </summary>
    public static string[] WithRates(Cell[] first, Cell[] second)
    {
        int rates = second.Length - first.Length, plain = first.Length - rates;
        double Mismatch(Func<int, int> error, Func<int, int> rate)
        {
            double[] multiples = [.. Enumerable.Range(0, rates).Select(i =>
                second[rate(i)].Value / Math.Log(first[plain + i].Value / second[error(i)].Value))];
            return multiples.Min() > 0 ? multiples.Max() / multiples.Min() : double.PositiveInfinity;
        }

        bool atEnd = Mismatch(i => plain + i, i => first.Length + i) < Mismatch(i => plain + (2 * i), i => plain + (2 * i) + 1);
        return [.. second.Select((_, i) => (atEnd ? i >= first.Length : i >= plain && (i - plain) % 2 == 1) ? "rate" : "")];
    }
}
