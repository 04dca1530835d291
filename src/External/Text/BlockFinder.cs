using System.Globalization;
using System.Text.RegularExpressions;
using Harness.Verification;

namespace Harness.External;

/// <summary>Finds the tables that are laid out in rows and columns, among titles, comments and prose.</summary>
internal sealed partial class BlockFinder(string source, Ledger ledger)
{
    private const int MostLinesAbove = 12;

    /// <summary>The lines of text since the last row.</summary>
    private readonly List<TextLine> above = [];
    private Block? lastNamed;
    private Row? lastWhole;
    private bool gap;
    private string? variable;
    private int power;

    /// <summary>Each with its first line, in the order of the file.</summary>
    public List<(Block Block, TextLine Start)> Blocks { get; } = [];

    /// <summary>The block that the next row would join.</summary>
    public Block? Open { get; private set; }

    /// <summary>The open block, if nothing but plain rows has been seen for long.</summary>
    public Block? Steady => Open is { TakesPlainRows: true } && above.Count == 0 ? Open : null;

    public void TakeGap() => gap = true;

    /// <summary>Keeps a line that is no row, since it may be a header or a title.</summary>
    public void TakeText(TextLine line)
    {
        above.Add(line);
        above.RemoveRange(0, Math.Max(0, above.Count - MostLinesAbove));
    }

    /// <summary>Takes a line with which MATLAB, Octave or Julia starts an array: its name, its type or its factor.</summary>
    public bool TakeArrayStart(TextLine line)
    {
        Match start = ArrayStartPattern().Match(line.Text);
        if (start.Groups["name"] is { Success: true } name)
        {
            variable = name.Value;
            above.Clear();
        }

        if (start.Groups["power"] is { Success: true } factor)
        {
            power = int.Parse(factor.ValueSpan, CultureInfo.InvariantCulture);
        }

        (Open, lastNamed) = start.Success ? (null, null) : (Open, lastNamed);
        return start.Success;
    }

    /// <summary>Returns whether the line is a row.</summary>
    /// <param name="line">It is neither blank nor a comment.</param>
    /// <param name="needsNames">Whether it has another reading, to which a table with no familiar names must give way.</param>
    public bool TakeRow(TextLine line, bool needsNames)
    {
        IEnumerable<Row> cuts = Row.Cuts(line);
        Row row = cuts.First();
        if (row.Cells.Length > Table.MostColumns)
        {
            throw Table.OverLimit($"{source}:{line.Number}", "columns", Table.MostColumns);
        }

        if (row.Numbers == 0 && RowRules.IsGarbled(line.Text))
        {
            Open?.Spoil(line.Number, $"the row cannot be cut into numbers: {line.Quote}");
        }

        cuts = cuts.Skip(1).Where(cut => cut.Numbers > 0).Prepend(row);
        if (row.Numbers == 0 || RowRules.IsSummary(row, Open) || !(Continue(cuts, needsNames) || Start(cuts, needsNames)))
        {
            return false;
        }

        above.Clear();
        gap = false;
        return true;
    }

    /// <summary>Adds the row to the open block, if it belongs there.</summary>
    private bool Continue(IEnumerable<Row> cuts, bool needsNames)
    {
        Row row = cuts.First();
        if (Open is not { } block || (needsNames && !block.IsNamed) || HasNewHeader(row, block))
        {
            return false;
        }

        bool adjacent = !gap && above.Count == 0;
        foreach (Row cut in cuts.Where(cut => RowRules.Resembles(cut, block)))
        {
            if ((Indented(cut, block) ?? cut.Under(block.Names)) is { } cells)
            {
                if (!adjacent)
                {
                    block.Break(above.LastOrDefault()?.Bare);
                }

                Add(block, cut, cells);
                return true;
            }
        }

        return !needsNames && RowRules.Resembles(row, block) && Misfits(block, row, adjacent);
    }

    private bool HasNewHeader(Row row, Block block) => Header.Find(above, row) is { } header
        && RowRules.Replaces(header, block, isSeparated: row.Separator != ' ' && above[^1].Text.Contains(row.Separator));

