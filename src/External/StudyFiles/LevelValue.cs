using System.Globalization;
using Harness.Verification;

namespace Harness.External;

/// <summary>Makes a setting of an entry in <c>[levels]</c>, so that a number reaches the solver as it was written.</summary>
internal static class LevelValue
{
    // A double holds any number of this many digits, and every whole number up to this size.
    private const int MostDigits = 15;
    private const double LargestExact = 1L << 53;

    /// <summary>Text in a list is put in as it is, unless it is arithmetic such as <c>1/16</c>.</summary>
    public static Setting Listed(TomlEntry item)
    {
        if (item.Value is not string text)
        {
            return Written(item);
        }

        bool arithmetic = text.AsSpan().ContainsAny("/*^")
            && LevelSettings.NamePattern().Matches(text).All(name => name.Value is "pi" or "sqrt");
        return NumberParser.TryParse(text, out double number) && double.IsFinite(number) ? new(text, number)
            : arithmetic ? Computed(item, item.Number())
            : new(text, null);
    }

    /// <summary>A number keeps all its digits, and is never moved to a whole one nearby.</summary>
    public static Setting Written(TomlEntry entry) => entry.Number() switch
    {
        var number when entry.Digits is { } digits => new(digits, number),
        var number when double.IsInteger(number) && Math.Abs(number) <= LargestExact => Setting.Of(number),
        var number when double.IsInteger(number) && Math.Abs(number) < 1e18 =>
            new(decimal.Parse(Numbers.Exact(number), NumberStyles.Float, CultureInfo.InvariantCulture)
                .ToString("0", CultureInfo.InvariantCulture), number),
        var number => new(Numbers.Exact(number), number),
    };

    /// <summary>A formula that is only a long number, or another name, hands on its digits.</summary>
    public static Setting Computed(TomlEntry entry, Dictionary<string, Setting> done)
    {
        string text = entry.Text().Trim();
        double number = entry.Checked(() => new LevelSettings(done).Evaluate(entry.Text()));
        return done.TryGetValue(text, out Setting? other) && other.Text.Length > MostDigits ? other
            : double.TryParse(text, CultureInfo.InvariantCulture, out _) && TomlDigits.Significant(text).Length > MostDigits
            ? new(text, number)
            : Computed(entry, number);
    }

    /// <summary>Arithmetic on whole numbers, as for a seed, is refused where a double may have lost its last digits.</summary>
    private static Setting Computed(TomlEntry entry, double number)
    {
        bool isPowerOfTwo = double.IsPow2(Math.Abs(number)) && !entry.Text().AsSpan().ContainsAny("+-");
        bool mayBeRounded = Math.Abs(number) is >= LargestExact and <= ulong.MaxValue && !isPowerOfTwo
            && TomlDigits.Significant(Numbers.Exact(number)).Length > MostDigits && !entry.Text().AsSpan().ContainsAny("./");
        return mayBeRounded
            ? throw entry.Error($"'{entry.Key}' is about {Numbers.Short(number)}, and a formula keeps only {MostDigits} digits "
                + "of a whole number; write the number itself")
            : Setting.Of(number);
    }
}
