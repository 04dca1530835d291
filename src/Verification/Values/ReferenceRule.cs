namespace Harness.Verification;

/// <summary>Judges a ladder of values against the true one.</summary>
/// <param name="ladder">The values.</param>
/// <param name="reference">The true value.</param>
/// <param name="tolerance">Relative to the reference; absolute if that is zero.</param>
internal sealed class ReferenceRule(ValueLadder ladder, double reference, double tolerance)
{
    private readonly double scale = reference == 0 ? 1 : Math.Abs(reference);
    private readonly string goal = $"the reference {ValueLadder.Text(reference)}";
    private readonly string allowed = $"the tolerance of {Numbers.Short(tolerance)}";

    /// <summary>Null where the reference adds nothing to what the trend says.</summary>
    public Finding? Judge() => ladder.Finest.Trend == ValueTrend.Divergent && !ladder.IsBlurred ? WithoutATrend() : ByEstimate();

    private Finding? WithoutATrend()
    {
        // Changes far below the tolerance are a solver's noise.
        if (ladder.Levels[^3..].All(level => Miss(level.Value) <= tolerance / 100))
        {
            return Finding.Pass(null, $"The last three values are all well within {Numbers.Short(tolerance)} of {goal}");
        }

        bool within = Miss(ladder.Last) <= tolerance;
        bool nears = Miss(ladder.Last) < Miss(ladder.Levels[^2].Value) && Miss(ladder.Last) <= ladder.Changes[^1] / scale;
        return within || nears
            ? Finding.Inconclusive(
                null,
                $"{ladder.Recent} {(within ? $"end within {Numbers.Short(tolerance)} of" : "move towards")} {goal}, but their "
                    + "changes do not shrink yet",
                Advice.FinerLevel)
            : null;
    }

    private Finding ByEstimate()
    {
        bool extrapolates = ladder.Extrapolates;
        double best = extrapolates ? ladder.Finest.Extrapolated!.Value : ladder.Last, miss = Miss(best);
        string name = extrapolates ? "extrapolated value"
            : ladder.Finest.Trend == ValueTrend.Oscillatory ? "finest of the oscillatory values"
            : "finest value";
        string found = $"The {name}, {ValueLadder.Text(best)}, differs from {goal} by {(reference == 0 ? "" : "a relative ")}"
            + Numbers.Short(miss);

        // A value that is not extrapolated needs the level before it, since one level can be lucky.
        (double rounding, double noise) = RoundingOf(best);
        bool within = miss <= tolerance && (extrapolates || Miss(ladder.Levels[^2].Value) <= tolerance) && !Creeps;
        if (within && miss + rounding <= tolerance)
        {
            return Finding.Pass(null, $"{found}, within {allowed}");
        }

        double doubt = Doubt(best) / scale;
        if (miss > tolerance + doubt + noise)
        {
            return extrapolates && Miss(ladder.Last) <= tolerance && !ladder.IsAsymptotic
                ? Finding.Inconclusive(
                    null, $"{found}, but the finest value is within {allowed}, and the order is unconfirmed", Advice.FinerLevel)
                : Finding.Fail(null, $"{found}, more than {allowed}");
        }

        return noise > 0 && (within || noise >= doubt)
            ? Finding.Inconclusive(
                null,
                $"{found}, but values written to {ladder.Levels[^1].Rounding?.Cause} leave that in doubt by "
                    + $"{Numbers.Short(noise)}, against {allowed}",
                Advice.MoreDigits)
            : Finding.Inconclusive(null, $"{found}, but is itself uncertain by {Numbers.Short(doubt)}", Advice.FinerLevel);
    }

    /// <summary>
    /// Whether the changes shrink too slowly to extrapolate, and are large enough to carry the value out again.
    /// </summary>
    private bool Creeps => IsSlow && ladder.Changes[^1] / scale > tolerance / 100;

    private bool IsSlow => ladder.Finest is { Trend: ValueTrend.Monotone, Order: < 1 } && !ladder.Extrapolates;

    private double Miss(double? value) => Math.Abs(value!.Value - reference) / scale;

    /// <summary>What the digits hide of the estimate, and what they excuse. Extrapolation amplifies both.</summary>
    private (double Hidden, double Excused) RoundingOf(double best)
    {
        double gain = ladder.Extrapolates ? 1 + (2 * Math.Abs(best - ladder.Last) / ladder.Changes[^1]) : 1;
        return ladder.Levels[^1].Rounding is { } rounding
            ? (gain * rounding.Size / scale, gain * rounding.Noise / scale)
            : (0, 0);
    }

    /// <summary>
    /// How far the best estimate may be from the limit: as far as it last moved, or the GCI's margin of safety.
    /// </summary>
    private double Doubt(double best)
    {
        if (!ladder.Extrapolates)
        {
            // Slow values may go as far as their trend leads, but only one way.
            bool approaches = IsSlow && Miss(ladder.Last) < Miss(ladder.Levels[^2].Value);
            return Math.Max(ladder.Changes[^1], approaches ? Math.Abs(ladder.Finest.Extrapolated!.Value - best) : 0);
        }

        double correction = Math.Abs(best - ladder.Last);
        return ladder.Earlier?.Extrapolated is { } earlier
            ? Math.Min(Math.Abs(best - earlier), Richardson.SafetyFactor * correction)
            : (Richardson.SafetyFactor - 1) * correction;
    }
}
