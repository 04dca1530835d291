using System.Globalization;
using Harness.Verification;

namespace Harness.External;

/// <summary>Makes one table of each ladder, however the file arranges them.</summary>
internal static class LadderSplitter
{
    public static IEnumerable<Table> Split(List<Table> tables, OrderRequest request) =>
        Gathered(tables)
            .SelectMany(table => SideBySide(Upright(table, request)))
            .SelectMany(table => OneAboveAnother(table, request));

    /// <summary>A solver may print the header again for each level.</summary>
    private static List<Table> Gathered(List<Table> tables) =>
        tables.All(table => table.RowCount == 1 && table.Listing == tables[0].Listing) ? [Table.Joined(tables)] : tables;

    /// <summary>One or two long rows with no names are too few for a ladder, so they are its columns.</summary>
    private static Table Upright(Table table, OrderRequest request)
    {
        if (table is not { HasHeader: false, RowCount: <= 2, Columns.Count: > 2 } || request.NamesColumns)
        {
            return table;
        }

        Column Along(int row)
        {
            double[] values = [.. table.Columns.Select(column => column.Values.Span[row])];
            return new("", values) { Precision = WrittenPrecision.Of(values) };
        }

        return table with
        {
            Columns = [.. Enumerable.Range(0, table.RowCount).Select(Along)],
            Lines = [.. table.Columns.SelectMany(_ => table.Lines.Take(1))],
            Breaks = [],
        };
    }

    /// <summary>Methods side by side, each with its own column of spacings.</summary>
    private static Table[] SideBySide(Table table)
    {
        string? opener = table.Columns.Select(column => column.Name).FirstOrDefault(ColumnNames.IsRefinement);
        int[] starts = [.. table.Columns.Index().Where(entry => entry.Item.Name == opener).Select(entry => entry.Index)];
        Table[] parts = [.. starts.Zip([.. starts.Skip(1), table.Columns.Count], (start, end) =>
            table with { Columns = [.. table.Columns.Take(starts[0]), .. table.Columns.Take(start..end)] })];
        return parts.Length > 1 && parts.All(part => part.Has(ColumnRole.Error)) ? parts : [table];
    }

    private static IEnumerable<Table> OneAboveAnother(Table table, OrderRequest request)
    {
        if (request.GroupBy is { } name)
        {
            return Grouped(table, [table.Require(name)]);
        }

        if (request is { Spacing: null, Cells: null, Ratio: null } && Unfolded(table) is { } cases)
        {
            return cases;
        }

        Spacing spacing = new SpacingFinder(table, request).Readings()[0];
        bool Distinct(IEnumerable<int> rows) => rows.Select(row => spacing.H[row]).Distinct().Count() == rows.Count();
        bool AreLadders(IEnumerable<IEnumerable<int>> parts) => parts.All(rows => rows.Count() > 1 && Distinct(rows));
        if (Distinct(Enumerable.Range(0, table.RowCount)))
        {
            return [table];
        }

        List<(List<int> Rows, string? Title)> runs = Runs(table, Distinct);
        Column[]? labels = LabelChoices(table, spacing).FirstOrDefault(columns => AreLadders(Groups(table, columns)));
        bool areTitled = runs.Skip(1).All(run => run.Title is not null);
        return AreLadders(runs.Select(run => run.Rows)) && (areTitled || labels is null)
            ? runs.Select(run => table.Pick(run.Rows) with { Title = run.Title })
            : labels is null ? [table] : Grouped(table, labels);
    }

    /// <summary>An empty row or a remark parts two ladders only where the spacings start again.</summary>
    private static List<(List<int> Rows, string? Title)> Runs(Table table, Func<IEnumerable<int>, bool> distinct)
    {
        (int Row, string? Remark)[] starts =
        [
            .. table.Breaks is [(0, _), ..] ? table.Breaks : table.Breaks.Prepend((0, table.Title)),
            (table.RowCount, null),
        ];
        List<(List<int> Rows, string? Title)> runs = [];
        foreach (((int start, string? remark), (int end, _)) in starts.Zip(starts.Skip(1)))
        {
            int[] rows = [.. Enumerable.Range(start, end - start)];
            if (runs.Count > 0 && distinct([.. runs[^1].Rows, .. rows]))
            {
                runs[^1].Rows.AddRange(rows);
            }
            else
            {
                runs.Add(([.. rows], remark));
            }
        }

        return runs;
    }

