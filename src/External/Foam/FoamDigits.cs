using System.Globalization;
using Harness.Verification;

namespace Harness.External;

/// <summary>
/// How finely OpenFOAM wrote a list. It drops trailing zeros, so short numbers such as 0.025 and 1 are taken to have the digits
/// of the case's <c>writePrecision</c>.
/// </summary>
internal static class FoamDigits
{
    private const int Default = 6;
    private const int Full = 16;

    /// <param name="columns">The list's components.</param>
    /// <param name="scalar">The type that the solver computes in.</param>
    /// <param name="isText">Numbers in binary may still have been rounded before.</param>
    /// <param name="stated">The case's <c>writePrecision</c>, if it is known.</param>
    public static Precision Of(IEnumerable<double[]> columns, BinaryType scalar, bool isText, int? stated)
    {
        string[] written = [.. columns.SelectMany(column => WrittenPrecision.Sample(column)).Select(Significant).Distinct()];
        int seen = written.Select(digits => digits.Length).DefaultIfEmpty().Max();

        // Halving a round length again and again gives long numbers too, but they all end in 5.
        bool isRounded = seen >= (isText && stated is null ? 3 : Default)
            && written.Count(digits => digits.Length == seen && digits[^1] != '5') >= 3;
        int count = isRounded ? seen : isText ? Math.Max(seen, stated ?? Default) : Full;
        return count >= Full ? scalar.Precision : Precision.Digits(count).Coarser(scalar.Precision, 1);
    }

    private static string Significant(Numeral numeral) =>
        string.Concat(numeral.Value.ToString("R", CultureInfo.InvariantCulture).Split('E')[0].Where(char.IsAsciiDigit)).Trim('0');
}
