using Harness.Verification;

namespace Harness.External;

/// <summary>
/// Reads a text file in stages: its lines, their cells, and the tables that those make. Each line that says something ends in a
/// table or in the ledger. <c>docs/formats.md</c> states the rules.
/// </summary>
internal sealed class TextTableReader
{
    private const int FewBlocks = 4;

    private readonly string source;
    private readonly LineReader reader;
    private readonly TextLines lines = new();
    private readonly Ledger ledger = new();
    private readonly BlockFinder blocks;
    private readonly LogFinder log;
    private TextLine? previous;

    private TextTableReader(string source, LineReader reader)
    {
        (this.source, this.reader) = (source, reader);
        (blocks, log) = (new(source, ledger), new(source, ledger));
    }

    /// <exception cref="InputException">The file is not text, or it has numbers and none of them is in a table.</exception>
    public static FileContents Read(Stream stream, string source)
    {
        long size = stream.Length;
        var text = new TextTableReader(source, new(stream, source));
        while (text.reader.TryRead(out ReadOnlySpan<byte> bytes))
        {
            if (text.TakePlain(bytes, size))
            {
                continue;
            }

            string line = text.Decode(bytes);
            if (text.blocks.Blocks.Count == 0 && TecplotReader.Starts(line))
            {
                return TecplotReader.Read(text.reader, line, source);
            }

            text.lines.Take(line, text.reader.Line).ForEach(text.Take);
        }

        Array.ForEach(text.lines.Flush(), text.Take);
        return text.Contents();
    }

    /// <summary>Well into a table, takes a plain line and all the plain ones that are buffered after it.</summary>
    private bool TakePlain(ReadOnlySpan<byte> line, long fileSize)
    {
        if (lines.IsWaiting || blocks.Steady is not { } block || !block.TryAddPlain(line, reader.Line))
        {
            return false;
        }

        if (blocks.Blocks.Count <= FewBlocks && block.Count == Block.DetailedRows + 1)
        {
            // One generous guess from the file's size saves copying the columns again and again.
            block.Reserve(
                Math.Min(Math.Min(3 * fileSize / (2 * line.Length), fileSize / (2 * block.Names.Length)), Table.MostRows));
        }

        if (reader.Fresh() is { IsEmpty: false } buffered)
        {
            reader.Skip(block.AddPlain(buffered));
        }

        return true;
    }

    private string Decode(ReadOnlySpan<byte> bytes) => bytes.Contains((byte)0)
        ? throw new UnreadableException($"{source}:{reader.Line}: this is binary data, of no format that is read")
        : LineReader.Decode(bytes);

    private void Take(TextLine line)
    {
        if (line.IsBlank)
        {
            blocks.TakeGap();
            return;
        }

        if (line.IsComment)
        {
            ledger.LeaveOut(line, "a comment");
            blocks.TakeText(line);
        }
        else if (!blocks.TakeMatrixStart(line))
        {
            TakeContent(line);
        }

        previous = line;
    }

    /// <summary>A line of a log is only a remark to any table that it interrupts.</summary>
    private void TakeContent(TextLine line)
    {
        LogLine? logged = line.Text.Any(letter => char.IsLetter(letter) && letter is not ('e' or 'E' or 'D'))
            || line.Text.AsSpan().ContainsAny('=', ':') ? LogLine.Of(line) : null;
        if (logged?.IsCertain != true && blocks.TakeRow(line, needsNames: logged?.IsLikely == true))
        {
            return;
        }

        if (logged?.IsLikely != true || !log.Take(logged, previous))
        {
            ledger.LeaveOut(line, "in no table");
        }

        blocks.TakeText(line);
    }

    private FileContents Contents()
    {
        List<CellList> vectors = log.TakeVectors();
        List<(Block Block, TextLine Start)> upright = [];
        foreach ((Block block, TextLine start) in blocks.Blocks)
        {
            List<CellList>? along = Sideways.VectorsIn(block);
            vectors.AddRange(along ?? []);
            upright.AddRange(along is null ? [(block, start)] : []);
        }

        List<Table> tables = Sideways.Tables(source, vectors);
        tables.AddRange(log.Tables(areOthers: tables.Count + upright.Count > 0));
        tables.AddRange(WithoutStrays(upright, areOthers: tables.Any(table => table.RowCount > 1 && table.Columns.Count > 1)));
        List<Omission> leftOut = ledger.Omissions();
        return tables.Count == 0 && leftOut.Find(omission => omission.Line is { IsComment: false, HasNumbers: true })?.Line is { } unread
            ? throw InputException.At(source, unread.Number, $"there are no rows of numbers; {unread.Quote} was not read as one")
            : new("text", [.. tables.OrderBy(table => table.Span)]) { LeftOut = leftOut };
    }

    /// <summary>A lone row of numbers is left out if there is a longer table, unless its names show that it is one too.</summary>
    private List<Table> WithoutStrays(List<(Block Block, TextLine Start)> found, bool areOthers)
    {
        static string Signature(Block block) => string.Join('\n', block.Names);

        HashSet<string> longer = [.. found.Select(pair => pair.Block).Where(block => block.Count > 1).Select(Signature)];
        List<Table> tables = [];
        foreach ((Block block, TextLine start) in found)
        {
            bool isKnown = longer.Contains(Signature(block)) || block.Names.Count(ColumnNames.IsFamiliar) >= 2;
            if (block.Count == 1 && !block.IsSpoilt && !isKnown && (areOthers || longer.Count > 0))
            {
                ledger.LeaveOut(start, "in no table");
            }
            else
            {
                tables.Add(block.ToTable());
            }
        }

        return tables;
    }
}
