using Harness.Verification;

namespace Harness.External;

/// <summary>
/// What the user says about a table. Columns are names, or numbers from 1; whatever is left out is found by name.
/// </summary>
internal sealed record OrderRequest
{
    public string? Spacing { get; init; }

    public string? Cells { get; init; }

    public int? Dimension { get; init; }

    /// <summary>The factor by which h shrinks from each row to the next.</summary>
    public double? Ratio { get; init; }

    public IReadOnlyList<string> Errors { get; init; } = [];

    public IReadOnlyList<string> Values { get; init; } = [];

    /// <summary>A column whose cells sort the rows into separate ladders.</summary>
    public string? GroupBy { get; init; }

    /// <summary>Each for one column, or with no column for all the others.</summary>
    public IReadOnlyList<(string? Column, OrderExpectation Order)> Expectations { get; init; } = [];

    public (double Size, string Reason)? Floor { get; init; }

    public double Magnitude { get; init; } = 1;

    public double? Reference { get; init; }

    public double ReferenceTolerance { get; init; } = ValueExpectation.DefaultTolerance;

    public double? Target { get; init; }
}
