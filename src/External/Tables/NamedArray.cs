namespace Harness.External;

/// <summary>An array of any shape from a JSON, NumPy or VTK file, flattened with its last index fastest.</summary>
internal sealed record NamedArray(string Name, int[] Shape, double[] Data)
{
    /// <inheritdoc cref="Column.Fault"/>
    public string? Fault { get; init; }

    /// <summary>One table for each size of array. An N × k array beside arrays of length N gives k columns.</summary>
    public static List<Table> ToTables(string source, string? title, IReadOnlyList<NamedArray> arrays)
    {
        HashSet<int> lengths = [.. arrays.Where(array => array.Shape.Length == 1).Select(array => array.Data.Length)];
        return
        [
            .. arrays
                .SelectMany(array => array.Shape is [int rows, <= 3] && lengths.Contains(rows) ? array.Components() : [array])
                .GroupBy(array => array.Data.Length)
                .Select(group =>
                    new Table(source, [.. group.Select(array => new Column(array.Name, array.Data) { Fault = array.Fault })])
                {
                    Title = title,
                    Shape = group.MaxBy(array => array.Shape.Length)!.Shape,
                }),
        ];
    }

    /// <summary>
    /// The columns of an N × k array: <c>u_x</c>, <c>u_y</c>, <c>u_z</c>, or <c>u_0</c> and on where k is over 3.
    /// </summary>
    public IEnumerable<NamedArray> Components()
    {
        int width = Shape[1];
        bool positions = ColumnNames.Key(Name) is "points" or "coordinates" or "coords" or "nodes" or "x" or "xy" or "xyz";
        string NameOf(int i) => width == 1 ? Name : width > 3 ? $"{Name}_{i}" : positions ? $"{"xyz"[i]}" : $"{Name}_{"xyz"[i]}";
        return Enumerable.Range(0, width)
            .Select(i =>
                new NamedArray(NameOf(i), [Shape[0]], [.. Enumerable.Range(0, Shape[0]).Select(row => Data[(row * width) + i])]));
    }
}
