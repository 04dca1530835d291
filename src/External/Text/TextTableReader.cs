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
    private readonly TextLines lines;
    private readonly Ledger ledger = new();
    private readonly BlockFinder blocks;
    private readonly LogFinder log;
    private TextLine? previous;

    private TextTableReader(Stream stream, string source, bool uncomments)
    {
        (this.source, reader, lines) = (source, new(stream, source), new(uncomments));
        (blocks, log) = (new(source, ledger), new(source, ledger));
    }

    /// <exception cref="InputException">The file is not text, or it has numbers and none of them is in a table.</exception>
    public static FileContents Read(OpenFile file) => Read(file.Stream, file.Name);

    private static FileContents Read(Stream stream, string source)
    {
        FileContents contents = new TextTableReader(stream, source, uncomments: false).Read(stream.Length);
        TextLine[] unread =
            [.. contents.LeftOut.Select(omission => omission.Line).OfType<TextLine>().Where(line => line.HasNumbers)];
        if (contents.Tables.Count > 0 || unread.Length == 0)
        {
            return contents;
        }

        // A table that was pasted from a program's comments has nothing but comments.
        FileContents? inner = unread.All(line => line.IsComment)
            ? new TextTableReader(stream, source, uncomments: true).Read(stream.Length)
            : null;
        if (inner is { Tables: [{ RowCount: > 2 }, ..] })
        {
            return inner with { LeftOut = [new("the comment marks", "every row has one"), .. inner.LeftOut] };
        }

        TextLine first = unread.MinBy(line => line.IsComment)!;
        throw InputException.At(source, first.Number, $"there are no rows of numbers; {first.Quote} was not read as one");
    }

    private FileContents Read(long size)
    {
        var foam = new FoamTable(source);
        while (reader.TryRead(out ReadOnlySpan<byte> bytes))
        {
            if (TakePlain(bytes, size))
            {
                continue;
            }

            string line = Decode(bytes);
            if (blocks.Blocks.Count == 0 && TecplotReader.Starts(line))
            {
                return TecplotReader.Read(reader, line, source);
            }

            if (blocks.Blocks.Count == 0 && !foam.IsRuledOut && foam.StartsAt(new(reader.Line, line)))
            {
                return foam.Read(reader, line);
            }

            lines.Take(line, reader.Line).ForEach(Take);
        }

        Array.ForEach(lines.Flush(), Take);
        return Contents();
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
        else if (!blocks.TakeArrayStart(line))
        {
            TakeContent(line);
        }

        previous = line;
    }

    /// <summary>A line of a log is only a remark to any table that it interrupts.</summary>
    private void TakeContent(TextLine line)
    {
        LogLine? logged = LogLine.Of(line);
        bool isLogged = logged is not null && (logged.IsCertain || log.Knows(logged));
        if (!isLogged && blocks.TakeRow(line, needsNames: logged?.IsLikely == true))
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
        return new("text", [.. tables.OrderBy(table => table.Span)]) { LeftOut = ledger.Omissions() };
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
