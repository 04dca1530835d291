using Harness.Verification;

namespace Harness.External;

/// <summary>Where a table's spacings come from.</summary>
/// <param name="Column">Null if they come from a ratio.</param>
/// <param name="H">One for each row.</param>
/// <param name="Assumption">What was assumed that neither the names nor the user said.</param>
internal sealed record SpacingColumn(Column? Column, double[] H, string? Assumption = null)
{
    private const string Flags = "--h COLUMN, --cells COLUMN --dim D, or --ratio R";

    public static SpacingColumn Of(Table table, OrderRequest request)
    {
        if (request.Ratio is { } ratio)
        {
            double[] spacings = [.. Enumerable.Range(0, table.RowCount).Select(row => Math.Pow(ratio, -row))];
            return spacings[^1] > 0
                ? new(null, spacings)
                : throw new InputException($"{table.Source}: there are too many rows for --ratio");
        }

        return request switch
        {
            { Spacing: { } name } => Direct(table, table.Require(name)),
            { Cells: { } name } => Counted(table, table.Require(name), request.Dimension!.Value),
            _ when !table.HasHeader
                || (table.Columns[0].Name.Length == 0 && !table.Columns.Any(column => ColumnNames.IsFamiliar(column.Name))) =>
                Unnamed(table, request),
            _ => ByName(table, request.Dimension),
        };
    }

    private static SpacingColumn ByName(Table table, int? dimension)
    {
        List<Column> Named(Func<string, bool> role) =>
            [.. table.Columns.Where(column => role(column.Name) && column.Labels is null)];
        static bool Varies(Column column) => column.Data.ToArray().Distinct().Count() > 1;

        List<Column> steps = [.. Named(ColumnNames.IsSpacing), .. Named(ColumnNames.IsTimeStep)];

        // deal.II numbers its rows from 0 under the name n.
        List<Column> counts = [.. Named(ColumnNames.IsCount).Where(column => !IsIndex(column))];
        List<Column> totals = Named(ColumnNames.IsTotal);
        if (dimension is { } given && totals.Concat(counts).FirstOrDefault(Varies) is { } counted)
        {
            return Counted(table, counted, given);
        }

        List<SpacingColumn> candidates = [.. steps.Where(Varies).Select(column => Direct(table, column))];
        if (candidates.Find(candidate => ColumnNames.Key(candidate.Column!.Name) == "h") is { } named)
        {
            return named;
        }

        if (!candidates.Any(candidate => ColumnNames.IsSpacing(candidate.Column!.Name)))
        {
            candidates.AddRange(counts.Where(Varies).Select(column => AlongOneDirection(table, column)));
        }

        if (candidates.Count > 0)
        {
            return candidates.All(candidate => candidate.IsProportionalTo(candidates[0]))
                ? candidates[0]
                : throw Ambiguous(table, $"{string.Join(" and ", candidates.Select(candidate => $"'{candidate.Column!.Name}'"))} "
                    + "could each give the spacing");
        }

        return totals.Find(Varies) is { } total ? throw NeedsDimension(table, total)
            : steps.Count > 0 ? Direct(table, steps[0])
            : counts.Count > 0 ? Counted(table, counts[0], 1)
            : throw Ambiguous(table, "no column is named like a spacing (h, dx, dt, N)");
    }

    /// <summary>With no names, only the first of two columns is taken for the ladder.</summary>
    private static SpacingColumn Unnamed(Table table, OrderRequest request)
    {
        Column first = table.Columns[0];
        bool chosen = request.Errors.Concat(request.Values).Any(name => ReferenceEquals(table.Find(name), first));
        if (chosen || table.Columns.Count(column => !ColumnNames.IsRate(column.Name)) != 2)
        {
            throw Ambiguous(table, "the columns have no names");
        }

        return request.Dimension is { } dimension ? Counted(table, first, dimension)
            : first.Values.ToArray().All(value => double.IsInteger(value) && value > 1) ? AlongOneDirection(table, first)
            : Direct(table, first) with { Assumption = "Column 1 is taken as h." };
    }

    /// <summary>A bare N is as often the total, which shows in large or fast-growing counts.</summary>
    private static SpacingColumn AlongOneDirection(Table table, Column column)
    {
        double[] counts = [.. Positive(table, column).Distinct().Order()];
        double[] ratios = [.. counts.Zip(counts.Skip(1), (few, many) => many / few)];
        bool mayBeTotal =
            ratios.Length > 0 && (ratios.All(ratio => ratio > 3.5) || (counts[^1] > 2048 && ratios.Any(ratio => ratio > 2.1)));
        return mayBeTotal && ColumnNames.Key(column.Name) is "n" or ""
            ? throw NeedsDimension(table, column)
            : Counted(table, column, 1) with
            {
                Assumption = $"h is taken as 1 / {table.NameOf(column)}; for a total over D dimensions, give --dim D.",
            };
    }

    private static SpacingColumn Direct(Table table, Column column) => new(column, Positive(table, column));

    private static SpacingColumn Counted(Table table, Column column, int dimension) =>
        new(column, Array.ConvertAll(Positive(table, column), count => Math.Pow(count, -1.0 / dimension)));

    private static double[] Positive(Table table, Column column)
    {
        double[] values = column.Values.ToArray();
        int bad = Array.FindIndex(values, value => !(double.IsNormal(value) && value > 0));
        return bad < 0
            ? values
            : throw new InputException($"{table.Place(bad)}: {table.NameOf(column)} is {Numbers.Short(values[bad])}, but a "
                + "spacing or a count must be positive. To leave the row out, start it with #");
    }

    private static bool IsIndex(Column column) =>
        column.Data.ToArray().Order().SequenceEqual(Enumerable.Range(0, column.Data.Length).Select(i => (double)i));

    private bool IsProportionalTo(SpacingColumn other) =>
        H.Zip(other.H).All(pair => Math.Abs((pair.First / H[0] * other.H[0] / pair.Second) - 1) < 0.01);

    private static InputException NeedsDimension(Table table, Column column) => Ambiguous(
        table, $"'{table.NameOf(column)}' gives a spacing only with the number of dimensions that it counts over, as in --dim 2");

    private static InputException Ambiguous(Table table, string cause) =>
        new($"{table.Place(0)}: {cause}. The columns are {table.Listing}. Name the ladder with {Flags}");
}
