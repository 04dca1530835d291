using System.Globalization;
using System.Text.RegularExpressions;
using Harness.Formulas;

namespace Harness.External;

/// <summary>Reads one cell, whose markup is gone. All of its text must be understood, or it is a word.</summary>
internal static partial class CellReader
{
    private const int LongestDressedNumber = 80;

    public static Cell Read(string text)
    {
        string bare = text.Trim();
        bool mayBeDressed = bare.Length <= LongestDressedNumber && (bare.Any(char.IsAsciiDigit) || bare == "pi");
        if ((Decimal(bare) ?? (mayBeDressed ? Dressed(bare) : null)) is { } number)
        {
            return number with { Text = bare };
        }

        bool missing = bare.Trim('-', '*', '/', '(', ')').Length == 0
            || bare.ToUpperInvariant() is "NA" or "N/A" or "#N/A" or "NONE" or "NULL" or "<NA>" or "MISSING";
        return new(bare, missing ? CellKind.Missing : CellKind.Word, double.NaN);
    }

    /// <summary>Takes off a label, an aside and a unit, in that order.</summary>
    private static Cell? Dressed(string text)
    {
        if (EnclosedPattern().Match(text) is { Success: true } enclosed)
        {
            return Dressed(enclosed.Groups[1].Value);
        }

        if (LabelPattern().Match(text) is { Success: true } labelled)
        {
            string label = labelled.Groups[1].Value;
            return Dressed(text[labelled.Length..]) is { Label: null } cell ? cell with { Label = label } : null;
        }

        if (BracketedPowerPattern().Match(text) is { Success: true } power)
        {
            string scientific = $"{power.Groups[1]}e{power.Groups[2]}{text[power.Length..]}";
            return Dressed(scientific) is { } cell ? cell with { HasBracketedPower = true } : null;
        }

        return WithUnit(text) ?? WithAside(text);
    }

    private static Cell? WithAside(string text) =>
        AsidePattern().Match(text) is { Success: true } aside && WithUnit(text[..aside.Index].TrimEnd()) is { } cell
            ? cell with { Aside = aside.Value }
            : null;

    private static Cell? WithUnit(string text)
    {
        Match unit = UnitPattern().Match(text);
        return unit.Success && Units.IsKnown(unit.Value) && Amount(text[..unit.Index].TrimEnd()) is { } cell
            ? cell with { Unit = unit.Value }
            : Amount(text);
    }

    private static Cell? Amount(string text) => Decimal(text) ?? Grouped(text) ?? Grid(text) ?? Calculated(text);

    private static Cell? Decimal(string text)
    {
        string pointed = text.Replace(',', '.');
        return NumberParser.TryParse(pointed, out double value) ? new(text, CellKind.Number, value) { Decimal = pointed } : null;
    }

    private static Cell? Grouped(string text) => GroupedPattern().Match(text) is { Success: true } grouped
        ? Decimal(text.Replace(grouped.Groups[1].Value, ""))
        : null;

    private static Cell? Grid(string text)
    {
        Match grid = GridPattern().Match(text);
        if (!grid.Success)
        {
            return null;
        }

        double[] counts =
            [.. grid.Groups["count"].Captures.Select(count => double.Parse(count.Value, CultureInfo.InvariantCulture))];
        double[] extents = grid.Groups["power"].Value is [char power] ? [.. Enumerable.Repeat(counts[0], power - '0')] : counts;
        return new(text, CellKind.Number, extents.Aggregate((product, extent) => product * extent)) { Extents = extents };
    }

    /// <summary>Papers list spacings as 1/16, 2^-5 or pi/32.</summary>
    private static Cell? Calculated(string text)
    {
        if (text.Split('/') is [var above, var below] && Decimal(above.Trim()) is { } top && Decimal(below.Trim()) is { } bottom)
        {
            return new(text, CellKind.Number, top.Value / bottom.Value);
        }

        string formula = ImpliedProductPattern().Replace(text.Replace(" ", "").Replace("**", "^").Replace('×', '*'), "*");
        try
        {
            return ProductPattern().IsMatch(formula) ? new(text, CellKind.Number, Formula.Constant(formula)) : null;
        }
        catch (FormulaException)
        {
            return null;
        }
    }

    [GeneratedRegex(@"^(?:\(([^()]+)\)|\[(?<1>[^\[\]]+)\]|[~≈] ?(?<1>.+))$")]
    private static partial Regex EnclosedPattern();

    [GeneratedRegex(@"^([\p{L}\\][\w\\ ]{0,12}?) ?= ?")]
    private static partial Regex LabelPattern();

    [GeneratedRegex(@"^([-+]?[0-9]+(?:[.,][0-9]+)?) ?[(\[]([-+][0-9]{1,3})[)\]]")]
    private static partial Regex BracketedPowerPattern();

    [GeneratedRegex(@"(?:[(\[][-+0-9.,eE/ %x]*[)\]]|(?:±|\+/-) ?[-+0-9.,eE]+%?|[*†‡✓✔✅✗❌⚠\uFE0F]{1,2})$")]
    private static partial Regex AsidePattern();

    [GeneratedRegex(@"(?<=[0-9.] ?)[%°\p{L}][\p{L}/]*(?:\^[23])?$")]
    private static partial Regex UnitPattern();

    /// <summary>A number in thousands, reached only if it cannot be read as a decimal: <c>1,234.5</c> or <c>1 024</c>.</summary>
    [GeneratedRegex(@"^-?[1-9][0-9]{0,2}([,.'_ \u00A0\u2009\u202F])[0-9]{3}(?:\1[0-9]{3}){0,5}(?:(?!\1)[.,][0-9]+)?$")]
    private static partial Regex GroupedPattern();

    [GeneratedRegex(@"^(?<count>[1-9][0-9]*)(?:(?:x(?<count>[1-9][0-9]*)){1,3}|\^(?<power>[23]))$")]
    private static partial Regex GridPattern();

    [GeneratedRegex(@"(?<=[0-9])(?=pi|sqrt)")]
    private static partial Regex ImpliedProductPattern();

    /// <summary>
    /// Factors with at most one division, since two make a date. A sum or a difference is more likely a range, and some papers
    /// write <c>1.2^-3</c> for 1.2e-3.
    /// </summary>
    [GeneratedRegex(
        @"^(?![0-9.]+$)(?!.*/.*/)(?![0-9]\.[0-9]*[1-9][0-9]*\^\(?[-+])"
        + @"(?:\(?(?:[0-9]+(?:\.[0-9]+)?|pi|sqrt\([0-9.]+\))(?:\^\(?[-+]?[0-9.]+\)?)?\)?(?:[*/](?!$)|$))+$")]
    private static partial Regex ProductPattern();
}
