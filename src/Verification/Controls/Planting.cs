namespace Harness.Verification;

/// <summary>What was done to a solver before its checks ran.</summary>
internal enum PlantingRole
{
    /// <summary>A mistake, which the checks should catch.</summary>
    Fault,

    /// <summary>A harmless change, which they should let through.</summary>
    Placebo,

    /// <summary>Nothing.</summary>
    Sound,
}

/// <summary>A way of noticing a fault. Only the first three count toward a verdict; the rest are there for comparison.</summary>
internal enum Detector
{
    Order,
    Invariant,

    /// <summary>A value or a claim: a number from theory, the paper or an independent computation.</summary>
    Value,

    /// <summary>Some number is not the sound solver's.</summary>
    Snapshot,

    /// <summary>The order between the two finest levels is not within 0.2 of the expected one.</summary>
    LastSlope,

    /// <summary>The slope fitted to all levels is not within 0.2 of the expected order.</summary>
    FittedSlope,
}

/// <summary>One row of the matrix of planted faults.</summary>
/// <param name="Role">Whether there is anything to catch.</param>
/// <param name="Category">The sort of change, such as a wrong sign.</param>
/// <param name="FlaggedBy">Every detector that raised an alarm.</param>
internal sealed record Planting(PlantingRole Role, string Category, IReadOnlyList<Detector> FlaggedBy);
