using System.Numerics;
using System.Runtime.CompilerServices;

namespace Harness.Reference.Numerics;

/// <summary>
/// A real or complex matrix whose row i is Lower[i] x[i − 1] + Diagonal[i] x[i] + Upper[i] x[i + 1]. The first entry of
/// <see cref="Lower"/> and the last of <see cref="Upper"/> lie outside the matrix, and are ignored.
/// </summary>
internal sealed class Tridiagonal<T>(int size)
    where T : struct, INumberBase<T>
{
    private readonly T[] ratios = new T[size];

    public int Size => ratios.Length;

    public T[] Lower { get; } = new T[size];

    public T[] Diagonal { get; } = new T[size];

    public T[] Upper { get; } = new T[size];

    public void SetRow(int row, T lower, T diagonal, T upper) =>
        (Lower[row], Diagonal[row], Upper[row]) = (lower, diagonal, upper);

    /// <summary>One entry of the product with <paramref name="x"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T RowTimes(int row, ReadOnlySpan<T> x) => (Diagonal[row] * x[row])
        + (row > 0 ? Lower[row] * x[row - 1] : T.Zero)
        + (row < Size - 1 ? Upper[row] * x[row + 1] : T.Zero);

    /// <summary>
    /// Replaces the right-hand side by the solution, by the Thomas algorithm. It keeps the matrix and allocates nothing.
    /// There is no pivoting, so the matrix should be diagonally dominant, or have a definite real or imaginary part.
    /// </summary>
    /// <returns>False if a pivot was zero or the solution is not finite.</returns>
    public bool Solve(Span<T> x)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(x.Length, Size);
        ReadOnlySpan<T> lower = Lower, diagonal = Diagonal, upper = Upper;
        Span<T> ratio = ratios;
        T above = T.Zero, value = T.Zero;
        for (int i = 0; i < x.Length; i++)
        {
            T left = i > 0 ? lower[i] : T.Zero;
            T inverse = Reciprocal(diagonal[i] - (left * above));
            ratio[i] = above = upper[i] * inverse;
            x[i] = value = (x[i] - (left * value)) * inverse;
        }

        for (int i = x.Length - 2; i >= 0; i--)
        {
            x[i] = value = x[i] - (ratio[i] * value);
        }

        // Each value feeds the next, so one that is not finite spoils the last.
        return T.IsFinite(value);
    }

    /// <summary>
    /// The library's complex quotient takes three divisions, to guard magnitudes beyond 1e±150; this takes one.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Reciprocal(T pivot)
    {
        if (typeof(T) == typeof(Complex))
        {
            Complex z = Unsafe.BitCast<T, Complex>(pivot);
            double scale = 1 / ((z.Real * z.Real) + (z.Imaginary * z.Imaginary));
            if (scale is > 1e-300 and < 1e300)
            {
                return Unsafe.BitCast<Complex, T>(new Complex(z.Real * scale, -z.Imaginary * scale));
            }
        }

        return T.One / pivot;
    }
}
