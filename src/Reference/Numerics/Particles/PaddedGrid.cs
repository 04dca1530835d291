using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Harness.Reference.Numerics;

/// <summary>A grid with one layer of periodic images before each axis and two after it, so that no stencil has to wrap.</summary>
internal sealed unsafe class PaddedGrid
{
    /// <summary>Particles are taken in blocks of this many, whose temporary values stay in the cache.</summary>
    public const int Block = 256;

    private readonly PeriodicGrid grid;

    public PaddedGrid(PeriodicGrid grid)
    {
        (this.grid, Side, Nodes) = (grid, grid.Cells + 3, [0]);
        for (int axis = 0; axis < grid.Dimension; axis++)
        {
            (int[] lower, int stride) = (Nodes, grid.Stride(axis));
            Nodes = [.. Enumerable.Range(grid.Cells - 1, Side)
                .SelectMany(j => lower.Select(node => node + (j % grid.Cells * stride)))];
        }
    }

    public int Dimension => grid.Dimension;

    public int Side { get; }

    /// <summary>The node of which each padded place is an image.</summary>
    public int[] Nodes { get; }

    /// <summary>
    /// For a block of particles: the place of the first corner of each one's cell, and the fractions of that cell at which it
    /// lies, a <see cref="Block"/> for each axis. A particle outside the box, or at NaN, still gets a cell of the grid.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Locate(Particles particles, int first, int count, Span<long> places, Span<double> fractions)
    {
        (double start, double density) = (grid.Domain.Start, 1 / grid.Spacing);
        Vector512<double> last = Vector512.Create(grid.Cells - 1.0);
        places.Clear();
        Prefetch(particles.Weights, first + Block);
        for (int axis = 0, stride = 1; axis < Dimension; axis++, stride *= Side)
        {
            Span<double> t = fractions.Slice(axis * Block, Block);
            ReadOnlySpan<double> x = particles.Positions[axis].AsSpan(first, count);
            Prefetch(particles.Positions[axis], first + Block);
            if (count < Block)
            {
                // The last vector of a short block would reach past the particles.
                x.CopyTo(t);
                x = t;
            }

            for (int p = 0; p < count; p += Vector512<double>.Count)
            {
                Vector512<double> place = (Vector512.Create(x[p..]) - Vector512.Create(start)) * density;
                Vector512<double> inside = place & Vector512.GreaterThan(place, Vector512<double>.Zero);
                Vector512<double> cell = Vector512.MinNative(Vector512.Floor(inside), last);
                (place - cell).CopyTo(t[p..]);
                (Vector512.Create<long>(places[p..]) + Whole((cell + Vector512<double>.One) * stride)).CopyTo(places[p..]);
            }
        }
    }

    /// <summary>Asks for the next block early. The processor's own prefetcher does not follow bursts this short.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Prefetch(double[] values, int first)
    {
        for (int p = first; Sse.IsSupported && p < Math.Min(first + Block, values.Length); p += 8)
        {
            Sse.Prefetch1(Unsafe.AsPointer(ref values[p]));
        }
    }

    /// <summary>Adding 2⁵² leaves a whole number in the low bits, on processors that have no such conversion too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<long> Whole(Vector512<double> x)
    {
        Vector512<double> shift = Vector512.Create((double)(1L << 52));
        return (x + shift).AsInt64() - shift.AsInt64();
    }
}

/// <summary>Four values for each place of a grid, aligned so that none straddles two cache lines.</summary>
internal sealed unsafe class NodeVectors(int count)
{
    private readonly Vector256<double>[] storage = GC.AllocateArray<Vector256<double>>(count + 1, pinned: true);

    public Vector256<double>* First => (Vector256<double>*)(((nint)Unsafe.AsPointer(ref storage[0]) + 31) & ~31);

    public Span<double> Flat => new(First, 4 * count);
}
