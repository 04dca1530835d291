namespace Harness.External;

internal enum CellKind
{
    Number,
    Missing,
    Word,
}

/// <summary>One cell of a text table. <see cref="CellReader"/> has the notations.</summary>
internal sealed record Cell(string Text, CellKind Kind, double Value)
{
    public static Cell Missing { get; } = new("", CellKind.Missing, double.NaN);

    public bool IsNumber => Kind == CellKind.Number;

    /// <summary>The text of the number alone, with a decimal point; null if it is not a decimal, as 1/16 is not.</summary>
    public string? Decimal { get; init; }

    public string Unit { get; init; } = "";

    /// <summary>The name in <c>N=16</c>.</summary>
    public string? Label { get; init; }

    /// <summary>What follows the number and is not used: a rate in brackets, an uncertainty or a footnote's mark.</summary>
    public string? Aside { get; init; }

    /// <summary>Whether its power of ten is in brackets, as in <c>2.31(-2)</c>.</summary>
    public bool HasBracketedPower { get; init; }

    /// <summary>The counts in <c>16x32</c> or <c>16^3</c>, whose product is the value.</summary>
    public IReadOnlyList<double> Extents { get; init; } = [];

    /// <summary>
    /// Whether the number could also be a whole number with its thousands set off: <c>1,024</c> or <c>1.024</c>.
    /// </summary>
    public bool LooksGrouped => IsNumber && Text.Length is >= 5 and <= 7 && Text[^4] is ',' or '.' && Text[0] != '0'
        && Text.Count(char.IsAsciiDigit) == Text.Length - 1;

    public Numeral? Numeral => Decimal is not null && double.IsFinite(Value) ? External.Numeral.Of(Value, Decimal) : null;

    /// <summary>Dividing by a power of ten, which is exact, rounds better than multiplying by its inverse.</summary>
    public Cell TimesTenTo(int power) =>
        this with { Value = power < 0 ? Value / Math.Pow(10, -power) : Value * Math.Pow(10, power) };
}
