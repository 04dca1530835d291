using Harness.Verification;

namespace Harness.External;

/// <summary>A ladder's checks, under the reading of it that stands.</summary>
internal sealed record JudgedLadder(Table Table, ColumnJudge Judge, List<Check> Checks)
{
    public Verdict Verdict => new StudyResult("", Checks).Verdict;

    /// <summary>How far the pairwise orders are from one another.</summary>
    public double Spread => Checks.Select(OrdersOf).Sum(orders => orders.Length == 0 ? 0 : orders.Max() - orders.Min());

    public string Outcome => $"with {Judge.Spacing.Meaning} ({Judge.Spacing.Flags}) "
        + (Checks[0].Observed is { } order ? $"the order is {Numbers.Order(order)} and " : "")
        + $"the verdict is {Verdict.JsonName()}";

    /// <summary>The checks, of which the first lists these omissions and the ladder's own.</summary>
    public Check[] ChecksBeside(IEnumerable<Omission> omissions) =>
        [Checks[0] with { LeftOut = Omission.Listed([.. omissions, .. Judge.Choice.LeftOut]) }, .. Checks.Skip(1)];

    private static double[] OrdersOf(Check check) => [.. (check.Levels ?? []).Select(level => level.Order).OfType<double>()];
}

/// <summary>Judges one ladder under each plausible reading, and gives a verdict only if they agree.</summary>
internal static class LadderJudge
{
    /// <summary>Null if the user named the columns, and this ladder has none of them.</summary>
    /// <exception cref="InputException">The readings differ, or there is none.</exception>
    public static JudgedLadder? Judge(Table table, OrderRequest request)
    {
        if (request.Ratio is not null)
        {
            StatedRatio.RequireAgreement(table);
        }

        Spacing[] readings = new SpacingFinder(table, request).Readings();
        ColumnJudge[] judges = Array.ConvertAll(readings, spacing => new ColumnJudge(table, spacing, request));
        if (judges[0].Choice.Judged.Count == 0)
        {
            return request.NamesColumns ? null : throw new UnreadableException(
                $"{table.Place(0)}: no column is named like an error (error, L2, Linf). The columns are {table.Listing}. "
                + "Name the errors with --error COLUMN, or a computed quantity with --value COLUMN");
        }

        JudgedLadder[] all = [.. judges.Where(judge => judge.Choice.Judged.Count > 0)
            .Select(judge => new JudgedLadder(table, judge, judge.Checks()))];
        JudgedLadder[] plausible = [all[0], .. all.Skip(1).Where(other => Rivals(other, all[0]))];
        if (plausible.Any(other => other.Verdict != all[0].Verdict))
        {
            throw new UnreadableException($"{table.Place(0)}: the table has more than one reading, and they disagree: "
                + $"{string.Join("; ", plausible.Select(reading => reading.Outcome))}. Give the flags of the one that is meant");
        }

        JudgedLadder chosen =
            plausible.FirstOrDefault(reading => reading.Judge.Spacing.IsLevels && reading.Spread < all[0].Spread, all[0]);
        RequireNoDoubtfulColumn(chosen);
        return plausible.Where(other => other != chosen).Aggregate(chosen, (noted, other) => noted with
        {
            Checks = [noted.Checks[0].WithNote($"The table has another reading: {other.Outcome}."), .. noted.Checks.Skip(1)],
        });
    }

    /// <summary>Small counts that give a clean power law are no levels.</summary>
    private static bool Rivals(JudgedLadder other, JudgedLadder usual) => other.Judge.Spacing switch
    {
        { IsUnusual: true } => usual.Verdict == Verdict.Fail && other.Verdict != Verdict.Fail,
        { IsLevels: true } => other.Spread <= 2 * usual.Spread,
        _ => true,
    };

    private static void RequireNoDoubtfulColumn(JudgedLadder ladder)
    {
        Table table = ladder.Table;
        string Flag(Column column) => $"--error {table.Argument(column)}";

        foreach ((Column column, string sign) in ladder.Verdict == Verdict.Pass ? ladder.Judge.Choice.Doubtful : [])
        {
            Verdict verdict = column.Fault is null && !column.Data.ToArray().Any(value => value < 0)
                ? ladder.Judge.Judge(new(column, true)).Verdict
                : Verdict.Fail;
            if (verdict != Verdict.Pass)
            {
                IEnumerable<string> others = ladder.Judge.Choice.Judged.Select(judged => Flag(judged.Column));
                throw new UnreadableException($"{table.Place(0)}: {table.Mention(column)} is not named like an error, but "
                    + $"{sign}. Without it ({string.Join(' ', others)}) the verdict is pass; with it (add {Flag(column)}) it is "
                    + "not. Give the flags of the reading that is meant");
            }
        }
    }
}
