namespace Harness.External;

/// <summary>The units that may follow a number in a cell.</summary>
internal static class Units
{
    private static readonly Dictionary<string, double> Lengths = new()
    {
        ["km"] = 1e3,
        ["m"] = 1,
        ["cm"] = 1e-2,
        ["mm"] = 1e-3,
        ["µm"] = 1e-6,
        ["um"] = 1e-6,
        ["nm"] = 1e-9,
    };

    private static readonly Dictionary<string, double> Times = new()
    {
        ["days"] = 86_400,
        ["day"] = 86_400,
        ["hours"] = 3600,
        ["hour"] = 3600,
        ["hr"] = 3600,
        ["h"] = 3600,
        ["min"] = 60,
        ["seconds"] = 1,
        ["sec"] = 1,
        ["s"] = 1,
        ["ms"] = 1e-3,
        ["µs"] = 1e-6,
        ["us"] = 1e-6,
        ["ns"] = 1e-9,
        ["ps"] = 1e-12,
        ["fs"] = 1e-15,
    };

    private static readonly Dictionary<string, double> Multiples = new()
    {
        [""] = 1,
        ["k"] = 1e3,
        ["K"] = 1e3,
        ["M"] = 1e6,
        ["million"] = 1e6,
        ["G"] = 1e9,
        ["B"] = 1e9,
    };

    private static readonly string[] Angles = ["°", "deg", "rad"];

    /// <summary>These are never converted, so a column must keep to one.</summary>
    private static readonly string[] Others =
    [
        "%", "ppm", "°C", "Pa", "hPa", "kPa", "MPa", "GPa", "bar", "N", "kN", "W", "kW", "J", "kJ", "eV", "V", "mV", "Hz", "kg",
        "m/s", "mm/s", "cm/s", "kg/s", "m^2", "m^3", "in", "ft", "kB", "KB", "MB", "GB", "KiB", "MiB", "GiB",
    ];

    public static bool IsKnown(string unit) => unit.Length > 0
        && (IsSpacing(unit) || Multiples.ContainsKey(unit) || Others.Contains(unit) || IsCounted(unit));

    public static string Name(string unit) => unit.Length == 0 ? "no unit" : unit;

    /// <summary>A length, a time or an angle, which a count cannot be.</summary>
    public static bool IsSpacing(string unit) => Lengths.ContainsKey(unit) || Times.ContainsKey(unit) || Angles.Contains(unit);

    /// <summary>The noun in <c>64 cells</c>.</summary>
    public static bool IsCounted(string unit) => unit.Length > 3 && (ColumnNames.IsTotal(unit) || unit is "steps");

    /// <summary>How many of the second unit make one of the first; null if they are not of one kind.</summary>
    public static double? Factor(string from, string to) => from == to
        ? 1
        : Array.Find([Lengths, Times, Multiples], kind => kind.ContainsKey(from) && kind.ContainsKey(to)) is { } sizes
            ? sizes[from] / sizes[to]
            : null;
}
