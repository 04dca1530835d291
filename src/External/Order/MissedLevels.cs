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
            foreach ((long number, double value) in other.Lines.Zip(twin?.Data.ToArray() ?? []))
            {
                if (FitsIn(spacing, value, number, Reach))
                {
                    throw Doubt($"{ladder.Source}:{number}", $"the row with {other.NameOf(twin!)} = {Numbers.Exact(value)}");
                }
            }
        }
    }

    /// <summary>
    /// Whether a number on this line would go on with the column: between the rows around it, or up to so many steps beyond the
    /// end that it is at.
    /// </summary>
    private bool FitsIn(Column? column, double number, long line, double steps)
    {
        static bool IsBetween(double value, double one, double other) => (value - one) * (other - value) > 0;
        double Beyond(double end, double next) =>
            end > 0 && next > 0 ? end * Math.Pow(end / next, steps) : end + (steps * (end - next));

        double[] values = column?.Data.ToArray() ?? [];
        int after = ladder.Lines.Count(row => row < line);
        return values.Length > 1 && (after == 0 ? IsBetween(number, values[0], Beyond(values[0], values[1]))
            : after == values.Length ? IsBetween(number, values[^1], Beyond(values[^1], values[^2]))
            : IsBetween(number, values[after - 1], values[after]) && IsGap(values, after));
    }

    /// <summary>Whether the step to this row is much wider than the narrowest, as where a level is missing.</summary>
    private static bool IsGap(double[] values, int row)
    {
        double[] steps = [.. values.Zip(values.Skip(1), (before, after) => Math.Abs(Math.Log(after / before)))];
        return !(steps[row - 1] < 1.5 * steps.Min());
    }

    /// <summary>A row of rates may rightly start with NaN.</summary>
    private bool MayBeLevel(TextLine line)
    {
        Row row = Row.Cuts(line).First();
        if (row.WithOneLabel().Cells is [var label, { IsNumber: true }, ..] && ColumnNames.IsRate(label.Text))
        {
            return false;
        }

        bool isBeside = line.Number >= ladder.Span?.First - (ladder.HasHeader ? 0 : 1);
        bool hasLevel = StartsWithLevel(row) || NamesLevel(line);
        return isBeside ? line.TellsOfFailure || hasLevel : line.TellsOfFailure && hasLevel;
    }

    private bool StartsWithLevel(Row row)
    {
        int lead = ladder.Columns.TakeWhile(column => column.IsLabels).Count();
        return row.Cells.ElementAtOrDefault(lead) is { IsNumber: true } cell
            && cell.Unit == ladder.Columns[lead].Unit
            && FitsIn(ladder.Columns[lead], cell.Value, row.Line.Number, Reach);
    }

    /// <summary>Under the spacing's name; or under none, if it is just one step on and has another number with it.</summary>
    private bool NamesLevel(TextLine line)
    {
        bool Fits(Cell number, double steps) => FitsIn(spacing, number.Value, line.Number, steps);
        bool IsNext(Cell number) =>
            (number.Unit == spacing?.Unit || Units.IsCounted(number.Unit)) && Fits(number, 1.02) && !Fits(number, 0.98);

        LogEntry[] entries = LogLine.Of(line)?.Entries ?? [];
        Cell[] numbers = [.. entries.SelectMany(entry => entry.Cells)];
        return entries.Any(entry => IsSpacing(entry.Name) && Fits(entry.Cells[0], Reach))
            || (numbers.Length > 1 && numbers.Any(IsNext));
    }

    private bool IsSpacing(string name) => spacing is not null
        && (name == spacing.Name || (ColumnNames.CounterKey(name) is { } key && key == ColumnNames.CounterKey(spacing.Name)));

    private static UnreadableException Doubt(string place, string what) => new(
        $"{place}: {what} may be a level that went wrong, and without it the rest would pass. Mend it, or start the line "
        + "with # if it is no level");
}
