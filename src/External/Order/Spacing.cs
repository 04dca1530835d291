using Harness.Verification;

namespace Harness.External;

/// <summary>One reading of where a table's spacings come from.</summary>
/// <param name="Column">Null if they come from a ratio.</param>
/// <param name="H">One for each row.</param>
/// <param name="Meaning">The reading in words, which follow "with".</param>
/// <param name="Flags">What asks for just this reading.</param>
internal sealed record Spacing(Column? Column, double[] H, string Meaning, string Flags)
{
    /// <summary>What was assumed that neither the names nor the user said.</summary>
    public string? Assumption { get; init; }

    /// <summary>Whether the reading is so unusual that it is plausible only where the usual one fails and it does not.</summary>
    public bool IsUnusual { get; init; }

    /// <summary>Whether the column is read as the numbers of levels.</summary>
    public bool IsLevels { get; private init; }

    public static Spacing ByRatio(Table table, double ratio)
    {
        double[] spacings = [.. Enumerable.Range(0, table.RowCount).Select(row => Math.Pow(ratio, -row))];
        string factor = Numbers.Significant(ratio, 6);
        return spacings[^1] > 0
            ? new(null, spacings, $"h shrinking by {factor} from row to row", $"--ratio {factor}")
            : throw new InputException($"{table.Source}: there are too many rows for --ratio");
    }

    public static Spacing AsLength(Table table, Column column) =>
        new(column, Positive(table, column), $"{table.Mention(column)} as h", $"--h {table.Argument(column)}");

    /// <summary>A label such as <c>16x16</c> tells its own dimension.</summary>
    public static Spacing AsCount(Table table, Column column, int dimension)
    {
        double[] counts = Positive(table, column);
        int over = column.IsExtents ? RefinedDirections(column.Entries!) : dimension;
        double fixedPart = column.IsExtents ? FixedExtent(column.Entries!) : 1;
        return new(
            column,
            Array.ConvertAll(counts, count => Math.Pow(count / fixedPart, -1.0 / over)),
            $"{table.Mention(column)} as a count {(over == 1 ? "along one direction" : $"over {over} dimensions")}",
            $"--cells {table.Argument(column)} --dim {over}");
    }

    public static Spacing AsLevels(Table table, Column column) => new(
        column,
        Array.ConvertAll(column.Values.ToArray(), level => Math.Pow(2, -level)),
        $"{table.Mention(column)} as levels that each halve h",
        "--ratio 2")
    {
        IsLevels = true,
    };

    public bool IsProportionalTo(Spacing other) =>
        H.Zip(other.H).All(pair => Math.Abs((pair.First / H[0] * other.H[0] / pair.Second) - 1) < 0.01);

    private static bool IsRefined(IReadOnlyList<Cell> grids, int axis) =>
        grids.Any(grid => grid.Extents[axis] != grids[0].Extents[axis]);

    private static int RefinedDirections(IReadOnlyList<Cell> grids) =>
        Math.Max(1, Enumerable.Range(0, grids[0].Extents.Count).Count(axis => IsRefined(grids, axis)));

    private static double FixedExtent(IReadOnlyList<Cell> grids) =>
        grids[0].Extents.Where((_, axis) => !IsRefined(grids, axis)).Aggregate(1.0, (product, extent) => product * extent);

    private static double[] Positive(Table table, Column column)
    {
        double[] values = column.Values.ToArray();
        int bad = Array.FindIndex(values, value => !(double.IsNormal(value) && value > 0));
        return bad < 0
            ? values
            : throw new InputException($"{table.Place(bad)}: {table.NameOf(column)} is {Numbers.Short(values[bad])}, but a "
                + "spacing or a count must be positive. To leave the row out, start it with #");
    }
}
