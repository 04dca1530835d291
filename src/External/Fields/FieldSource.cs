using Harness.Verification;

namespace Harness.External;

/// <summary>
/// A box, and where on it the entries of a bare array lie: at its <c>nodes</c>, <c>cells</c>, <c>periodic</c> or
/// <c>interior</c> nodes.
/// </summary>
internal sealed record Domain((double Low, double High)[] Box, string Grid)
{
    /// <summary>The coordinate along one axis of each entry of an array whose first index is x.</summary>
    public double[] Coordinates(int axis, IReadOnlyList<int> shape)
    {
        int count = shape[axis], stride = shape.Skip(axis + 1).Aggregate(1, (product, extent) => product * extent);
        (double first, int intervals) = Grid switch
        {
            "cells" => (0.5, count),
            "periodic" => (0, count),
            "interior" => (1, count + 1),
            _ => (0, Math.Max(1, count - 1)),
        };
        (double low, double high) = Box[axis];
        int total = shape.Aggregate(1, (product, extent) => product * extent);
        return [.. Enumerable.Range(0, total).Select(i => low + ((high - low) * (first + (i / stride % count)) / intervals))];
    }
}

/// <summary>Where a field is in a level's output, and how to find its coordinates and weights.</summary>
internal sealed record FieldSource(OutputFile File, string Name, bool Averages)
{
    private static readonly string[][] CoordinateNames =
    [
        ["x", "x1v", "x1", "xc", "points0", "coordinatex"],
        ["y", "x2v", "x2", "yc", "points1", "coordinatey"],
        ["z", "x3v", "x3", "zc", "points2", "coordinatez"],
    ];

    /// <summary>The time of the output, as a formula in the level's names.</summary>
    public string? Time { get; init; }

    public IReadOnlyList<string>? Coordinates { get; init; }

    public string? Weight { get; init; }

    public Domain? Domain { get; init; }

    /// <param name="output">The level.</param>
    /// <param name="dimension">How many coordinates the exact solution needs; null if there is none.</param>
    /// <param name="assumptions">Gains a sentence for each thing that had to be assumed.</param>
    /// <exception cref="InputException">A column is missing, or holds a value that is not finite.</exception>
    public Field Read(LevelOutput output, int? dimension, List<string> assumptions)
    {
        List<Table> tables = output.Contents(File, Domain is not null).Tables;
        tables = tables.Any(table => table.HasHeader)
            ? tables
            : [.. tables.Select(table => Named(table, dimension, assumptions))];
        tables = Table.Having(tables, Name);

        // VTK may hold a name as both point data and cell data.
        if (tables.Count == 2 && tables[1].Cells is not null)
        {
            tables = [tables[Averages ? 1 : 0]];
        }

        Table table = AtTime(tables, output);
        Column values = table.Require(Name);
        ReadOnlyMemory<double> Finite(Column? column) => column is null ? default : Checked(table, column);

        ReadOnlyMemory<double>[] axes = [.. Enumerable.Range(0, 3).Select(axis => Domain is null
            ? Finite(Coordinate(table, values, axis))
            : FromDomain(table, axis))];
        if (dimension > 0 && axes[dimension.Value - 1].IsEmpty)
        {
            throw new InputException(
                $"{table.Lacks("xyz"[dimension.Value - 1].ToString()).Message}. The study's 'coordinates' can name it");
        }

        ReadOnlyMemory<double>[] widths = [.. "xyz".Select(axis => Finite(Averages ? table.Find($"d{axis}") : null))];
        return new(Finite(values), axes, WeightsOf(table, values, assumptions), Averages ? widths : null) { Cells = table.Cells };
    }

    private static ReadOnlyMemory<double> Checked(Table table, Column column)
    {
        ReadOnlySpan<double> values = column.Values.Span;
        for (int row = 0; row < values.Length; row++)
        {
            if (!double.IsFinite(values[row]))
            {
                throw new InputException(
                    $"{table.Place(row)}: {table.NameOf(column)} is {Numbers.Exact(values[row])}, which is not finite");
            }
        }

        return column.Values;
    }

