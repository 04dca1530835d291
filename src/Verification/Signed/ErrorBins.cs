using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace Harness.Verification;

/// <summary>
/// Gathers any number of signed errors into a fixed grid of bins. A bin stands at the centroid of its points, with their mean
/// error, so a coarse level is kept exactly, and a fine one to within the square of a bin's width.
/// </summary>
internal sealed class ErrorBins
{
    /// <summary>Each bin starts with its weight, and the weighted sums of x, y and z. Those of the errors follow.</summary>
    private const int Header = 4;

    /// <summary>How many bins there are along each axis, by the number of axes.</summary>
    private static readonly int[] Sides = [1, 2048, 96, 28];

    private readonly (double Low, double High)[] box;
    private readonly double[] density = new double[3];
    private readonly int[] strides = new int[3];
    private readonly int side;
    private readonly int width;
    private readonly double[] sums;

    /// <param name="box">A point beyond it goes to the nearest bin.</param>
    /// <param name="components">How many errors each point has.</param>
    public ErrorBins((double Low, double High)[] box, int components)
    {
        int[] axes = ErrorMap.AxesOf(box);
        this.box = box;
        side = Sides[axes.Length];
        width = Header + components;
        int stride = width;
        foreach (int axis in axes)
        {
            density[axis] = side / (box[axis].High - box[axis].Low);
            strides[axis] = stride;
            stride *= side;
        }

        sums = new double[stride];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(double x, double y, double z, double weight, ReadOnlySpan<double> errors)
    {
        Span<double> bin = sums.AsSpan(Offset(0, x) + Offset(1, y) + Offset(2, z), width);
        bin[0] += weight;
        bin[1] += weight * x;
        bin[2] += weight * y;
        bin[3] += weight * z;
        for (int i = 0; i < errors.Length; i++)
        {
            bin[Header + i] += weight * errors[i];
        }
    }

    /// <summary>Adds all that other bins of the same box hold.</summary>
    public ErrorBins Absorb(ErrorBins other)
    {
        TensorPrimitives.Add(sums, other.sums, sums);
        return this;
    }

    public ErrorMap ToMap()
    {
        int[] filled = [.. Enumerable.Range(0, sums.Length / width).Select(bin => bin * width).Where(start => sums[start] > 0)];
        double[][] Means(int first, int count) =>
            [.. Enumerable.Range(first, count).Select(i => Array.ConvertAll(filled, start => sums[start + i] / sums[start]))];
        return new(box, Means(1, 3), Array.ConvertAll(filled, start => sums[start]), Means(Header, width - Header));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Offset(int axis, double position)
    {
        int index = double.ConvertToIntegerNative<int>((position - box[axis].Low) * density[axis]);
        return strides[axis] * Math.Max(0, Math.Min(index, side - 1));
    }
}
