namespace Harness.Verification;

/// <summary>How far one entry of a history is from its law, in the quantity's own units.</summary>
/// <param name="Written">By the numbers as they were written.</param>
/// <param name="Least">The least that the solver can be blamed for.</param>
/// <param name="Most">The most that the rounding can hide.</param>
/// <param name="IsTie">Whether the entry only reads the same as the limit that a one-sided law sets it.</param>
internal readonly record struct Deviation(double Written, double Least, double Most, bool IsTie = false)
{
    /// <summary>One for each entry. A value that is not finite deviates by as much.</summary>
    /// <param name="values">The history.</param>
    /// <param name="invariant">Its law.</param>
    /// <param name="precision">What it was written to.</param>
    /// <param name="doubts">Of each entry, if the entries were worked out from other rounded numbers.</param>
    public static IEnumerable<Deviation> Along(
        IReadOnlyList<double> values, Invariant invariant, Precision precision, IReadOnlyList<Doubt>? doubts)
    {
        // A sum that should be zero carries the round-off of its terms, whose size is the scale.
        double least = invariant.Law == InvariantLaw.Bounded ? 0 : precision.Arithmetic(invariant.Scale ?? 0);
        Doubt DoubtAt(int step) =>
            (doubts?[step] ?? new(precision.HalfUnit(values[step]), precision.Noise(values[step]))) is var doubt
            && doubt.Noise < least ? doubt with { Noise = least } : doubt;

        int sign = invariant.Law == InvariantLaw.NonDecreasing ? -1 : 1;
        for (int step = 0, best = 0; step < values.Count; step++)
        {
            double value = values[step], rise = sign * (value - values[best]);
            yield return invariant.Law switch
            {
                _ when !double.IsFinite(value) => Exactly(Math.Abs(value)),
                InvariantLaw.Bounded => FromBounds(value, invariant, DoubtAt(step), isDerived: doubts is not null),
                _ when step == 0 => Exactly(0),
                InvariantLaw.Conserved => Between(Math.Abs(value - values[0]), DoubtAt(step), DoubtAt(0)),

                // Rounding keeps the order of two numbers, so a step the right way needs no more digits. It does not keep that
                // of two sums.
                _ when rise < 0 && doubts is null => Exactly(0),
                _ => Between(rise, DoubtAt(step), DoubtAt(best)) with { IsTie = rise <= 0 },
            };
            best = rise < 0 || double.IsNaN(value) ? step : best;
        }
    }

    private static Deviation Exactly(double size) => new(size, size, size);

    private static Deviation Between(double written, Doubt one, Doubt other) =>
        new(Math.Max(0, written), written - one.Noise - other.Noise, Math.Max(0, written + one.HalfUnit + other.HalfUnit));

    private static Deviation FromBounds(double value, Invariant invariant, Doubt doubt, bool isDerived)
    {
        double outside = Math.Max(
            (invariant.Min - value) ?? double.NegativeInfinity, (value - invariant.Max) ?? double.NegativeInfinity);

        // Fixed decimals write a small negative number as -0.0000. A formula's value may be outside by many last places.
        bool wrongSide = isDerived ? outside > 0 : value == 0 && invariant.Min == 0 && double.IsNegative(value);
        return new(
            Math.Max(0, outside),
            outside - doubt.Noise,
            Math.Max(0, outside + doubt.HalfUnit),
            IsTie: Math.Abs(outside) <= doubt.HalfUnit && !wrongSide);
    }
}
