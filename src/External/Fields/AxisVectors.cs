namespace Harness.External;

/// <summary>Places an array on the grid that vectors beside it span, as after <c>np.savez(x=x, y=y, u=u)</c>.</summary>
/// <param name="table">Its arrays are flattened with their last index fastest.</param>
/// <param name="vectors">The vector for each of x, y, z and t that there is.</param>
internal sealed class AxisVectors(Table table, IReadOnlyDictionary<char, Neighbour> vectors)
{
    private readonly int[] shape = ArrayNeighbours.Varying(table);

    /// <summary>The dimension of each of those indices, where the file names it.</summary>
    private readonly string?[] dimensions = [.. table.Dimensions?.Where((_, index) => table.Shape![index] > 1) ?? []];

    /// <summary>The shapes, for a message.</summary>
    public string Shapes => $"has the shape {string.Join(" × ", table.Shape!)}"
        + (dimensions is [] || dimensions.Contains(null) ? "" : $" along {string.Join(", ", dimensions)}")
        + ", while "
        + string.Join(" and ", vectors.Values.Select(vector => $"{vector.Column.Name} has {vector.Table.RowCount} entries"));

    /// <summary>For how many rows in turn an index keeps its value.</summary>
    public static int StrideOf(IReadOnlyList<int> shape, int index) =>
        shape.Skip(index + 1).Aggregate(1, (product, extent) => product * extent);

    /// <summary>A reading for each order of the indices that the file allows, and that the study's <c>axes</c> does.</summary>
    public IEnumerable<Reading<Table>> Readings(Reading<Table> start, string? axes, Snapshots snapshots)
    {
        char[] varying = [.. vectors.Keys.Where(axis => vectors[axis].Table.RowCount > 1).Order()];
        char[] used = varying.Length > shape.Length ? [.. varying.Where(axis => axis != 't')] : varying;
        string[] orders = [.. IndexOrders.Of(used)
            .Where(order => order.Length == shape.Length && order.Index().All(index => Fits(index.Item, index.Index)))
            .Where(order => axes is null || order == axes || order.Replace("t", "") == axes || order == Only(used, axes))];
        return orders.Select(order => Placed(start, order, snapshots)
            .Choosing(IndexOrders.Choice(order, orders))
            .Saying($"indexed {IndexOrders.Text(order)}"));
    }

    private static string Only(char[] used, string axes) => string.Concat(axes.Where(used.Contains));

    private bool Fits(char axis, int index) => vectors[axis].Table.RowCount == shape[index]
        && (dimensions.ElementAtOrDefault(index) is not { } dimension
            || (vectors[axis].Dimension is { } own
                ? ArrayPath.Leaf(own) == ArrayPath.Leaf(dimension)
                : (ArrayPath.AxisOf(dimension) ?? axis) == axis));

    private Reading<Table> Placed(Reading<Table> reading, string order, Snapshots snapshots)
    {
        int[] kept = shape;
        if (order.IndexOf('t') is >= 0 and int index)
        {
            RowValues times = FieldColumns.Finite(table, vectors['t'].Column);
            (int step, reading) = snapshots.Choose(reading, times.Values.ToArray(), times.Precision);
            times = times with { Stride = StrideOf(shape, index) };
            int[] rows = [.. Enumerable.Range(0, table.RowCount).Where(row => times.IndexOf(row) == step)];
            reading = reading.Then(table.Pick(rows));
            (kept, order) = ([.. shape[..index], .. shape[(index + 1)..]], order.Remove(index, 1));
        }

        int Stride(char axis) => order.Contains(axis) ? StrideOf(kept, order.IndexOf(axis)) : 1;
        RowValues[] positions = [.. "xyz".Select(axis => vectors.TryGetValue(axis, out Neighbour? vector)
            ? FieldColumns.Finite(table, vector.Column) with { Stride = Stride(axis) }
            : default)];
        string[] renamed = [.. vectors.Where(axis => axis.Key != 't' && axis.Value.Column.Path?.Equals($"{axis.Key}") == false)
            .Select(axis => $"{axis.Value.Column.Path} as {axis.Key}")];
        reading = reading.Saying(renamed.Length > 0 ? $"with {string.Join(" and ", renamed)}" : null);
        return reading.Then(reading.Data with { Grid = new(positions) });
    }
}
