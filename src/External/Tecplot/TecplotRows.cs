using Harness.Verification;

namespace Harness.External;

/// <summary>A zone with all its data.</summary>
/// <param name="Zone">What it declares.</param>
/// <param name="Columns">One for each variable; null for a passive one.</param>
internal sealed record ZoneData(TecplotZone Zone, Column?[] Columns)
{
    /// <summary>The nodes of each element in turn, counted from 0.</summary>
    public int[] Elements { get; init; } = [];

    /// <summary>The same columns with the lines that they are on, if they were read as a table.</summary>
    public Table? Rows { get; init; }

    public int Points => Zone.Points ?? Rows!.RowCount;
}

/// <summary>Reads an ordered zone in <c>POINT</c> packing. If it declares its size, it may break its lines anywhere.</summary>
internal sealed class TecplotRows(TecplotZone zone, List<string> variables, string source)
{
    private readonly List<Cell> point = [];
    private Block? block;
    private long pointLine;

    /// <summary>The rows so far, if the next line may take the fast path.</summary>
    public Block? Steady => block is { TakesPlainRows: true } && point.Count == 0 ? block : null;

    /// <summary>Returns whether the line holds values.</summary>
    public bool Take(TextLine line)
    {
        List<Cell> cells = [.. TecplotZone.Words(Row.WithoutRemark(line.Text), ",").SelectMany(word => Repeated(word, line))];
        if (!cells.Any(cell => cell.IsNumber) && !RowRules.IsGarbled(line.Text))
        {
            return false;
        }

        variables.AddRange(variables.Count == 0 ? cells.Select(_ => "") : []);
        if (zone.Points is null && point.Count + cells.Count > variables.Count)
        {
            throw InputException.At(
                source, line.Number, $"the row has {point.Count + cells.Count} cells, but there are {variables.Count} variables");
        }

        foreach (Cell cell in cells)
        {
            pointLine = point.Count == 0 ? line.Number : pointLine;
            point.Add(cell);
            if (point.Count == variables.Count)
            {
                block ??= new(source, [.. variables], line.Text.Contains(',') ? ',' : ' ') { Title = zone.Title };
                block.Add([.. point], pointLine);
                point.Clear();
            }
        }

        return true;
    }

    /// <exception cref="InputException">It does not hold just the points that it declares.</exception>
    public ZoneData Close()
    {
        int count = block?.Count ?? 0;
        if (point.Count > 0)
        {
            string cells = Numbers.Count(point.Count, "cell");
            throw InputException.At(source, pointLine, $"the row has {cells}, but there are {variables.Count} variables");
        }

        Table rows = block?.ToTable() ?? new(source, []);
        return zone.Points is { } declared && declared != count
            ? throw zone.Fault($"the zone declares {declared} points, but holds {count}")
            : new(zone, [.. rows.Columns]) { Rows = rows };
    }

    /// <summary><c>3*0.5</c> is three values.</summary>
    private IEnumerable<Cell> Repeated(string word, TextLine line)
    {
        if (word.Split('*') is not [var times, { Length: > 0 } value] || !int.TryParse(times, out int count) || count < 1)
        {
            return [CellReader.Read(word)];
        }

        return count <= Table.MostColumns
            ? Enumerable.Repeat(CellReader.Read(value), count)
            : throw Table.OverLimit($"{source}:{line.Number}", "repeats of one value", Table.MostColumns);
    }
}
