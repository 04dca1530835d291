namespace Harness.Verification;

/// <summary>Judges the history of a quantity against a law.</summary>
internal static class InvariantJudge
{
    /// <summary>
    /// X is the time or the step. <see cref="Check.Observed"/> is the worst deviation on the tolerance's relative scale;
    /// a <see cref="Violation"/>'s size is in the quantity's own units.
    /// </summary>
    public static Check Judge(Series history, Invariant invariant)
    {
        IReadOnlyList<double> values = history.Y;
        double largest = values.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max();
        double scale = invariant.Scale ?? (largest > 0 ? largest : 1);
        (double worst, Violation? violation) = Scan(history, invariant, invariant.Tolerance * scale);
        (Verdict verdict, string reason) = Conclude(history, invariant, violation, worst / scale);
        return new(CheckKind.Invariant, verdict, reason)
        {
            Expectation = invariant.ToString(),
            Observed = values.Count == 0 ? null : worst / scale,
            Violation = violation,
            History = Series.Thinned(history.Name, history.X, values),
        };
    }

    private static (double Worst, Violation? First) Scan(Series history, Invariant invariant, double allowed)
    {
        double worst = 0, lowest = double.PositiveInfinity, highest = double.NegativeInfinity;
        Violation? first = null;
        for (int step = 0; step < history.Y.Count; step++)
        {
            double value = history.Y[step];
            (lowest, highest) = (Math.Min(lowest, value), Math.Max(highest, value));
            double deviation = !double.IsFinite(value) ? Math.Abs(value) : invariant.Law switch
            {
                InvariantLaw.Conserved => Math.Abs(value - history.Y[0]),
                InvariantLaw.NonIncreasing => value - lowest,
                InvariantLaw.NonDecreasing => highest - value,
                _ => Math.Max((invariant.Min - value) ?? 0, (value - invariant.Max) ?? 0),
            };
            worst = Math.Max(worst, deviation);
            if (first is null && !(deviation <= allowed))
            {
                first = new(step, deviation, history.X[step]);
            }
        }

        return (worst, first);
    }

    private static (Verdict, string) Conclude(Series history, Invariant invariant, Violation? violation, double worst)
    {
        string name = history.Name;
        int count = history.Y.Count;
        if (violation is not null)
        {
            double value = history.Y[(int)violation.Step];
            string when = $"step {violation.Step}"
                + (violation.Time is { } time && time != violation.Step ? $" (t = {Numbers.Significant(time, 6)})" : "");
            string later = double.IsFinite(worst)
                ? $"the worst relative deviation is {Numbers.Short(worst)}, against a tolerance of "
                    + $"{Numbers.Short(invariant.Tolerance)}"
                : "later it is not finite";
            return (Verdict.Fail, double.IsFinite(value)
                ? $"{name} is not {invariant.Name}: it is first off at {when}, by {Numbers.Short(violation.Size)}, and {later}."
                : $"{name} is not finite at {when}: it is {(double.IsNaN(value) ? "NaN" : "infinite")}.");
        }

        if (count < (invariant.Law == InvariantLaw.Bounded ? 1 : 2))
        {
            string entries = count == 0 ? "no entries" : "only one entry";
            return (Verdict.Inconclusive, $"{name} has {entries}: record it at every step.");
        }

        string margin = worst == 0 ? "" : $", to a relative {Numbers.Short(worst)}";
        return (Verdict.Pass, $"{name} is {invariant.Name} over {count} {(count == 1 ? "entry" : "entries")}{margin}.");
    }
}
