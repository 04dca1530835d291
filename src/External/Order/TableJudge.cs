using Harness.Verification;

namespace Harness.External;

/// <summary>Judges the tables of one file for <c>harness order</c>: each ladder is a study, and each column a check.</summary>
internal static class TableJudge
{
    private const int MostLevels = 1000;

    /// <param name="tables">At least one.</param>
    /// <param name="name">The study's id if there is only one.</param>
    /// <param name="request">The user's flags.</param>
    /// <exception cref="InputException">A column is missing, ambiguous or holds what no ladder can.</exception>
    public static List<StudyResult> Judge(IReadOnlyList<Table> tables, string name, OrderRequest request)
    {
        List<Table> relevant = Relevant(tables, request);
        if (relevant.Find(table => table.RowCount > MostLevels) is { } tall)
        {
            throw new InputException(
                $"{tall.Place(0)}: the table has {tall.RowCount} rows, and a ladder may have at most {MostLevels}");
        }

        Table[] ladders = [.. relevant.SelectMany(table => LadderSplitter.Split(table, request))];
        IEnumerable<string> named =
            request.Errors.Concat(request.Values).Concat(request.Expectations.Select(pair => pair.Column).OfType<string>());
        if (named.FirstOrDefault(column => ladders.All(table => table.Find(column) is null)) is { } missing)
        {
            throw ladders[0].Lacks(missing);
        }

        var ids = new UniqueIds();
        string? skipped = relevant.Count == tables.Count
            ? null
            : "Numbers that are not part of a ladder were passed over at "
                + $"{string.Join(", ", tables.Except(relevant).Take(5).Select(table => table.Place(0)))}.";
        return [.. ladders.Select(table => (table.Title, Checks: Checks(table, request, skipped)))
            .Where(part => part.Checks.Count > 0)
            .Select(part =>
                new StudyResult(ids.Take(ladders.Length > 1 && part.Title is { Length: > 0 } ? part.Title : name), part.Checks))];
    }

    /// <summary>A log may hold other tables too. They are passed over only where some table is plainly a ladder.</summary>
    private static List<Table> Relevant(IReadOnlyList<Table> tables, OrderRequest request)
    {
        string[] chosen = [.. request.Errors, .. request.Values];
        bool HasData(Table table) => chosen.Length > 0
            ? chosen.Any(name => table.Find(name) is not null)
            : table.Columns.Any(column => ColumnNames.IsError(column.Name));
        bool HasLadder(Table table) => request.Ratio is not null || ((request.Spacing ?? request.Cells) is { } name
            ? table.Find(name) is not null
            : table.Columns.Any(column => ColumnNames.IsRefinement(column.Name)));

        return tables.Any(table => HasData(table) && HasLadder(table)) ? [.. tables.Where(HasData)] : [.. tables];
    }

    private static List<Check> Checks(Table table, OrderRequest request, string? skipped)
    {
        SpacingColumn spacing = SpacingColumn.Of(table, request);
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

        var ids = new UniqueIds();
        List<JudgedColumn> columns = JudgedColumn.Of(table, spacing, request);
        return [.. columns.Select(judged =>
        {
            Check check = Judge(table, judged, spacing.H, request) with { Id = ids.Take(table.NameOf(judged.Column)) };
            check = request.Target is { } target ? check.WithTarget(target) : check;
            return check.WithNote(spacing.Assumption).WithNote(judged.Assumption).WithNote(skipped);
        })];
    }

    private static Check Judge(Table table, JudgedColumn judged, double[] spacings, OrderRequest request)
    {
        OrderExpectation? order = request.Expectations.Where(pair =>
            pair.Column is null || ReferenceEquals(table.Find(pair.Column), judged.Column))
                .OrderBy(pair => pair.Column is null).Select(pair => pair.Order).FirstOrDefault();
        double[] values = judged.Column.Values.ToArray();
        if (!judged.IsError)
        {
            Level[] levels = [.. spacings.Zip(values, (h, value) => new Level(h) { Value = value })];
            return ValueJudge.Judge(levels, new(request.Reference, request.ReferenceTolerance, order));
        }

        if (Array.FindIndex(values, value => value < 0 && double.IsFinite(value)) is >= 0 and int negative)
        {
            throw new InputException($"{table.Place(negative)}: {table.NameOf(judged.Column)} is negative "
                + $"({Numbers.Short(values[negative])}), which no error norm can be. For a signed quantity, give --value COLUMN");
        }

        order ??= OrderExpectation.Any;
        order = request.Floor is { } floor ? order.WithFloor(floor.Size, floor.Reason) : order;
        return OrderJudge.Judge([.. spacings.Zip(values, (h, error) => new Level(h, error))], order, request.Magnitude);
    }
}
