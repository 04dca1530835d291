using System.Runtime.CompilerServices;

namespace Harness.Verification;

internal enum Norm
{
    L1,
    L2,
    Max,
}

/// <summary>Σw|e|, √(Σwe²) and max|e|. The sums are not divided by the total weight. One NaN makes all three NaN.</summary>
internal sealed record ErrorNorms(double L1, double L2, double Max)
{
    /// <summary>Makes the map of the signed errors, and their root mean square; null if only the norms are known.</summary>
    public Func<(ErrorMap Map, double Size)>? Signed { get; init; }

    public double this[Norm norm] => norm switch
    {
        Norm.L1 => L1,
        Norm.L2 => L2,
        _ => Max,
    };

    public static ErrorNorms Of(ReadOnlySpan<double> errors, ReadOnlySpan<double> weights) => errors.Length == weights.Length
        ? Sum(errors, weights, 1)
        : throw new ArgumentException($"There are {errors.Length} errors but {weights.Length} weights.", nameof(weights));

    public static ErrorNorms Of(ReadOnlySpan<double> errors, double weight) => Sum(errors, [weight], 0);

    /// <summary>The norms over this part of a domain and another.</summary>
    public ErrorNorms Plus(ErrorNorms other) => new(L1 + other.L1, double.Hypot(L2, other.L2), Math.Max(Max, other.Max));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ErrorNorms Sum(ReadOnlySpan<double> errors, ReadOnlySpan<double> weights, int stride)
    {
        double max = 0;
        foreach (double error in errors)
        {
            // This is Math.Max, NaN included, with the usual case first.
            if (!(Math.Abs(error) <= max))
            {
                max = Math.Max(max, Math.Abs(error));
            }
        }

        if (max == 0 || !double.IsFinite(max))
        {
            return new(max, max, max);
        }

        // Errors are taken relative to the largest, so that their squares neither overflow nor vanish.
        double sum = 0, squares = 0;
        for (int i = 0; i < errors.Length; i++)
        {
            double relative = Math.Abs(errors[i]) / max, weighted = weights[i * stride] * relative;
            sum += weighted;
            squares += weighted * relative;
        }

        return new(max * sum, max * Math.Sqrt(squares), max);
    }
}
