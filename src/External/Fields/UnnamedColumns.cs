using Harness.Verification;

namespace Harness.External;

/// <summary>Finds a field in a table that has no names.</summary>
internal sealed class UnnamedColumns(FieldSource source)
{
    /// <summary>
    /// A table with no names is read as coordinates and then the field, where the count of columns leaves no other reading.
    /// </summary>
    public Reading<FileContents> Named(Reading<FileContents> file, IReadOnlyList<int>? needed)
    {
        List<Table> tables = file.Data.Tables;
        if (IsMatrix(tables))
        {
            Omission[] title = tables[0].HasHeader ? [new("the line above the matrix", "taken as its title")] : [];
            return file.Then(file.Data with { Tables = [AsMatrix(tables)], LeftOut = [.. file.Data.LeftOut, .. title] });
        }

        if (source.Coordinates is not null || tables.Exists(table => table.HasHeader))
        {
            return file;
        }

        int? dimension = needed is null ? null : needed.Append(-1).Max() + 1;
        if (source.Domain is null && tables is [{ Columns.Count: > 4 } wide] && wide.RowCount == Math.Max(1, dimension ?? 1) + 1)
        {
            tables = [Turned(wide)];
            file = file.Saying("with each row taken as a column");
        }

        tables = tables.ConvertAll(table => Named(table, dimension));
        string names = string.Join(", ", tables[0].Columns.Select(column => column.Name).Where(name => name.Length > 0));
        return file.Then(file.Data with { Tables = tables }).Noting(source.Domain is null && tables[0].Columns.Count > 1
            ? $"{source.File.Path} has no column names, so it is read as starting with {names}."
            : null);
    }

    private static Table Turned(Table table) => new(table.Source,
    [
        .. Enumerable.Range(0, table.RowCount).Select(row => table.Columns.Select(column => column.Values.Span[row]).ToArray())
            .Select(row => new Column("", row) { Precision = WrittenPrecision.Of(row) }),
    ]);

    /// <summary>A title with a word for each column reads as a header, but names no field and no coordinate.</summary>
    private bool IsMatrix(List<Table> tables) =>
        source is { Domain: { } domain, Coordinates: null } && tables is [{ Columns.Count: > 1, Shape: null } first, ..]
        && (domain.Box.Length > 1 || first.RowCount == 1)
        && (source.Axes is not null || !MayBePoints(first, domain.Box.Length))
        && !tables.Exists(table => table.Find(source.Name) is not null || new FieldColumns(source).Coordinates(table).Length > 0);

    /// <summary>Whether it is as narrow and as long as a list of coordinates and values is.</summary>
    private static bool MayBePoints(Table table, int dimension) =>
        table.Columns.Count == dimension + 1 && table.RowCount > 2 * table.Columns.Count;

    /// <summary>All the cells of a table as one array, whose first index is the row.</summary>
    private Table AsMatrix(List<Table> tables)
    {
        // A title with more words than there are columns leaves empty ones.
        static bool IsEmpty(Column column) => column.Entries?.All(cell => cell.Text.Length == 0) == true;
        Table table = tables[0] with { Columns = [.. tables[0].Columns.Reverse().SkipWhile(IsEmpty).Reverse()] };
        if (tables.Count > 1 || (table.Breaks.Count > 0 && table.Breaks.Count < table.RowCount - 1))
        {
            throw new UnreadableException($"{table.Source}: it holds several matrices, one after another; write only the last");
        }

        static bool Counts(IEnumerable<double> cells) =>
            cells.Skip(2).Any() && cells.Index().All(cell => cell.Item == cell.Index);
        if (Counts(table.Columns.Select(column => column.Data.Span[0])) || Counts(table.Columns[0].Data.ToArray()))
        {
            throw new UnreadableException($"{table.Source}: its first row or column only counts 0, 1, 2 and on, as the labels "
                + "from pandas do; write the matrix alone");
        }

        int[] shape = [table.RowCount, table.Columns.Count];
        Column whole = Column.Joined(table.Columns);
        var cells = new Column(source.Name, NamedArray.Transposed(whole.Values.ToArray(), shape)) { Precision = whole.Precision };
        return new(table.Source, [cells]) { Shape = shape, Dimensions = new string?[2], Span = table.Span };
    }

    private Table Named(Table table, int? dimension)
    {
        int width = table.Columns.Count;
        bool byNumber = table.Find(source.Name) is not null;
        if (source.Domain is { Box.Length: > 1 and int count } && !byNumber && MayBePoints(table, count))
        {
            throw new UnreadableException($"{table.Source}: its {width} columns may be coordinates and the field, or a matrix. "
                + "For the first, remove 'domain'; for the second, give 'axes'");
        }

        if (byNumber && (source.Domain is not null || width == 1))
        {
            return table;
        }

        int axes = source.Domain is not null || width == 1 ? 0 : Math.Max(1, dimension ?? width - 1);
        if (axes > 3 || (dimension is null && width > 2)
            || (byNumber ? table.Columns.Take(axes).Contains(table.Find(source.Name)) : width != axes + 1))
        {
            throw new UnreadableException($"{table.Source}: its {width} columns have no names; give them in the study, as in "
                + "columns = [\"x\", \"u\"], or give 'domain' if it is one field on a grid");
        }

        string[] names = [.. Enumerable.Range(0, width).Select(i => i < axes ? $"{"xyz"[i]}" : byNumber ? "" : source.Name)];
        return table with { Columns = [.. table.Columns.Zip(names, (column, name) => column with { Name = name })] };
    }
}
