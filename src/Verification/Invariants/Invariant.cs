namespace Harness.Verification;

internal enum InvariantLaw
{
    Conserved,
    NonIncreasing,
    NonDecreasing,
    Bounded,
}

/// <summary>A law that a quantity keeps at every step. Tolerances are relative to the quantity's largest magnitude.</summary>
public sealed record Invariant
{
    private Invariant(InvariantLaw law, double tolerance)
    {
        if (!double.IsFinite(tolerance) || tolerance < 0)
        {
            throw new ArgumentException("An invariant's tolerance must be a number that is not negative.");
        }

        (Law, Tolerance) = (law, tolerance);
    }

    internal InvariantLaw Law { get; }

    internal double Tolerance { get; }

    /// <summary>
    /// Whether the user asked for this tolerance. If not, a one-sided law is held to the digits that were written.
    /// </summary>
    internal bool ToleranceIsStated { get; init; }

    internal double? Min { get; private init; }

    internal double? Max { get; private init; }

    internal double? Scale { get; private init; }

    internal string Name => (Law, Min, Max) switch
    {
        (InvariantLaw.Conserved, _, _) => "conserved",
        (InvariantLaw.NonIncreasing, _, _) => "nonincreasing",
        (InvariantLaw.NonDecreasing, _, _) => "nondecreasing",
        (_, 0, null) => "nonnegative",
        (_, { } min, null) => $"at least {Numbers.Exact(min)}",
        (_, null, { } max) => $"at most {Numbers.Exact(max)}",
        _ => $"between {Numbers.Exact(Min!.Value)} and {Numbers.Exact(Max!.Value)}",
    };

    /// <summary>The quantity stays at its first value.</summary>
    public static Invariant Conserved(double tolerance) => new(InvariantLaw.Conserved, tolerance);

    /// <summary>The quantity never goes below zero.</summary>
    public static Invariant NonNegative(double tolerance = 0) => Bounded(0, null, tolerance);

    /// <summary>The quantity never rises above any earlier value, so small rises cannot add up.</summary>
    public static Invariant NonIncreasing(double tolerance) => new(InvariantLaw.NonIncreasing, tolerance);

    /// <summary>The quantity never falls below any earlier value, so small falls cannot add up.</summary>
    public static Invariant NonDecreasing(double tolerance) => new(InvariantLaw.NonDecreasing, tolerance);

    /// <summary>The quantity stays between two bounds, of which one may be left out.</summary>
    public static Invariant Bounded(double? min, double? max, double tolerance = 0) =>
        (min ?? max) is null || min > max || !double.IsFinite(min ?? 0) || !double.IsFinite(max ?? 0)
            ? throw new ArgumentException("A bound needs a finite min, a finite max or both, with min no greater than max.")
            : new(InvariantLaw.Bounded, tolerance) { Min = min, Max = max };

    /// <summary>Takes the tolerance relative to this scale instead, as a quantity whose true value is zero needs.</summary>
    public Invariant RelativeTo(double scale) => double.IsFinite(scale) && scale > 0
        ? this with { Scale = scale }
        : throw new ArgumentException("An invariant's scale must be a positive number.");

    /// <summary>The law in words.</summary>
    public override string ToString() => Tolerance == 0
        ? Name
        : $"{Name}, to {Numbers.Short(Tolerance)} of {(Scale is { } scale ? Numbers.Short(scale) : "its largest magnitude")}";
}
