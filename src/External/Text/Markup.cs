using System.Buffers;
using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;

namespace Harness.External;

/// <summary>Takes the dress off text: LaTeX, Markdown, HTML, terminal colours and typographic signs. No digit is lost.</summary>
internal static partial class Markup
{
    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";

    private static readonly SearchValues<char> Undressed = SearchValues.Create("0123456789.,;+-eEdD \t");

    private static readonly Dictionary<string, string> LatexSigns = new()
    {
        ["times"] = "×",
        ["cdot"] = "×",
        ["pm"] = "±",
        ["infty"] = "∞",
        ["pi"] = "pi",
        ["ell"] = "l",
        ["mu"] = "µ",
        ["kilo"] = "k",
        ["centi"] = "c",
        ["milli"] = "m",
        ["micro"] = "µ",
        ["metre"] = "m",
        ["meter"] = "m",
        ["second"] = "s",
        ["percent"] = "%",
        ["approx"] = "≈",
        ["sim"] = "≈",
        ["|"] = "‖",
        ["Vert"] = "‖",
        ["lVert"] = "‖",
        ["rVert"] = "‖",
        ["%"] = "%",
        ["_"] = "_",
        ["#"] = "#",
        [" "] = " ",
        ["quad"] = " ",
    };

    /// <summary>Whether it has no letter or sign but those of plain numbers and their separators.</summary>
    public static bool IsOnlyNumbers(string text) => !text.AsSpan().ContainsAnyExcept(Undressed);

    /// <summary>The same text as it would be typed: <c>$3.4\times 10^{-2}$</c> is <c>3.4e-2</c>.</summary>
    public static string Plain(string text)
    {
        if (IsOnlyNumbers(text))
        {
            return text;
        }

        string plain = text.Contains('\e') ? ColourPattern().Replace(text, "") : text;
        plain = plain.AsSpan().ContainsAny('<', '&') ? WithoutHtml(plain) : plain;
        plain = plain.AsSpan().ContainsAny('\\', '$', '{') ? WithoutLatex(plain) : plain.Replace("}", "");
        plain = plain.AsSpan().ContainsAnyExceptInRange('\0', '\x7F') ? WithPlainSigns(plain) : plain;
        plain = plain.AsSpan().ContainsAny('*', '_', '`') ? EmphasisPattern().Replace(plain, "$2") : plain;
        plain = plain.Contains("||") ? WithNormBars(plain) : plain;
        plain = plain.AsSpan().ContainsAny('(', '[') ? TypeNamePattern().Replace(plain, "$1") : plain;
        return plain.AsSpan().ContainsAnyInRange('0', '9') ? WithWholeNumbers(plain) : plain;
    }

    private static string WithoutHtml(string text)
    {
        string cells = CellTagsPattern().Replace(text, " | ");
        string tagless = TagPattern().Replace(cells.Replace("<sup>", "^"), "");
        return WebUtility.HtmlDecode(tagless);
    }

    private static string WithoutLatex(string text)
    {
        string plain = LayoutPattern().Replace(text, "");
        plain = MulticolumnPattern().Replace(plain, spanning =>
        {
            int width = int.Parse(spanning.Groups[1].ValueSpan, CultureInfo.InvariantCulture);
            return spanning.Groups[2].Value + string.Concat(Enumerable.Repeat(" & ", width - 1));
        });
        plain = RootPattern().Replace(plain, "sqrt($1)");
        plain = FractionPattern().Replace(plain, "$1/$2");
        plain = CommandPattern().Replace(plain, command => LatexSigns.GetValueOrDefault(command.Groups[1].Value, command.Value));
        return DressPattern().Replace(plain, "");
    }

    private static string WithPlainSigns(string text)
    {
        static char Plain(char sign) => sign switch
        {
            '−' or '–' or '—' or '‑' => '-',
            '│' or '┃' or '║' or '┆' => '|',
            >= '─' and <= '╿' => '-',
            >= '₀' and <= '₉' => (char)('0' + sign - '₀'),
            '·' or '⋅' or '✕' => '×',
            'ℓ' => 'l',
            '∆' => 'Δ',
            'μ' => 'µ',
            '∥' => '‖',
            _ => Superscripts.IndexOf(sign) is >= 0 and int raised ? "0123456789-+"[raised] : sign,
        };

        return string.Concat(SuperscriptPattern().Replace(text, "^$0").Select(Plain)).Replace("π", "pi");
    }

    /// <summary>Doubled bars are a norm's, unless they frame the line, as in a wiki's table.</summary>
    private static string WithNormBars(string text) => text.Trim() is ['|', '|', .., '|', '|'] && text.AsSpan().Count("||") > 2
        ? text.Replace("||", "|")
        : NormPattern().Replace(text, norm => $"‖{norm.Groups[1].Value.Replace(" ", "")}‖");

