namespace Harness.Verification;

/// <summary>Judges the history of a quantity against a law. <c>docs/verdicts.md</c> states the rules.</summary>
internal sealed class InvariantJudge
{
    private readonly Series history;
    private readonly Invariant invariant;
    private readonly Precision precision;
    private readonly IReadOnlyList<Doubt>? doubts;
    private readonly double scale;

    private InvariantJudge(Series history, Invariant invariant, Precision precision, IReadOnlyList<Doubt>? doubts)
    {
        (this.history, this.invariant, this.precision, this.doubts) = (history, invariant, precision, doubts);
        double largest = history.Y.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max();
        scale = invariant.Scale ?? (largest > 0 ? largest : 1);
    }

    private IEnumerable<Deviation> Deviations => Deviation.Along(history.Y, invariant, precision, doubts);

    private double Allowed => invariant.Tolerance * scale;

    /// <summary>
    /// X is the time or the step. <see cref="Check.Observed"/> is the worst deviation on the tolerance's relative scale;
    /// a <see cref="Violation"/>'s size is in the quantity's own units. Entries that were worked out from rounded
    /// numbers come with their doubts.
    /// </summary>
    public static Check Judge(
        Series history, Invariant invariant, Precision precision = default, IReadOnlyList<Doubt>? doubts = null) =>
        new InvariantJudge(history, invariant, precision, doubts).Judge();

    private Check Judge()
    {
        double worst = Deviations.Aggregate(0.0, (most, deviation) => Math.Max(most, deviation.Written)) / scale;
        return (Broken(worst) ?? TooShort() ?? HiddenByRounding(worst) ?? Holds()) with
        {
            Expectation = invariant.ToString(),
            Asked = Asked.Of(invariant),
            Observed = history.Y.Count == 0 ? null : worst,
            History = Series.Thinned(history.Name, history.X, history.Y),
        };
    }

    private Check? Broken(double worst)
    {
        int step = Deviations.TakeWhile(deviation => deviation.Least <= Allowed).Count();
        if (step == history.Y.Count)
        {
            return null;
        }

        (double value, double time, double size) = (history.Y[step], history.X[step], Deviations.ElementAt(step).Written);
        string when = $"step {step}" + (time != step ? $" (t = {Numbers.Significant(time, 6)})" : "");
        string later = double.IsFinite(worst)
            ? $"the worst relative deviation is {Numbers.Short(worst)}, against a tolerance of "
                + $"{Numbers.Short(invariant.Tolerance)}"
            : "later it is not finite";
        string reason = double.IsFinite(value)
            ? $"is not {invariant.Name}: it is first off at {when}, by {Numbers.Short(size)}, and {later}"
            : $"is not finite at {when}: it is {(double.IsNaN(value) ? "NaN" : "infinite")}";
        return Conclude(Verdict.Fail, reason) with { Violation = new(step, size, time) };
    }

    private Check? TooShort() => history.Y.Count < (invariant.Law == InvariantLaw.Bounded ? 1 : 2)
        ? Conclude(
            Verdict.Inconclusive, $"has {(history.Y.Count == 0 ? "no entries" : "only one entry")}: record it at every step")
        : null;

    /// <summary>Null if the digits show that every entry is within the tolerance.</summary>
    private Check? HiddenByRounding(double worst)
    {
        Deviation[] open = [.. Deviations.Where(deviation => deviation.Most > Allowed)];
        if (open.Length == 0)
        {
            return null;
        }

        string shown = Numbers.Short(open.Max(deviation => deviation.Most) / scale);

        // Resting on a bound, or at the end of a descent, is what sound solvers do. A history that never moves shows no descent.
        bool moves = Math.Abs(history.Y[^1] - history.Y[0]) > (doubts is null ? 0 : doubts[^1].HalfUnit + doubts[0].HalfUnit);
        bool rests = open.All(deviation => deviation.IsTie) && (invariant.Law == InvariantLaw.Bounded || moves);
        if (rests && !invariant.ToleranceIsStated)
        {
            string limit = invariant.Law == InvariantLaw.Bounded ? "its bound" : "the entry before";
            return Conclude(Verdict.Pass, $"is {invariant.Name} over {Entries(history.Y.Count)}, as written to {precision}")
                .WithNote($"Written to {precision}, {history.Name} reads the same as {limit} in {Entries(open.Length)}, where a "
                    + $"relative deviation under {shown} would not show.");
        }

        string seen = worst > invariant.Tolerance ? $"deviates by a relative {Numbers.Short(worst)}, but " : "";
        return Conclude(
            Verdict.Inconclusive,
            $"{seen}is written to {precision}, which shows that it is {invariant.Name} only to a relative {shown}, not "
                + $"{Numbers.Short(invariant.Tolerance)}: write more digits, or state a tolerance above that") with
        {
            Remedy = Remedy.MoreDigits,
        };
    }

    private Check Holds()
    {
        double shown = Deviations.Max(deviation => deviation.Most) / scale;
        string margin = shown == 0 ? "" : $", to a relative {Numbers.Short(shown)}";
        return Conclude(Verdict.Pass, $"is {invariant.Name} over {Entries(history.Y.Count)}{margin}");
    }

    private Check Conclude(Verdict verdict, string predicate) =>
        new(CheckKind.Invariant, verdict, $"{history.Name} {predicate}.");

    private static string Entries(int count) => $"{count} {(count == 1 ? "entry" : "entries")}";
}
