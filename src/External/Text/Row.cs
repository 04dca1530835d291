using System.Text;
using System.Text.RegularExpressions;

namespace Harness.External;

/// <summary>The second stage of reading text: a line cut into cells.</summary>
/// <param name="Line">The whole of it.</param>
/// <param name="Cells">Without empty cells at the end.</param>
/// <param name="Separator">A space stands for any run of white space, with any brackets and marks in it.</param>
internal sealed partial record Row(TextLine Line, Cell[] Cells, char Separator)
{
    private static readonly char[] Blanks = [' ', '\t', '\u00A0', '\f', '\v'];

    public int Numbers { get; } = Cells.Count(cell => cell.IsNumber);

    public int Words { get; } = Cells.Count(cell => cell.Kind == CellKind.Word);

    /// <summary>The ways to cut a line, the likeliest first. There is at least one.</summary>
    public static IEnumerable<Row> Cuts(TextLine line)
    {
        string text = WithoutRemark(line.Text);
        Row Of(IEnumerable<string> texts, char separator = ' ') => new(line, [.. texts.Select(CellReader.Read)], separator);

        bool decimalCommas = HasDecimalCommas(text);
        foreach (char separator in (decimalCommas ? "&|;" : "&|;,").Where(line.Text.Contains))
        {
            // In "run #2,0.1,1e-3" the mark starts no remark.
            Row row = Of(Split(text.Contains(separator) ? text : line.Text, separator), separator);
            if (row.Numbers > 0 && !row.Cells.Any(IsCrowded))
            {
                yield return row;
            }
        }

        Row spaced = Of(Tokens(text, decimalCommas, PhrasePattern()));
        Row tabbed = text.Contains('\t') ? Of(Split(text, '\t')) : spaced;
        if (tabbed.Numbers >= spaced.Numbers && tabbed.Words < spaced.Words)
        {
            yield return tabbed;
        }

        yield return spaced;
        yield return Of(Tokens(text, decimalCommas, TokenPattern()));
        yield return tabbed;
        yield return spaced.WithOneLabel();
    }

