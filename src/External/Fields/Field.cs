using Harness.Verification;

namespace Harness.External;

/// <summary>Finite values at points, or averages over the cells around them.</summary>
internal sealed class Field
{
    /// <param name="values">One for each row.</param>
    /// <param name="coordinates">x, y and z, each empty if the file has none.</param>
    /// <param name="givenWeights">Empty if the file has none.</param>
    /// <param name="widths">
    /// Null for point values. For cell averages, the widths along x, y and z, each empty if the file has none.
    /// </param>
    public Field(
        ReadOnlyMemory<double> values,
        ReadOnlyMemory<double>[] coordinates,
        ReadOnlyMemory<double> givenWeights,
        ReadOnlyMemory<double>[]? widths)
    {
        (Values, Coordinates, GivenWeights, Averages) = (values, coordinates, givenWeights, widths is not null);
        Widths = widths ?? new ReadOnlyMemory<double>[3];
        (double Low, double High)[] box = Array.ConvertAll(coordinates, axis => Extent.Range(axis.Span));
        double size = box.Max(range => range.High - range.Low);
        Axes = [.. Enumerable.Range(0, 3).Where(axis => box[axis].High - box[axis].Low > 1e-13 * size)];
        HasWidths = Axes.Length > 0 && Axes.All(axis => !Widths[axis].IsEmpty);
        Lattice = Lattice.Of(this);
        if (Averages)
        {
            Lattice?.PlaceFaces(i => HasWidths ? Widths[Axes[i]] : GivenWeights);
        }

        Extent = new(Count, box, new double[3]);
        foreach ((int i, int axis) in Axes.Index())
        {
            double mean = (box[axis].High - box[axis].Low) / Math.Max(1, Math.Pow(Count, 1.0 / Axes.Length) - 1);
            Extent.Gaps[axis] = Lattice?.Axes[i].EndGap ?? mean;
        }
    }

    public ReadOnlyMemory<double> Values { get; }

    public ReadOnlyMemory<double>[] Coordinates { get; }

    public ReadOnlyMemory<double> GivenWeights { get; }

    public bool Averages { get; }

    /// <summary>The cell of each row, if the file has a mesh.</summary>
    public Mesh? Cells { get; init; }

    public int Count => Values.Length;

    /// <summary>The axes along which the points spread.</summary>
    public int[] Axes { get; }

    public Extent Extent { get; }

    /// <summary>Null if the points are scattered.</summary>
    public Lattice? Lattice { get; }

    public bool LacksWeights => GivenWeights.IsEmpty && !HasWidths && Axes.Length > 1 && Lattice is null;

    private ReadOnlyMemory<double>[] Widths { get; }

    private bool HasWidths { get; }

    /// <summary>Zero along an axis that the file lacks.</summary>
    public double At(int axis, int row) => Coordinates[axis].IsEmpty ? 0 : Coordinates[axis].Span[row];

    public string Describe(int row) =>
        string.Join(", ", Axes.Select(axis => $"{"xyz"[axis]} = {Numbers.Significant(At(axis, row), 4)}"));

    /// <summary>Whether <see cref="Width"/> is known.</summary>
    public bool HasCells => HasWidths || Axes.Length == 0 || Lattice is { HasCells: true };

    /// <summary>The width of a row's cell along the i-th of <see cref="Axes"/>.</summary>
    public double Width(int i, int row) => HasWidths ? Widths[Axes[i]].Span[row] : Lattice!.Width(i, row);

    /// <summary>
    /// The weights of a run of rows: as given, or else the size of each point's cell. A point at the edge has a whole cell.
    /// </summary>
    public void FillWeights(int start, Span<double> weights)
    {
        if (!GivenWeights.IsEmpty)
        {
            GivenWeights.Span.Slice(start, weights.Length).CopyTo(weights);
        }
        else if (HasWidths)
        {
            weights.Fill(1);
            foreach (int axis in Axes)
            {
                for (int i = 0; i < weights.Length; i++)
                {
                    weights[i] *= Math.Abs(Widths[axis].Span[start + i]);
                }
            }
        }
        else if (Lattice is not null)
        {
            Lattice.FillWeights(start, weights);
        }
        else
        {
            weights.Fill(Axes.Aggregate(1.0, (volume, axis) => volume * (Extent.Box[axis].High - Extent.Box[axis].Low)) / Count);
        }
    }
}
