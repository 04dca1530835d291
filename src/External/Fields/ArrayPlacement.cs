using Harness.Verification;

namespace Harness.External;

/// <summary>Finds the time and the place of a field's rows in columns, in vectors or in the study.</summary>
internal sealed class ArrayPlacement(FieldSource source)
{
    private readonly FieldColumns columns = new(source);

    /// <summary>A time may be a column of the field's table, a mark on its array, or one number beside that.</summary>
    public Reading<Table>[] AtTime(Reading<Table> reading, FileContents file, Snapshots snapshots, bool needsPlaces)
    {
        Table table = reading.Data;
        if (reading.Time is not null)
        {
            return [reading];
        }

        // An array of several indices may have its coordinates in vectors, and not in arrays of its own shape.
        Dictionary<char, Neighbour> axes = AxesOf(table, file);
        bool isIndexed = ArrayNeighbours.Varying(table).Length > 1 && axes.Count > 0;
        if (columns.Time(table) is { IsLabels: false } column && !isIndexed)
        {
            return snapshots.OfColumn(reading, column, source.Domain is null ? columns.Coordinates(table) : null, needsPlaces);
        }

        bool hasTimeIndex = axes.GetValueOrDefault('t')?.Table.RowCount > 1
            && axes.Values.Count(axis => axis.Table.RowCount > 1) <= ArrayNeighbours.Varying(table).Length;
        return table.Time is { } marked && !hasTimeIndex ? [snapshots.Only(reading, marked, Precision.Single)]
            : new ArrayNeighbours(source, table, file).Time is { } single && !hasTimeIndex
                ? [snapshots.Only(reading, single.Data.Span[0], single.Precision)]
            : [reading];
    }

    /// <summary>A reading for each order of the array's indices that the file and the study leave open.</summary>
    public Reading<Table>[] Placed(Reading<Table> reading, FileContents file, Snapshots snapshots, bool needsPlaces)
    {
        Table table = reading.Data;
        if (source.Domain is not null)
        {
            return [.. source.Domain.Readings(reading, source.Axes)];
        }

        if (table.WithXFirst is { } rival)
        {
            return [.. InEitherOrder(reading, rival)];
        }

        Dictionary<char, Neighbour> axes = AxesOf(table, file);
        bool IsUsed(string name) => axes.Values.Select(axis => axis.Table).Append(table).Any(own => own.Find(name) is not null);
        bool IsBeside(string name) => table.Shape is not null && file.Tables.Exists(other => other.Find(name) is not null);
        if (source.Coordinates?.FirstOrDefault(name => IsBeside(name) && !IsUsed(name)) is { } unfit)
        {
            throw new UnreadableException($"{table.Source}: '{unfit}' is neither a vector nor of the shape of {source.Name}; "
                + "save a vector for each index");
        }

        if (axes.Count == 0)
        {
            return [reading];
        }

        // Coordinates with an entry for each of the field's are its columns, whatever group they are in.
        Neighbour[] places = [.. axes.Where(axis => axis.Key != 't').Select(axis => axis.Value)];
        if (places.Length > 0 && places.All(place => place.Table.RowCount == table.RowCount))
        {
            return [reading.Then(table with { Columns = [.. table.Columns, .. places.Select(place => place.Column)] })];
        }

        var grid = new AxisVectors(table, axes);
        Reading<Table>[] readings = [.. grid.Readings(reading, source.Axes, snapshots)];
        string given = source.Axes is null ? "" : $" with axes = \"{source.Axes}\"";
        string misfit = $"{source.Name} {grid.Shapes}, which make no grid{given}";
        return readings.Length > 0 ? readings
            : places.Length == 0 ? [reading]
            : needsPlaces ? throw new UnreadableException(
                $"{table.Source}: {misfit}; save a vector for each index, or give 'domain' and 'grid'")
            : [reading.Noting($"In {table.Source}, {misfit}, so its entries have no positions.")];
    }

    /// <summary>XDMF's readers differ on the order of a grid's origin and spacing, and so do its writers.</summary>
    private IEnumerable<Reading<Table>> InEitherOrder(Reading<Table> reading, Table withXFirst) =>
        from order in new[] { (Table: reading.Data, Place: "last"), (Table: withXFirst, Place: "first") }
        where source.Axes is null || source.Axes.StartsWith('x') == (order.Place == "first")
        let answer = $"x {order.Place} in the grid's origin and spacing"
        select reading.Then(order.Table).Saying($"with {answer}")
            .Choosing(new(Topic.IndexOrder, answer, "Say which with axes = \"zyx\" or axes = \"xyz\"."));

    private Dictionary<char, Neighbour> AxesOf(Table table, FileContents file) =>
        source.Domain is not null || columns.Coordinates(table).Length > 0 ? [] : new ArrayNeighbours(source, table, file).Axes();
}
