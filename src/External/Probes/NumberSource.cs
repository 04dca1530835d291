using Harness.Verification;

namespace Harness.External;

/// <summary>One number of a level's output.</summary>
internal sealed record Readout(Cell Number)
{
    /// <summary>Its last row alone, if it is from a table: the rest of the column has shown its precision.</summary>
    public Column? Column { get; init; }

    /// <summary>What a formula's columns leave in doubt.</summary>
    public Rounding? Rounding { get; init; }
}

/// <summary>Where a single number is: under a label in the log, or in a file, as a last row or under a label.</summary>
/// <param name="Name">The label, the column, or a formula in the columns.</param>
/// <param name="File">Null for the log.</param>
/// <param name="Where">Picks the rows of a table.</param>
internal sealed record NumberSource(string Name, OutputFile? File, RowFilter Where)
{
    /// <exception cref="InputException">It is missing, or it is not clear which is meant.</exception>
    public Reading<Readout> In(LevelOutput output)
    {
        if (File is null)
        {
            return new(new(output.Run.Log.NumberOf(Name)));
        }

        LevelSettings level = output.Level;
        Reading<FileContents> file = new(output.Contents(File, (one, tables) => TablesOrLabel(one, tables, level)));
        if (file.Data.Tables.Count == 0)
        {
            file = Moment.Of(file, new(file.Data.Source, level.Time));
        }

        History history = History.Of(Where.Of(file.Data, Name, level), Name, level);
        int last = history.Table.RowCount - 1;
        Readout readout = LastOf(history);
        if (Bookends.Of(output, File, history, Name) is { Final: { } final } ends
            && Differ(final.Value, readout.Number.Value, history.Quantity.Precision.Coarser(ends.Precision, final.Value)))
        {
            throw new UnreadableException($"{history.Table.Source} has two readings: '{Name}' ends at {readout.Number.Text}, but "
                + $"its final value is given as {final.Text}. For that one, give its label in full");
        }

        return file.Then(readout).Saying(history.Table.IsLog ? "under its label" : "in the last row") with
        {
            LeftOut = history.LeftOut,
            Time = history.Times?.Data.Span[last] ?? file.Time ?? file.Data.Time,
        };
    }

    private static bool Differ(double one, double other, Precision precision) =>
        Math.Abs(one - other) > (2 * precision.Noise(one)) + (1e-12 * Math.Abs(one));

    private Readout LastOf(History history)
    {
        Table table = history.Table;
        if (table is { RowCount: > 1, Span: var (first, final) } && first == final)
        {
            throw new UnreadableException($"{table.Source}:{first}: '{Name}' has {table.RowCount} numbers on one line, which may "
                + "be components or steps; write the one that is meant under a label of its own");
        }

        if (table.RowCount > 1 && (table.Centring is not null || table.Shape?.Count(extent => extent > 1) > 1))
        {
            throw new UnreadableException($"{table.Source}: '{Name}' is a field, with no last row; an [[order]] can judge it");
        }

        if (history.Interleaver is { } labels)
        {
            throw new UnreadableException($"{table.Source}: the last time has a row for each {labels.Name}; pick one, as in "
                + $"where = {{ {labels.Name} = \"{labels.Entries![^1].Text}\" }}");
        }

        Column last = history.Quantity.Pick([table.RowCount - 1]);
        double value = last.Values.Span[0];
        return new(last.Entries?[0] ?? new(Numbers.Exact(value), CellKind.Number, value))
        {
            Column = table.IsLog && table.RowCount == 1 ? null : last,
            Rounding = history.Doubts is [.., { HalfUnit: > 0 } doubt] ? new(doubt.HalfUnit, last.Precision) : null,
        };
    }

    /// <summary>A label comes before a log's own tables, which lack a last line that looks different.</summary>
    private FileContents TablesOrLabel(DataFile file, Func<FileContents> readTables, LevelSettings level)
    {
        FileContents contents;
        try
        {
            contents = readTables();
        }
        catch (InputException error) when (Where.Text is null && IsText(file))
        {
            return LabelInFile.Read(file, Name) ?? throw (error as UnreadableException
                ?? new InputException($"there is no label '{Name}', and {error.Message}"));
        }

        bool isColumn = contents.Tables.Exists(table => !table.IsLog && ColumnFormula.IsIn(table, Name, level));
        return isColumn || Where.Text is not null || contents.Format != "text" || IsVector(contents)
            ? contents
            : LabelInFile.Read(file, Name) ?? contents;
    }

    private bool IsVector(FileContents contents) => contents.Tables.Exists(table => table.Find($"{Name}_x") is not null);

    private static bool IsText(DataFile file) => file.Read(stream => !Head.Of(stream).Bytes.Contains((byte)0));
}
