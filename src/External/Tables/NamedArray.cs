using Harness.Verification;

namespace Harness.External;

/// <summary>An array of any shape, flattened with its last index fastest.</summary>
internal sealed record NamedArray(string Name, int[] Shape, double[] Data)
{
    /// <inheritdoc cref="Column.Fault"/>
    public string? Fault { get; init; }

    /// <inheritdoc cref="Column.Precision"/>
    public Precision Precision { get; init; }

    /// <inheritdoc cref="Column.Path"/>
    public string? Path { get; init; }

    /// <inheritdoc cref="Column.Axis"/>
    public char? Axis { get; init; }

    /// <inheritdoc cref="Table.Dimensions"/>
    public string?[]? Dimensions { get; init; }

    /// <inheritdoc cref="Table.Time"/>
    public double? Time { get; init; }

    /// <summary>The shape, if more than one of its indices varies; arrays that differ in it do not pair entry by entry.</summary>
    public string? Layout => Shape.Count(extent => extent > 1) > 1 ? string.Join(' ', Shape.Where(extent => extent > 1)) : null;

    public bool IsCoordinate => Axis is not null || ColumnNames.IsTime(Name) || ColumnNames.Key(Name) is "x" or "y" or "z";

    /// <summary><c>u_x</c>, <c>u_y</c>, <c>u_z</c>, or <c>u_0</c> and on where there are more than 3.</summary>
    public static string ComponentName(string name, int i, int width) =>
        width == 1 ? name : width > 3 ? $"{name}_{i}" : $"{name}_{"xyz"[i]}";

    /// <summary>From first index fastest to last index fastest.</summary>
    public static double[] Transposed(double[] data, int[] shape)
    {
        double[] result = Room.For(data.Length);
        for (int i = 0; i < data.Length; i++)
        {
            int rest = i, place = 0;
            foreach (int extent in shape)
            {
                (place, rest) = ((place * extent) + (rest % extent), rest / extent);
            }

            result[place] = data[i];
        }

        return result;
    }

    public Column ToColumn() => new(Name, Data) { Fault = Fault, Precision = Precision, Path = Path, Axis = Axis };

    /// <summary>An array for each value of one index. Those of a list of points are x, y and z.</summary>
    public IEnumerable<NamedArray> Components(int index = 1)
    {
        int width = Shape[index], stride = AxisVectors.StrideOf(Shape, index);
        bool positions = width is 2 or 3
            && ColumnNames.Key(Name) is "points" or "coordinates" or "coords" or "nodes" or "x" or "xy" or "xyz";
        return
            from i in Enumerable.Range(0, width)
            let name = positions ? $"{"xyz"[i]}" : ComponentName(Name, i, width)
            select this with
            {
                Name = name,
                Path = Path is null ? null : ArrayPath.Join(ArrayPath.Group(Path), name),
                Shape = [.. Shape.Where((_, other) => other != index)],
                Dimensions = Dimensions?.Where((_, other) => other != index).ToArray(),
                Data = [.. Enumerable.Range(0, Data.Length / width)
                    .Select(row => Data[(((row / stride * width) + i) * stride) + (row % stride)])],
            };
    }
}
