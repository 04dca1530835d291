using System.Text;
using System.Text.RegularExpressions;

namespace Harness.External;

/// <summary>One line of a text file, cut into cells at the separator that the line itself shows.</summary>
/// <param name="Cells">Without empty cells at the end.</param>
/// <param name="Separator">A space stands for any run of white space.</param>
internal sealed partial record Row(Cell[] Cells, char Separator)
{
    private static readonly char[] Blanks = [' ', '\t', '\u00A0', '\f', '\v'];
    private static readonly char[] BlanksAndBrackets = [.. Blanks, '(', ')', '[', ']'];

    /// <summary>The names, if the line is a list of <c>name = number</c>.</summary>
    public string[]? Keys { get; private init; }

    public int Numbers { get; } = Cells.Count(cell => cell.Kind == CellKind.Number);

    public int Words { get; } = Cells.Count(cell => cell.Kind == CellKind.Word);

    public static Row Of(string line)
    {
        string text = WithoutRemark(line);
        Row row = Keyed(text) ?? AtBestSeparator(text);

        // In "run #2,0.1,1e-3" the mark starts no remark.
        return row.Numbers == 0 && text.Length < line.Length && AtBestSeparator(line) is { Separator: not ' ' } whole
            ? whole
            : row;
    }

    public static Row Cut(string line, char separator)
    {
        string[] texts = separator == ' ' && !line.Contains('"')
            ? line.Replace("(ind)", "", StringComparison.Ordinal).Split(BlanksAndBrackets, StringSplitOptions.RemoveEmptyEntries)
            : Split(line, separator);
        return new(Array.ConvertAll(texts, Cell.Of), separator);
    }

    /// <summary>Splits outside double quotes, and drops the frame of a Markdown or LaTeX row.</summary>
    public static string[] Split(string line, char separator)
    {
        string text = separator switch
        {
            '|' => line.Trim().Trim('|'),
            '&' => line.Split(@"\\")[0],
            _ => line,
        };
        List<string> cells = [];
        var cell = new StringBuilder();
        bool quoted = false, paired = text.AsSpan().Count('"') % 2 == 0;
        foreach (char letter in text)
        {
            if (letter == '"')
            {
                quoted = paired && !quoted;
            }
            else if (!quoted && (letter == separator || (separator == ' ' && Blanks.Contains(letter))))
            {
                cells.Add(cell.ToString().Trim().Trim('\''));
                cell.Clear();
            }
            else
            {
                cell.Append(letter);
            }
        }

        cells.Add(cell.ToString().Trim().Trim('\''));
        return
        [
            .. cells.Take(cells.FindLastIndex(kept => kept.Length > 0) + 1).Where(kept => separator != ' ' || kept.Length > 0),
        ];
    }

    /// <summary>
    /// The cells under these names, with gaps for rates or trailing cells that are left out; null if they cannot fit.
    /// </summary>
    public Cell[]? Under(string[] names)
    {
        int lacking = names.Length - Cells.Length, next = 0;
        return lacking switch
        {
            0 => Cells,
            < 0 => null,
            _ when Separator != ' ' => [.. Cells, .. Enumerable.Repeat(Cell.Missing, lacking)],
            _ when lacking == names.Count(ColumnNames.IsRate) =>
                [.. names.Select(name => ColumnNames.IsRate(name) ? Cell.Missing : Cells[next++])],
            _ => null,
        };
    }

    public static string WithoutRemark(string line)
    {
        for (int i = 1; i < line.Length; i++)
        {
            if (line[i] is '#' or '!' && char.IsWhiteSpace(line[i - 1]))
            {
                return line[..i];
            }
        }

        return line;
    }

    /// <summary>Text cells may hold other separators, so the one that gives the most numbers wins.</summary>
    private static Row AtBestSeparator(string text)
    {
        Row spaced = Cut(TouchingPattern().Replace(text.TrimEnd(';'), " -"), ' ');
        bool decimalCommas = spaced is { Cells.Length: > 1, Numbers: > 0 } && spaced.Cells.All(cell =>
            !cell.Text.Contains(',') || (cell.Kind == CellKind.Number && cell.Text[0] != ',' && cell.Text[^1] != ','));
        Row best = text.Contains(',') && !decimalCommas ? Cut(text, ',') : spaced;
        foreach (char separator in "&|;")
        {
            if (text.Contains(separator) && Cut(text, separator) is var row
                && (row.Numbers >= best.Numbers || row is { Words: 0, Numbers: > 0 }))
            {
                best = row;
            }
        }

        return best;
    }

    /// <summary>Reads a log line such as <c>N = 16, L2 error: 1e-3</c>.</summary>
    private static Row? Keyed(string line)
    {
        string[] parts = line.Split('=', ':');
        if (parts.Length < 3 || !line.Any(char.IsLetter))
        {
            return null;
        }

        List<string> keys = [];
        List<Cell> cells = [];
        string key = parts[0];
        foreach (string part in parts.Skip(1))
        {
            string[] pieces =
                part.Replace(",", ", ", StringComparison.Ordinal).Split(Blanks, 2, StringSplitOptions.RemoveEmptyEntries);
            Cell cell = Cell.Of(pieces.Length == 0 ? "" : pieces[0].TrimEnd(',', ';', ')'));
            if (cell.Kind != CellKind.Word)
            {
                keys.Add(key.Trim(' ', '\t', ',', ';', '|', '('));
                cells.Add(cell);
            }

            key = cell.Kind == CellKind.Word ? part : pieces.ElementAtOrDefault(1) ?? "";
        }

        var row = new Row([.. cells], '=') { Keys = [.. keys] };
        return row.Numbers >= 2 && keys.All(name => name.Length > 0 && char.IsLetter(name[0])) ? row : null;
    }

    /// <summary>A fixed-width format may leave no space before a minus sign: <c>0.5E+00-0.2E-03</c>.</summary>
    [GeneratedRegex(@"(?<=[0-9])-(?=[0-9]{0,20}\.[0-9])")]
    private static partial Regex TouchingPattern();
}
