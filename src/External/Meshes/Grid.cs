namespace Harness.External;

/// <summary>Where the rows of a table lie on a tensor-product grid. It takes no memory for each row.</summary>
/// <param name="Positions">x, y and z.</param>
internal sealed record Grid(RowValues[] Positions)
{
    /// <summary>The length that each row stands for along x, y and z, where that is known.</summary>
    public RowValues[] Widths { get; init; } = new RowValues[3];

    /// <summary>The columns x, y and z of a table. They are worked out only if their numbers are asked for.</summary>
    public IEnumerable<Column> Columns(int rows) => Positions.Select((along, axis) =>
        new Column($"{"xyz"[axis]}", Deferred.Of(rows, () => Expanded(along, rows))) { Precision = along.Precision });

    private static double[] Expanded(RowValues along, int rows)
    {
        double[] all = Room.For(rows);
        along.Slice(0, all).CopyTo(all);
        return all;
    }
}
