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
            + @"""?[ \t]*[=:][ \t]*(?<value>[^\s;]{1,64})",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

    /// <summary>
    /// The last number for each spelling of the label, with the word before it. Null is a number that did not fit its
    /// format.
    /// </summary>
    private readonly Dictionary<(string Before, string Label), double?> found = [];

    /// <exception cref="InputException">It was not printed, or only as part of several longer labels.</exception>
    public double Value
    {
        get
        {
            var best =
                found.GroupBy(pair => (pair.Key.Before.Length > 0, pair.Key.Label != label)).MinBy(group => group.Key)?.ToList();
            return best switch
            {
                null => throw new InputException($"the solver did not print '{label} = NUMBER'"),
                [var only] => only.Value ?? throw new InputException(
                    $"the solver printed asterisks for '{label}': the number does not fit its format"),
                _ => throw new InputException(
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
            quantity.found[(reader.ReadString(), reader.ReadString())] =
                (reader.ReadBoolean(), reader.ReadDouble()) is (true, double value) ? value : null;
        }

        return quantity;
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(found.Count);
        foreach (var ((before, spelling), value) in found)
        {
            writer.Write(before);
            writer.Write(spelling);
            writer.Write(value.HasValue);
            writer.Write(value ?? 0);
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
            bool isNumber =
                NumberParser.TryParse(NumberPattern().Match(text).Groups[1].Value.Replace(',', '.'), out double value);
            if ((isNumber || text[0] == '*') && (found.Count < MostVariants || key.Item1.Length == 0 || found.ContainsKey(key)))
            {
                found[key] = isNumber ? value : null;
            }
        }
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
