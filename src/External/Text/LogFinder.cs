using Harness.Verification;

namespace Harness.External;

/// <summary>Finds the tables in a log. Lines with the same labels make a series, and series that take turns a table.</summary>
internal sealed class LogFinder(string source, Ledger ledger)
{
    /// <summary>Only this many series are tried against each other: those that count something, then the longest.</summary>
    private const int MostJoined = 200;

    private readonly Dictionary<string, LogSeries> found = [];

    /// <summary>Whether there have been lines like this one.</summary>
    public bool Knows(LogLine line) => found.ContainsKey(line.Signature);

    /// <summary>Takes a line, and the one before it. Returns false if it is past the limits of a table.</summary>
    public bool Take(LogLine line, TextLine? before)
    {
        string signature = line.Signature;
        if (!found.TryGetValue(signature, out LogSeries? series))
        {
            if (found.Count == Table.MostTables || line.Entries.Sum(entry => entry.Cells.Length) > Table.MostColumns)
            {
                return false;
            }

            found[signature] = series = new(source, line);
        }

        series.Add(line, before);
        if (line.Tail.Length > 0 && line.Tail != series.Kept[0].Tail | (line.Line with { Text = line.Tail }).TellsOfFailure)
        {
            ledger.LeaveOut(line.Line with { Text = line.Tail }, "after the numbers");
        }

        return true;
    }

    /// <summary>Takes out the lists that each hold a whole ladder, as opposed to the components at one level.</summary>
    public List<CellList> TakeVectors()
    {
        static bool Steps(LogSeries series) =>
            series.Count >= 3 && series.IsCounter && series.Block.Rows.DistinctBy(row => row[0].Value).Count() >= 3;

        bool hasLevels = found.Values.Any(Steps);
        List<CellList> vectors = [];
        foreach ((string signature, LogSeries series) in found.ToList())
        {
            if (!hasLevels && series.Count == series.Kept.Count && series.Entries.All(entry => entry.Cells.Length > 1))
            {
                vectors.AddRange(
                    from line in series.Kept
                    from entry in line.Entries
                    select new CellList(entry.Name, entry.Cells, [.. entry.Cells.Select(_ => line.Line.Number)]));
                found.Remove(signature);
            }
        }

        return vectors;
    }

    /// <summary>A line that does not recur is a table only if it has several numbers, and there is no other.</summary>
    public List<Table> Tables(bool areOthers)
    {
        List<LogSeries> recurring =
            [.. found.Values.Where(series => series.Count > 1).OrderByDescending(series => (series.IsCounter, series.Count))];
        List<Table> tables = [];
        foreach (LogSeries single in found.Values.Where(series => series.Count == 1))
        {
            if (areOthers || recurring.Count > 0 || single.Entries.Length == 1)
            {
                ledger.LeaveOut(single.Kept[0].Line, "in no table");
            }
            else
            {
                tables.Add(Joined(single, []));
            }
        }

        tables.AddRange(recurring.Skip(MostJoined).Select(series => Joined(series, [])));
        for (List<LogSeries> rest = [.. recurring.Take(MostJoined)]; rest.Count > 0;)
        {
            List<(LogSeries Series, int[] Turns)> partners = PartnersOf(rest[0], rest.Skip(1));
            tables.Add(Joined(rest[0], partners));
            rest = [.. rest.Skip(1).Except(partners.Select(partner => partner.Series))];
        }

        return tables;
    }

    /// <summary>A series that misses a few turns belongs, so that the gaps show. One with the same counter does not.</summary>
    private static List<(LogSeries, int[])> PartnersOf(LogSeries leader, IEnumerable<LogSeries> others)
    {
        static IEnumerable<string> Counters(LogSeries series) =>
            series.Block.Names.Select(ColumnNames.CounterKey).OfType<string>();

        HashSet<string> counters = [.. Counters(leader)];
        List<(LogSeries, int[])> partners = [];
        foreach (LogSeries other in others.Where(other => 2 * other.Count >= leader.Count))
        {
            if (!counters.Overlaps(Counters(other)) && leader.TurnsOf(other) is { } turns)
            {
                partners.Add((other, turns));
                counters.UnionWith(Counters(other));
            }
        }

        return partners;
    }

    private Table Joined(LogSeries leader, List<(LogSeries Series, int[] Turns)> partners)
    {
        (LogSeries Series, int[] Turns)[] all =
            [.. partners.Prepend((leader, [.. Enumerable.Range(0, leader.Count)])).OrderBy(part => part.Item1.Lines[0])];
        (Column Column, string Context)[] columns = [.. all.SelectMany(part => part.Series.Block.ToTable().Columns
            .Select(column => Spread(column, part.Turns, leader))
            .Zip(part.Series.Entries.SelectMany(entry => entry.Cells.Select(_ => entry.Context))))];
        bool IsRepeated(Column column) => columns.Count(other => other.Column.Name == column.Name) > 1;

        HashSet<long> own = [.. all.SelectMany(part => part.Series.Lines.Take(Block.DetailedRows))];
        string?[] headings = [.. leader.Headings.Select(line => line is null || own.Contains(line.Number) ? null : line.Bare)];
        return new(source, [.. columns.Select(pair => pair.Context.Length > 0 && IsRepeated(pair.Column)
            ? pair.Column with { Name = $"{pair.Context} {pair.Column.Name}" }
            : pair.Column)])
        {
            Title = leader.Entries[0].Context is { Length: > 0 } context ? context : headings[0],
            Lines = leader.Block.Lines,
            Span = (all[0].Series.Lines[0], all.Max(part => part.Series.Lines[^1])),
            Breaks = [.. headings.Index().Skip(1)],
            IsLog = true,
        };
    }

    /// <summary>The column with a row for each of the leader's lines.</summary>
    private Column Spread(Column column, int[] turns, LogSeries leader)
    {
        if (turns.Length == leader.Count)
        {
            return column;
        }

        double[] data = [.. Enumerable.Repeat(double.NaN, leader.Count)];
        foreach ((int row, int turn) in turns.Index())
        {
            data[turn] = column.Data.Span[row];
        }

        long line = leader.Lines[turns.Where((turn, row) => turn == row).Count()];
        string gap = InputException.At(source, line, $"no number for '{column.Name}' goes with this line").Message;
        return column with { Data = data, Entries = null, Fault = column.Fault ?? gap };
    }
}
