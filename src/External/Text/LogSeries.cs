namespace Harness.External;

/// <summary>The lines of a log that one print statement wrote.</summary>
internal sealed class LogSeries
{
    private readonly List<long> lines = [];
    private readonly List<TextLine?> headings = [];
    private readonly List<LogLine> kept = [];

    public LogSeries(string source, LogLine first) => Block = new(source, [.. first.Entries.SelectMany(NamesOf)], '=');

    /// <summary>A row for each line, with a column for each entry of a list.</summary>
    public Block Block { get; }

    /// <summary>The first lines, whole.</summary>
    public IReadOnlyList<LogLine> Kept => kept;

    /// <summary>The number of every line.</summary>
    public IReadOnlyList<long> Lines => lines;

    /// <summary>What stands above each of the first lines.</summary>
    public IReadOnlyList<TextLine?> Headings => headings;

    public int Count => lines.Count;

    public LogEntry[] Entries => kept[0].Entries;

    /// <summary>Whether it numbers the levels of a ladder or the steps of a history.</summary>
    public bool IsCounter =>
        Entries.Any(entry => ColumnNames.CounterKey(entry.Name) is not null || entry.Cells[0].Extents.Count > 0);

    public void Add(LogLine line, TextLine? heading)
    {
        Block.Add([.. line.Entries.SelectMany(entry => entry.Cells)], line.Line.Number);
        lines.Add(line.Line.Number);
        if (kept.Count < Block.DetailedRows)
        {
            kept.Add(line);
            headings.Add(heading);
        }
    }

    /// <summary>
    /// For each line of the other series, which of these lines it goes with; null unless the two take turns. The one that
    /// starts first leads each turn.
    /// </summary>
    public int[]? TurnsOf(LogSeries other)
    {
        int lead = other.lines[0] > lines[0] ? 1 : 0;
        int[] turns = new int[other.Count];
        for (int i = 0; i < turns.Length; i++)
        {
            turns[i] = ~lines.BinarySearch(other.lines[i]) - lead;
            if (turns[i] < 0 || turns[i] >= Count || (i > 0 && turns[i] == turns[i - 1]))
            {
                return null;
            }
        }

        return turns;
    }

    /// <summary>In <c>N=10 1e-2</c> the label is only the first number's.</summary>
    private static IEnumerable<string> NamesOf(LogEntry entry)
    {
        bool trails = ColumnNames.IsRefinement(entry.Name) && entry.Cells.Skip(1).Any(cell => !double.IsInteger(cell.Value));
        return entry.Cells.Select((_, i) => entry.Cells.Length == 1 || (trails && i == 0) ? entry.Name
            : trails ? ""
            : $"{entry.Name}[{i + 1}]");
    }
}
