using Harness.Verification;

namespace Harness.External;

/// <summary>
/// Finds the tables in a text file, among its titles, comments and prose. <c>docs/formats.md</c> states the rules.
/// </summary>
internal sealed class TextTableReader
{
    private const int MostBlocks = 100_000;
    private const int FewBlocks = 4;
    private const int MostLinesAbove = 12;

    private static readonly string[] SpreadsheetErrors = ["#DIV/0!", "#NUM!", "#VALUE!", "#REF!", "#NAME?", "#N/A"];

    private readonly string source;
    private readonly LineReader reader;
    private readonly TecplotHeader tecplot = new();
    private readonly List<Block> blocks = [];
    private readonly Dictionary<string, Block> keyed = [];

    /// <summary>The lines of text since the last row.</summary>
    private readonly List<string> above = [];
    private Block? block;
    private Block? lastNamed;
    private bool gap;

    private TextTableReader(Stream stream, string source) => (this.source, reader) = (source, new(stream, source));

    /// <summary>The tables in the order of the file. Stray lines of numbers are dropped if there is a longer table.</summary>
    public static List<Table> Read(Stream stream, string source)
    {
        var parser = new TextTableReader(stream, source);
        long size = stream.Length;
        while (parser.reader.TryRead(out ReadOnlySpan<byte> line))
        {
            if (!parser.TakePlain(line, size))
            {
                parser.Take(line);
            }
        }

        return parser.Tables();
    }

    /// <summary>Well into a table, takes a plain line and all the plain ones that are buffered after it.</summary>
    private bool TakePlain(ReadOnlySpan<byte> line, long fileSize)
    {
        if (block is not { Count: >= Block.DetailedRows } || above.Count > 0 || !block.TryAddPlain(line))
        {
            return false;
        }

        if (blocks.Count <= FewBlocks && block.Count == Block.DetailedRows + 1)
        {
            // One generous guess from the file's size saves copying the columns again and again.
            block.Reserve(
                Math.Min(Math.Min(3 * fileSize / (2 * line.Length), fileSize / (2 * block.Names.Length)), Table.MostRows));
        }

        if (reader.Fresh() is { IsEmpty: false } lines)
        {
            reader.Skip(block.AddPlain(lines));
        }

        gap = false;
        return true;
    }

    private List<Table> Tables()
    {
        static string Signature(Block found) => string.Join('\n', found.Names);

        HashSet<string> longer = [.. blocks.Where(found => found.Count > 1).Select(Signature)];
        bool IsStray(Block found) => found.Count == 1 && longer.Count > 0 && !longer.Contains(Signature(found))
            && (found.Separator == '=' || found.Names.Count(ColumnNames.IsFamiliar) < 2);
        return [.. blocks.Where(found => !IsStray(found)).Select(found => found.ToTable())];
    }

    private void Take(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Contains((byte)0))
        {
            throw InputException.At(source, reader.Line, "this is binary data, not a text table");
        }

