using Harness.Verification;

namespace Harness.External;

/// <summary>Judges the columns of one ladder under one reading of its spacings.</summary>
internal sealed class ColumnJudge(Table table, Spacing spacing, OrderRequest request)
{
    public Spacing Spacing => spacing;

    public ColumnChoice Choice { get; } = new(table, spacing, request);

    /// <summary>A check for each judged column.</summary>
    /// <exception cref="InputException">A spacing is repeated, or a cell is not what it must be.</exception>
    public List<Check> Checks()
    {
        RequireDistinctSpacings();
        var ids = new UniqueIds();
        List<Check> checks =
            Choice.Judged.ConvertAll(judged => Judge(judged) with { Id = ids.Take(table.NameOf(judged.Column)) });
        bool anyInexact = checks.Any(check => check.Remedy != Remedy.AnotherSolution);
        return [.. checks.Zip(Choice.Judged, (check, judged) =>
            anyInexact && check.Remedy == Remedy.AnotherSolution && !request.Names(table, judged.Column) ? Exact(check) : check)];
    }

    public Check Judge(JudgedColumn judged)
    {
        Check check = judged.IsError ? JudgeErrors(judged.Column) : JudgeValues(judged.Column);
        check = request.Target is { } target ? check.WithTarget(target) : check;
        return (check with { Read = Reading(judged) }).WithNote(spacing.Assumption).WithNote(judged.Assumption);
    }

    /// <summary>A component that the solution leaves at zero says nothing against the others.</summary>
    private static Check Exact(Check check) => check with
    {
        Uncounted = true,
        Reason = "Every error is at round-off, so this column is listed as exact, outside the verdict.",
    };

    private Check JudgeValues(Column column)
    {
        Level[] levels = [.. spacing.H.Zip(column.Values.ToArray(), (h, value) =>
            new Level(h) { Value = value, Rounding = column.Precision.At(value) })];
        ValueExpectation expectation = new(request.Reference, request.ReferenceTolerance, request.ExpectationOf(table, column));
        return ValueJudge.Judge(levels, expectation);
    }

    private Check JudgeErrors(Column column)
    {
        double[] errors = column.Values.ToArray();
        if (Array.FindIndex(errors, error => error < 0 && double.IsFinite(error)) is >= 0 and int negative)
        {
            throw new InputException($"{table.Place(negative)}: {table.NameOf(column)} is negative "
                + $"({Numbers.Short(errors[negative])}), which no error norm can be. For a signed quantity, give --value COLUMN");
        }

        OrderExpectation order = request.ExpectationOf(table, column) ?? OrderExpectation.Any;
        order = request.Floor is { } floor ? order.WithFloor(floor.Size, floor.Reason) : order;
        Level[] levels = [.. spacing.H.Zip(errors, (h, error) => new Level(h, error) { Rounding = column.Precision.At(error) })];
        Check check = ErrorLadder.Judge(levels, order, request.Magnitude);
        return check.WithNote(CountGivenAsLength(check)) with { Asked = Asked.Of(order, request.Magnitude) };
    }

    private string? CountGivenAsLength(Check check) => request.Spacing is not null
        && check.Verdict == Verdict.Fail
        && spacing.H.All(double.IsInteger)
        && check.Levels!.Skip(1).All(level => level.Order < 0)
            ? $"The errors fall as {table.Mention(spacing.Column!)} grows. If it is a count and not a length, give "
                + $"{Spacing.AsCount(table, spacing.Column!, 1).Flags}."
            : null;

    private string Reading(JudgedColumn judged) =>
        $"Read {Numbers.Count(table.RowCount, judged.IsError ? "error" : "value")} from {table.Mention(judged.Column)}"
            + $"{table.Whereabouts}{TextColumns.Manner(judged.Column.Entries ?? [], judged.Column.Precision)}, "
            + $"with {spacing.Meaning}.";

    private void RequireDistinctSpacings()
    {
        Dictionary<double, int> seen = [];
        foreach ((int row, double h) in spacing.H.Index())
        {
            if (!seen.TryAdd(h, row))
            {
                throw new InputException($"{table.Place(row)}: the spacing h = {Numbers.Significant(h, 6)} is repeated from "
                    + $"{table.Place(seen[h])}. Each row must be a different level; if the table holds several ladders, "
                    + "give --by COLUMN");
            }
        }
    }
}