    /// <summary>Splits outside double quotes, and drops the frame of a Markdown row.</summary>
    public static string[] Split(string line, char separator)
    {
        string text = separator == '|' && line.TrimStart() is ['|', .. var framed] ? framed : line;
        List<string> cells = [];
        var cell = new StringBuilder();
        bool quoted = false, paired = text.AsSpan().Count('"') % 2 == 0;
        foreach (char letter in text)
        {
            if (letter == '"')
            {
                quoted = paired && !quoted;
            }
            else if (!quoted && (letter == separator || (separator == ' ' && (Blanks.Contains(letter) || letter == '|'))))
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

    /// <summary>A remark starts at a mark after a blank, outside quotes and outside the frame of a Markdown row.</summary>
    public static string WithoutRemark(string line)
    {
        bool quoted = false;
        for (int i = line.AsSpan().TrimStart() is ['|', ..] ? line.LastIndexOf('|') : 0; i < line.Length; i++)
        {
            quoted ^= line[i] == '"';
            if (!quoted && i > 0 && line[i] is '#' or '!' && char.IsWhiteSpace(line[i - 1]))
            {
                return line[..i];
            }
        }

        return line;
    }

    /// <summary>With the words at its start as one cell, as in <c>L2 error 1e-2 2e-3</c>.</summary>
    public Row WithOneLabel()
    {
        int count = Cells.TakeWhile(cell => cell.Kind == CellKind.Word).Count();
        var label = new Cell(string.Join(' ', Cells.Take(count).Select(cell => cell.Text)), CellKind.Word, double.NaN);
        return count < 2 || Separator != ' ' ? this : new(Line, [label, .. Cells[count..]], Separator);
    }

    /// <summary>How many of this row's cells end before another line's text starts, in a font of fixed width.</summary>
    public int CellsBefore(string other)
    {
        int indent = other.Length - other.AsSpan().TrimStart(' ').Length;
        return Separator == ' '
            ? TokenPattern().Matches(Line.Text).TakeWhile(cell => cell.Index + cell.Length < indent).Count()
            : 0;
    }

    /// <summary>
    /// The cells under these names, with gaps for rates or trailing cells that are left out; null if they cannot fit.
    /// </summary>
    public Cell[]? Under(string[] names)
    {
        int lacking = names.Length - Cells.Length, next = 0;
        bool[] rates = lacking > 0 ? ColumnNames.LikelyRates(names) : [];
        return lacking switch
        {
            0 => Cells,
            < 0 => null,
            _ when Separator != ' ' => PaddedTo(names.Length),
            _ when lacking == rates.Count(isRate => isRate) => [.. rates.Select(isRate => isRate ? Cell.Missing : Cells[next++])],
            _ => null,
        };
    }

    public Cell[] PaddedTo(int width) => [.. Cells, .. Enumerable.Repeat(Cell.Missing, width - Cells.Length)];

    /// <summary>Whether a cell holds several numbers and nothing else, so that its separator is not the only one.</summary>
    private static bool IsCrowded(Cell cell) => cell.Kind == CellKind.Word
        && Tokens(cell.Text, decimalCommas: true, TokenPattern()).Select(CellReader.Read).ToList() is var parts
        && (parts.Count > 1 || cell.Text.AsSpan().ContainsAny("()[]"))
        && parts.Any(part => part.IsNumber)
        && parts.All(part => part is { Kind: not CellKind.Word, Unit: "" });

    /// <summary>Whether blanks part the line into cells, and each comma is inside a number.</summary>
    private static bool HasDecimalCommas(string text) => text.Contains(',')
        && text.Split([.. Blanks, '|', '&', ';'], StringSplitOptions.RemoveEmptyEntries) is { Length: > 1 } words
        && words.All(word => !word.Contains(',') || (word[0] != ',' && word[^1] != ',' && CellReader.Read(word).IsNumber));

    private static IEnumerable<string> Tokens(string text, bool decimalCommas, Regex pattern)
    {
        string spaced = TouchingPattern().Replace(decimalCommas ? text : text.Replace(',', ' '), " -");
        for (Match token = pattern.Match(spaced); token.Success;)
        {
            // A word after a number belongs to it only if it is a unit.
            Group unit = token.Groups["unit"];
            int end = unit.Success && !Units.IsKnown(unit.Value) ? unit.Index : token.Index + token.Length;
            string kept = spaced[token.Index..end].Trim().TrimEnd(':').Trim('"', '\'');
            if (kept is not ("" or "=" or "->" or "=>" or "→"))
            {
                yield return kept;
            }

            token = pattern.Match(spaced, end);
        }
    }

    /// <summary>A fixed-width format may leave no space before a minus sign: <c>0.5E+00-0.2E-03</c>.</summary>
    [GeneratedRegex(@"(?<=[0-9])-(?=[0-9]{0,20}\.[0-9])")]
    private static partial Regex TouchingPattern();

    /// <summary>Text between blanks, bars and brackets. Short brackets that touch it on the right are part of it.</summary>
    [GeneratedRegex("""
        "[^"]*"|(?:[^\s()\[\]|;]+(?:\([^\s()]{1,9}\)|\[[^\s\[\]]{1,9}\])?)+
        """)]
    private static partial Regex TokenPattern();

    /// <summary>The same, with what follows a number and belongs to it: a unit, an uncertainty, or a rate in brackets.</summary>
    [GeneratedRegex(
        """
        "[^"]*" | (?:[^\s()\[\]|;]+(?:\([^\s()]{1,9}\)|\[[^\s\[\]]{1,9}\])?)+
        (?: (?<=[0-9.]) (?: [ ](?<unit>[%°\p{L}][\p{L}/]*)(?![^\s|;]) | [ ]{1,2}(?:±|\+/-)[ ]{0,2}[^\s|;]+ ) )?
        (?: (?<=[0-9.%]) [ ]{1,4}\([ ]{0,2}(?:[-+]?[0-9]{1,2}(?:[.,][0-9]{1,4})?|-{1,4})[ ]{0,2}\) )?
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex PhrasePattern();
}
