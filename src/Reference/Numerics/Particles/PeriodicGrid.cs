using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace Harness.Reference.Numerics;

/// <summary>The nodes a + jh, j = 0 to H − 1, along each of 1 to 3 axes of a box, with x running fastest.</summary>
/// <param name="Domain">The ends of each side.</param>
/// <param name="Dimension">d.</param>
/// <param name="Cells">H. Cell j lies between nodes j and j + 1.</param>
internal sealed record PeriodicGrid(Interval Domain, int Dimension, int Cells)
{
    public double Spacing { get; } = Domain.Length / Cells;

    public int Count => Stride(Dimension);

    public double CellVolume => Math.Pow(Spacing, Dimension);

    public int Stride(int axis) => axis == 0 ? 1 : Cells * Stride(axis - 1);

    public int Index(int node, int axis) => node / Stride(axis) % Cells;

    /// <summary>The place so many cells beyond a node; 0 along an axis that the grid lacks.</summary>
    public double Coordinate(int node, int axis, double offset = 0) =>
        axis < Dimension ? Domain.Start + ((Index(node, axis) + offset) * Spacing) : 0;

    /// <summary>The node some steps along an axis: round the box, or else no further than its wall.</summary>
    public int Neighbour(int node, int axis, int steps, bool wraps = true)
    {
        int from = Index(node, axis), to = wraps ? (from + steps + Cells) % Cells : Math.Clamp(from + steps, 0, Cells - 1);
        return node + ((to - from) * Stride(axis));
    }

    public double[] Sample(Func<double, double, double, double> function) =>
        [.. Enumerable.Range(0, Count).Select(node => function(Coordinate(node, 0), Coordinate(node, 1), Coordinate(node, 2)))];

    public double Integral(ReadOnlySpan<double> values) => CellVolume * TensorPrimitives.Sum(values);

    /// <summary>Moves coordinates by whole periods into the box.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Wrap(Span<double> x)
    {
        (double start, double length, double inverse) = (Domain.Start, Domain.Length, 1 / Domain.Length);
        int p = 0;
        for (; p <= x.Length - Vector<double>.Count; p += Vector<double>.Count)
        {
            var some = new Vector<double>(x[p..]);
            (some - (length * Vector.Floor((some - new Vector<double>(start)) * inverse))).CopyTo(x[p..]);
        }

        for (; p < x.Length; p++)
        {
            x[p] -= length * Math.Floor((x[p] - start) * inverse);
        }
    }

    public RealFft NewFft(int? threads = null) => new([.. Enumerable.Repeat(Cells, Dimension)], threads);
}
