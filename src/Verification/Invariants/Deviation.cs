namespace Harness.Verification;

/// <summary>How far one entry of a history is from its law, in the quantity's own units.</summary>
/// <param name="Written">By the numbers as they were written.</param>
/// <param name="Least">The least that the solver can be blamed for.</param>
/// <param name="Most">The most that the rounding can hide.</param>
/// <param name="IsTie">Whether the entry only reads the same as the limit that a one-sided law sets it.</param>
internal readonly record struct Deviation(double Written, double Least, double Most, bool IsTie = false)
{
    /// <summary>One for each entry. A value that is not finite deviates by as much.</summary>
    public static IEnumerable<Deviation> Along(IReadOnlyList<double> values, Invariant invariant, Precision precision)
    {
        double lowest = double.PositiveInfinity, highest = double.NegativeInfinity;
        for (int step = 0; step < values.Count; step++)
        {
            double value = values[step];
            yield return invariant.Law switch
            {
                _ when !double.IsFinite(value) => Exactly(Math.Abs(value)),
                InvariantLaw.Bounded => FromBounds(value, invariant, precision),
                _ when step == 0 => Exactly(0),
                InvariantLaw.Conserved => Between(value, values[0], invariant, precision),

                // Rounding keeps the order of two numbers, so a step the right way needs no more digits.
                InvariantLaw.NonIncreasing when value < lowest => Exactly(0),
                InvariantLaw.NonDecreasing when value > highest => Exactly(0),
                InvariantLaw.NonIncreasing => Between(value, lowest, invariant, precision) with { IsTie = value == lowest },
                _ => Between(value, highest, invariant, precision) with { IsTie = value == highest },
            };
            (lowest, highest) = (Math.Min(lowest, value), Math.Max(highest, value));
        }
    }

    private static Deviation Exactly(double size) => new(size, size, size);

    private static Deviation Between(double value, double earlier, Invariant invariant, Precision precision)
    {
        double written = Math.Abs(value - earlier);

        // A sum that should be zero carries the round-off of its terms, whose size is the scale.
        double Excused(double size) => Math.Max(precision.Noise(size), precision.Arithmetic(invariant.Scale ?? 0));
        return new(
            written,
            written - Excused(value) - Excused(earlier),
            written + precision.HalfUnit(value) + precision.HalfUnit(earlier));
    }

    private static Deviation FromBounds(double value, Invariant invariant, Precision precision)
    {
        double outside = Math.Max(
            (invariant.Min - value) ?? double.NegativeInfinity, (value - invariant.Max) ?? double.NegativeInfinity);
        double rounding = precision.HalfUnit(value);

        // Fixed decimals write a small negative number as -0.0000.
        bool wrongSign = value == 0 && invariant.Min == 0 && double.IsNegative(value);
        return new(
            Math.Max(0, outside),
            outside - precision.Noise(value),
            Math.Max(0, outside + rounding),
            IsTie: Math.Abs(outside) <= rounding && !wrongSign);
    }
}
