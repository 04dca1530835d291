using Harness.Verification;

namespace Harness.External;

/// <summary>A law on a column of a history, or on a formula in its columns. It must hold at every level.</summary>
internal sealed class InvariantProbe(string id, OutputFile file, string column, RowFilter where, Invariant invariant) : Probe
{
    private readonly List<(Check Check, string Level, double? End)> levels = [];
    private bool isRounded;

    public override void Measure(LevelOutput output)
    {
        History read = Read(output);
        (Table table, Column quantity) = (read.Table, read.Quantity);
        double[] values = quantity.Values.ToArray();
        double[]? times = read.Times?.Data.ToArray();
        var history = new Series(table.NameOf(quantity), times ?? [.. values.Select((_, step) => (double)step)], values);
        Check check = InvariantJudge.Judge(history, invariant, quantity.Precision, read.Doubts) with
        {
            Read = Reading(table, quantity, times, output.Level),
            LeftOut = Omission.Listed(read.LeftOut),
        };
        if (check.Verdict == Verdict.Pass && Bookends.Of(output, file, read, column) is { } ends && Breaks(ends, quantity))
        {
            throw new UnreadableException($"{table.Source} has two readings. The rows of '{column}' keep the law, but with "
                + $"{ends} they break it. Print that as a row too if it is the same quantity, or else under another label");
        }

        isRounded |= !quantity.Precision.IsFull;
        levels.Add((check.WithNote(Shortness(check, quantity)).WithNote(Interleaving(check, read)), output.Name, times?[^1]));
        if (Array.FindIndex(values, value => !double.IsFinite(value)) is >= 0 and int step)
        {
            throw new InputException(
                $"{table.Place(step)}: {history.Name} is {Numbers.Exact(values[step])} at step {step}, which is not finite");
        }
    }

    public override IEnumerable<Check> Judge()
    {
        if (levels.Count == 0)
        {
            return [InvariantJudge.Judge(new(column, [], []), invariant) with { Id = id }];
        }

        (Check worst, string level, _) = levels.MaxBy(entry => (entry.Check.Verdict, entry.Check.Observed));
        string deviation = Numbers.Short(worst.Observed ?? 0);
        string reason = (levels.Count, worst.Verdict) switch
        {
            (1, _) => worst.Reason,
            (_, Verdict.Pass) when isRounded => $"At all {levels.Count} levels the law holds: at {level}, {worst.Reason}",
            (_, Verdict.Pass) => $"At all {levels.Count} levels, {column} is {invariant.Name}, to a relative {deviation}.",
            _ => $"At {level}, {worst.Reason}",
        };
        int failed = levels.Count(entry => entry.Check.Verdict == Verdict.Fail);
        string? spread = levels.Count > 1 && failed > 0 ? $"It fails at {failed} of {levels.Count} levels." : null;
        return [(worst with { Id = id, Reason = reason }).WithNote(spread)];
    }

    /// <summary>
    /// Levels may rightly end at different times, so a history is short only if all the others agree on a later end.
    /// </summary>
    public override (int Index, string Cause)? CutShort()
    {
        double[] ends = [.. levels.Select(entry => entry.End ?? double.NaN)];
        if (ends.Length < 3 || !ends.All(end => end >= 0))
        {
            return null;
        }

        double[] sorted = [.. ends.Order()];
        return sorted[0] < 0.75 * sorted[1] && sorted[1] > 0.95 * sorted[^1]
            ? (Array.IndexOf(ends, sorted[0]), $"{file.Name} is incomplete: it ends at t = {Numbers.Short(sorted[0])}, and the "
                + $"other levels reach {Numbers.Short(sorted[1])}")
            : null;
    }

    private static string? Interleaving(Check check, History read) =>
        check.Verdict != Verdict.Pass && read.Interleaver is { Name: var name, Entries: [var first, ..] }
            ? $"Each time has a row for each {name}. To judge one, write where = {{ {name} = \"{first.Text}\" }}."
            : null;

    private bool Breaks(Bookends ends, Column quantity)
    {
        double[] values = ends.Around(quantity.Values.ToArray());
        var history = new Series(column, [.. values.Select((_, step) => (double)step)], values);
        Precision precision = quantity.Precision.Coarser(ends.Precision, values.Max(Math.Abs));
        return InvariantJudge.Judge(history, invariant, precision).Verdict == Verdict.Fail;
    }

    private History Read(LevelOutput output)
    {
        FileContents contents = file.IsPrinted
            ? output.Contents(file, new PrintedHistory(column, where, output.Level).Read)
            : where.Of(History.EndToEnd(output.Contents(file), invariant.Law != InvariantLaw.Bounded), column, output.Level);
        return History.Of(contents, column, output.Level);
    }

    /// <summary>A number as short as 2.5 shows no rounding, but <c>%g</c> would print 2.4999999 just so.</summary>
    private string? Shortness(Check check, Column quantity) =>
        (check.Verdict, invariant.Law, quantity.Precision.IsFull) is (Verdict.Pass, InvariantLaw.Conserved, true)
        && quantity.Entries is [{ Numeral: { Digits: > 0 and < 6, IsWholeFloat: false } } first, ..] cells
        && cells.All(cell => cell.Text == first.Text)
            ? $"Every entry reads '{first.Text}', which is taken as exact. If the writer rounds, as %g and C++ streams do, a "
                + "small drift would not show: write 17 digits."
            : null;

    private string Reading(Table table, Column quantity, double[]? times, LevelSettings level) =>
        $"Read {Numbers.Count(table.RowCount, "row")} of {table.Mention(quantity)}"
            + $" from {Placeholders.Fill(file.Name, level.Texts())}{where}"
            + (times is null ? "" : $", for t from {Numbers.Significant(times[0], 6)} to {Numbers.Significant(times[^1], 6)}")
            + $"{TextColumns.Manner(quantity.Entries ?? [], quantity.Precision)}.";
}
