namespace Harness.External;

/// <summary>A column to judge, as errors or as values of a quantity.</summary>
internal sealed record JudgedColumn(Column Column, bool IsError, string? Assumption = null);

/// <summary>Gives each column of a ladder its part: judged, perhaps an error, or passed over.</summary>
internal sealed class ColumnChoice
{
    /// <summary>A quantity seldom changes by this factor under refinement, and an error nearly always does.</summary>
    private const double ErrorLikeFall = 3;

    private readonly Table table;
    private readonly Spacing spacing;
    private readonly OrderRequest request;

    public ColumnChoice(Table table, Spacing spacing, OrderRequest request)
    {
        (this.table, this.spacing, this.request) = (table, spacing, request);
        Judged = request.NamesColumns
            ? [.. Found(request.Errors, isError: true).Concat(Found(request.Values, isError: false)).Distinct()]
            : Inferred();
    }

    /// <summary>Empty if it is not clear what to judge.</summary>
    public List<JudgedColumn> Judged { get; }

    /// <summary>Columns that may bear on the verdict though their names do not say so, each with the sign of that.</summary>
    public IEnumerable<(Column Column, string Sign)> Doubtful =>
        from column in PassedOver
        where !request.NamesColumns && column.Role is ColumnRole.Unknown or ColumnRole.Quantity
        let sign = SignOfFailure(column) ?? SignOfError(column)
        where sign is not null
        select (column, sign);

    /// <summary>The columns that are not used, unless they are blank.</summary>
    public IEnumerable<Omission> LeftOut =>
        from column in PassedOver
        where column.Entries?.All(cell => cell.Text.Length == 0) != true
        select new Omission($"column {(column.Name.Length > 0 ? $"'{column.Name}'" : table.Argument(column))}", Why(column));

    private IEnumerable<Column> Others => table.Columns.Where(column => !ReferenceEquals(column, spacing.Column));

    private IEnumerable<Column> PassedOver =>
        Others.Where(column => !Judged.Any(judged => ReferenceEquals(judged.Column, column)));

    private IEnumerable<JudgedColumn> Found(IEnumerable<string> names, bool isError) =>
        names.Select(table.Find).OfType<Column>().Select(column => new JudgedColumn(column, isError));

    private List<JudgedColumn> Inferred()
    {
        List<Column> errors = [.. Others.Where(column => column.Role == ColumnRole.Error && !NamesNorms(column))];
        List<Column> expected = [.. Others.Where(column => !errors.Contains(column) && request.Expects(table, column))];
        List<Column> unexplained = [.. Others.Where(IsUnexplained)];
        if (request.Reference is null && (errors.Count > 0 || expected.Any(Falls)))
        {
            return [.. Others.Intersect(errors.Concat(expected)).Select(column => new JudgedColumn(column, true))];
        }

        return (expected.Count > 0 ? expected : unexplained) switch
        {
            [Column only] => ByBehaviour(only) is { } judged ? [judged] : [],
            var methods when request.Reference is null && methods.All(Falls) => methods.ConvertAll(AssumedErrors),
            _ => [],
        };
    }

    /// <summary>A column such as "error type" holds the names of norms, and no errors.</summary>
    private static bool NamesNorms(Column column) =>
        column.IsLabels && column.Entries!.All(cell => cell.Text.Length == 0 || ColumnNames.IsError(cell.Text));

    private bool IsUnexplained(Column column) => column is { IsLabels: false, IsExtents: false }
        && column.Role is ColumnRole.Unknown or ColumnRole.Quantity
        && !ColumnNames.IsFamiliar(column.Name)
        && !(SpacingFinder.IsConsecutive(column) && ReferenceEquals(column, table.Columns[0]));

    /// <summary>A rate that goes by another name is NaN in its first row, and so that one does not count.</summary>
    private string? SignOfFailure(Column column)
    {
        bool isStatus = ColumnNames.Key(column.Name) is "converged" or "success" or "ok" or "passed";
        bool Denies(Cell cell) => isStatus && cell.Text.ToUpperInvariant() is "FALSE" or "NO" or "F";
        bool Tells(Cell cell) => cell.Kind == CellKind.Word && (Denies(cell) || new TextLine(0, cell.Text).TellsOfFailure);

        int coarsest = Array.IndexOf(spacing.H, spacing.H.Max());
        bool IsBroken(int row) => row != coarsest && !double.IsFinite(column.Data.Span[row])
            && (column.Entries?[row].IsNumber ?? column.Fault is null);

        return column.Entries?.FirstOrDefault(Tells) is { } word ? $"holds '{word.Text}'"
            : Enumerable.Range(0, table.RowCount).Any(IsBroken) ? "is not finite"
            : null;
    }

    private string? SignOfError(Column column)
    {
        double[] values = CoarsestFirst(column.Data);
        if (column.Role != ColumnRole.Unknown || !IsUnexplained(column) || !Judged.Any(judged => judged.IsError)
            || values.Any(value => value < 0))
        {
            return null;
        }

        Column? next = table.Columns.SkipWhile(other => !ReferenceEquals(other, column)).ElementAtOrDefault(1);
        int rates = table.Columns.Count(other => other.Role == ColumnRole.Rate);
        bool hasOwnRate = next?.Role == ColumnRole.Rate && rates > Judged.Count;
        return Falls(column) ? "falls as errors do"
            : hasOwnRate ? "has a column of rates"
            : !table.Has(ColumnRole.Error) && column.Name.Length > 0 && !values.All(double.IsInteger) ? "stands among methods"
            : null;
    }

    private double[] CoarsestFirst(ReadOnlyMemory<double> values) =>
        [.. values.ToArray().Zip(spacing.H).OrderByDescending(pair => pair.Second).Select(pair => pair.First)];

    private bool Falls(Column column) => CoarsestFirst(column.Data).Where(double.IsFinite).ToArray() is [var first, ..] values
        && values.Min() >= 0
        && first > ErrorLikeFall * values.Min();

    private JudgedColumn AssumedErrors(Column column) =>
        new(column, true, $"{table.NameOf(column)} is taken as errors; if it is a computed quantity, give --value.");

    /// <summary>Null where it could be either: errors that stall look just like a quantity that converges.</summary>
    private JudgedColumn? ByBehaviour(Column column)
    {
        double[] values = CoarsestFirst(column.Values);
        if (request.Reference is null && Falls(column))
        {
            return AssumedErrors(column);
        }

        bool rises = values[^1] > values[0], isNamed = column.Name.Length > 0, expectsOrder = request.Expectations.Count > 0;
        bool isValue = request.Reference is not null
            || values.Any(value => value < 0)
            || (expectsOrder ? isNamed && rises : isNamed || rises)
            || (rises && values[^1] > ErrorLikeFall * values[0]);
        return isValue
            ? new(column, false, $"{table.NameOf(column)} is taken as a computed quantity; if it holds errors, give --error.")
            : null;
    }

    private string Why(Column column) => column.Role switch
    {
        ColumnRole.Rate => "rates",
        _ when column.IsLabels => "words",
        _ when ColumnNames.IsRefinement(column.Name) => "not used for h",
        _ when request.NamesColumns || column.Role == ColumnRole.Error => "not asked for",
        _ => "not named like an error",
    };
}