    /// <summary>The columns of words and degrees together; then each setting left of the spacings; then all of those.</summary>
    private static IEnumerable<Column[]> LabelChoices(Table table, Spacing spacing)
    {
        Column[] words = [.. table.Columns.Where(column =>
            (column.IsLabels && column.Role != ColumnRole.Error) || ColumnNames.Key(column.Name) is "degree")];
        Column[] left = [.. table.Columns.TakeWhile(column => !ReferenceEquals(column, spacing.Column))
            .Where(column => !ColumnNames.IsRefinement(column.Name) && (column.IsLabels || column.Role != ColumnRole.Error))];
        Column[][] choices = [words, .. left.Select(column => new[] { column }), left];
        return choices.Where(columns => columns.All(column => column.Entries?[0].Kind != CellKind.Missing));
    }

    private static IEnumerable<IGrouping<string, int>> Groups(Table table, Column[] columns)
    {
        string[][] labels = Array.ConvertAll(columns, column => Labels(table, column));
        return Enumerable.Range(0, table.RowCount).GroupBy(row => string.Join(' ', labels.Select(column => column[row])));
    }

    /// <summary>A label that is given once holds for the rows under it.</summary>
    private static string[] Labels(Table table, Column column)
    {
        string Setting(double value) => $"{table.NameOf(column)}={Numbers.Exact(value)}";

        if (column.Entries is not [{ Kind: not CellKind.Missing }, ..] cells)
        {
            return Array.ConvertAll(column.Values.ToArray(), Setting);
        }

        string[] labels = new string[cells.Count];
        foreach ((int row, Cell cell) in cells.Index())
        {
            labels[row] = cell.Kind == CellKind.Missing ? labels[row - 1] : cell.IsNumber ? Setting(cell.Value) : cell.Text;
        }

        return labels;
    }

    /// <summary>The columns that made the groups are labels from here on, though they hold numbers.</summary>
    private static IEnumerable<Table> Grouped(Table table, Column[] columns)
    {
        Cell[] words = [.. Enumerable.Repeat(new Cell("", CellKind.Word, double.NaN), table.RowCount)];
        Table marked = table with
        {
            Columns = [.. table.Columns.Select(column => columns.Contains(column) ? column with { Entries = words } : column)],
        };
        return Groups(table, columns).Select(group => marked.Pick([.. group]) with { Title = group.Key });
    }

    /// <summary>A row with columns N1, N2, N3 and phi1, phi2, phi3 is a ladder of its own, as in Celik et al.</summary>
    private static IEnumerable<Table>? Unfolded(Table table)
    {
        List<Column> Numbered(string stem) => [.. Enumerable.Range(1, table.Columns.Count)
            .Select(i => table.Columns.FirstOrDefault(column => column.Name == stem + i.ToString(CultureInfo.InvariantCulture)))
            .TakeWhile(column => column is not null).OfType<Column>()];

        var series = table.Columns.Where(column => column.Name is [_, .., '1'])
            .Select(column => (Stem: column.Name[..^1], Columns: Numbered(column.Name[..^1])))
            .Where(found => found.Columns.Count >= 3).ToList();
        if (series.Count < 2 || !series.Any(found => ColumnNames.IsSpacing(found.Stem) || ColumnNames.IsCount(found.Stem))
            || series.Any(found => found.Columns.Count != series[0].Columns.Count))
        {
            return null;
        }

        return Enumerable.Range(0, table.RowCount).Select(row => new Table(
            table.Source,
            [.. series.Select(found =>
                Column.Joined([.. found.Columns.Select(column => column.Pick([row]))]) with { Name = found.Stem })])
        {
            Title = table.Columns.FirstOrDefault(column => column.IsLabels)?.Entries![row].Text,
            Lines = row < table.Lines.Count ? [.. series[0].Columns.Select(_ => table.Lines[row])] : [],
            Span = table.Span,
        });
    }
}
