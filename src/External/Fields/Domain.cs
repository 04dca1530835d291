using Harness.Verification;

namespace Harness.External;

/// <summary>
/// A box, and where on it the entries of a bare array lie: at its <c>nodes</c>, <c>cells</c>, <c>periodic</c> or
/// <c>interior</c> nodes.
/// </summary>
internal sealed record Domain((double Low, double High)[] Box, string Grid)
{
    /// <summary>The table with its rows placed in the box.</summary>
    /// <param name="table">Its arrays are flattened with their last index fastest.</param>
    /// <param name="order">The axis of each index in turn, as in <c>yx</c>; null if x is first.</param>
    public Table Place(Table table, string? order)
    {
        IReadOnlyList<int> shape = table.Shape ?? [table.RowCount];
        string axes = "xyz"[..Box.Length];
        order ??= axes;
        if (shape.Count != Box.Length || !order.Order().SequenceEqual(axes))
        {
            throw new UnreadableException($"{table.Source}: " + (shape.Count != Box.Length
                ? $"the array has {shape.Count} dimensions, but 'domain' has {Box.Length}"
                : $"'axes' must be an order of {axes}, as 'domain' has them"));
        }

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
