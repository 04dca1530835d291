using System.Text.RegularExpressions;
using Harness.Verification;

namespace Harness.External;

/// <summary>A label as a text has it, with the word before it: <c>error</c> must not be taken from <c>H1 error</c>.</summary>
internal sealed record Phrasing(string Before, string Label)
{
    public override string ToString() => $"'{Before}{Label}'";
}

/// <summary>Finds <c>label = number</c> or <c>label: number</c> in a text.</summary>
/// <param name="name">The label.</param>
/// <param name="isMarked">If not, the number follows after blanks, a comma, a row of dots, a unit in brackets or "is".</param>
internal sealed partial class Label(string name, bool isMarked = true)
{
    private const int MostPhrasings = 16;
    private const string Marked = @"""?[ \t]*[=:][ \t]*";
    private const string Unmarked =
        @"""?(?:[ \t]*[(\[][^()\[\]]{1,20}[)\]])?(?:[ \t]+is|[ \t]*(?:\.{2,}|[,;=:]))?[ \t]*(?<![\w.])";

    private readonly string firstWord = WordsOf(name).FirstOrDefault("");

    private readonly Regex pattern = new(
        $@"(?<!\w)(?<label>{PatternOf(name)})(?<=(?<before>(?<![\w.+-])\p{{L}}\w{{0,40}}[ \t-]{{1,2}})?\k<label>)"
            + $@"{(isMarked ? Marked : Unmarked)}(?<value>[^\s;][^\r\n;]{{0,63}})",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

    public string Name => name;

    /// <summary>Matches the label's words, with any blanks between them.</summary>
    public static string PatternOf(string name) => string.Join("[ \t]+", WordsOf(name).Select(Regex.Escape));

    /// <summary>
    /// Whether what follows a label is its number, or the asterisks that Fortran writes for one. A word counts only if it says
    /// that there is none, as <c>diverged</c> does, so that an earlier number is not taken.
    /// </summary>
    public static bool Counts(Phrasing phrasing, string text, ICollection<Phrasing> known) =>
        NumberPattern().IsMatch(text) || text[0] == '*'
            ? known.Contains(phrasing) || known.Count < MostPhrasings || phrasing.Before.Length == 0
            : known.Contains(phrasing)
                && (CellReader.Read(text).Kind == CellKind.Missing || new TextLine(0, text).TellsOfFailure);

    /// <summary>As a log line's number is read; or failing that, as far as it is a number.</summary>
    /// <exception cref="UnreadableException">It has an imaginary part.</exception>
    public static Cell? NumberIn(string text)
    {
        if (NumberPattern().Match(text) is not { Success: true } start)
        {
            return null;
        }

        if (ImaginaryPart().Match(text[start.Length..]) is { Success: true } rest)
        {
            throw new UnreadableException(
                $"'{start.Value}{rest.Value}' is a complex number; print the part that is meant under a label of its own");
        }

        return LogLine.Of(new(0, $"x = {Markup.Plain(text)}"))?.Entries[0] switch
        {
            { Name: "x", Cells: [{ IsNumber: true } only] } => only,
            { Name: "x", Cells: [{ IsNumber: true } first, var next, ..] } => first with { Aside = next.Text },
            _ => CellReader.Read(Markup.Plain(start.Groups[1].Value)),
        };
    }

    /// <summary>Each place where the label stands, with the start of what follows it.</summary>
    public IEnumerable<(Phrasing Phrasing, string Text)> In(string lines)
    {
        Match match = lines.Contains(firstWord, StringComparison.OrdinalIgnoreCase) ? pattern.Match(lines) : Match.Empty;
        for (; match.Success; match = pattern.Match(lines, match.Groups["value"].Index))
        {
            yield return (new(match.Groups["before"].Value, match.Groups["label"].Value), match.Groups["value"].Value);
        }
    }

    /// <summary>The one that is closest to the label; null if there are none.</summary>
    /// <exception cref="UnreadableException">The label is only a part of several longer ones.</exception>
    public Phrasing? Meant(IEnumerable<Phrasing> phrasings, string place) =>
        phrasings.GroupBy(one => (one.Before.Length > 0, one.Label != name)).MinBy(group => group.Key)?.ToList() switch
        {
            null => null,
            [var only] => only,
            var several => throw new UnreadableException(
                $"'{name}' could be any of {string.Join(", ", several)} in {place}; give it in full"),
        };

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

    /// <summary>What may follow a real part, as in Python, MATLAB and Julia, unless it is zero.</summary>
    [GeneratedRegex(@"^(?:[ \t]*[-+][ \t]*(?=[0.]*[1-9])[\d.]+(?:[eE][-+]?\d+)?)?(?:[ij]|im)\b")]
    private static partial Regex ImaginaryPart();

    private static string[] WordsOf(string label) =>
        label.TrimEnd(' ', '=', ':').Split(' ', StringSplitOptions.RemoveEmptyEntries);
}
