using System.Numerics;
using System.Runtime.CompilerServices;

namespace Harness.Reference.Numerics;

/// <summary>
/// exp(τA) for the (1, −2, 1)/h² matrix with periodic or mirrored ends, in time linear in the cells. It is a convolution with
/// the weights c_k = exp(−2z) I_k(2z), where z = τ/h². They are positive, so it keeps the sign of the data as well as their sum.
/// </summary>
internal sealed class HeatKernel
{
    private const double SmallestWeight = 1e-17;

    /// <summary>Smaller values become zero, since the subnormal numbers in a Gaussian's tail are slow.</summary>
    private const double SmallestValue = 1e-290;

    private readonly bool periodic;
    private readonly double[] weights, padded, result;

    public HeatKernel(int cells, double z, bool periodic)
    {
        this.periodic = periodic;
        weights = Weights(z);
        padded = new double[cells + 2 * weights.Length + Vector<double>.Count];
        result = new double[cells + Vector<double>.Count];
    }

    /// <summary>c₁, c₂ and so on, while they matter. The ratios I_k/I_(k−1) recur downwards, so no z overflows.</summary>
    public static double[] Weights(double z)
    {
        double[] c = new double[40 + (int)(20 * Math.Sqrt(z))];
        double ratio = 0, product = 1;
        for (int k = c.Length; k >= 1; k--)
        {
            c[k - 1] = ratio = z / (k + z * ratio);
        }

        for (int k = 0; k < c.Length; k++)
        {
            c[k] = product *= c[k];
        }

        double total = 1 + 2 * c.Sum();
        return [.. c.Select(weight => weight / total).TakeWhile(weight => weight >= SmallestWeight)];
    }

    /// <summary>u_j += Σ c_k (u_(j−k) − 2u_j + u_(j+k)), a form whose rounded weights cannot leak mass.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(Span<double> u)
    {
        GhostCells.Extend(u, periodic, padded.AsSpan(0, padded.Length - Vector<double>.Count));
        ref double start = ref padded[0];
        for (int j = 0; j < u.Length; j += Vector<double>.Count)
        {
            int at = j + weights.Length;
            Vector<double> centre = Vector.LoadUnsafe(ref start, (nuint)at), twice = centre + centre, change = default;
            for (int k = weights.Length; k >= 1; k--)
            {
                Vector<double> left = Vector.LoadUnsafe(ref start, (nuint)(at - k));
                change += weights[k - 1] * (left + Vector.LoadUnsafe(ref start, (nuint)(at + k)) - twice);
            }

            Vector<double> value = centre + change;
            Vector<long> isTiny = Vector.LessThan(Vector.Abs(value), new Vector<double>(SmallestValue));
            Vector.ConditionalSelect(isTiny, Vector<double>.Zero, value).CopyTo(result, j);
        }

        result.AsSpan(0, u.Length).CopyTo(u);
    }
}
