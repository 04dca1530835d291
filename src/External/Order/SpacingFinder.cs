using Harness.Verification;

namespace Harness.External;

/// <summary>Finds every plausible reading of a table's spacings.</summary>
internal sealed class SpacingFinder(Table table, OrderRequest request)
{
    private const string Flags = "--h COLUMN, --cells COLUMN --dim D, or --ratio R";

    /// <summary>No one refines more often than this.</summary>
    private const int HighestLevel = 30;

    /// <summary>At least one, the likeliest first.</summary>
    /// <exception cref="InputException">There is none, or several columns could give the spacing.</exception>
    public Spacing[] Readings() => request switch
    {
        { Ratio: { } ratio } => [Spacing.ByRatio(table, ratio)],
        { Spacing: { } name } => [Spacing.AsLength(table, table.Require(name))],
        { Cells: { } name } => [Spacing.AsCount(table, table.Require(name), request.Dimension!.Value)],
        _ => OverDimensions() ?? ByName() ?? ByContent() ?? Unusable() ?? throw Ambiguous(
            table.HasHeader ? "no column is named like a spacing (h, dx, dt, N)" : "the columns have no names"),
    };

    /// <summary>Whether the numbers go up or down one by one, as those of rows or levels do.</summary>
    public static bool IsConsecutive(Column column) =>
        column.Data.ToArray().Distinct().Order().ToArray() is [var low, _, ..] sorted
        && double.IsInteger(low)
        && sorted.Index().All(entry => entry.Item == low + entry.Index);

    private static bool Varies(Column column) => column.Data.ToArray().Distinct().Count() > 1;

    /// <summary>deal.II numbers its rows from 0 under the name n.</summary>
    private static bool IsIndex(Column column) => IsConsecutive(column) && column.Data.Span.Contains(0);

    private static bool HasLengthUnit(Column column) =>
        Units.IsSpacing(column.Unit) || ColumnNames.Unit(column.Name).Length > 0;

    private IEnumerable<Column> Named(params ColumnRole[] roles) =>
        roles.SelectMany(role => table.Columns.Where(column => column.Role == role && !column.IsLabels && !IsIndex(column)));

    /// <summary>A name such as nx says that it counts along one direction, whatever the dimension.</summary>
    private Spacing[]? OverDimensions()
    {
        if (request.Dimension is not { } dimension
            || Named(ColumnRole.Total, ColumnRole.Count, ColumnRole.Resolution).FirstOrDefault(Varies) is not { } column
            || HasLengthUnit(column))
        {
            return null;
        }

        Spacing total = Spacing.AsCount(table, column, dimension);
        return column.Role == ColumnRole.Total || ColumnNames.CounterKey(column.Name) == "n"
            ? [total]
            : [total, Spacing.AsCount(table, column, 1)];
    }

    private Spacing[]? ByName()
    {
        List<Spacing[]> candidates = [.. Named(ColumnRole.Spacing, ColumnRole.TimeStep)
            .Where(Varies)
            .Select(column => new[] { Spacing.AsLength(table, column) })];
        if (candidates.Find(candidate => ColumnNames.Key(candidate[0].Column!.Name) == "h") is { } named)
        {
            return named;
        }

        if (!candidates.Any(candidate => candidate[0].Column!.Role == ColumnRole.Spacing))
        {
            candidates.AddRange(Named(ColumnRole.Count).Where(Varies).Select(AlongOneDirection));
            candidates.AddRange(Named(ColumnRole.Resolution).Where(Varies).Select(LengthOrCount));
        }

        IEnumerable<string> names = candidates.Select(candidate => table.Mention(candidate[0].Column!));
        return candidates.All(candidate => candidate[0].IsProportionalTo(candidates[0][0]))
            ? candidates.FirstOrDefault()
            : throw Ambiguous($"{string.Join(" and ", names)} could each give the spacing");
    }

    /// <summary>Labels such as 16x16, the sizes of meshes, degrees, or the first of columns that have no names.</summary>
    private Spacing[]? ByContent()
    {
        if (table.Columns.FirstOrDefault(column => column.IsExtents && Varies(column)) is { } grids)
        {
            return [Spacing.AsCount(table, grids, 1)];
        }

        if (Named(ColumnRole.Total).FirstOrDefault(Varies) is { } total)
        {
            throw NeedsDimension(total);
        }

        Column? degrees = table.Columns.FirstOrDefault(column => ColumnNames.Key(column.Name) is "degree" or "p");
        if (request.IsSpectral && degrees is not null)
        {
            return [Spacing.AsCount(table, degrees, 1)];
        }

        IEnumerable<Column> meshes =
            [.. Named(ColumnRole.Mesh), .. table.Columns.Take(1).Where(column => column.Name is "M" or "J" or "K")];
        return (meshes.FirstOrDefault(column => Varies(column) && !IsConsecutive(column)) ?? FirstUnnamed()) switch
        {
            null => null,
            var column when IsIndex(column) =>
                throw Ambiguous($"{table.Mention(column)} numbers the rows, but does not say how h shrinks"),
            var column when request.Dimension is { } dimension => [Spacing.AsCount(table, column, dimension)],
            var column => LengthOrCount(column),
        };
    }

