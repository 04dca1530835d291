using Harness.Verification;

namespace Harness.External;

/// <summary>A column to judge, as errors or as values of a quantity.</summary>
internal sealed record JudgedColumn(Column Column, bool IsError, string? Assumption = null)
{
    /// <summary>A quantity seldom changes by this factor under refinement, and an error nearly always does.</summary>
    private const double ErrorLikeFall = 3;

    public static List<JudgedColumn> Of(Table table, SpacingColumn spacing, OrderRequest request)
    {
        if (request.Errors.Count + request.Values.Count > 0)
        {
            return
            [
                .. Found(table, request.Errors, isError: true).Concat(Found(table, request.Values, isError: false)).Distinct(),
            ];
        }

        List<Column> rest = [.. table.Columns.Where(column => !ReferenceEquals(column, spacing.Column) && column.Labels is null)];
        List<JudgedColumn> errors =
            [.. rest.Where(column => ColumnNames.IsError(column.Name)).Select(column => new JudgedColumn(column, true))];
        if (errors.Count > 0 && request.Reference is null)
        {
            return errors;
        }

        rest.RemoveAll(column =>
            ColumnNames.IsFamiliar(column.Name) || ColumnNames.IsRate(column.Name) || ColumnNames.IsBookkeeping(column.Name)
                || (column.Name.Length == 0 && spacing.Column?.Name.Length > 0));
        return rest is [Column only] && ByBehaviour(table, only, spacing.H, request) is { } judged
            ? [judged]
            : throw new InputException($"{table.Place(0)}: no column is named like an error (error, L2, Linf). The columns are "
                + $"{table.Listing}. Name the errors with --error COLUMN, or a computed quantity with --value COLUMN");
    }

    private static IEnumerable<JudgedColumn> Found(Table table, IEnumerable<string> names, bool isError) =>
        names.Select(table.Find).OfType<Column>().Select(column => new JudgedColumn(column, isError));

    /// <summary>Null where it could be either: errors that stall look just like a quantity that converges.</summary>
    private static JudgedColumn? ByBehaviour(Table table, Column column, double[] spacings, OrderRequest request)
    {
        double[] values =
            [.. column.Values.ToArray().Zip(spacings).OrderByDescending(pair => pair.Second).Select(pair => pair.First)];
        string name = table.NameOf(column);
        bool positive = !values.Any(value => value < 0);
        if (request.Reference is null && positive
            && values[0] > ErrorLikeFall * values.Where(double.IsFinite).DefaultIfEmpty().Min())
        {
            return new(column, true, $"{name} is taken as errors; if it is a computed quantity, give --value.");
        }

        bool isValue = request.Reference is not null || !positive || values[^1] > values[0]
            || (column.Name.Length > 0 && request.Expectations.Count == 0);
        return isValue ? new(column, false, $"{name} is taken as a computed quantity; if it holds errors, give --error.") : null;
    }
}
