using System.Text;
using System.Text.RegularExpressions;

namespace Harness.External;

/// <summary>
/// The first stage of reading text: from the file's lines to the lines that its writer meant. One may hold several rows, and a
/// printed list may be wrapped over several.
/// </summary>
/// <param name="uncomments">Whether a comment's mark is one more prefix.</param>
internal sealed partial class TextLines(bool uncomments)
{
    private readonly StringBuilder list = new();
    private long listStart;

    /// <summary>Whether a list has been opened and not closed.</summary>
    public bool IsWaiting => list.Length > 0;

    public List<TextLine> Take(string written, long number)
    {
        string text = PrefixPattern().Replace(written.Trim('\uFEFF', '\u001A'), "");
        text = uncomments ? text.TrimStart(' ').TrimStart('#', '%', '!', '/') : text;

        // pandas marks the header of a table that it had to wrap.
        text = text is [.. var wrapped, ' ', '\\'] ? wrapped : text;
        List<TextLine> lines = [];
        foreach (string row in RowsIn(text))
        {
            string plain = Markup.Plain(row);
            if (IsWaiting && !ListPartPattern().IsMatch(plain))
            {
                lines.AddRange(Flush());
            }

            if (!IsWaiting && !OpensList(plain))
            {
                lines.AddRange(NestedRows(plain).Select(part => new TextLine(number, part)));
                continue;
            }

            listStart = IsWaiting ? listStart : number;
            list.Append(plain).Append(' ');
            lines.AddRange(plain.Contains(']') && !OpensList(plain) ? Flush() : []);
        }

        return lines;
    }

    /// <summary>The list that is waiting, as far as it goes.</summary>
    public TextLine[] Flush()
    {
        TextLine[] lines = IsWaiting ? [new(listStart, list.ToString())] : [];
        list.Clear();
        return lines;
    }

    /// <summary>The rows of a LaTeX table may share a line.</summary>
    private static IEnumerable<string> RowsIn(string text) => text.Contains('\\') && !text.TrimStart().StartsWith('%')
        ? RowEndPattern().Split(text).Where((row, i) => i == 0 || Markup.Plain(row).Any(char.IsLetterOrDigit))
        : [text];

    /// <summary>So may those of a list of lists, and its name.</summary>
    private static string[] NestedRows(string text) => NestPattern().Match(text) is { Success: true } nest
        ? [.. nest.Groups[1].Captures.Select(name => name.Value), .. NestedRowEndPattern().Split(text[nest.Length..])]
        : [text];

    private static bool OpensList(string text) => text.LastIndexOf('[') is > 0 and int opening
        && text.IndexOf(']', opening) < 0
        && text.AsSpan(0, opening).TrimEnd(" (") is [.., '=' or ':']
        && !new TextLine(0, text).IsComment;

    /// <summary>What quoting, a logger, a notebook or R puts before each line.</summary>
    [GeneratedRegex(
        """
        ^(?: [ ]{0,3}>[ ]?
           | DEAL(?::\w{0,20}){0,3}::
           | [ ]{0,9}\[[0-9]+,\]
           | (?:[ ]{0,30}\[,[0-9]+\])+
           | Out\[[0-9]+\]:
           | \[[ ]Info:
           | [0-9]{4}-[0-9]{2}-[0-9]{2}T[0-9:.]{8,20}Z[ ]
           | \[[-0-9 ]{0,12}[0-9]{2}:[0-9]{2}:[0-9.,]{2,9}\]
           | (?:[-0-9T]{0,11}[ ]?[0-9]{2}:[0-9]{2}:[0-9.,]{2,9}[- |]{1,3}(?:[\w.]{1,40}[ ]-[ ])?)?
             (?:\[(?:INFO|DEBUG|info|debug)[ ]?\]:? | (?:INFO|DEBUG)(?::[\w.]{1,40}:|:|[ ]-(?=[ ])|(?=[ ])))
        ){1,8}
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex PrefixPattern();

    [GeneratedRegex(@"\\(?:\\|tabularnewline)(?:\[[^\]]{0,20}\])?")]
    private static partial Regex RowEndPattern();

    [GeneratedRegex(@"^\s*(?:[-+.0-9\]]|nan\b|inf\b)", RegexOptions.IgnoreCase)]
    private static partial Regex ListPartPattern();

    [GeneratedRegex(@"^(?>\s*)(\w+\s*=)?(?>\s*)\(?\[(?=[\[(])")]
    private static partial Regex NestPattern();

    [GeneratedRegex(@"[\])], ?[\[(]")]
    private static partial Regex NestedRowEndPattern();
}
