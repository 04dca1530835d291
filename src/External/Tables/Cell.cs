using System.Text.RegularExpressions;

namespace Harness.External;

internal enum CellKind
{
    Number,
    Missing,
    Word,
}

/// <summary>One cell of a text table.</summary>
internal sealed partial record Cell(string Text, CellKind Kind, double Value)
{
    public static Cell Missing { get; } = new("", CellKind.Missing, double.NaN);

    /// <summary>
    /// Whether the number could also be a whole number with its thousands set off: <c>1,024</c> or <c>1.024</c>.
    /// </summary>
    public bool LooksGrouped => Text.Length is >= 5 and <= 7 && Text[^4] is ',' or '.' && Text[0] != '0'
        && Text.Count(char.IsAsciiDigit) == Text.Length - 1;

    public static Cell Of(string text)
    {
        string bare = text.Trim('$', ' ');
        if (NumberParser.TryParse(bare.Replace(',', '.'), out double value))
        {
            return new(bare, CellKind.Number, value);
        }

        if (bare is [>= '1' and <= '9' or '-', _, _, _, _, ..] && GroupedPattern().Match(bare) is { Success: true } grouped)
        {
            return Of(bare.Replace(grouped.Groups[1].Value, "", StringComparison.Ordinal));
        }

        // Papers list spacings as 1/16, 1/32.
        if (bare.Split('/') is [var above, var below] && NumberParser.TryParse(above, out double top)
            && NumberParser.TryParse(below, out double bottom))
        {
            return new(bare, CellKind.Number, top / bottom);
        }

        bool missing =
            bare.Trim('-', '–', '—', '*').Length == 0 || bare.ToUpperInvariant() is "NA" or "N/A" or "#N/A" or "NONE" or "NULL";
        return new(text, missing ? CellKind.Missing : CellKind.Word, double.NaN);
    }

    /// <summary>A number in thousands, reached only if it cannot be read as a decimal: <c>1,234.5</c> or <c>1 024</c>.</summary>
    [GeneratedRegex(@"^-?[1-9][0-9]{0,2}([,.' \u00A0\u202F])[0-9]{3}(?:\1[0-9]{3}){0,5}(?:(?!\1)[.,][0-9]+)?$")]
    private static partial Regex GroupedPattern();
}
