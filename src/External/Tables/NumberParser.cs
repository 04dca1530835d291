using System.Buffers.Binary;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Harness.External;

/// <summary>
/// Reads numbers as C, Fortran and Python print them, correctly rounded: <c>1e-3</c>, <c>1.0D-03</c>, <c>0.57-104</c>.
/// </summary>
internal static class NumberParser
{
    private const int MostDigits = 19;
    private const int MostExponent = 250;

    /// <summary>Powers of ten from 1e-250 to 1e250, each as an unevaluated sum of two doubles.</summary>
    private static readonly (double High, double Low)[] Powers = PowersOfTen();

    /// <summary>Reads a whole cell, which may also be NaN or infinity in one of their spellings.</summary>
    public static bool TryParse(string text, out double value)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text.Replace('\u2212', '-'));
        if (Read(bytes, out value) is > 0 and int length && length == bytes.Length)
        {
            return true;
        }

        (bool known, value) = text.TrimStart('+', '-').ToUpperInvariant() switch
        {
            "NAN" or "NAN(IND)" or "NAN(SNAN)" or "NANQ" or "1.#IND" or "1.#QNAN" => (true, double.NaN),
            "INF" or "INFINITY" or "1.#INF" or "∞" => (true, text[0] == '-' ? double.NegativeInfinity : double.PositiveInfinity),
            _ => (false, 0),
        };
        return known;
    }

    /// <summary>Reads the number that starts the text, and returns its length: 0 if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Read(ReadOnlySpan<byte> text, out double value)
    {
        value = 0;
        int start = text.Length > 0 && text[0] is (byte)'-' or (byte)'+' ? 1 : 0;
        ulong mantissa = 0;
        int at = Digits(text, start, ref mantissa);
        int digits = at - start, decimals = 0;
        bool point = at < text.Length && text[at] == '.';
        if (point)
        {
            decimals = Digits(text, at + 1, ref mantissa) - at - 1;
            (at, digits) = (at + 1 + decimals, digits + decimals);
        }

        if (digits == 0)
        {
            return 0;
        }

        ReadOnlySpan<byte> significand = text[start..at];
        int exponent = Exponent(text, point, ref at);
        bool fits = digits <= MostDigits || significand.TrimStart("0."u8).Length <= MostDigits;
        if (!fits || !TryScale(mantissa, exponent - decimals, out value))
        {
            value = Slowly(significand, exponent);
        }

        value = text[0] == '-' ? -value : value;
        return at;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Digits(ReadOnlySpan<byte> text, int at, ref ulong number)
    {
        ulong sum = number;

        // Eight digits at once: they are checked, then summed in pairs, fours and eights, inside one 64-bit word.
        while (at + 8 <= text.Length)
        {
            ulong word = BinaryPrimitives.ReadUInt64LittleEndian(text[at..]) - 0x3030303030303030;
            if (((word | (word + 0x7676767676767676)) & 0x8080808080808080) != 0)
            {
                break;
            }

            word = ((word * 10) + (word >> 8)) & 0x00FF00FF00FF00FF;
            word = ((word * 100) + (word >> 16)) & 0x0000FFFF0000FFFF;
            sum = (sum * 100_000_000) + (((word * 10_000) + (word >> 32)) & 0xFFFFFFFF);
            at += 8;
        }

        for (; at < text.Length && (uint)(text[at] - '0') <= 9; at++)
        {
            sum = (sum * 10) + (uint)(text[at] - '0');
        }

        number = sum;
        return at;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Exponent(ReadOnlySpan<byte> text, bool point, ref int at)
    {
        int next = at;
        bool letter = next < text.Length && (text[next] | 0x20) is 'e' or 'd' or 'q';
        next += letter ? 1 : 0;
        bool signed = next < text.Length && text[next] is (byte)'-' or (byte)'+';
        bool negative = signed && text[next] == '-';
        next += signed ? 1 : 0;

        int first = next, exponent = 0;
        for (; next < text.Length && (uint)(text[next] - '0') <= 9; next++)
        {
            exponent = Math.Min((exponent * 10) + (text[next] - '0'), 100_000_000);
        }

        // Fortran drops the letter to make room for a third digit.
        bool fortran = signed && point && next - first == 3 && (next == text.Length || text[next] != '.');
        if (next == first || !(letter || fortran))
        {
            return 0;
        }

        at = next;
        return negative ? -exponent : exponent;
    }

    /// <summary>
    /// Multiplies in twice the precision, and declines if the product is too near a tie to round with certainty.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryScale(ulong mantissa, int exponent, out double value)
    {
        value = 0;
        if (Math.Abs(exponent) > MostExponent)
        {
            return false;
        }

        // The upper 53 bits and the lower 11 are each exact as a double.
        ulong lower = mantissa >> 53 == 0 ? 0 : mantissa & 0x7FF;
        double upper = mantissa - lower;
        (double high, double low) = Powers[exponent + MostExponent];
        double product = upper * high;
        double rest = Math.FusedMultiplyAdd(upper, high, -product) + (upper * low) + ((long)lower * high);
        double doubt = product * 1e-27;
        value = product + (rest + doubt);
        return value == product + (rest - doubt);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double Slowly(ReadOnlySpan<byte> significand, int exponent) =>
        double.Parse($"{Encoding.ASCII.GetString(significand)}e{exponent}", CultureInfo.InvariantCulture);

    private static (double, double)[] PowersOfTen()
    {
        static (double, double) Sum(double large, double small) => (large + small, small - (large + small - large));

        var powers = new (double High, double Low)[(2 * MostExponent) + 1];
        powers[MostExponent] = (1, 0);
        for (int i = 1; i <= MostExponent; i++)
        {
            (double high, double low) = powers[MostExponent + i - 1];
            powers[MostExponent + i] = Sum(high * 10, Math.FusedMultiplyAdd(high, 10, -(high * 10)) + (low * 10));
            (high, low) = powers[MostExponent - i + 1];
            powers[MostExponent - i] = Sum(high / 10, (Math.FusedMultiplyAdd(-(high / 10), 10, high) + low) / 10);
        }

        return powers;
    }
}
