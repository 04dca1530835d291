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
    /// Labels come before a log's own tables, which hold only the lines that recur: the first and the last may look different.
    /// </summary>
    /// <exception cref="InputException">It was not printed.</exception>
    public FileContents Read(DataFile output, Func<FileContents> readTables)
    {
        FileContents? all = null;
        Omission[] unread = [];
        try
        {
            all = readTables();
        }
        catch (InputException error)
        {
            unread = [new("any table", error.Message)];
        }

        int Rows(bool inLogs) =>
            all?.Tables.Where(table => table.IsLog == inLogs && ColumnFormula.IsIn(table, column, level)).Sum(table => table.RowCount) ?? 0;
        FileContents Tables(bool inLogs) => where.Of(all! with
        {
            Tables = all.Tables.FindAll(table => table.IsLog == inLogs),
            LeftOut = all.Beside(all.Tables.Where(table => table.IsLog == inLogs)),
        }, column, level);

        FileContents? labelled = Labelled(output, isMarked: true);
        return Rows(inLogs: false) > (labelled?.Tables[0].RowCount ?? 0) ? Tables(inLogs: false)
            : (labelled ?? Labelled(output, isMarked: false)) is { } found
            ? found with { LeftOut = [.. found.LeftOut, .. unread, .. Rivals(all)] }
            : Rows(inLogs: true) > 0 ? Tables(inLogs: true)
            : throw new InputException($"the solver printed neither '{column} = NUMBER' nor a table with that column{where}");
    }

    /// <summary>For each line, the last time that was printed on it or before it; null if some line has none.</summary>
    private static CellList? TimesAt(IReadOnlyList<long> lines, CellList? times)
    {
        long[] printed = [.. times?.Lines ?? []];
        int[] rows = [.. lines.Select(line => Array.BinarySearch(printed, line)).Select(row => row < 0 ? ~row - 1 : row)];
        return times is null || rows[0] < 0 ? null : new(times.Name, Array.ConvertAll(rows, row => times.Cells[row]), lines);
    }

    private IEnumerable<Omission> Rivals(FileContents? all) =>
        from table in all?.Tables ?? []
        where !table.IsLog && ColumnFormula.IsIn(table, column, level)
        select new Omission(table.Description, "the labelled numbers are more");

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
            throw new UnreadableException($"the solver printed '{lists[0].Name}' {Numbers.Count(lists[0].Cells.Count, "time")} and "
                + $"'{uneven.Name}' {Numbers.Count(uneven.Cells.Count, "time")}, so '{column}' has no rows; print them together");
        }

        CellList? times = TimesAt(
            lists[0].Lines, clocks.Select(clock => clock.Exactly(ColumnNames.IsTime)).FirstOrDefault(found => found is not null));
        lists = times is null || TimeLabels.Contains(column) ? lists : [.. lists, times];

        // Each label may have a format of its own, so one says nothing of another's digits.
        Column[] columns = [.. lists.Select(list => TextColumns.Of(source, [list])[0])];
        return new("log", [new(source, columns) { Lines = lists[0].Lines, IsLog = true }]);
    }
}
