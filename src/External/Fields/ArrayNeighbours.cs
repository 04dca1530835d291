using Harness.Verification;

namespace Harness.External;

/// <summary>A coordinate or a time that was saved beside an array, and the table that it is in.</summary>
internal sealed record Neighbour(Column Column, Table Table)
{
    /// <summary>The dimension that a vector runs along, if the file names it.</summary>
    public string? Dimension => Table.Dimensions is [var only] ? only : null;
}

/// <summary>Finds the coordinates and the time of an array among the file's other arrays.</summary>
internal sealed class ArrayNeighbours(FieldSource source, Table table, FileContents file)
{
    /// <summary>How near an array is that is neither on the field's dimensions, nor in its group or in one around that.</summary>
    private const int Far = 1000;

    /// <summary>The field is in none of those tables, so a field T must not hide a time t.</summary>
    private readonly FieldColumns columns = new(source with { Name = "\0" });

    /// <summary>A single number that is named as a time is.</summary>
    public Column? Time => Others().Where(other => other.RowCount == 1 && Distance(other) < Far).OrderBy(Distance)
        .Select(columns.Time).FirstOrDefault(time => time is not null && double.IsFinite(time.Data.Span[0]));

    /// <summary>The extents that are more than 1.</summary>
    public static int[] Varying(Table table) => [.. table.Shape?.Where(extent => extent > 1) ?? []];

    /// <summary>For each of x, y, z and t, the nearest vector, or array of the field's own shape.</summary>
    /// <exception cref="UnreadableException">Two in different groups are as near as each other.</exception>
    public Dictionary<char, Neighbour> Axes()
    {
        int[] shape = Varying(table);
        Table[] fitting = [.. Others().Where(other => Varying(other).Length <= 1 || Varying(other).SequenceEqual(shape))];
        Dictionary<char, Neighbour> axes = [];
        foreach (char axis in "xyzt")
        {
            Neighbour[] nearest = [.. fitting.Select(other => AlongIn(other, axis)).OfType<Neighbour>()
                .Where(found => found.Table.RowCount > 1 || Distance(found.Table) < Far)
                .GroupBy(found => (Distance(found.Table), Misfits: !shape.Append(table.RowCount).Contains(found.Table.RowCount)))
                .MinBy(alike => alike.Key) ?? Enumerable.Empty<Neighbour>()];
            if (axis != 't' && Array.Find(nearest, other => Differ(nearest[0], other)) is { } rival)
            {
                throw new UnreadableException($"{table.Source}: both '{nearest[0].Column.Path}' and '{rival.Column.Path}' may be "
                    + $"{axis}; give the paths of the field's own in the study's 'coordinates'");
            }

            if (nearest.Length > 0)
            {
                axes[axis] = nearest[0];
            }
        }

        return axes;
    }

    private Neighbour? AlongIn(Table other, char axis)
    {
        Column? found = axis == 't' ? columns.Time(other) : columns.Coordinate(other, axis - 'x');
        return found is null || (axis == 't' && Varying(other).Length > 1) ? null : new(found, other);
    }

    private static bool Differ(Neighbour one, Neighbour other) =>
        one.Column.Path != other.Column.Path && !one.Column.Data.Span.SequenceEqual(other.Column.Data.Span);

    /// <summary>The arrays of other shapes or groups, but for those on dimensions that the field does not have.</summary>
    private IEnumerable<Table> Others() => file.Tables.Where(other =>
        table.Shape is not null && other.Shape is not null && !ReferenceEquals(other, table)
        && (other.Title == table.Title || table.Dimensions is not null)
        && (other.RowCount == 1 || table.Dimensions?.Contains(null) != false || other.Dimensions!.All(IsShared)));

    private bool IsShared(string? dimension) =>
        dimension is null || table.Dimensions!.Any(own => ArrayPath.Leaf(own!) == ArrayPath.Leaf(dimension));

    private int Distance(Table other)
    {
        string own = $"{table.Title}/", theirs = other.Title is null ? "" : $"{other.Title}/";
        return other.Dimensions is [string only] && table.Dimensions?.Contains(only) == true ? -1
            : own.StartsWith(theirs, StringComparison.Ordinal) ? Math.Min(Far - 1, own.Length - theirs.Length)
            : Far;
    }
}
