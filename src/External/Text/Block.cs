using Harness.Verification;

namespace Harness.External;

/// <summary>Gathers the rows of one table from a text file.</summary>
internal sealed class Block(string source, string[] names, char separator)
{
    /// <summary>Cells, line numbers and breaks are kept for this many rows, and later rows may take the fast path.</summary>
    public const int DetailedRows = 1000;

    private readonly List<long> lines = [];
    private readonly List<(int, string?)> breaks = [];
    private readonly List<Cell[]> detailed = [];
    private readonly string?[] laterFaults = new string?[names.Length];
    private string? spoilt;
    private long lastLine;

    /// <summary>The numbers, once there are more rows than are kept in detail.</summary>
    private double[][] data = [];

    /// <summary>All the cells of each column of labels, once there are more rows than are kept in detail.</summary>
    private Dictionary<int, Labels> labels = [];

    public string[] Names => names;

    public char Separator => separator;

    public string? Title { get; init; }

    /// <summary>The line of the names, if they have one.</summary>
    public long? HeaderLine { get; init; }

    /// <summary>The name under which a program printed it as an array.</summary>
    public string? Variable { get; init; }

    /// <summary>The power of ten that MATLAB and Octave print above a matrix, and take out of its entries.</summary>
    public int Power { get; init; }

    public int Count { get; private set; }

    /// <summary>The first rows.</summary>
    public IReadOnlyList<Cell[]> Rows => detailed;

    public IReadOnlyList<long> Lines => lines;

    public bool IsNamed => names.Any(name => name.Length > 0);

    public bool IsSpoilt => spoilt is not null;

    /// <summary>Whether further rows of plain numbers need no more than parsing.</summary>
    public bool TakesPlainRows { get; private set; }

    /// <summary>Marks a gap before the next row.</summary>
    public void Break(string? remark)
    {
        if (Count < DetailedRows)
        {
            breaks.Add((Count, remark));
        }
    }

    /// <summary>Makes every column an error to use.</summary>
    public void Spoil(long line, string cause) => spoilt ??= InputException.At(source, line, cause).Message;

    public void Add(Cell[] written, long line)
    {
        Cell[] cells = Power == 0 ? written : Array.ConvertAll(written, cell => cell.TimesTenTo(Power));
        if (Count < DetailedRows)
        {
            lines.Add(line);
            detailed.Add(cells);
        }
        else
        {
            Reserve(Count + 1);
            for (int i = 0; i < cells.Length; i++)
            {
                data[i][Count] = cells[i].Value;
                labels.GetValueOrDefault(i)?.Add(cells[i]);
                if (laterFaults[i] is null && TextColumns.Flaw(cells[i], detailed[0][i].Unit, names[i], i) is { } flaw)
                {
                    laterFaults[i] = InputException.At(source, line, flaw).Message;
                }
            }
        }

        (Count, lastLine) = (Count + 1, line);
        if (Count == DetailedRows)
        {
            labels = Enumerable.Range(0, names.Length)
                .Where(i => detailed[0][i].Kind == CellKind.Word && !detailed.Exists(row => row[i].IsNumber))
                .ToDictionary(i => i, _ => new Labels());
            TakesPlainRows = Power == 0 && labels.Count == 0 && detailed[0].All(cell => cell.Unit.Length == 0);
        }
    }

    /// <summary>Adds a line if it is plain.</summary>
    public bool TryAddPlain(ReadOnlySpan<byte> text, long line)
    {
        Reserve(Count + 1);
        bool plain = PlainRows.TryReadLine(text, separator, data, Count);
        (Count, lastLine) = plain ? (Count + 1, line) : (Count, lastLine);
        return plain;
    }

    /// <summary>Adds the whole lines that follow the last row, up to the first that is not plain.</summary>
    public Progress AddPlain(ReadOnlyMemory<byte> text)
    {
        Reserve(Count + text.Span.Count((byte)'\n'));
        Progress progress = PlainRows.Read(text, separator, data, Count);
        (Count, lastLine) = (Count + progress.Rows, lastLine + progress.Lines);
        return progress;
    }

    /// <summary>Makes room for this many rows. Room that is never written costs no memory.</summary>
    public void Reserve(long rows)
    {
        if (rows > Table.MostRows)
        {
            throw Table.OverLimit(source, "rows", Table.MostRows);
        }

        if (data.Length == 0 || rows > data[0].Length)
        {
            int capacity = (int)Math.Min(Math.Max(rows, 2L * Count), Table.MostRows);
            double[][] larger = Array.ConvertAll(names, _ => GC.AllocateUninitializedArray<double>(capacity));
            foreach ((double[] old, double[] column) in data.Zip(larger))
            {
                old.AsSpan(0, Count).CopyTo(column);
            }

            data = larger;
        }
    }

    public Table ToTable()
    {
        CellList[] lists = [.. names.Select((name, i) => new CellList(name, [.. detailed.Select(row => row[i])], lines))];
        Column[] columns = TextColumns.Of(source, lists);
        columns = Count > DetailedRows ? WithLaterRows(columns) : columns;
        return new(source, [.. columns.Select(column => column with { Fault = spoilt ?? column.Fault })])
        {
            Title = Title,
            Lines = lines,
            Span = (HeaderLine ?? lines[0], lastLine),
            Breaks = breaks,
        };
    }

    private Column[] WithLaterRows(Column[] heads)
    {
        Numeral[] Numerals(Column head, int i) =>
            [.. TextColumns.NumeralsOf(head.Entries!), .. WrittenPrecision.Sample(data[i].AsSpan(DetailedRows..Count))];

        Precision[] precisions = WrittenPrecision.OfColumns([.. heads.Select(Numerals)]);
        return [.. heads.Select((head, i) =>
        {
            head.Data.CopyTo(data[i]);
            return head with
            {
                Data = data[i].AsMemory(0, Count),
                Entries = labels.TryGetValue(i, out Labels? later) ? [.. head.Entries!, .. later.Cells] : null,
                Precision = precisions[i],
                Fault = head.Fault ?? laterFaults[i],
            };
        })];
    }

    /// <summary>A few labels recur, so each is held once.</summary>
    private sealed class Labels
    {
        private readonly Dictionary<string, Cell> known = [];

        public List<Cell> Cells { get; } = [];

        public void Add(Cell cell) => Cells.Add(known.TryAdd(cell.Text, cell) ? cell : known[cell.Text]);
    }
}
