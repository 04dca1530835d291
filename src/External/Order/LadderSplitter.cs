using System.Globalization;
using Harness.Verification;

namespace Harness.External;

/// <summary>Cuts a table that holds several ladders into one table for each.</summary>
internal static class LadderSplitter
{
    public static IEnumerable<Table> Split(Table table, OrderRequest request)
    {
        if (request.GroupBy is { } name)
        {
            return Grouped(table, [table.Require(name)]);
        }

        if (request is { Spacing: null, Cells: null, Ratio: null } && Unfolded(table) is { } cases)
        {
            return cases;
        }

        double[] spacings = SpacingColumn.Of(table, request).H;
        bool Distinct(IEnumerable<int> rows) => rows.Select(row => spacings[row]).Distinct().Count() == rows.Count();
        bool AreLadders(IEnumerable<IReadOnlyList<int>> parts) => parts.All(rows => rows.Count > 1 && Distinct(rows));

        // An empty row alone changes nothing: it parts two ladders only where the spacings start again.
        List<(List<int> Rows, string? Title)> runs = [];
        foreach ((int[] rows, string? remark) in Stretches(table))
        {
            if (runs.Count > 0 && Distinct([.. runs[^1].Rows, .. rows]))
            {
                runs[^1].Rows.AddRange(rows);
            }
            else
            {
                runs.Add(([.. rows], remark));
            }
        }

        if (Distinct(Enumerable.Range(0, table.RowCount)))
        {
            return [table];
        }

        Column[] labels =
            [.. table.Columns.Where(column => column.Labels is not null || ColumnNames.Key(column.Name) is "degree")];
        return AreLadders(runs.Select(run => run.Rows)) ? runs.Select(run => table.Pick(run.Rows) with { Title = run.Title })
            : AreLadders(Groups(table, labels).Select(group => group.ToList())) ? Grouped(table, labels)
            : [table];
    }

    private static IEnumerable<(int[] Rows, string? Remark)> Stretches(Table table)
    {
        (int Row, string? Remark)[] starts = [(0, table.Title), .. table.Breaks, (table.RowCount, null)];
        return starts.Zip(starts.Skip(1), (start, next) =>
            (Enumerable.Range(start.Row, next.Row - start.Row).ToArray(), start.Remark));
    }

    private static IEnumerable<IGrouping<string, int>> Groups(Table table, Column[] columns)
    {
        string Label(Column column, int row) =>
            column.Labels?[row] ?? $"{table.NameOf(column)}={Numbers.Exact(column.Values.Span[row])}";

        return Enumerable.Range(0, table.RowCount).GroupBy(row => string.Join(' ', columns.Select(column => Label(column, row))));
    }

    private static IEnumerable<Table> Grouped(Table table, Column[] columns) =>
        Groups(table, columns).Select(group => table.Pick([.. group]) with { Title = group.Key });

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
            table.Source, [.. series.Select(found =>
                new Column(found.Stem, found.Columns.Select(column => column.Values.Span[row]).ToArray()))])
        {
            Title = table.Columns.FirstOrDefault(column => column.Labels is not null)?.Labels![row],
            Lines = row < table.Lines.Count ? [.. series[0].Columns.Select(_ => table.Lines[row])] : [],
        });
    }
}
