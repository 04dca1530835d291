using Harness.Verification;

namespace Harness.External;

/// <summary>The numbers of one array in a VTK file, in either of its formats.</summary>
/// <param name="Name">Empty if it has none.</param>
/// <param name="Components">Each has a number for every entry.</param>
/// <param name="Stored">What its binary type holds; full if it is text.</param>
internal sealed record VtkArray(string Name, double[][] Components, Precision Stored)
{
    public int Count => Components[0].Length;

    /// <summary>Whether it is field data that gives the time, as VTK's <c>TimeValue</c> and VisIt's <c>TIME</c> do.</summary>
    public bool IsTime => NamesTime(Name) && Components is [[double time]] && double.IsFinite(time);

    public static bool NamesTime(string name) => name == "TimeValue" || ColumnNames.IsTime(name);

    /// <summary>A count or an index, which the readers hold as a double like any other number.</summary>
    public static int Whole(double value) => double.IsInteger(value) && value is >= 0 and <= int.MaxValue
        ? (int)value
        : throw new InvalidDataException($"{Numbers.Exact(value)} is not a valid count or index");

    /// <summary>Why an array of this type is left out; null if it is not.</summary>
    public static string? Refusal(string type, int components) => type.ToLowerInvariant() switch
    {
        "string" or "utf8_string" or "unicodestring" => "text",
        "bit" => "bits",
        "variant" => "values of mixed types",
        _ when BinaryType.OfVtk(type, bigEndian: false) is null => $"of the unknown type '{type}'",
        _ => components > Table.MostColumns ? $"more components than the limit of {Table.MostColumns}" : null,
    };

    public static VtkArray FromText(string name, int components, long count, Func<double> next)
    {
        double[][] data = [.. Enumerable.Range(0, components).Select(_ => Room.For(count))];
        for (int row = 0; row < count; row++)
        {
            foreach (double[] component in data)
            {
                component[row] = next();
            }
        }

        return new(name, data, Precision.Full);
    }

    public static VtkArray FromBytes(string name, int components, long count, BinaryType type, Stream bytes) =>
        new(name, type.ReadRows(bytes, components, count), type.Precision);

    public Precision PrecisionOf(int component) => Stored.IsFull ? WrittenPrecision.Of(Components[component]) : Stored;

    public int[] Indices() => Array.ConvertAll(Components[0], Whole);

    /// <summary>One column for each component.</summary>
    public IEnumerable<Column> Columns() => Components.Select((data, i) =>
        new Column(NamedArray.ComponentName(Name, i, Components.Length), data) { Precision = PrecisionOf(i) });
}