    /// <summary>Closes the spaces inside a number, so that no cut can part it.</summary>
    private static string WithWholeNumbers(string text)
    {
        string scientific = TimesTenPattern().Replace(text, "e${sign}${power}");
        return ExtentsPattern().Replace(scientific, grid => string.Join('x', grid.Groups[1].Captures));
    }

    [GeneratedRegex(@"\e\[[0-9;]{0,20}[A-Za-z]")]
    private static partial Regex ColourPattern();

    [GeneratedRegex(@"</t[dh]>\s*<t[dh][^<>]{0,100}>")]
    private static partial Regex CellTagsPattern();

    [GeneratedRegex(@"</?(?:t[dhr]|table|thead|tbody|b|i|em|strong|code|pre|sub|sup|br|span)\b[^<>]{0,100}>")]
    private static partial Regex TagPattern();

    [GeneratedRegex(
        """
        \\(?:
          begin\{\w+\*?\} (?:\[\w+\])? (?:\{(?:[^{}]|\{[^{}]{0,40}\}){0,200}\}){0,2}
        | (?:end|label|noalign|cline|cmidrule|[hv]?phantom|[hv]space|(?:text|row|cell)?color)
            (?:\([a-z]{0,2}\)|\[\w+\])? \{[^{}]{0,80}\}
        | multirow \{[^{}]{0,9}\} (?:\{[^{}]{0,20}\}|\*)
        | (?:hline|toprule|midrule|bottomrule|addlinespace|centering)\b
        )
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex LayoutPattern();

    [GeneratedRegex(@"\\multicolumn\{([1-9][0-9]?)\}\{(?:[^{}]|\{[^{}]{0,40}\}){0,40}\}([^&]*)")]
    private static partial Regex MulticolumnPattern();

    [GeneratedRegex(@"\\sqrt\{([0-9.]{1,20})\}")]
    private static partial Regex RootPattern();

    [GeneratedRegex(@"\\(?:[dts]|nice)?frac\{([^{}]{1,40})\}\{((?:[^{}]|\{[^{}]{0,9}\}){1,40})\}")]
    private static partial Regex FractionPattern();

    [GeneratedRegex(@"\\([A-Za-z]+|[|%_# ])")]
    private static partial Regex CommandPattern();

    [GeneratedRegex(
        @"\\(?:(?:text|math)[a-z]{0,6}|bm|bf|it|rm|boldsymbol|emph|underline|num|SI|si|qty|left|right|mbox|caption)\b"
        + @"|\\[,;:!()]|[${}~]")]
    private static partial Regex DressPattern();

    [GeneratedRegex($"[{Superscripts}]+")]
    private static partial Regex SuperscriptPattern();

    [GeneratedRegex(@"(?<![\w*)])(\*{1,3}|_{1,2}|`)(?=[^\s*_`])([^|]{1,80}?)(?<=[^\s*_`])\1(?![\w*])")]
    private static partial Regex EmphasisPattern();

    [GeneratedRegex(@"\|\|([^|]{0,40}[A-Za-z][^|]{0,40})\|\|")]
    private static partial Regex NormPattern();

    /// <summary>What NumPy and Julia print around their numbers.</summary>
    [GeneratedRegex(@"\bnp\.(?:float|int)[0-9]+\(([^()]{1,40})\)|\b(?:np\.)?array(?=\()|,\s*dtype=\w+|\b(?:Any|Float64)(?=\[)")]
    private static partial Regex TypeNamePattern();

    /// <summary>A power of ten spelt out. Text copied from a PDF has lost the raising of its exponent.</summary>
    [GeneratedRegex(
        """
        (?<=[0-9]\.?) (?:
          [ ]{0,2}[×xX*][ ]{0,2}10[ ]?(?:\^|\*\*)[ ]? (?:(?<sign>[-+]?)(?<power>[0-9]+) | \((?<sign>[-+]?)(?<power>[0-9]+)\))
        | [ ]?[×x][ ]?10(?<sign>-)(?<power>[0-9]+)
        | \*\^(?<sign>-?)(?<power>[0-9]+)
        | (?<=\.[0-9]{1,20})(?:[ ][eE][ ]?|[eE][ ])(?<sign>[-+])[ ]?(?<power>[0-9]+)
        )
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex TimesTenPattern();

    [GeneratedRegex(@"(?<![\w.])([0-9]{1,9})(?: {0,2}[×xX*] {0,2}(?<1>[0-9]{1,9})){1,3}(?![\w.])")]
    private static partial Regex ExtentsPattern();
}