    /// <summary>The cells of a row that leaves its first columns blank, as under a label that is given once.</summary>
    private Cell[]? Indented(Row row, Block block)
    {
        int lacking = block.Names.Length - row.Cells.Length;
        return lacking > 0 && row.Separator == ' ' && lastWhole?.CellsBefore(row.Line.Text) == lacking
            ? [.. Enumerable.Repeat(Cell.Missing, lacking), .. row.Cells]
            : null;
    }

    /// <summary>Deals with a row of the wrong length. Returns false if it starts a new block.</summary>
    private bool Misfits(Block block, Row row, bool adjacent)
    {
        Cell[] first = block.Rows[0];
        int width = first.Length, extra = row.Cells.Length - width;
        bool sizes = first.All(cell => double.IsInteger(cell.Value));
        if (block.Count == 1 && !block.IsNamed && !sizes && extra > 0 && extra <= width && first[0].IsNumber)
        {
            TextLine start = Blocks[^1].Start;
            Open = new(source, RowRules.WithRates(first, row.Cells), row.Separator) { Title = block.Title };
            Blocks[^1] = (Open, start);
            Open.Add(new Row(start, first, ' ').Under(Open.Names)!, start.Number);
            Add(Open, row, row.Cells);
            return true;
        }

        // A lone row of whole numbers gives the sizes of what follows.
        if ((block.Count == 1 && (sizes || !block.IsNamed)) || (!adjacent && (above.Count > 0 || !block.IsNamed)))
        {
            return false;
        }

        string cells = Numbers.Count(row.Cells.Length, "cell");
        block.Spoil(row.Line.Number, $"the row has {cells}, but the table has {width} columns: {row.Line.Quote}");
        return true;
    }

    private bool Start(IEnumerable<Row> cuts, bool needsNames)
    {
        if (cuts.All(RowRules.IsSentence))
        {
            return false;
        }

        (Row Row, Header? Header)[] headed =
            [.. cuts.DistinctBy(cut => (cut.Separator, cut.Cells.Length)).Select(cut => (cut, Header.Find(above, cut)))];
        (Row row, Header? header) = headed.FirstOrDefault(pair => pair.Header?.IsFamiliar == true, headed[0]);
        row = header is null ? row.WithOneLabel() : row;
        if (!RowRules.MayStart(row, header) || (needsNames && header?.IsFamiliar != true))
        {
            return false;
        }

        if (header?.IsFamiliar != true && lastNamed is { } earlier && earlier != Open && earlier.Names.Length == row.Cells.Length)
        {
            // The table goes on after a stray line of numbers.
            Open = earlier;
            earlier.Break(null);
            Add(earlier, row, row.Cells);
            return true;
        }

        if (Blocks.Count == Table.MostTables)
        {
            throw Table.OverLimit($"{source}:{row.Line.Number}", "tables", Table.MostTables);
        }

        string[] names = header?.Names ?? Array.ConvertAll(row.Cells, _ => "");
        Open = new(source, names, row.Separator)
        {
            Title = (header is null ? above.LastOrDefault() : header.Title)?.Bare,
            HeaderLine = header?.Lines[0].Number,
            Variable = variable,
            Power = power,
        };
        if (header is not null && header.Lines[^1] != above[^1])
        {
            Open.Break(above[^1].Bare);
        }

        ledger.Use(header?.Lines ?? []);
        Blocks.Add((Open, row.Line));
        lastNamed = header is not null && (lastNamed is null || header.IsFamiliar) ? Open : lastNamed;
        (variable, power) = (null, 0);
        Add(Open, row, row.Under(names) ?? row.PaddedTo(names.Length));
        return true;
    }

    private void Add(Block block, Row row, Cell[] cells)
    {
        block.Add(cells, row.Line.Number);
        lastWhole = cells[0].Kind == CellKind.Missing ? lastWhole : row;
    }

    [GeneratedRegex(
        """
        ^(?>\s*)(?: (?<name>\p{L}\w*)\s*= | julia>[ ](?<name>\w+) | 1\.0+e(?<power>[-+][0-9]{1,3})[ ]+\*
                  | [0-9x]+(?:-element)?[ ](?:Vector|Matrix|Array)\S*: )\s*$
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex ArrayStartPattern();
}
