using System.Text;
using System.Text.RegularExpressions;

namespace Harness.External;

/// <summary>Reads Tecplot's text format, record by record. A zone must hold just what it declares.</summary>
internal sealed partial class TecplotReader(LineReader reader, string source)
{
    private const int LongestHeader = 1 << 16;

    private readonly List<string> variables = [];
    private readonly List<ZoneData> zones = [];
    private readonly Ledger ledger = new();
    private readonly List<Omission> leftOut = [];
    private string record = "";

    /// <summary>The settings of the zone that is open; null if none is.</summary>
    private TextLine? header;

    /// <summary>One of these reads the open zone's data, once its settings have ended.</summary>
    private TecplotRows? rows;

    /// <inheritdoc cref="rows"/>
    private TecplotValues? values;

    private long repeats;

    public static bool Starts(string line) => StartPattern().IsMatch(line);

    /// <summary>Reads on from the first record, which the reader has just given.</summary>
    public static FileContents Read(LineReader reader, string first, string source)
    {
        var tecplot = new TecplotReader(reader, source);
        tecplot.Take(first.Trim());
        while (reader.TryRead(out ReadOnlySpan<byte> line))
        {
            if (!tecplot.TakePlain(line))
            {
                tecplot.Take(LineReader.Decode(line).Trim());
            }
        }

        tecplot.CloseZone();
        FileContents contents = TecplotContents.Of(tecplot.zones, source);
        return contents with { LeftOut = [.. contents.LeftOut, .. tecplot.leftOut.Distinct(), .. tecplot.ledger.Omissions()] };
    }

    /// <summary>The fast path, for numbers in the middle of a zone.</summary>
    private bool TakePlain(ReadOnlySpan<byte> line)
    {
        if (values is not null && line.TrimStart(" \t"u8) is [(>= (byte)'0' and <= (byte)'9') or (byte)'-', ..])
        {
            values.Take(line, reader.Line);
            return true;
        }

        if (rows?.Steady is not { } block || !block.TryAddPlain(line, reader.Line))
        {
            return false;
        }

        if (reader.Fresh() is { IsEmpty: false } buffered)
        {
            reader.Skip(block.AddPlain(buffered));
        }

        return true;
    }

    private void Take(string text)
    {
        var line = new TextLine(reader.Line, text);
        Match keyword = RecordPattern().Match(text);
        if (keyword.Success)
        {
            CloseZone();
            record = keyword.Value.ToUpperInvariant();
            header = record == "ZONE" ? line with { Text = "" } : null;
            variables.RemoveRange(0, record == "VARIABLES" ? variables.Count : 0);
        }

        string rest = text[keyword.Length..];
        if (line.IsComment || record is not ("ZONE" or "VARIABLES") || (line.IsBlank && !ContinuesHeader(text)))
        {
            if (line.HasNumbers)
            {
                ledger.LeaveOut(line, line.IsComment ? "a comment" : "in no zone");
            }
        }
        else if (record == "VARIABLES" && (keyword.Success || text[0] == '"'))
        {
            variables.AddRange(TecplotZone.Words(rest.TrimStart(' ', '='), ","));
        }
        else if (keyword.Success || ContinuesHeader(text))
        {
            header = (header ?? line with { Text = "" }) is { Text.Length: < LongestHeader } start
                ? start with { Text = $"{start.Text} {Row.WithoutRemark(rest)}" }
                : throw Table.OverLimit($"{source}:{line.Number}", "characters in a zone's settings", LongestHeader);
        }
        else if (!TakeData(line))
        {
            ledger.LeaveOut(line, "in no zone");
        }
    }

    private bool ContinuesHeader(string text) => rows is null && values is null && text.Length > 0
        && ((text.TrimStart(',', ' ') is [var first, ..] && char.IsLetter(first) && text.Contains('='))
            || header?.Text is [.., '=']
            || (header is not null && OpenListPattern().IsMatch(header.Text)));

    /// <summary>Returns whether the line holds values.</summary>
    private bool TakeData(TextLine line)
    {
        bool HasValues() =>
            TecplotZone.Words(line.Text, ",*").Any(word => CellReader.Read(word).IsNumber) || RowRules.IsGarbled(line.Text);
        if (rows is null && values?.IsWhole != false && !HasValues())
        {
            return false;
        }

        OpenZone();
        values?.Take(Encoding.UTF8.GetBytes(line.Text), line.Number);
        return rows?.Take(line) ?? true;
    }

    /// <summary>Rows of numbers may follow the variables with no record of a zone.</summary>
    private void OpenZone()
    {
        if (rows is not null || values is not null)
        {
            return;
        }

        header ??= new(reader.Line, "");
        var zone = new TecplotZone(header.Text, $"{source}:{header.Number}", zones.Count);
        if (variables.Count > Table.MostColumns)
        {
            throw Table.OverLimit(source, "variables", Table.MostColumns);
        }

        rows = zone.IsRows ? new(zone, variables, source) : null;
        values = zone.IsRows ? null : new(zone, variables, zones, source);
        leftOut.AddRange(zone.HasNeighbours ? [new("the faces' neighbours", "not needed")] : []);
    }

    private void CloseZone()
    {
        if (header is null)
        {
            return;
        }

        OpenZone();
        zones.Add(zones.Count < Table.MostTables
            ? rows?.Close() ?? values!.Close()
            : throw Table.OverLimit($"{source}:{header.Number}", "zones", Table.MostTables));
        repeats += values?.Repeats ?? 0;
        if (repeats > Table.MostRows)
        {
            throw Table.OverLimit($"{source}:{header.Number}", "repeated values", Table.MostRows);
        }

        (header, rows, values) = (null, null, null);
    }

    /// <summary>A list in brackets may go on over lines.</summary>
    [GeneratedRegex(@"=\s*(?:\([^()""]*|\[[^\[\]""]*)$", RegexOptions.RightToLeft)]
    private static partial Regex OpenListPattern();

    [GeneratedRegex(
        @"^(?>\s*)(?:variables\s*=\s*(?:$|[^\s0-9])|zone[\s,]+(?:t|i|j|k|n|e|f|nodes|datapacking|zonetype|solutiontime)\s*=)",
        RegexOptions.IgnoreCase)]
    private static partial Regex StartPattern();

    [GeneratedRegex(
        @"^(?:title|filetype|variables|zone|text|geometry|customlabels|datasetauxdata|varauxdata)\b", RegexOptions.IgnoreCase)]
    private static partial Regex RecordPattern();
}
