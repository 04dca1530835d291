using Harness.Verification;

namespace Harness.External;

/// <summary>
/// A box, and where on it the entries of a bare array lie: at its <c>nodes</c>, <c>cells</c>, <c>periodic</c> or
/// <c>interior</c> nodes.
/// </summary>
internal sealed record Domain((double Low, double High)[] Box, string Grid)
{
    /// <summary>The array placed in the box, in each order of its indices that the file and the study leave open.</summary>
    /// <param name="reading">Its arrays are flattened with their last index fastest.</param>
    /// <param name="given">The axis of each index in turn, as in <c>yx</c>, if the study says.</param>
    public IEnumerable<Reading<Table>> Readings(Reading<Table> reading, string? given)
    {
        Table table = reading.Data;
        IReadOnlyList<int> whole = table.Shape ?? [table.RowCount];
        int[] indices = [.. Enumerable.Range(0, whole.Count).Where(index => whole.Count == Box.Length || whole[index] > 1)];
        string axes = "xyz"[..Box.Length];
        if (indices.Length != Box.Length || !(given ?? axes).Order().SequenceEqual(axes))
        {
            throw new UnreadableException($"{table.Source}: " + (indices.Length != Box.Length
                ? $"the array has {whole.Count} dimensions, but 'domain' has {Box.Length}"
                : $"'axes' must be an order of {axes}, as 'domain' has them"));
        }

        // A NumPy array is indexed [x, y, z] unless the study says otherwise. The other formats have no such rule.
        char?[] named = [.. indices.Select(index => ArrayPath.AxisOf(table.Dimensions?[index]))];
        bool Fits(string order) =>
            order.Zip(named).All(index => index.Second is not { } axis || !axes.Contains(axis) || axis == index.First);
        string[] orders = given is not null || table.Dimensions is null ? [given ?? axes]
            : IndexOrders.Of([.. axes]).Where(Fits).ToArray() is [_, ..] fitting ? fitting
            : [.. IndexOrders.Of([.. axes])];
        return orders.Select(order => reading.Then(Place(table, [.. indices.Select(index => whole[index])], order))
            .Choosing(IndexOrders.Choice(order, orders))
            .Saying($"indexed {IndexOrders.Text(order)} on the study's domain (grid = \"{Grid}\")"));
    }

    private Table Place(Table table, int[] shape, string order)
    {
        var positions = new RowValues[3];
        foreach ((int index, char axis) in order.Index())
        {
            positions[axis - 'x'] = new(Nodes(Box[axis - 'x'], shape[index]), AxisVectors.StrideOf(shape, index));
        }

        return table with { Grid = new(positions), Cells = null };
    }

    private double[] Nodes((double Low, double High) range, int count)
    {
        (double first, int intervals) = Grid switch
        {
            "cells" => (0.5, count),
            "periodic" => (0, count),
            "interior" => (1, count + 1),
            _ => (0, Math.Max(1, count - 1)),
        };
        return [.. Enumerable.Range(0, count).Select(i => range.Low + ((range.High - range.Low) * (first + i) / intervals))];
    }
}
