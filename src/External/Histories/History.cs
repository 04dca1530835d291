using Harness.Verification;

namespace Harness.External;

/// <summary>One quantity down the rows of a table: a column, or a formula in the columns.</summary>
/// <param name="Table">Its blocks, joined.</param>
/// <param name="Quantity">For a formula, a column of its values, with the precision of the coarsest that it uses.</param>
/// <param name="LeftOut">The rest of the file.</param>
internal sealed record History(Table Table, Column Quantity, Omission[] LeftOut)
{
    /// <summary>Of each value of a formula; null for a column, whose precision says it all.</summary>
    public Doubt[]? Doubts { get; private init; }

    /// <summary>The column that labels the steps, if there is one.</summary>
    public Column? Times => TimesOf(Table);

    /// <summary>A column of words that tells apart rows of one time, as <c>field</c> does in OpenFOAM's tables.</summary>
    public Column? Interleaver => Times?.Data is { Length: > 1 } times && times.Span[^1] == times.Span[^2]
        ? Table.Columns.FirstOrDefault(column => column.IsLabels && column.Entries![^1].Text != column.Entries[^2].Text)
        : null;

    /// <exception cref="InputException">There is no such column, or one that a formula needs.</exception>
    public static History Of(FileContents file, string name, LevelSettings level)
    {
        // A restart, or a header printed again every so many lines, cuts a history into blocks.
        List<Table> blocks = BlocksOf(file.WithTables(), name, level);
        Table table = Table.Joined(blocks);
        if (ColumnFormula.For(table, name, level) is not { } formula)
        {
            return new(table, table.Require(name), file.Beside(blocks));
        }

        (double[] values, Doubt[] doubts) = formula.Evaluate();
        Precision coarsest = formula.Columns.MaxBy(column => column.Precision.HalfUnit(Largest(column)))!.Precision;
        return new(table, new(name, values) { Precision = coarsest }, file.Beside(blocks)) { Doubts = doubts };
    }

    /// <summary>A series as the tables of all its frames, end to end.</summary>
    /// <param name="file">Returned as it is, unless it is a series and no more.</param>
    /// <param name="needsOrder">Whether the rows must be known to follow each other.</param>
    /// <exception cref="UnreadableException">They must, and are not.</exception>
    public static FileContents EndToEnd(FileContents file, bool needsOrder)
    {
        if (file.Tables.Count > 0)
        {
            return file;
        }

        FileContents[] frames = [.. file.Frames.Select(frame => frame.Read().WithTables())];
        if (needsOrder && frames.Zip(frames.Skip(1)).FirstOrDefault(pair => !Follows(pair.First, pair.Second))
            is ({ } before, { } after))
        {
            throw new UnreadableException($"{file.Source}: no column t shows that the rows of {after.Source} are steps that "
                + $"follow those of {before.Source}, so they make no history");
        }

        return file with
        {
            Tables = [.. frames.SelectMany(frame => frame.Tables)],
            Frames = [],
            LeftOut = [.. file.LeftOut.Union(frames.SelectMany(frame => frame.LeftOut).Where(part => !part.IsOtherTimes))],
        };
    }

    /// <summary>A restart may repeat the last time. Snapshots follow each other too, but their rows are no steps.</summary>
    private static bool Follows(FileContents earlier, FileContents later) =>
        (TimesOf(earlier.Tables[^1])?.Data, TimesOf(later.Tables[0])?.Data) is ({ } first, { } second)
            ? second.Span[0] >= first.Span[^1] && (first.Length == 1 || first.Span[^1] > first.Span[0])
            : earlier.Tables[^1].RowCount == 1 && later.Tables[0].RowCount == 1;

    private static Column? TimesOf(Table table) =>
        table.Columns.FirstOrDefault(column => ColumnNames.IsTime(column.Name) && column.Fault is null);

    private static double Largest(Column column) => Extent.Range(column.Data.Span) is var (low, high) ? Math.Max(-low, high) : 0;

    private static List<Table> BlocksOf(FileContents file, string name, LevelSettings level)
    {
        if (file.Tables.Select(table => ColumnFormula.For(table, name, level)).OfType<ColumnFormula>()
            .MinBy(formula => formula.Unknown.Count) is not { } nearest)
        {
            return file.Having(name);
        }

        List<Table> blocks = file.Tables.FindAll(table => ColumnFormula.IsIn(table, name, level));
        if (blocks is [{ Shape: not null }, _, ..])
        {
            throw new UnreadableException($"{file.Source}: several groups hold the arrays of '{name}'; give their paths");
        }

        return blocks.Count > 0 ? blocks
            : file.Tables.Exists(table => table.Find(nearest.Unknown[0]) is not null)
            ? throw new UnreadableException(
                $"{file.Source}: '{nearest.Unknown[0]}' is not in one table with the rest of '{name}'")
            : throw new InputException(
                $"for '{name}', {file.Tables.MaxBy(table => table.Columns.Count)!.Lacks(nearest.Unknown[0]).Message}");
    }
}
