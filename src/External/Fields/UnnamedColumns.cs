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
        if (source.Coordinates is not null || tables.Exists(table => table.HasHeader))
        {
            return file;
        }

        tables = tables.ConvertAll(table => Named(table, needed is null ? null : needed.Append(-1).Max() + 1));
        string names = string.Join(", ", tables[0].Columns.Select(column => column.Name).Where(name => name.Length > 0));
        return file.Then(file.Data with { Tables = tables }).Noting(source.Domain is null && tables[0].Columns.Count > 1
            ? $"{source.File.Path} has no column names, so it is read as starting with {names}."
            : null);
    }

    private Table Named(Table table, int? dimension)
    {
        int width = table.Columns.Count;
        bool byNumber = table.Find(source.Name) is not null;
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
