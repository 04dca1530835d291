using System.Text.RegularExpressions;
using Harness.Verification;

namespace Harness.External;

/// <summary>Watches a log for <c>label = number</c> or <c>label: number</c>. The last one printed counts.</summary>
internal sealed partial class PrintedQuantity(string label)
{
    private const int MostVariants = 16;

    private readonly string firstWord = WordsOf(label).FirstOrDefault("");

    /// <summary>
    /// It captures the label with any word before it, since <c>error</c> must not be taken from <c>H1 error</c>.
    /// </summary>
    private readonly Regex pattern = new(
        $@"(?<!\w)(?<label>{string.Join("[ \t]+", WordsOf(label).Select(Regex.Escape))})"
            + @"(?<=(?<before>(?<![\w.+-])\p{L}\w{0,40}[ \t-]{1,2})?\k<label>)"
            + @"""?[ \t]*[=:][ \t]*(?<value>[^\s;][^\r\n;]{0,63})",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

    /// <summary>The text that last followed each spelling of the label, with the word before it.</summary>
    private readonly Dictionary<(string Before, string Label), string> found = [];

    /// <exception cref="InputException">It was not printed, or only as part of several longer labels.</exception>
    public Cell Number
    {
        get
        {
            var best =
                found.GroupBy(pair => (pair.Key.Before.Length > 0, pair.Key.Label != label)).MinBy(group => group.Key)?.ToList();
            return best switch
            {
                null => throw new InputException($"the solver did not print '{label} = NUMBER'"),
                [{ Value: ['*', ..] }] => throw new InputException(
                    $"the solver printed asterisks for '{label}': the number does not fit its format"),
                [var only] => NumberIn(only.Value)
                    ?? throw new InputException($"the solver last printed '{label} = {only.Value.Trim()}', which is no number"),
                _ => throw new UnreadableException(
                    $"'{label}' could be any of {string.Join(", ", best.Select(pair => $"'{pair.Key.Before}{pair.Key.Label}'"))} "
                        + "in the log; give it in full"),
            };
        }
    }

    public static PrintedQuantity Read(string label, BinaryReader reader)
    {
        var quantity = new PrintedQuantity(label);
        for (int count = reader.ReadInt32(); count > 0; count--)
        {
            quantity.found[(reader.ReadString(), reader.ReadString())] = reader.ReadString();
        }

        return quantity;
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(found.Count);
        foreach (var ((before, spelling), text) in found)
        {
            writer.Write(before);
            writer.Write(spelling);
            writer.Write(text);
        }
    }

    public void Scan(string lines)
    {
        if (!lines.Contains(firstWord, StringComparison.OrdinalIgnoreCase))
        {
            return;
        }

        for (Match match = pattern.Match(lines); match.Success; match = pattern.Match(lines, match.Groups["value"].Index))
        {
            string text = match.Groups["value"].Value;
            var key = (match.Groups["before"].Value, match.Groups["label"].Value);

            // A word in the number's place counts only if it says that there is none, so that an earlier one is not taken.
            bool counts = NumberPattern().IsMatch(text) || text[0] == '*' || (found.ContainsKey(key) && SaysNoNumber(text));
            if (counts && (found.Count < MostVariants || key.Item1.Length == 0 || found.ContainsKey(key)))
            {
                found[key] = text;
            }
        }
    }

    private static bool SaysNoNumber(string text) =>
        CellReader.Read(text).Kind == CellKind.Missing || new TextLine(0, text).TellsOfFailure;

    /// <summary>As a log line's number is read; or failing that, as far as it is a number.</summary>
    private static Cell? NumberIn(string text)
    {
        if (NumberPattern().Match(text) is not { Success: true } start)
        {
            return null;
        }

        return LogLine.Of(new(0, $"x = {Markup.Plain(text)}"))?.Entries[0] switch
        {
            { Name: "x", Cells: [{ IsNumber: true } only] } => only,
            { Name: "x", Cells: [{ IsNumber: true } first, var next, ..] } => first with { Aside = next.Text },
            _ => CellReader.Read(Markup.Plain(start.Groups[1].Value)),
        };
    }

    /// <summary>
    /// The number that starts a word, with a decimal point or comma, and perhaps inside NumPy's <c>np.float64()</c>.
    /// </summary>
    [GeneratedRegex(
        """
        ^(?:np\.float\d+\(|\[)?
        ([-+\u2212]?(?:(?:\d+\.\d*[-+]\d{3}|\d+,\d+|\d+\.?\d*|\.\d+)(?:[edq][-+]?\d+)?|nan\b|inf(?:inity)?\b|∞))
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex NumberPattern();

    private static string[] WordsOf(string label) =>
        label.TrimEnd(' ', '=', ':').Split(' ', StringSplitOptions.RemoveEmptyEntries);
}
