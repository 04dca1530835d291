using Harness.Verification;

namespace Harness.External;

/// <summary>An array of any shape from a JSON or NumPy file, flattened with its last index fastest.</summary>
internal sealed record NamedArray(string Name, int[] Shape, double[] Data)
{
    /// <inheritdoc cref="Column.Fault"/>
    public string? Fault { get; init; }

    /// <inheritdoc cref="Column.Precision"/>
    public Precision Precision { get; init; }

    /// <summary>The shape, if more than one of its indices varies; arrays that differ in it do not pair entry by entry.</summary>
    private string? Layout => Shape.Count(extent => extent > 1) > 1 ? string.Join(' ', Shape.Where(extent => extent > 1)) : null;

    private bool IsAxis => Shape.Length == 1 && (ColumnNames.IsTime(Name) || ColumnNames.Key(Name) is "x" or "y" or "z");

    /// <summary>
    /// One table for each shape of array, which flat arrays of that size join. An N × k array beside arrays of length N gives k
    /// columns, unless there is an axis for each of its indices.
    /// </summary>
    public static List<Table> ToTables(string source, string? title, IReadOnlyList<NamedArray> arrays)
    {
        HashSet<int> lengths = [.. arrays.Where(array => array.Shape.Length == 1).Select(array => array.Data.Length)];
        HashSet<int> axes = [.. arrays.Where(array => array.IsAxis).Select(array => array.Data.Length)];
        bool HasComponents(NamedArray array) => array.Shape is [int rows, <= 3 and int width] && lengths.Contains(rows)
            && !(width > 1 && axes.Contains(rows) && axes.Contains(width));
        return
        [
            .. arrays.SelectMany(array => HasComponents(array) ? array.Components() : [array])
                .GroupBy(array => array.Data.Length)
                .SelectMany(sized => sized.GroupBy(array => array.Layout ?? sized.Select(other => other.Layout).Max()))
                .Select(group => new Table(source, [.. group.Select(array => array.ToColumn())])
                {
                    Title = title,
                    Shape = group.MaxBy(array => array.Shape.Length)!.Shape,
                }),
        ];
    }

    /// <summary><c>u_x</c>, <c>u_y</c>, <c>u_z</c>, or <c>u_0</c> and on where there are more than 3.</summary>
    public static string ComponentName(string name, int i, int width) =>
        width == 1 ? name : width > 3 ? $"{name}_{i}" : $"{name}_{"xyz"[i]}";

    public Column ToColumn() => new(Name, Data) { Fault = Fault, Precision = Precision };

    /// <summary>The columns of an N × k array. Those of a list of points are x, y and z.</summary>
    public IEnumerable<NamedArray> Components()
    {
        int width = Shape[1];
        bool positions = width is 2 or 3
            && ColumnNames.Key(Name) is "points" or "coordinates" or "coords" or "nodes" or "x" or "xy" or "xyz";
        return Enumerable.Range(0, width).Select(i => this with
        {
            Name = positions ? $"{"xyz"[i]}" : ComponentName(Name, i, width),
            Shape = [Shape[0]],
            Data = [.. Enumerable.Range(0, Shape[0]).Select(row => Data[(row * width) + i])],
        });
    }
}
