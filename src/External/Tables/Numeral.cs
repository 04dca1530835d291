using System.Buffers;
using System.Globalization;

namespace Harness.External;

/// <summary>A number with the digits that were written for it.</summary>
/// <param name="Value">Finite.</param>
/// <param name="Digits">From the first that is not zero to the last that is written; none for a zero.</param>
/// <param name="LastPlace">The power of ten of the last digit.</param>
/// <param name="IsPadded">Whether it ends in a zero that only a fixed format would write.</param>
internal readonly record struct Numeral(double Value, int Digits, int LastPlace, bool IsPadded)
{
    private static readonly SearchValues<char> DigitsAndPoint = SearchValues.Create("0123456789.");

    /// <summary>Whether it has an exponent where none is needed. Python and C give one only to numbers under 1e-4.</summary>
    public bool IsScientific { get; private init; }

    /// <summary>Whether it is like <c>3.0</c>, as Python and Julia write a whole number when they round nothing.</summary>
    public bool IsWholeFloat => !IsPadded && LastPlace == -1 && double.IsInteger(Value);

    /// <summary>Whether a double holds just this decimal, as it does 12 or 0.0625. A rounded number is seldom so.</summary>
    public bool IsExactInBinary => Digits < 15 && double.IsInteger(Math.ScaleB(Value, Math.Max(0, -LastPlace)));

    /// <summary>A number whose text is not known, in the fewest digits that give it.</summary>
    public static Numeral Of(double value) => Of(value, value.ToString("R", CultureInfo.InvariantCulture));

    /// <summary>A number from a text that starts with its significand, whatever power of ten follows.</summary>
    public static Numeral Of(double value, ReadOnlySpan<char> text)
    {
        ReadOnlySpan<char> unsigned = text.TrimStart("+-");
        int end = unsigned.IndexOfAnyExcept(DigitsAndPoint);
        ReadOnlySpan<char> significand = end < 0 ? unsigned : unsigned[..end];
        ReadOnlySpan<char> significant = significand.TrimStart("0.");
        int point = significand.IndexOf('.');
        int decimals = point < 0 ? 0 : significand.Length - point - 1;
        int digits = significant.Length - significant.Count('.');
        int power = value == 0 || digits == 0
            ? 0
            : (int)Math.Round(Math.Log10(Math.Abs(value)) - Math.Log10(double.Parse(significand, CultureInfo.InvariantCulture)));
        bool padded = decimals > 0 && significand[^1] == '0' && (decimals > 1 || end >= 0);

        // A zero with an exponent, as in 0.000e+00, says nothing of the last place.
        return value == 0 && end >= 0
            ? new(0, 0, 0, false)
            : new(value, digits, power - decimals, padded) { IsScientific = end >= 0 && Math.Abs(value) >= 1e-4 };
    }
}
