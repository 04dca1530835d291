using System.Text.RegularExpressions;
using Harness.Verification;

namespace Harness.External;

/// <summary>
/// Reads Tecplot's text format, for ordered zones in <c>POINT</c> packing. A zone that declares its size may break its lines
/// anywhere, and must hold just that many points.
/// </summary>
internal sealed partial class TecplotReader(LineReader reader, string source)
{
    private readonly List<string> variables = [];
    private readonly List<(Table Table, double? Time)> zones = [];
    private readonly List<Omission> leftOut = [];
    private readonly List<Cell> point = [];
    private TecplotZone zone = new();
    private Block? block;
    private long pointLine;
    private string record = "";

    public static bool Starts(string line) => StartPattern().IsMatch(line);

    /// <summary>Reads on from the first record, which the reader has just given.</summary>
    public static FileContents Read(LineReader reader, string first, string source)
    {
        var tecplot = new TecplotReader(reader, source);
        tecplot.Take(first.Trim());
        while (reader.TryRead(out ReadOnlySpan<byte> line))
        {
            if (tecplot is not { block: { TakesPlainRows: true } block, point.Count: 0 } || !block.TryAddPlain(line, reader.Line))
            {
                tecplot.Take(LineReader.Decode(line).Trim());
            }
            else if (reader.Fresh() is { IsEmpty: false } buffered)
            {
                reader.Skip(block.AddPlain(buffered));
            }
        }

        tecplot.CloseZone();
        return new("Tecplot", tecplot.Tables()) { LeftOut = tecplot.leftOut };
    }

    private void Take(string text)
    {
        var line = new TextLine(reader.Line, text);
        Match keyword = RecordPattern().Match(text);
        if (keyword.Success)
        {
            CloseZone();
            record = keyword.Value.ToUpperInvariant();
            zone = record == "ZONE" ? new() { Line = reader.Line } : zone;
            variables.RemoveRange(0, record == "VARIABLES" ? variables.Count : 0);
        }

        string rest = text[keyword.Length..];
        if (line.IsBlank || line.IsComment || record is not ("ZONE" or "VARIABLES"))
        {
            leftOut.AddRange(line.HasNumbers ? [line.LeftOut(line.IsComment ? "a comment" : "in no zone")] : []);
        }
        else if (record == "VARIABLES" && (keyword.Success || text[0] == '"'))
        {
            variables.AddRange(TecplotZone.Words(rest.TrimStart(' ', '='), ","));
        }
        else if (keyword.Success || (block is null && point.Count == 0 && char.IsLetter(text[0]) && text.Contains('=')))
        {
            zone = zone.With(rest, $"{source}:{reader.Line}");
        }
        else
        {
            TakeValues(line);
        }
    }

    private void TakeValues(TextLine line)
    {
        List<Cell> cells = [.. TecplotZone.Words(Row.WithoutRemark(line.Text), ",").SelectMany(Repeated)];
        if (!cells.Any(cell => cell.IsNumber) && !RowRules.IsGarbled(line.Text))
        {
            leftOut.Add(line.LeftOut("in no zone"));
            return;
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
    }

    /// <summary><c>3*0.5</c> is three values.</summary>
    private IEnumerable<Cell> Repeated(string word)
    {
        if (word.Split('*') is not [var times, { Length: > 0 } value] || !int.TryParse(times, out int count) || count < 1)
        {
            return [CellReader.Read(word)];
        }

        return count <= Table.MostColumns
            ? Enumerable.Repeat(CellReader.Read(value), count)
            : throw Table.OverLimit($"{source}:{reader.Line}", "repeats of one value", Table.MostColumns);
    }

    private void CloseZone()
    {
        int count = block?.Count ?? 0;
        if (point.Count > 0)
        {
            string cells = Numbers.Count(point.Count, "cell");
            throw InputException.At(source, pointLine, $"the row has {cells}, but there are {variables.Count} variables");
        }

        if (zone.Points is { } declared && declared != count)
        {
            throw InputException.At(source, zone.Line, $"the zone declares {Numbers.Exact(declared)} points, but holds {count}");
        }

        if (zones.Count == Table.MostTables)
        {
            throw Table.OverLimit($"{source}:{reader.Line}", "zones", Table.MostTables);
        }

        zones.AddRange(block is null ? [] : [(block.ToTable(), zone.Time)]);
        (block, zone) = (null, new());
    }

    /// <summary>Zones at several times get a column t. One time alone says little, since writers give 0 by default.</summary>
    private List<Table> Tables()
    {
        static Table WithTime(Table table, double time) =>
            table with { Columns = [.. table.Columns, new Column("t", Enumerable.Repeat(time, table.RowCount).ToArray())] };

        bool timed = zones.DistinctBy(found => found.Time).Count() > 1 && !variables.Any(ColumnNames.IsTime);
        return zones.ConvertAll(found => timed ? WithTime(found.Table, found.Time ?? 0) : found.Table);
    }

    [GeneratedRegex(
        @"^(?>\s*)(?:variables\s*=\s*(?:$|[^\s0-9])|zone[\s,]+(?:t|i|j|k|n|e|f|nodes|datapacking|zonetype|solutiontime)\s*=)",
        RegexOptions.IgnoreCase)]
    private static partial Regex StartPattern();

    [GeneratedRegex(
        @"^(?:title|filetype|variables|zone|text|geometry|customlabels|datasetauxdata|varauxdata)\b", RegexOptions.IgnoreCase)]
    private static partial Regex RecordPattern();
}
