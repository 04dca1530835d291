using System.Text.RegularExpressions;

namespace Harness.External;

/// <summary>A line of a text file, without its markup or any prefix.</summary>
/// <param name="Number">Where it starts in the file, from 1.</param>
/// <param name="Text">A comment keeps its mark.</param>
internal sealed partial record TextLine(long Number, string Text)
{
    private const int LongestQuote = 60;

    private static readonly string[] SpreadsheetErrors = ["#DIV/0!", "#NUM!", "#VALUE!", "#REF!", "#NAME?", "#N/A"];

    /// <summary>A row that starts with a spreadsheet's error value is damaged data, which must not vanish as a comment.</summary>
    public bool IsComment => Text.AsSpan().TrimStart() is ['#' or '%' or '!', ..] or ['/', '/', ..]
        && !SpreadsheetErrors.Any(error => Text.AsSpan().TrimStart().StartsWith(error));

    /// <summary>Empty, or only a rule or a fence. Dots and overflow marks stand for data, and are no rule.</summary>
    public bool IsBlank => Text.Any(char.IsLetterOrDigit) ? FencePattern().IsMatch(Text) : !ElisionPattern().IsMatch(Text);

    public bool HasNumbers => NumberPattern().IsMatch(Text);

    /// <summary>Whether its words say that a run went wrong, or it is all numbers that overflowed their format.</summary>
    public bool TellsOfFailure => FailurePattern().IsMatch(Text) || OverflowPattern().IsMatch(Text);

    /// <summary>Without its comment mark and any separators left by a spreadsheet.</summary>
    public string Bare => Text.Trim().TrimStart('#', '%', '!', '/').Trim(' ', '\t', ',', ';', '|', '&');

    /// <summary>Its start, for a message.</summary>
    public string Quote
    {
        get
        {
            string text = string.Join(' ', Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
            return text.Length <= LongestQuote ? $"'{text}'" : $"'{string.Concat(text.EnumerateRunes().Take(LongestQuote))}…'";
        }
    }

    public Omission LeftOut(string why) => new($"line {Number}, {Quote}", why) { Line = this };

    [GeneratedRegex(@"(?<![.*])(?:\.{3}|\*{2,16})(?![.*])|[…⋮?]")]
    private static partial Regex ElisionPattern();

    [GeneratedRegex(@"^(?>[\s|,;&]*)(?:\*{3,16}(?>[\s|,;&]+|$)){2,}$")]
    private static partial Regex OverflowPattern();

    [GeneratedRegex(@"^\s*```\w*\s*$")]
    private static partial Regex FencePattern();

    [GeneratedRegex(@"(?<![\w^.])[.]?[0-9]")]
    private static partial Regex NumberPattern();

    [GeneratedRegex(
        """
        \b(?: diverge[sd]?(?![a-z]) | diverging | (?:not|n't|no|non)[ -]?converge | unconverged | nan\b | segmentation | segfault
        | bl[eo]wn?[ -]?up | crash | killed | (?:mpi_)?abort | timed[ ]out | out[ ]of[ ]memory | oom\b | traceback | exception
        | sig(?:segv|fpe|abrt|kill|term|bus|ill) | fatal | severe | terminate[ ]called | cancell?ed | panick
        | (?-i:(?:ERROR|[A-Z][A-Za-z]{1,30}Error):(?![ ]*[-+.0-9\[])|ERROR[ ]STOP)
        | (?<!\b(?:0|no)[ ])fail(?:ed|ure)?\b(?![:=][ ]?0) )
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex FailurePattern();
}
