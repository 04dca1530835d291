using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static Harness.Reference.Numerics.PaddedGrid;

namespace Harness.Reference.Numerics;

/// <summary>
/// Spreads particles over a periodic grid as a density. A particle touches only its cell's corners, each of which gathers its
/// multilinear weight and the factors of its three second differences; the differences are then taken once, on the grid.
/// Each part of the particles has a grid of its own. The parts depend only on the sizes, so any threads give the same sums.
/// </summary>
internal sealed unsafe class ParticleDeposit
{
    private const int MostParts = 16, LeastPart = 1 << 14;

    private readonly PaddedGrid padded;
    private readonly NodeVectors[] parts;
    private readonly double scale;
    private readonly int correctedAxes, threads;

    public ParticleDeposit(PeriodicGrid grid, Assignment assignment, int particles, int? threads = null)
    {
        (padded, scale) = (new PaddedGrid(grid), 1 / grid.CellVolume);
        correctedAxes = assignment == Assignment.FourthOrder ? grid.Dimension : 0;
        this.threads = threads ?? Environment.ProcessorCount;

        // Together the parts' grids take at most 8 bytes for each particle, or one grid.
        uint worthwhile = (uint)Math.Clamp(particles / ((4L * padded.Nodes.Length) + LeastPart), 1, MostParts);
        parts = [.. Enumerable.Range(0, 1 << BitOperations.Log2(worthwhile)).Select(_ => new NodeVectors(padded.Nodes.Length))];
    }

    public void Apply(Particles particles, Span<double> density)
    {
        Threads.Split(threads, parts.Length, (Deposit: this, particles), static (job, _, start, end) =>
        {
            for (int part = start; part < end; part++)
            {
                job.Deposit.Fill(part, job.particles);
            }
        });
        for (int part = 1; part < parts.Length; part++)
        {
            TensorPrimitives.Add(parts[0].Flat, parts[part].Flat, parts[0].Flat);
        }

        Fold(parts[0].Flat, density);
    }

    /// <summary>
    /// For the two corners along an axis: their linear weights, times p(p − 2)/6 = (weight² − 1)/6 in its lane.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector256<double> Low, Vector256<double> High) Shares(double fraction, Vector256<double> lane)
    {
        Vector256<double> one = Vector256<double>.One, t = Vector256.Create(fraction), s = one - t;
        Vector256<double> sixth = lane * (1.0 / 6), constant = one - lane - sixth;
        return (s * Vector256.MultiplyAddEstimate(s * s, sixth, constant),
            t * Vector256.MultiplyAddEstimate(t * t, sixth, constant));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddRow(Vector256<double>* at, Vector256<double> low, Vector256<double> high, Vector256<double> across)
    {
        at[0] = Vector256.MultiplyAddEstimate(low, across, at[0]);
        at[1] = Vector256.MultiplyAddEstimate(high, across, at[1]);
    }

    private void Fill(int part, Particles particles)
    {
        parts[part].Flat.Clear();
        long* places = stackalloc long[Block];
        double* fractions = stackalloc double[3 * Block];
        int start = (int)((long)particles.Count * part / parts.Length), end = (int)(particles.Count * (part + 1L) / parts.Length);
        for (int first = start; first < end; first += Block)
        {
            int count = Math.Min(Block, end - first);
            padded.Locate(particles, first, count, new Span<long>(places, Block), new Span<double>(fractions, 3 * Block));
            AddBlock(parts[part].First, particles.Weights.AsSpan(first, count), places, fractions);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddBlock(Vector256<double>* grid, ReadOnlySpan<double> weights, long* places, double* fractions)
    {
        nint dimension = padded.Dimension, side = padded.Side, plane = side * side;
        for (int p = 0; p < weights.Length; p++)
        {
            Vector256<double>* at = grid + places[p];
            Vector256<double> weight = Vector256.Create(weights[p]);
            (Vector256<double> x0, Vector256<double> x1) = Shares(fractions[p], Vector256.Create(0.0, 1, 0, 0));
            if (dimension == 1)
            {
                AddRow(at, x0, x1, weight);
                continue;
            }

            (Vector256<double> y0, Vector256<double> y1) = Shares(fractions[Block + p], Vector256.Create(0.0, 0, 1, 0));
            (y0, y1) = (y0 * weight, y1 * weight);
            if (dimension == 2)
            {
                AddRow(at, x0, x1, y0);
                AddRow(at + side, x0, x1, y1);
                continue;
            }

            (Vector256<double> z0, Vector256<double> z1) = Shares(fractions[(2 * Block) + p], Vector256.Create(0.0, 0, 0, 1));
            AddRow(at, x0, x1, y0 * z0);
            AddRow(at + side, x0, x1, y1 * z0);
            AddRow(at + plane, x0, x1, y0 * z1);
            AddRow(at + plane + side, x0, x1, y1 * z1);
        }
    }

    /// <summary>
    /// Takes the differences, and adds each image to its node. The outermost layers are no cell's corners, and hold zeros.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fold(ReadOnlySpan<double> sums, Span<double> density)
    {
        density.Clear();
        int[] nodes = padded.Nodes;
        for (int place = 0; place < nodes.Length; place++)
        {
            double value = sums[4 * place];
            for (int axis = 0, step = 4; axis < correctedAxes; axis++, step *= padded.Side)
            {
                int at = (4 * place) + 1 + axis;
                value += (at >= step ? sums[at - step] : 0) - (2 * sums[at]) + (at < sums.Length - step ? sums[at + step] : 0);
            }

            density[nodes[place]] += scale * value;
        }
    }
}
