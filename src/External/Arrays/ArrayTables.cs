namespace Harness.External;

/// <summary>Puts named arrays into tables, whatever format they came in. <see cref="ArrayPlacement"/> then places them.</summary>
internal static class ArrayTables
{
    /// <summary>
    /// One table for each shape of array in each group, which flat arrays of that size join. An index that counts the components
    /// of a vector gives a column for each.
    /// </summary>
    public static List<Table> Of(string source, IReadOnlyList<NamedArray> arrays, ArrayHint? hint = null, string? title = null)
    {
        var components = new Components(arrays, hint ?? new());
        return
        [
            .. arrays.SelectMany(components.Of)
                .GroupBy(array => (Group: ArrayPath.Group(array.Path ?? ""), array.Time, array.Data.Length, Along(array)))
                .SelectMany(sized => ByLayout([.. sized]), (sized, alike) => TableOf(source, alike) with
                {
                    Title = sized.Key.Group is [_, ..] group ? group : title,
                    Time = sized.Key.Time,
                }),
        ];
    }

    private static string Along(NamedArray array) => string.Join('\n', array.Dimensions?.OfType<string>() ?? []);

    private static IEnumerable<NamedArray[]> ByLayout(NamedArray[] sized)
    {
        string? usual = sized.Max(array => array.Layout);
        return sized.GroupBy(array => array.Layout ?? usual).Select(alike => alike.ToArray());
    }

    private static Table TableOf(string source, NamedArray[] alike)
    {
        NamedArray fullest = alike.MaxBy(array => array.Shape.Length)!;
        Column[] columns = Array.ConvertAll(alike, array => array.ToColumn());
        return new(source, columns) { Shape = fullest.Shape, Dimensions = fullest.Dimensions };
    }

    /// <summary>Tells, by the other arrays of a file, which index of one counts its components.</summary>
    private sealed class Components(IReadOnlyList<NamedArray> arrays, ArrayHint hint)
    {
        private readonly HashSet<int> lengths =
            [.. arrays.Where(array => array.Shape.Length == 1).Select(array => array.Data.Length)];

        private readonly HashSet<int> axes =
            [.. arrays.Where(array => array is { IsCoordinate: true, Shape.Length: 1 }).Select(array => array.Data.Length)];

        private readonly HashSet<string?> axisDimensions =
            [.. arrays.Where(array => array is { IsCoordinate: true, Shape.Length: 1 }).Select(array => array.Dimensions?[0])];

        private readonly HashSet<string?> meshes = [.. arrays.Where(array => array.IsCoordinate).Select(array => array.Layout)];

        public IEnumerable<NamedArray> Of(NamedArray array) => IndexIn(array) is { } index ? array.Components(index) : [array];

        private int? IndexIn(NamedArray array) => array.Shape switch
        {
            [_, int width] when hint.Columns == width && !hint.IsGrid && array.Path is not null => 1,
            [int width, _] when hint.Columns == width && !hint.IsGrid && array.Path is not null => 0,
            [int rows, <= 3 and int width] when lengths.Contains(rows) && !IsAlongAxis(array, 1)
                && !(width > 1 && array.Dimensions?[1] is null && axes.Contains(rows) && axes.Contains(width)) => 1,
            [_, _, ..] when Counts(array, array.Shape.Length - 1) => array.Shape.Length - 1,
            [_, _, ..] when Counts(array, 0) => 0,
            _ => null,
        };

        private bool IsAlongAxis(NamedArray array, int index) => array.Dimensions?[index] is { } dimension
            && (axisDimensions.Contains(dimension) || ArrayPath.AxisOf(dimension) is not null);

        /// <summary>Whether an index is short and has no coordinates, while all the others have them.</summary>
        private bool Counts(NamedArray array, int index)
        {
            int[] others = [.. array.Shape.Where((_, i) => i != index)];
            bool mayBeAxis = array.Dimensions?[index] is null ? axes.Contains(array.Shape[index]) : IsAlongAxis(array, index);
            return array.Shape[index] is 2 or 3 && !mayBeAxis && !array.IsCoordinate
                && (others.All(axes.Contains) || (others.Length > 1 && meshes.Contains(string.Join(' ', others))));
        }
    }
}
