using System.Globalization;
using Harness.Verification;

namespace Harness.Reporting;

/// <summary>A piece of a report. Blocks hold plain text: each format escapes it, in one place, as it writes.</summary>
internal abstract record Block;

internal sealed record Heading(string Text) : Block;

internal sealed record Paragraph(string Text) : Block;

/// <summary>A check's verdict and reason, with its further findings.</summary>
internal sealed record Finding(Cell Outcome, Cell Name, string Reason, IReadOnlyList<string> Notes) : Block;

/// <summary>One or several checks with their evidence, which a format may show folded.</summary>
internal sealed record Card(string Name, Cell Outcome, string Gist, IReadOnlyList<Block> Body) : Block
{
    /// <summary>The checks that links to this card may name.</summary>
    public IReadOnlyList<Check> Checks { get; init; } = [];

    public bool Open { get; init; }
}

/// <summary>Plots that belong side by side.</summary>
internal sealed record Gallery(IReadOnlyList<Picture> Pictures) : Block;

/// <summary>An SVG drawing without its style sheet, and a name for its file.</summary>
internal sealed record Picture(string Name, string Caption, string Svg);

internal sealed record Table(IReadOnlyList<string> Header, IReadOnlyList<IReadOnlyList<Cell>> Rows) : Block
{
    public bool IsNumeric(int column) => Rows.All(row => row[column].Number is not null || row[column].Text.Length == 0);

    public Table WithoutEmptyColumns()
    {
        int[] kept = [.. Enumerable.Range(0, Header.Count).Where(column => Rows.Any(row => row[column].Text.Length > 0))];
        return new([.. kept.Select(i => Header[i])], [.. Rows.Select(row => Array.ConvertAll(kept, i => row[i]))]);
    }
}

/// <summary>How an outcome is coloured. The word is always there too.</summary>
internal enum Tone
{
    Pass,
    Inconclusive,
    Fail,
    Notable,
    Neutral,
}

internal sealed record Cell(string Text)
{
    /// <summary>The number that the text rounds.</summary>
    public double? Number { get; private init; }

    public Tone? Tone { get; init; }

    /// <summary>The study or check that the cell leads to.</summary>
    public object? Link { get; init; }

    public static implicit operator Cell(string? text) => new(text ?? "");

    public static Cell Of(double? number, int digits) =>
        new(number is { } value ? Numbers.Significant(value, digits) : "") { Number = number };

    public static Cell Order(double? order) => new(order is { } value ? Numbers.Order(value) : "") { Number = order };

    /// <summary>Always with an exponent, so that a column of errors lines up.</summary>
    public static Cell Error(double? error) =>
        new(error?.ToString("0.00e0", CultureInfo.InvariantCulture) ?? "") { Number = error };

    public static Cell Of(Verdict verdict) => new(verdict.JsonName())
    {
        Tone = verdict switch
        {
            Verdict.Pass => Reporting.Tone.Pass,
            Verdict.Fail => Reporting.Tone.Fail,
            _ => Reporting.Tone.Inconclusive,
        },
    };

    /// <summary>The worst verdict of those that count, or "listed" if none does.</summary>
    public static Cell Outcome(params IReadOnlyList<Check> checks) => checks.All(check => check.Uncounted)
        ? new("listed") { Tone = Reporting.Tone.Neutral }
        : Of(checks.Where(check => !check.Uncounted).Select(check => check.Verdict).Worst());
}
