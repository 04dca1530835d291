namespace Harness.Verification;

/// <summary>A part of a field's signed error that falls too slowly. Sizes are root mean squares, at the finest level.</summary>
/// <param name="Size">Of that part.</param>
/// <param name="Doubt">In its size.</param>
/// <param name="ByNorm">The verdict that the check's norm gave alone.</param>
internal sealed record Limit(double Size, double Doubt, Verdict ByNorm)
{
    /// <summary>0 if it does not fall at all; null if the levels cannot tell.</summary>
    public int? Order { get; init; }
}

internal enum SuspectKind
{
    Term,
    Place,
    Time,
    Precision,
}

/// <summary>A fault that would explain a study's error.</summary>
internal sealed record Suspect(SuspectKind Kind)
{
    public string? Equation { get; init; }

    /// <summary>As the user wrote it. It may be a parameter, or <c>source</c>.</summary>
    public string? Term { get; init; }

    /// <summary>The axis, if only the term's derivatives along it are at fault.</summary>
    public string? Direction { get; init; }

    /// <summary>The axis, if only that component of a vector term is at fault.</summary>
    public string? Component { get; init; }

    /// <summary>The solver's coefficient over the equation's.</summary>
    public double? Factor { get; init; }

    /// <summary>The coordinates that are fixed: one for a side or a line, and all for a corner or a point.</summary>
    public IReadOnlyDictionary<string, double>? At { get; init; }

    /// <summary>How much later than it should be the solution or the source is, at the finest level.</summary>
    public double? Delay { get; init; }

    /// <summary>Of the error that the fault makes, if that is known.</summary>
    public int? Order { get; init; }

    /// <summary>
    /// The share of the error's slow part, by its square, that this accounts for. Joint suspects share one figure.
    /// </summary>
    public double? Explains { get; init; }
}

/// <summary>What a pass rules out for one term.</summary>
/// <param name="Equation">The one that holds it.</param>
/// <param name="Term">As the user wrote it.</param>
/// <param name="Smallest">The least relative error in it that the study would flag; null if the study cannot see it.</param>
internal sealed record Sensitivity(string Equation, string Term, double? Smallest = null);
