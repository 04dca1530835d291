using System.Numerics;
using Harness.Verification;

namespace Harness.External;

/// <summary>Works out how finely numbers were written, from the numbers alone. <c>docs/formats.md</c> has the rules.</summary>
internal static class WrittenPrecision
{
    private const int SampleSize = 256;
    private const int FullDigits = 16;

    /// <summary>What <c>%g</c>, C++ streams and awk write by default.</summary>
    private const int UsualDigits = 6;

    /// <summary>For numbers whose text is not at hand. It finds rounding that a binary file has inherited.</summary>
    public static Precision Of(ReadOnlySpan<double> values) => Of(Sample(values));

    public static List<Numeral> Sample(ReadOnlySpan<double> values)
    {
        List<Numeral> sample = [];

        // An odd stride does not keep to one line of a grid.
        for (int i = 0; i < values.Length; i += (values.Length / SampleSize) | 1)
        {
            if (double.IsFinite(values[i]))
            {
                sample.Add(Numeral.Of(values[i]));
            }
        }

        return sample;
    }

    /// <summary>Short numbers such as 1 and 0.25 show no rounding, and are taken as written.</summary>
    public static Precision Of(IReadOnlyList<Numeral> numerals) => Shown(numerals) ?? Precision.Full;

    /// <summary>
    /// The same for each column of one table. A writer that rounds one column and drops its trailing zeros is taken to round the
    /// short numbers in the others too.
    /// </summary>
    public static Precision[] OfColumns(IReadOnlyList<Numeral[]> columns)
    {
        int digits = columns.Where(column => !column.Any(numeral => numeral.IsPadded))
            .SelectMany(column => column.Where(numeral => !numeral.IsExactInBinary))
            .Select(numeral => numeral.Digits)
            .DefaultIfEmpty()
            .Max();
        bool rounds = digits is > 3 and < FullDigits;
        Precision Inherited(Numeral[] column) => rounds && !column.Any(numeral => numeral.IsWholeFloat)
            ? Precision.Digits(column.Select(numeral => numeral.Digits).Append(digits).Append(UsualDigits).Max())
            : Precision.Full;

        return [.. columns.Select(column => Shown(column) ?? Inherited(column))];
    }

    /// <summary>One writer wrote all the parts of a column, and some may happen to show few digits, or no rounding.</summary>
    public static Precision OfParts(IReadOnlyList<Column> parts)
    {
        static bool Shows(Column part) =>
            !part.Precision.IsFull || Sample(part.Data.Span).Any(numeral => numeral.Digits >= FullDigits);

        double size = parts.SelectMany(part => Sample(part.Data.Span)).Select(numeral => Math.Abs(numeral.Value))
            .FirstOrDefault(value => value > 0, 1);
        return parts.Where(Shows).Select(part => part.Precision).DefaultIfEmpty().MinBy(precision => precision.HalfUnit(size));
    }

    /// <summary>Null if the numbers are too short to tell.</summary>
    private static Precision? Shown(IReadOnlyList<Numeral> numerals)
    {
        if (AreSingles(numerals))
        {
            return Precision.Single;
        }

        if (!numerals.Any(ShowsRounding) && !ShareSmallLastPlace(numerals))
        {
            return null;
        }

        int digits = numerals.Max(numeral => numeral.Digits);
        int lastPlace = numerals.Min(numeral => numeral.LastPlace);
        bool fixedPlace = digits == 0
            || numerals.Count(numeral => numeral.LastPlace == lastPlace) > numerals.Count(numeral => numeral.Digits == digits);
        return digits >= FullDigits ? Precision.Full
            : fixedPlace && lastPlace < 0 && !numerals.Any(numeral => numeral.IsScientific) ? Precision.Decimals(-lastPlace)
            : Precision.Digits(digits);
    }

    private static bool ShowsRounding(Numeral numeral) => numeral.IsPadded || (numeral.Digits > 2 && !numeral.IsExactInBinary);

    /// <summary>As 0.0027, 0.0007 and 0.0002 do. An exact geometric progression does so without any rounding.</summary>
    private static bool ShareSmallLastPlace(IReadOnlyList<Numeral> numerals) => numerals is [{ LastPlace: <= -3 } first, _, ..]
        && numerals.All(numeral => numeral.LastPlace == first.LastPlace && !numeral.IsScientific)
        && numerals.Any(numeral => numeral.Digits != first.Digits)
        && !IsGeometric([.. numerals.Select(numeral => numeral.Value)]);

    private static bool IsGeometric(double[] values) => values.Length > 2
        && values.Zip(values.Skip(1)).All(pair => Math.Abs((pair.First * values[1] / (pair.Second * values[0])) - 1) < 1e-9);

    /// <summary>Whether every number is a single float to the digits written, against odds of a million to one.</summary>
    private static bool AreSingles(IReadOnlyList<Numeral> numerals)
    {
        double odds = 1;
        foreach (Numeral numeral in numerals.Where(numeral => numeral.Value != 0).Distinct())
        {
            float single = (float)numeral.Value;
            double written = Math.Max(0.5 * Math.Pow(10, numeral.LastPlace), 1e-16 * Math.Abs(numeral.Value));
            if (!(Math.Abs(single - numeral.Value) <= written * (1 + 1e-6)))
            {
                return false;
            }

            // A number of few bits, as on a grid of 2ⁿ cells, is a single float whoever computed it.
            bool fewBits = BitOperations.TrailingZeroCount(BitConverter.SingleToUInt32Bits(single)) > 4;
            odds *= fewBits ? 1 : Math.Max(1, Precision.Single.HalfUnit(single) / written);
        }

        return odds > 1e6;
    }
}
