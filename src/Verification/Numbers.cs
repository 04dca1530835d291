using System.Globalization;

namespace Harness.Verification;

/// <summary>Numbers as text, the same in every locale.</summary>
internal static class Numbers
{
    /// <summary>Three significant digits, for errors and tolerances: <c>0.0141</c>, <c>2.22e-7</c>.</summary>
    public static string Short(double value) => Significant(value, 3);

    /// <summary>Two decimals, for orders.</summary>
    public static string Order(double value) => value.ToString("0.00", CultureInfo.InvariantCulture);

    /// <summary>A count with its noun, which takes an s in the plural: <c>1 level</c>, <c>3 levels</c>.</summary>
    public static string Count(long count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>The shortest text that reads back as the same number.</summary>
    public static string Exact(double value) => value.ToString("R", CultureInfo.InvariantCulture).Replace('E', 'e');

    /// <summary>The number that <see cref="Significant"/> writes.</summary>
    public static double Rounded(double value, int digits) =>
        double.IsFinite(value) ? double.Parse(Significant(value, digits), CultureInfo.InvariantCulture) : value;

    /// <summary>At most this many significant digits, with an exponent only for very large and very small numbers.</summary>
    public static string Significant(double value, int digits)
    {
        string scientific = value.ToString($"0.{new string('#', digits - 1)}e0", CultureInfo.InvariantCulture);
        bool plain = value == 0 || Math.Abs(value) is >= 1e-3 and < 1e7;
        return plain ? Exact(double.Parse(scientific, CultureInfo.InvariantCulture)) : scientific;
    }
}
