namespace Harness.External;

/// <summary>What an HDF5 or a NetCDF file says of one array, whose numbers stay in the file.</summary>
/// <param name="Path">Its groups and its name, as in <c>fields/c</c>.</param>
/// <param name="Shape">The last index is fastest.</param>
/// <param name="Type">How each entry is stored.</param>
internal sealed record Variable(string Path, int[] Shape, BinaryType Type)
{
    public const int Most = 100_000;
    public const int MostIndices = 32;
    public const int MostDepth = 32;

    /// <summary>The path of the dimension that each index runs along, where the file names it.</summary>
    public string?[] Dimensions { get; init; } = new string?[Shape.Length];

    public Attributes Attributes { get; init; } = new();

    /// <summary>Whether its entries are characters.</summary>
    public bool IsText { get; init; }

    /// <summary>The time that it is marked with, or that a group around it is.</summary>
    public double? Time { get; init; }

    public string Name { get; init; } = ArrayPath.Leaf(Path);

    /// <summary>It may be more than could ever be held.</summary>
    public double Count => CountOf(Shape);

    public static double CountOf(IEnumerable<int> shape) => shape.Aggregate(1.0, (product, extent) => product * extent);

    public static NotSupportedException TooMany() => new($"there are more arrays and groups than the limit of {Most}");

    public static NotSupportedException TooDeep() => new($"groups or structs are nested deeper than the limit of {MostDepth}");
}

/// <summary>The notes on an array, a group or a file.</summary>
internal sealed class Attributes
{
    public Dictionary<string, double[]> Numbers { get; } = [];

    public Dictionary<string, string> Texts { get; } = [];

    /// <summary>The one that is named as a time is. Beside one called time, t is something else.</summary>
    public double? Time => Numbers.Keys.Where(ColumnNames.IsTime).OrderByDescending(name => name.Length)
        .Select(Number).FirstOrDefault(time => time is { } given && double.IsFinite(given));

    public double? Number(string name) => Numbers.GetValueOrDefault(name) is [double only] ? only : null;

    public string Text(string name) => Texts.GetValueOrDefault(name, "");
}
