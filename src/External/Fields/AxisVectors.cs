namespace Harness.External;

/// <summary>Places an array on the grid that vectors beside it span, as after <c>np.savez(x=x, y=y, u=u)</c>.</summary>
/// <param name="table">Its arrays are flattened with their last index fastest.</param>
/// <param name="vectors">The vector for each of x, y, z and t that there is.</param>
internal sealed class AxisVectors(Table table, IReadOnlyDictionary<char, Column> vectors)
{
    private readonly int[] shape = [.. table.Shape!.Where(extent => extent > 1)];

    /// <summary>The shapes, for a message.</summary>
    public string Shapes => $"has the shape {string.Join(" × ", table.Shape!)}, while "
        + string.Join(" and ", vectors.Values.Select(vector => $"{vector.Name} has {vector.Data.Length} entries"));

    /// <summary>For how many rows in turn an index keeps its value.</summary>
    public static int StrideOf(IReadOnlyList<int> shape, int index) =>
        shape.Skip(index + 1).Aggregate(1, (product, extent) => product * extent);

    /// <summary>A reading for each order of the indices that the shapes allow, and that the study's <c>axes</c> does.</summary>
    public IEnumerable<Reading<Table>> Readings(Reading<Table> start, string? axes, Snapshots snapshots)
    {
        char[] varying = [.. vectors.Keys.Where(axis => vectors[axis].Data.Length > 1).Order()];
        char[] used = varying.Length > shape.Length ? [.. varying.Where(axis => axis != 't')] : varying;
        string[] orders = [.. Permutations(used)
            .Where(order => order.Select(axis => vectors[axis].Data.Length).SequenceEqual(shape))
            .Where(order => axes is null || order == axes || order.Replace("t", "") == axes)];
        foreach (string order in orders)
        {
            string indices = $"[{string.Join(", ", order.ToCharArray())}]";
            string decider = $"Say which with {string.Join(" or ", orders.Select(other => $"axes = \"{other}\""))}.";
            yield return Placed(start, order, snapshots)
                .Choosing(new(Topic.IndexOrder, $"the array indexed {indices}", decider))
                .Saying($"indexed {indices}");
        }
    }

    private static IEnumerable<string> Permutations(char[] axes) => axes.Length == 0
        ? [""]
        : axes.SelectMany(first => Permutations([.. axes.Where(axis => axis != first)]).Select(rest => first + rest));

    private Reading<Table> Placed(Reading<Table> reading, string order, Snapshots snapshots)
    {
        int[] kept = shape;
        if (order.IndexOf('t') is >= 0 and int index)
        {
            RowValues times = FieldColumns.Finite(table, vectors['t']);
            (int step, reading) = snapshots.Choose(reading, times.Values.ToArray(), times.Precision);
            times = times with { Stride = StrideOf(shape, index) };
            int[] rows = [.. Enumerable.Range(0, table.RowCount).Where(row => times.IndexOf(row) == step)];
            reading = reading.Then(table.Pick(rows));
            (kept, order) = ([.. shape[..index], .. shape[(index + 1)..]], order.Remove(index, 1));
        }

        RowValues[] positions = [.. "xyz".Select(axis => vectors.TryGetValue(axis, out Column? vector)
            ? FieldColumns.Finite(table, vector) with { Stride = order.Contains(axis) ? StrideOf(kept, order.IndexOf(axis)) : 1 }
            : default)];
        return reading.Then(reading.Data with { Grid = new(positions) });
    }
}