        string line = LineReader.Decode(bytes).Trim('\uFEFF', '\u001A'), trimmed = line.Trim();
        if (!trimmed.Any(char.IsLetterOrDigit))
        {
            gap = true;
        }
        else if (tecplot.Take(trimmed, source, reader.Line))
        {
            block = lastNamed = null;
        }
        else if (IsComment(trimmed) || !TakeRow(line))
        {
            above.Add(line);
            above.RemoveRange(0, Math.Max(0, above.Count - MostLinesAbove));
        }
    }

    /// <summary>A row that starts with a spreadsheet's error value is damaged data, which must not vanish as a comment.</summary>
    private static bool IsComment(string line) =>
        (line[0] is '#' or '%' or '!' || line.StartsWith("//", StringComparison.Ordinal))
        && !SpreadsheetErrors.Any(error => line.StartsWith(error, StringComparison.Ordinal));

    private bool TakeRow(string line)
    {
        Row row = Row.Of(line);
        if (row.Cells.Length > Table.MostColumns)
        {
            throw InputException.At(source, reader.Line, $"there are more columns than the limit of {Table.MostColumns}");
        }

        if (row.Keys is not null)
        {
            TakeKeyed(row, row.Keys);
        }

        if (row.Numbers == 0 && RowRules.IsGarbled(line))
        {
            block?.Spoil(reader.Line, "the row cannot be cut into numbers");
        }

        if (row.Keys is not null || row.Numbers == 0 || RowRules.IsSummary(row))
        {
            return false;
        }

        row = RowRules.WithTabs(row, line, block);
        if (!Continue(row) && !Start(row))
        {
            return false;
        }

        above.Clear();
        gap = false;
        return true;
    }

    /// <summary>Log lines with the same keys make a table, and are only remarks to any table that they interrupt.</summary>
    private void TakeKeyed(Row row, string[] keys)
    {
        // The first line has no rates yet.
        int[] kept = [.. Enumerable.Range(0, keys.Length).Where(i => !ColumnNames.IsRate(keys[i])).DefaultIfEmpty()];
        string[] names = Array.ConvertAll(kept, i => keys[i]);
        string signature = string.Join('=', names);
        string? remark = above.Count > 0 && !above[^1].AsSpan().ContainsAny('=', ':') ? Header.Bare(above[^1]) : null;
        if (!keyed.TryGetValue(signature, out Block? log))
        {
            keyed[signature] = log = Open(names, remark, '=');
        }
        else
        {
            log.Break(remark);
        }

        log.Add(Array.ConvertAll(kept, i => row.Cells[i]), reader.Line);
    }

    /// <summary>Adds the row to the open block, if it belongs there.</summary>
    private bool Continue(Row row)
    {
        if (block is null || !RowRules.Resembles(row, block))
        {
            return false;
        }

        if (Header.Find(above, row) is { } header
            && RowRules.Replaces(header, block, isSeparated: row.Separator != ' ' && above[^1].Contains(row.Separator)))
        {
            return false;
        }

        bool adjacent = !gap && above.Count == 0;
        if (row.Under(block.Names) is not { } cells)
        {
            return Misfits(block, row, adjacent);
        }

        if (!adjacent)
        {
            block.Break(above.Count > 0 ? Header.Bare(above[^1]) : null);
        }

        block.Add(cells, reader.Line);
        return true;
    }

    /// <summary>Deals with a row of the wrong length. Returns false if it starts a new block.</summary>
    private bool Misfits(Block open, Row row, bool adjacent)
    {
        int width = open.Names.Length, extra = row.Cells.Length - width;
        bool named = open.Names.Any(name => name.Length > 0);
        bool counts = open.First.All(cell => double.IsInteger(cell.Value));
        if (open.Count == 1 && !named && !counts && extra > 0 && extra < width)
        {
            // The first row had no rates, and each of the last errors is followed by one.
            int plain = width - extra;
            string[] names =
                [.. Enumerable.Range(0, row.Cells.Length).Select(i => i >= plain && (i - plain) % 2 == 1 ? "rate" : "")];
            blocks[blocks.LastIndexOf(open)] = block = new(source, names, open.Title, open.Separator);
            block.Add(new Row(open.First, ' ').Under(names)!, open.FirstLine);
            block.Add(row.Cells, reader.Line);
            return true;
        }

        // A lone row of whole numbers gives the sizes of what follows.
        if ((open.Count == 1 && (counts || !named)) || (!adjacent && (above.Count > 0 || !named)))
        {
            return false;
        }

        open.Spoil(
            reader.Line,
            $"the row has {row.Cells.Length} {(row.Cells.Length == 1 ? "cell" : "cells")}, but the table has {width} columns");
        return true;
    }

    private bool Start(Row row)
    {
        Header? header = tecplot.Header ?? Header.Find(above, row);
        if (!RowRules.MayStart(row, header))
        {
            return false;
        }

        if (header?.Names.Any(ColumnNames.IsFamiliar) != true && lastNamed is { } earlier && earlier != block
            && earlier.Names.Length == row.Cells.Length)
        {
            // The table goes on after a stray line of numbers.
            block = earlier;
            block.Break(null);
            block.Add(row.Cells, reader.Line);
            return true;
        }

        string[] names = header?.Names ?? Array.ConvertAll(row.Cells, _ => "");
        Cell[] cells = row.Under(names)
            ?? throw InputException.At(
                source, reader.Line, $"the row has {row.Cells.Length} cells, but there are {names.Length} variables");
        block = Open(names, header is null && above.Count > 0 ? Header.Bare(above[^1]) : header?.Title, row.Separator);
        lastNamed = header is not null && (lastNamed is null || names.Any(ColumnNames.IsFamiliar)) ? block : lastNamed;
        block.Add(cells, reader.Line);
        return true;
    }

    private Block Open(string[] names, string? title, char separator)
    {
        if (blocks.Count == MostBlocks)
        {
            throw InputException.At(source, reader.Line, $"there are more tables than the limit of {MostBlocks}");
        }

        blocks.Add(new(source, names, title, separator));
        return blocks[^1];
    }
}
