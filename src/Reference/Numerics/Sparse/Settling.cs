using System.Numerics;

namespace Harness.Reference.Numerics;

/// <summary>Tells when an iteration on complex values has converged: to a tolerance, or as far as rounding lets it.</summary>
internal struct Settling(double tolerance)
{
    /// <summary>A change this small that no longer falls is rounding, magnified by a fine grid.</summary>
    private const double Rounding = 1e-8;

    private double previous = double.PositiveInfinity;

    /// <summary>Judges the largest change against the largest value. NaN never settles.</summary>
    public bool HasSettled(ReadOnlySpan<Complex> before, ReadOnlySpan<Complex> after)
    {
        double change = 0, size = 0;
        for (int i = 0; i < after.Length; i++)
        {
            change = Math.Max(change, (after[i] - before[i]).SquaredMagnitude());
            size = Math.Max(size, after[i].SquaredMagnitude());
        }

        double limit = change < previous ? tolerance : Rounding;
        previous = change;
        return change <= limit * limit * size;
    }
}

internal static class ComplexSquares
{
    /// <summary>|z|², with no square root taken.</summary>
    public static double SquaredMagnitude(this Complex z) => (z.Real * z.Real) + (z.Imaginary * z.Imaginary);
}
