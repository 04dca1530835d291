using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static Harness.Reference.Numerics.PaddedGrid;

namespace Harness.Reference.Numerics;

/// <summary>
/// Reads up to four fields on a periodic grid at the particles. A node's four values lie side by side, in one vector.
/// </summary>
internal sealed unsafe class ParticleGather
{
    public const int Fields = 4;

    private readonly PaddedGrid padded;
    private readonly NodeVectors values;
    private readonly Assignment assignment;

    public ParticleGather(PeriodicGrid grid, Assignment assignment)
    {
        (padded, this.assignment) = (new PaddedGrid(grid), assignment);
        values = new NodeVectors(padded.Nodes.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(int field, ReadOnlySpan<double> atNodes)
    {
        Span<double> flat = values.Flat;
        int[] nodes = padded.Nodes;
        for (int place = 0; place < nodes.Length; place++)
        {
            flat[(Fields * place) + field] = atNodes[nodes[place]];
        }
    }

    /// <summary>
    /// Field f at particle first + p goes to samples[f · count + p], for a count that fills them. Threads may read at once.
    /// </summary>
    [SkipLocalsInit]
    public void Read(Particles particles, int first, Span<double> samples)
    {
        long* places = stackalloc long[Block];
        double* fractions = stackalloc double[3 * Block];
        Vector256<double>* results = stackalloc Vector256<double>[Block];
        int count = samples.Length / Fields;
        for (int done = 0; done < count; done += Block)
        {
            int size = Math.Min(Block, count - done);
            padded.Locate(particles, first + done, size, new Span<long>(places, Block), new Span<double>(fractions, 3 * Block));
            ReadBlock(places, fractions, new Span<Vector256<double>>(results, size));
            Transpose.Copy(new Span<double>(results, Fields * size), Fields, samples[done..], count, size, Fields);
        }

        GC.KeepAlive(values);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Between(Vector256<double> a, Vector256<double> b, double t) =>
        Vector256.MultiplyAddEstimate(b - a, Vector256.Create(t), a);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> InPlane(Vector256<double>* at, nint side, double x, double y) =>
        Between(Between(at[0], at[1], x), Between(at[side], at[side + 1], x), y);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadBlock(long* places, double* fractions, Span<Vector256<double>> results)
    {
        nint dimension = padded.Dimension, side = padded.Side, plane = side * side;
        Vector256<double>* grid = values.First;
        for (int p = 0; p < results.Length; p++)
        {
            Vector256<double>* at = grid + places[p];
            double* t = fractions + p;
            results[p] = dimension switch
            {
                1 => Between(at[0], at[1], t[0]),
                2 => InPlane(at, side, t[0], t[Block]),
                _ => Between(InPlane(at, side, t[0], t[Block]), InPlane(at + plane, side, t[0], t[Block]), t[2 * Block]),
            };
        }

        for (int p = 0; assignment == Assignment.FourthOrder && p < results.Length; p++)
        {
            results[p] += Correction(grid + places[p], fractions + p);
        }
    }

    private Vector256<double> Correction(Vector256<double>* cell, double* fractions)
    {
        Vector256<double> sum = default;
        for (int corner = 0; corner < 1 << padded.Dimension; corner++)
        {
            Vector256<double>* at = cell + (corner & 1) + (padded.Side * (((corner >> 1) & 1) + (padded.Side * (corner >> 2))));
            Vector256<double> differences = default;
            double lambda = 1;
            for (int axis = 0, stride = 1; axis < padded.Dimension; axis++, stride *= padded.Side)
            {
                double p = Math.Abs(((corner >> axis) & 1) - fractions[axis * Block]);
                differences += p * (p - 2) / 6 * (at[-stride] - (2 * at[0]) + at[stride]);
                lambda *= 1 - p;
            }

            sum += lambda * differences;
        }

        return sum;
    }
}
