using Harness.Verification;

namespace Harness.External;

/// <summary>Gathers the rows of one table from a text file.</summary>
internal sealed class Block
{
    /// <summary>Line numbers, labels and breaks are kept for this many rows, and later rows may take the fast path.</summary>
    public const int DetailedRows = 1000;

    private readonly string source;
    private readonly List<long> lines = [];
    private readonly List<(int, string?)> breaks = [];
    private readonly List<Cell[]> detailed = [];
    private readonly string?[] faults;
    private double[][] data;

    public Block(string source, string[] names, string? title, char separator)
    {
        (this.source, Names, Title, Separator) = (source, names, title, separator);
        data = Array.ConvertAll(names, _ => new double[4]);
        faults = new string?[names.Length];
    }

    public string[] Names { get; }

    public string? Title { get; }

    public char Separator { get; }

    public int Count { get; private set; }

    public Cell[] First => detailed[0];

    public long FirstLine => lines[0];

    /// <summary>Marks a gap before the next row.</summary>
    public void Break(string? remark)
    {
        if (Count < DetailedRows)
        {
            breaks.Add((Count, remark));
        }
    }

    /// <summary>Makes every column an error to use.</summary>
    public void Spoil(long line, string cause) => Array.Fill(faults, faults[0] ?? InputException.At(source, line, cause).Message);

    public void Add(Cell[] cells, long line)
    {
        Reserve(Count + 1);
        for (int i = 0; i < cells.Length; i++)
        {
            data[i][Count] = cells[i].Value;
            if (cells[i].Kind != CellKind.Number)
            {
                string found = cells[i].Text.Length == 0 ? "is empty" : $"holds '{cells[i].Text}', which is not a number";
                faults[i] ??= InputException.At(source, line, $"{Describe(i)} {found}").Message;
            }
        }

        if (Count++ < DetailedRows)
        {
            lines.Add(line);
            detailed.Add(cells);
        }
    }

    /// <summary>Adds a line if it is plain.</summary>
    public bool TryAddPlain(ReadOnlySpan<byte> line)
    {
        Reserve(Count + 1);
        bool plain = PlainRows.TryReadLine(line, Separator, data, Count);
        Count += plain ? 1 : 0;
        return plain;
    }

    /// <summary>Adds whole lines, up to the first that is not plain.</summary>
    public Progress AddPlain(ReadOnlyMemory<byte> text)
    {
        Reserve(Count + text.Span.Count((byte)'\n'));
        Progress progress = PlainRows.Read(text, Separator, data, Count);
        Count += progress.Rows;
        return progress;
    }

    /// <summary>Makes room for this many rows. Room that is never written costs no memory.</summary>
    public void Reserve(long rows)
    {
        if (rows > data[0].Length)
        {
            Grow(rows);
        }
    }

    public Table ToTable() => new(source, [.. Names.Select((name, i) => new Column(name, data[i].AsMemory(0, Count))
    {
        Fault = faults[i] ?? Ambiguity(i),
        Labels = Count <= DetailedRows && detailed.All(row => row[i].Kind == CellKind.Word)
            ? [.. detailed.Select(row => row[i].Text)]
            : null,
    })])
    {
        Title = Title,
        Lines = lines,
        Breaks = breaks,
    };

    private void Grow(long rows)
    {
        if (data[0].Length == Table.MostRows || rows > Table.MostRows)
        {
            throw new InputException($"{source}: there are more rows than the limit of {Table.MostRows}");
        }

        int capacity = (int)Math.Min(Math.Max(rows, 2L * Count), Table.MostRows);
        data = Array.ConvertAll(data, old =>
        {
            double[] larger = GC.AllocateUninitializedArray<double>(capacity);
            old.AsSpan(0, Count).CopyTo(larger);
            return larger;
        });
    }

    private string Describe(int column) => Names[column].Length > 0 ? $"column '{Names[column]}'" : $"column {column + 1}";

    /// <summary>In a table with both marks, <c>1,024</c> and <c>1.024</c> each have two readings.</summary>
    private string? Ambiguity(int column)
    {
        int row = detailed.FindIndex(cells => cells[column].LooksGrouped);
        if (row < 0)
        {
            return null;
        }

        string text = detailed[row][column].Text;
        char other = text[^4] == ',' ? '.' : ',';
        return detailed.Any(cells => cells.Any(cell => cell.Kind == CellKind.Number && cell.Text.Contains(other)))
            ? InputException.At(source, lines[row], $"'{text}' may be a decimal or a number in thousands, since the table has "
                + "both points and commas; write numbers without thousands separators").Message
            : null;
    }
}