    /// <summary>
    /// A table with no names is read as coordinates and then the field, where the count of columns leaves no other reading.
    /// </summary>
    private Table Named(Table table, int? dimension, List<string> assumptions)
    {
        int width = table.Columns.Count;
        bool byNumber = table.Find(Name) is not null;
        if (Coordinates is not null || (byNumber && (Domain is not null || width == 1)))
        {
            return table;
        }

        int axes = Domain is not null || width == 1 ? 0 : Math.Max(1, dimension ?? width - 1);
        if (axes > 3 || (dimension is null && width > 2)
            || (byNumber ? table.Columns.Take(axes).Contains(table.Find(Name)) : width != axes + 1))
        {
            throw new InputException($"{table.Source}: its {width} columns have no names; give them in the study, as in columns "
                + "= [\"x\", \"u\"], or give 'domain' if it is one field on a grid");
        }

        string[] names = [.. Enumerable.Range(0, width).Select(i => i < axes ? $"{"xyz"[i]}" : byNumber ? "" : Name)];
        if (axes > 0)
        {
            assumptions.Add($"{File.Path} has no column names, so it is read as starting with "
                + $"{string.Join(", ", names.Where(name => name.Length > 0))}.");
        }

        return table with { Columns = [.. table.Columns.Zip(names, (column, name) => column with { Name = name })] };
    }

    /// <summary>The blocks as one table; of several times in a column t, only the study's, or else the last.</summary>
    private Table AtTime(List<Table> tables, LevelOutput output)
    {
        Table table = Table.Joined(tables);
        Column? times = table.Columns.FirstOrDefault(column =>
            ColumnNames.IsTime(column.Name) && !ReferenceEquals(column, table.Find(Name))
                && Coordinates?.Contains(column.Name) != true);
        if (times is null || times.Values.Span.IndexOfAnyExcept(times.Values.Span[0]) < 0)
        {
            bool repeats = tables.Count > 1 && Enumerable.Range(0, 3)
                .Select(axis => tables.Take(2).Select(part => Coordinate(part, part.Require(Name), axis)).ToArray())
                .All(pair => pair[0] is null || pair[0]!.Data.Span.SequenceEqual((pair[1]?.Data ?? default).Span));
            return repeats
                ? throw new InputException(
                    $"{table.Source}: it holds {tables.Count} snapshots of {Name}; write only the last, or add a column t")
                : table;
        }

        double[] all = times.Values.ToArray();
        double wanted = Time is null ? all[^1] : output.Level.Evaluate(Time);
        double nearest = all.MinBy(time => Math.Abs(time - wanted));
        return Math.Abs(nearest - wanted) <= 1e-5 * Math.Abs(wanted)
            ? table.Pick([.. Enumerable.Range(0, all.Length).Where(row => all[row] == nearest)])
            : throw new InputException(
                $"{table.Source}: no rows have t = {Numbers.Exact(wanted)}; the nearest is {Numbers.Exact(nearest)}");
    }

    private Column? Coordinate(Table table, Column field, int axis) => Coordinates is not null
        ? axis < Coordinates.Count ? table.Require(Coordinates[axis]) : null
        : CoordinateNames[axis].Select(table.Find)
            .FirstOrDefault(column => column is not null && !ReferenceEquals(column, field));

    private ReadOnlyMemory<double> FromDomain(Table table, int axis)
    {
        IReadOnlyList<int> shape = table.Shape ?? [table.RowCount];
        return shape.Count != Domain!.Box.Length
            ? throw new InputException(
                $"{table.Source}: the array has {shape.Count} dimensions, but 'domain' has {Domain.Box.Length}")
            : axis < shape.Count ? Domain.Coordinates(axis, shape) : default;
    }

    private ReadOnlyMemory<double> WeightsOf(Table table, Column field, List<string> assumptions)
    {
        Column? column = Weight is not null ? table.Require(Weight)
            : table.Weights is null ? table.Find("w") ?? table.Find("weight")
            : null;
        if (column is null || ReferenceEquals(column, field))
        {
            return table.Weights;
        }

        ReadOnlyMemory<double> weights = Checked(table, column);
        if (Weight is null && column.Name != "weight" && table.Find("u") is not null && table.Find("v") is not null
            && !Extent.AllPositive(weights.Span))
        {
            assumptions.Add(
                "Column w is not positive and stands beside u and v, so it is taken as a velocity and not as a weight.");
            return default;
        }

        return Extent.Range(weights.Span) is ( >= 0, > 0)
            ? weights
            : throw new InputException(
                $"{table.Source}: the weights in column '{table.NameOf(column)}' must not be negative, nor all zero");
    }
}
