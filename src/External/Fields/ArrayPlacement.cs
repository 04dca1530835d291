using Harness.Verification;

namespace Harness.External;

/// <summary>Finds the time and the place of a field's rows where no mesh gives them: in columns, in vectors or in the study.</summary>
internal sealed class ArrayPlacement(FieldSource source)
{
    private readonly FieldColumns columns = new(source);

    /// <summary>A time may be a column of the field's table, or one number beside its array.</summary>
    public Reading<Table>[] AtTime(Reading<Table> reading, FileContents file, Snapshots snapshots, bool needsPlaces)
    {
        Table table = reading.Data;
        if (reading.Time is null && columns.Time(table) is { IsLabels: false } column && !IsIndexedBy(table, file))
        {
            return snapshots.OfColumn(reading, column, source.Domain is null ? columns.Coordinates(table) : null, needsPlaces);
        }

        Column? single = Beside(table, file).Where(other => other.RowCount == 1).Select(columns.Time)
            .FirstOrDefault(time => time is not null && double.IsFinite(time.Data.Span[0]));
        return [single is null ? reading : snapshots.Only(reading, single.Data.Span[0], single.Precision)];
    }

    /// <summary>The arrays of other shapes that were saved with this one.</summary>
    private static IEnumerable<Table> Beside(Table table, FileContents file) => file.Tables.Where(other =>
        table.Shape is not null && other.Shape is not null && other.Title == table.Title && !ReferenceEquals(other, table));

    /// <summary>Whether an array of several indices has its coordinates in vectors, and not in arrays of its own shape.</summary>
    private bool IsIndexedBy(Table table, FileContents file) =>
        table.Shape?.Count(extent => extent > 1) > 1 && VectorsOf(table, file).Count > 0;

    private Dictionary<char, Column> VectorsOf(Table table, FileContents file)
    {
        Table[] lists = [.. Beside(table, file).Where(other => other.Shape!.Count(extent => extent > 1) <= 1)];
        if (source.Domain is not null || columns.Coordinates(table).Length > 0)
        {
            return [];
        }

        Column? Vector(char axis) => lists.Select(list => axis == 't' ? columns.Time(list) : columns.Coordinate(list, axis - 'x'))
            .FirstOrDefault(found => found is not null);
        return "xyzt".Where(axis => Vector(axis) is not null).ToDictionary(axis => axis, axis => Vector(axis)!);
    }

    public Reading<Table>[] Placed(Reading<Table> reading, FileContents file, Snapshots snapshots, bool needsPlaces)
    {
        Table table = reading.Data;
        if (source.Domain is not null)
        {
            string indices = string.Join(", ", (source.Axes ?? "xyz"[..source.Domain.Box.Length]).ToCharArray());
            string fact = $"indexed [{indices}] on the study's domain (grid = \"{source.Domain.Grid}\")";
            return [reading.Then(source.Domain.Place(table, source.Axes)).Saying(fact)];
        }

        Dictionary<char, Column> vectors = VectorsOf(table, file);
        if (vectors.Count == 0)
        {
            return [reading];
        }

        var grid = new AxisVectors(table, vectors);
        Reading<Table>[] readings = [.. grid.Readings(reading, source.Axes, snapshots)];
        string misfit = $"{source.Name} {grid.Shapes}, which make no grid{(source.Axes is null ? "" : $" with axes = \"{source.Axes}\"")}";
        return readings.Length > 0 ? readings
            : vectors.Keys.All(axis => axis == 't') ? [reading]
            : needsPlaces ? throw new UnreadableException(
                $"{table.Source}: {misfit}; save a vector for each index, or give 'domain' and 'grid'")
            : [reading.Noting($"In {table.Source}, {misfit}, so its entries have no positions.")];
    }
}