    /// <summary>The first column with numbers, if it has no name, and the rest are named errors or are one column.</summary>
    private Column? FirstUnnamed()
    {
        Column[] rest = [.. table.Columns.Where(column => !column.IsLabels && column.Role != ColumnRole.Rate)];
        if (rest is not [{ Name: "" } first, ..] || Named(ColumnRole.Spacing, ColumnRole.Count).Any())
        {
            return null;
        }

        bool isChosen = request.Errors.Concat(request.Values).Any(name => ReferenceEquals(table.Find(name), first));
        return !isChosen && (rest.Length == 2 || table.Has(ColumnRole.Error)) ? first : null;
    }

    /// <summary>A column that is named like a spacing but does not vary, or cannot be read. Using it reports which.</summary>
    private Spacing[]? Unusable() =>
        table.Columns.Where(column => column.IsRefinement && !IsIndex(column)).MinBy(column => column.Role) switch
        {
            null => null,
            { Role: ColumnRole.Spacing or ColumnRole.TimeStep } length => [Spacing.AsLength(table, length)],
            var count => [Spacing.AsCount(table, count, 1)],
        };

    /// <summary>
    /// Whole numbers with no unit could be either. Counts usually rise down a table, and relative spacings hold a 1.
    /// </summary>
    private Spacing[] LengthOrCount(Column column)
    {
        double[] values = column.Values.ToArray();
        Spacing length = Spacing.AsLength(table, column);
        if (HasLengthUnit(column) || column.IsExtents || !values.All(double.IsInteger))
        {
            return column.IsExtents ? [Spacing.AsCount(table, column, 1)] : [length];
        }

        return values.Contains(1)
            ? [length, Spacing.AsCount(table, column, 1) with { IsUnusual = true }, .. Levels(column)]
            : [.. AlongOneDirection(column), length with { IsUnusual = values[0] < values[^1] }];
    }

    /// <summary>A bare N is as often the total, which shows in large or fast-growing counts.</summary>
    private Spacing[] AlongOneDirection(Column column)
    {
        Spacing count = Spacing.AsCount(table, column, 1);
        double[] counts = [.. column.Values.ToArray().Distinct().Order()];
        if (counts[0] < 1 && double.IsInteger(counts[^1]))
        {
            throw new InputException($"{table.Place(column.Data.Span.IndexOf(counts[0]))}: {table.NameOf(column)} is "
                + $"{Numbers.Short(counts[0])}, which is not a count like the others");
        }

        double[] ratios = [.. counts.Zip(counts.Skip(1), (few, many) => many / few)];
        bool mayBeTotal = ratios.Length > 0
            && (ratios.All(ratio => ratio > 3.5) || (counts[^1] > 2048 && ratios.Any(ratio => ratio > 2.1)));
        bool isBare = !column.IsExtents && (column.Role != ColumnRole.Count || ColumnNames.CounterKey(column.Name) == "n");
        if (isBare && mayBeTotal && column.Role != ColumnRole.Resolution)
        {
            throw NeedsDimension(column);
        }

        string assumption = $"h is taken as 1 / {table.NameOf(column)}; for a total over D dimensions, give --dim D.";
        return isBare ? [count with { Assumption = assumption }, .. Levels(column)] : [count];
    }

    /// <summary>Spectral methods are refined one mode at a time.</summary>
    private Spacing[] Levels(Column column) =>
        IsConsecutive(column) && column.Values.ToArray().Max() <= HighestLevel && !request.IsSpectral
            ? [Spacing.AsLevels(table, column)]
            : [];

    private UnreadableException NeedsDimension(Column column) => Ambiguous(
        $"'{table.NameOf(column)}' gives a spacing only with the number of dimensions that it counts over, as in --dim 2");

    private UnreadableException Ambiguous(string cause) =>
        new($"{table.Place(0)}: {cause}. The columns are {table.Listing}. Name the ladder with {Flags}");
}
