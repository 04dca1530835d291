using Harness.Verification;

namespace Harness.External;

/// <summary>
/// Reads the tables in OpenFOAM's <c>postProcessing</c> folder that other text has no like of: probes, whose headings take two
/// lines, and those with a vector or a tensor under one heading.
/// </summary>
internal sealed class FoamTable(string source)
{
    private const int MostTitles = 10;

    /// <summary>What a probe outside the mesh reads, in double and in single precision.</summary>
    private static readonly double[] NotFound = [-1e300, -1e37];

    private readonly Ledger ledger = new();
    private readonly List<Block> blocks = [];

    /// <summary>By the widths of a row's entries. Those of scalars and vectors take turns in <c>fieldMinMax.dat</c>.</summary>
    private readonly Dictionary<string, Block> shapes = [];

    private TextLine? above;
    private long headingLine;
    private string[] headings = [];
    private bool hasProbes;
    private int titles;

    /// <summary>Whether so many lines have been neither comments nor its first row that the file is some other text.</summary>
    public bool IsRuledOut => titles > MostTitles;

    /// <summary>Takes each line from the start of a file, and returns whether it is the first row of such a table.</summary>
    public bool StartsAt(TextLine line)
    {
        if (line.IsComment)
        {
            TakeComment(line);
            return false;
        }

        bool starts = headings.Length > 0 && Cut(line.Text) is [[{ IsNumber: true }], ..] entries
            && entries.Length == headings.Length && (hasProbes || entries.Any(entry => entry.Length > 1));
        if (!starts && !line.IsBlank)
        {
            ledger.LeaveOut(line, "in no table");
            titles++;
        }

        return starts;
    }

    /// <summary>Reads on from that row, which the reader has just given.</summary>
    public FileContents Read(LineReader reader, string first)
    {
        Take(new(reader.Line, first));
        while (reader.TryRead(out ReadOnlySpan<byte> line))
        {
            Take(new(reader.Line, LineReader.Decode(line)));
        }

        List<Table> tables = blocks.ConvertAll(block => block.ToTable());
        bool IsLost(Column column) => hasProbes && column.Data.Span.IndexOfAnyExcept(NotFound) < 0;
        Omission[] lost = [.. tables.SelectMany(table => table.Columns).Where(IsLost)
            .Select(column => column.Name.Split('_')[0]).Distinct()
            .Select(probe => Omission.OfArray(probe, "the probe lies outside the mesh"))];
        Table Found(Table table) => table with { Columns = [.. table.Columns.Where(column => !IsLost(column))] };
        return new("OpenFOAM table", tables.ConvertAll(Found)) { LeftOut = [.. lost, .. ledger.Omissions()] };
    }

    /// <summary>Splits at the blanks and semicolons that are outside brackets.</summary>
    private static string[] Entries(string text)
    {
        List<string> entries = [];
        for (int i = 0, start = 0, depth = 0; i <= text.Length; i++)
        {
            if (i == text.Length || (depth == 0 && (char.IsWhiteSpace(text[i]) || text[i] == ';')))
            {
                entries.AddRange(i > start ? [text[start..i]] : []);
                start = i + 1;
            }
            else
            {
                depth = Math.Max(0, depth + text[i] switch { '(' => 1, ')' => -1, _ => 0 });
            }
        }

        return [.. entries];
    }

    private static string[] Inside(string entry) => entry is ['(', .. var inner, ')'] ? Entries(inner) : [entry];

    /// <summary>The cells of each entry; null if one has brackets, and is no vector or tensor.</summary>
    private static Cell[][]? Cut(string row)
    {
        string[][] entries = Array.ConvertAll(Entries(Row.WithoutRemark(row)), Inside);
        return entries.All(entry => entry.Length is 1 or 3 or 6 or 9 && entry.All(part => part[0] != '('))
            ? Array.ConvertAll(entries, entry => Array.ConvertAll(entry, CellReader.Read))
            : null;
    }

    /// <summary>A heading such as <c>(total_x total_y total_z)</c> names its components itself.</summary>
    private static IEnumerable<string> Names(string heading, Cell[] entry) =>
        Inside(heading) is var own && own.Length == entry.Length
            ? own
            : entry.Select((_, i) => NamedArray.ComponentName(heading, i, entry.Length));

    private void Take(TextLine line)
    {
        if (line.IsComment)
        {
            TakeComment(line);
        }
        else if (Cut(line.Text) is { } entries && entries.Length == headings.Length && BlockFor(entries, line) is { } block)
        {
            block.Add([.. entries.SelectMany(entry => entry)], line.Number);
        }
        else if (line.HasNumbers || line.TellsOfFailure)
        {
            throw InputException.At(source, line.Number, $"the row does not fit the {headings.Length} headings: {line.Quote}");
        }
        else if (!line.IsBlank)
        {
            ledger.LeaveOut(line, "in no table");
        }
    }

    /// <summary>It may hold the headings.</summary>
    private void TakeComment(TextLine line)
    {
        string[] own = Entries(line.Bare), upper = Entries(above?.Bare ?? "");
        (string[] found, TextLine[] lines) = (own, upper) switch
        {
            (["Time"], ["Probe", _, ..]) => (["Time", .. upper[1..]], [above!, line]),
            (["Time"], ["z", _, ..]) => (["Time", .. upper[1..].Select((_, probe) => $"{probe}")], [line]),
            (["Time", _, ..], _) => (own, [line]),
            _ => (Array.Empty<string>(), Array.Empty<TextLine>()),
        };
        if (found.Length > 0 && !found.SequenceEqual(headings))
        {
            (headings, headingLine) = (found, lines[0].Number);
            shapes.Clear();
        }

        hasProbes |= upper is ["Probe", ..] || (found.Length > 0 && upper is ["z", ..]);
        ledger.LeaveOut(line, "a comment");
        ledger.Use(lines);
        above = line;
    }

    private Block? BlockFor(Cell[][] entries, TextLine line)
    {
        string shape = string.Concat(entries.Select(entry => entry.Length));
        if (shapes.TryGetValue(shape, out Block? block) || (shapes.Count > 0 && !headings.Contains("field")))
        {
            return block;
        }

        string[] names = [.. headings.Zip(entries, Names).SelectMany(own => own)];
        if (names.Length > Table.MostColumns || blocks.Count == Table.MostTables)
        {
            throw names.Length > Table.MostColumns
                ? Table.OverLimit($"{source}:{line.Number}", "columns", Table.MostColumns)
                : Table.OverLimit($"{source}:{line.Number}", "tables", Table.MostTables);
        }

        blocks.Add(shapes[shape] = new(source, names, ' ') { HeaderLine = headingLine });
        return blocks[^1];
    }
}
