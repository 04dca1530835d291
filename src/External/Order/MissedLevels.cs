using Harness.Verification;

namespace Harness.External;

/// <summary>Looks, among what was left out, for a level that a ladder should have had. A comment is never one.</summary>
internal sealed class MissedLevels(Table ladder, Column? spacing)
{
    /// <summary>A next level may lie this many of the last steps further on, on a logarithmic scale.</summary>
    private const double Reach = 1.7;

    /// <exception cref="UnreadableException">A line or another table may hold such a level.</exception>
    public static void RequireNone(JudgedLadder[] ladders, IReadOnlyList<Omission> leftOut, List<Table> otherTables)
    {
        TextLine[] lines = [.. leftOut.Select(omission => omission.Line).OfType<TextLine>().Where(line => !line.IsComment)];
        foreach ((int i, JudgedLadder judged) in ladders.Index())
        {
            // What follows the start of a later table is that table's.
            long start = i == 0 ? 0 : judged.Table.Span?.First - 1 ?? 0;
            long end = ladders.Skip(i)
                .Select(later => later.Table.Span?.First)
                .FirstOrDefault(first => first > judged.Table.Span?.Last) ?? long.MaxValue;
            new MissedLevels(judged.Table, judged.Judge.Spacing.Column).Search(
                lines.Where(line => line.Number >= start && line.Number < end),
                otherTables.Where(other => other.Span?.Last > judged.Table.Span?.First && other.Span?.First < end));
        }
    }

    private void Search(IEnumerable<TextLine> lines, IEnumerable<Table> otherTables)
    {
        if (lines.FirstOrDefault(MayBeLevel) is { } line)
        {
            throw Doubt($"{ladder.Source}:{line.Number}", line.Quote);
        }

        foreach (Table other in otherTables)
        {
            Column? twin = other.HasHeader ? other.Columns.FirstOrDefault(column => IsSpacing(column.Name)) : other.Columns[0];
            if (twin is not null && Array.FindIndex(twin.Data.ToArray(), value => IsNew(spacing, value)) is >= 0 and int row)
            {
                throw Doubt(other.Place(row), $"the row with {other.NameOf(twin)} = {Numbers.Exact(twin.Data.Span[row])}");
            }
        }
    }

    /// <summary>Whether the number is not in the column, but is within its range or about one step beyond either end.</summary>
    private static bool IsNew(Column? column, double number)
    {
        double[] sorted = [.. column?.Data.ToArray().Where(double.IsFinite).Distinct().Order().AsEnumerable() ?? []];
        if (sorted.Length < 2 || sorted.Contains(number))
        {
            return false;
        }

        static double Beyond(double end, double next) =>
            end > 0 && next > 0 ? end * Math.Pow(end / next, Reach) : (2 * end) - next;

        return number >= Beyond(sorted[0], sorted[1]) && number <= Beyond(sorted[^1], sorted[^2]);
    }

    private bool MayBeLevel(TextLine line)
    {
        bool isBeside = line.Number >= ladder.Span?.First - (ladder.HasHeader ? 0 : 1);
        return isBeside ? line.TellsOfFailure || NamesNewLevel(line) : line.TellsOfFailure && NamesNewLevel(line);
    }

    private bool NamesNewLevel(TextLine line)
    {
        int lead = ladder.Columns.TakeWhile(column => column.IsLabels).Count();
        bool startsLikeRow = Row.Cuts(line).First().Cells.ElementAtOrDefault(lead) is { IsNumber: true } cell
            && cell.Unit == ladder.Columns[lead].Unit
            && IsNew(ladder.Columns[lead], cell.Value);
        return startsLikeRow
            || LogLine.Of(line)?.Entries.Any(entry => IsSpacing(entry.Name) && IsNew(spacing, entry.Cells[0].Value)) == true;
    }

    private bool IsSpacing(string name) => spacing is not null
        && (name == spacing.Name || (ColumnNames.CounterKey(name) is { } key && key == ColumnNames.CounterKey(spacing.Name)));

    private static UnreadableException Doubt(string place, string what) => new(
        $"{place}: {what} may be a level that went wrong, and without it the rest would pass. Mend it, or start the line "
        + "with # if it is no level");
}
