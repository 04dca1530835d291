using System.Numerics.Tensors;

namespace Harness.Reference.Numerics;

/// <summary>
/// Powers for time loops. The usual exponents take products and square roots, many times faster than a general power.
/// </summary>
internal static class Powers
{
    public static double Raise(double x, double exponent) => exponent switch
    {
        0 => 1,
        0.25 => Math.Sqrt(Math.Sqrt(x)),
        0.5 => Math.Sqrt(x),
        1 => x,
        1.5 => x * Math.Sqrt(x),
        2 => x * x,
        3 => x * x * x,
        _ => Math.Pow(x, exponent),
    };

    /// <summary>The same for a whole array. The result must not overlap the input.</summary>
    public static void Raise(ReadOnlySpan<double> x, double exponent, Span<double> result)
    {
        switch (exponent)
        {
            case 0:
                result.Fill(1);
                break;
            case 0.25:
                TensorPrimitives.Sqrt(x, result);
                TensorPrimitives.Sqrt<double>(result, result);
                break;
            case 0.5:
                TensorPrimitives.Sqrt(x, result);
                break;
            case 1:
                x.CopyTo(result);
                break;
            case 2:
                TensorPrimitives.Multiply(x, x, result);
                break;
            case 1.5 or 3:
                Raise(x, exponent - 1, result);
                TensorPrimitives.Multiply<double>(result, x, result);
                break;
            default:
                for (int i = 0; i < x.Length; i++)
                {
                    result[i] = Math.Pow(x[i], exponent);
                }

                break;
        }
    }
}
