using Harness.Verification;

namespace Harness.External;

/// <summary>Finds a history in what a solver prints: a table, or every number under a label.</summary>
/// <param name="column">A column, a label, or a formula in those.</param>
/// <param name="where">Picks the rows or the lines.</param>
/// <param name="level">For the names in a formula.</param>
internal sealed class PrintedHistory(string column, RowFilter where, LevelSettings level)
{
    private static readonly string[] TimeLabels = ["t", "time"];

    /// <summary>
    /// Whichever has more rows. The labels win over the tables that a log's lines make, which lack any line that does not recur.
    /// </summary>
    /// <exception cref="InputException">It was not printed.</exception>
    public FileContents Read(DataFile output, Func<FileContents> readTables)
    {
        FileContents all = Tables(readTables, out Omission[] unread);
        List<Table> having = all.Tables.FindAll(table => ColumnFormula.IsIn(table, column, level));
        List<Table> plain = having.FindAll(table => !table.IsLog);
        FileContents? labelled = Labelled(output, isMarked: true);
        labelled = RowsOf(labelled) > 1 ? labelled : Labelled(output, isMarked: false) ?? labelled;
        if (labelled is not null && RowsOf(labelled) >= plain.Sum(table => table.RowCount))
        {
            IEnumerable<Omission> rivals = plain.Select(table => new Omission(table.Description, "the labels give more rows"));
            return labelled with { LeftOut = [.. labelled.LeftOut, .. unread, .. rivals] };
        }

        List<Table> used = plain.Count > 0 ? plain : having;
        return used.Count > 0
            ? where.Of(all with { Tables = used, LeftOut = all.Beside(used) }, column, level)
            : throw new InputException($"the solver printed neither '{column} = NUMBER' nor a table with that column{where}");
    }

    private static int RowsOf(FileContents? labelled) => labelled?.Tables[0].RowCount ?? 0;

    /// <summary>A log need not be a sound file of tables.</summary>
    private static FileContents Tables(Func<FileContents> read, out Omission[] unread)
    {
        try
        {
            unread = [];
            return read();
        }
        catch (InputException error)
        {
            unread = [new("any table", error.Message)];
            return new("log", []);
        }
    }

    /// <summary>For each line, the last time that was printed on it or before it; null if some line has none.</summary>
    private static CellList? TimesAt(IReadOnlyList<long> lines, CellList? times)
    {
        long[] printed = [.. times?.Lines ?? []];
        int[] rows = [.. lines.Select(line => Array.BinarySearch(printed, line)).Select(row => row < 0 ? ~row - 1 : row)];
        return times is null || rows[0] < 0 ? null : new(times.Name, Array.ConvertAll(rows, row => times.Cells[row]), lines);
    }

    private FileContents? Labelled(DataFile output, bool isMarked)
    {
        string[] parts = [.. ColumnFormula.NamesIn(column).Except([column, .. TimeLabels])];
        Dictionary<string, LabelledSeries> series =
            parts.Prepend(column).ToDictionary(name => name, name => new LabelledSeries(new(name, isMarked)));
        LabelledSeries[] clocks = Array.ConvertAll(TimeLabels, name => new LabelledSeries(new(name, isMarked)));
        LabelledSeries.EachLine(output, (number, line) =>
        {
            foreach (LabelledSeries one in where.Picks(line) ? clocks.Concat(series.Values) : clocks)
            {
                one.Scan(number, line);
            }
        });

        // A name of the levels that is printed just once is a constant.
        CellList[] lists = series[column].Numbers(output.Name) is { } whole ? [whole]
            : !ColumnFormula.MayBe(column) ? []
            : [.. parts.Select(name => series[name].Numbers(output.Name)).OfType<CellList>()
                .Where(list => list.Cells.Count > 1 || !level.Settings.ContainsKey(list.Name))];
        return lists is [] ? null : Contents(output.Name, lists, clocks) with
        {
            LeftOut = [.. lists.SelectMany(list => series[list.Name].Others(output.Name)), .. where.OtherLines()],
        };
    }

    private FileContents Contents(string source, CellList[] lists, LabelledSeries[] clocks)
    {
        if (Array.Find(lists, list => list.Cells.Count != lists[0].Cells.Count) is { } uneven)
        {
            static string Often(CellList list) => $"'{list.Name}' {Numbers.Count(list.Cells.Count, "time")}";
            throw new UnreadableException(
                $"the solver printed {Often(lists[0])} and {Often(uneven)}, so '{column}' has no rows; print them together");
        }

        CellList? times = TimesAt(
            lists[0].Lines, clocks.Select(clock => clock.Exactly(ColumnNames.IsTime)).FirstOrDefault(found => found is not null));
        lists = times is null || TimeLabels.Contains(column) ? lists : [.. lists, times];

        // Each label may have a format of its own, so one says nothing of another's digits.
        Column[] columns = [.. lists.Select(list => TextColumns.Of(source, [list])[0])];
        return new("log", [new(source, columns) { Lines = lists[0].Lines, IsLog = true }]);
    }
}
