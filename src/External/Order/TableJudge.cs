using Harness.Verification;

namespace Harness.External;

/// <summary>Judges the tables of one file for <c>harness order</c>: each ladder is a study, and each column a check.</summary>
internal static class TableJudge
{
    private const int MostLevels = 1000;

    /// <param name="file">With at least one table.</param>
    /// <param name="name">The study's id if there is only one.</param>
    /// <param name="request">The user's flags.</param>
    /// <exception cref="InputException">A column is missing, ambiguous or holds what no ladder can.</exception>
    public static List<StudyResult> Judge(FileContents file, string name, OrderRequest request)
    {
        List<Table> relevant = Relevant(file.Tables, request);
        List<Table> others = [.. file.Tables.Except(relevant)];
        if (relevant.Find(table => table.RowCount > MostLevels) is { } tall)
        {
            throw new InputException(
                $"{tall.Place(0)}: the table has {tall.RowCount} rows, and a ladder may have at most {MostLevels}");
        }

        RequireOneNumberForEachLevel(relevant, file.Tables);
        Table[] ladders = [.. LadderSplitter.Split(relevant, request)];
        request.RequireColumnsIn(ladders);
        JudgedLadder[] judged = [.. ladders.Select(ladder => LadderJudge.Judge(ladder, request)).OfType<JudgedLadder>()];
        if (judged.All(ladder => ladder.Verdict == Verdict.Pass))
        {
            MissedLevels.RequireNone(judged, file.LeftOut, others);
        }

        string[] titles = [.. judged.Select(ladder =>
            ladders.Length > 1 && ladder.Table.Title is { Length: > 0 } title ? title : name)];
        Omission[] outside = [.. file.Beside(relevant).Where(omission => !titles.Contains(omission.Line?.Bare))];
        var ids = new UniqueIds();
        return [.. judged.Select((ladder, i) =>
            new StudyResult(ids.Take(titles[i]), ladder.ChecksBeside(i == 0 ? outside : [])))];
    }

    /// <summary>A log that prints one label several times at each level holds several ladders, or a history.</summary>
    private static void RequireOneNumberForEachLevel(List<Table> relevant, List<Table> all)
    {
        static bool HasLevels(Table table) => table.Columns.Any(column => column.IsRefinement);

        if (relevant.Find(table => table.IsLog && !HasLevels(table)) is { } errors
            && all.Find(table => table.IsLog && HasLevels(table) && table.RowCount < errors.RowCount) is { } levels)
        {
            throw new UnreadableException($"{errors.Place(0)}: {errors.Mention(errors.Columns[0])} is printed {errors.RowCount} "
                + $"times, and {levels.Mention(levels.Columns[0])} only {levels.RowCount}. Print each quantity under a label of "
                + "its own, once for each level");
        }
    }

    /// <summary>
    /// A file may hold other tables too. They are passed over only where some table is plainly a ladder, and one with errors only
    /// if it is a log of iterations.
    /// </summary>
    private static List<Table> Relevant(List<Table> tables, OrderRequest request)
    {
        bool HasData(Table table) => request.NamesColumns
            ? request.Errors.Concat(request.Values).Any(name => table.Find(name) is not null)
            : table.Columns.Any(column => column.Role == ColumnRole.Error || request.Expects(table, column));
        bool HasLadder(Table table) => request.Ratio is not null || ((request.Spacing ?? request.Cells) is { } name
            ? table.Find(name) is not null
            : table.Columns.Any(column => column.IsRefinement));

        List<Table> laidOut =
            tables.FindAll(table => !table.IsLog || HasData(table) || (HasLadder(table) && table.Columns.Count > 1));
        return tables.Any(table => HasData(table) && HasLadder(table))
            ? tables.FindAll(table => HasData(table) && (!table.IsLog || HasLadder(table)))
            : laidOut.Count > 0 ? laidOut : tables;
    }
}
