using System.Text.RegularExpressions;

namespace Harness.Reporting;

/// <summary>Keeps users' text as text, on one line, in each format.</summary>
internal static partial class Escape
{
    /// <summary>For HTML, SVG and XML, between tags or in an attribute within double quotes.</summary>
    public static string Xml(string text) =>
        Wording.OneLine(text).Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").Replace("\"", "&quot;");

    /// <summary>
    /// For GitHub's Markdown, where an invisible joiner is the only way to keep <c>@name</c> from notifying someone.
    /// </summary>
    public static string Markdown(string text) => MarkdownSyntax().Replace(Wording.OneLine(text).Trim(), @"\$0")
        .Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").Replace("@", "@\u2060");

    /// <summary>A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first.</summary>
    public static string Csv(string text)
    {
        string line = Wording.OneLine(text);
        string inert = FormulaStart().Replace(line, "'$0");
        return inert.AsSpan().ContainsAny(",;\"") ? $"\"{inert.Replace("\"", "\"\"")}\"" : inert;
    }

    public static string Latex(string text) => string.Concat(Wording.OneLine(text).Select(letter => letter switch
    {
        '&' or '%' or '$' or '#' or '_' or '{' or '}' => $"\\{letter}",
        '\\' => @"\textbackslash{}",
        '~' => @"\textasciitilde{}",
        '^' => @"\textasciicircum{}",
        '<' => @"\textless{}",
        '>' => @"\textgreater{}",
        '|' => @"\textbar{}",

        // At the start of a row these would be read as arguments of the line break before it.
        '[' or '*' => $"{{{letter}}}",
        _ => LatexSymbols.Of(letter) is { } symbol ? $"${symbol}$" : letter.ToString(),
    }));

    // Inline syntax anywhere, the start of an automatic link, and the start of a list, rule or heading.
    [GeneratedRegex(@"[\\`*_\[\]|~$#]|:(?=//)|(?<=www)\.|^[-+=]|(?<=^\d+)[.)](?= |$)", RegexOptions.IgnoreCase)]
    private static partial Regex MarkdownSyntax();

    // Where the list separator is a semicolon, a spreadsheet starts a new cell after one.
    [GeneratedRegex(@"(?<=^|;)[\s""]*[-=+@]")]
    private static partial Regex FormulaStart();
}
