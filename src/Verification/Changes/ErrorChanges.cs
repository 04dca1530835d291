namespace Harness.Verification;

/// <summary>Compares two ladders of errors, always at equal spacings and above round-off.</summary>
internal sealed class ErrorChanges
{
    // A finer level moves the observed order of an unchanged solver, but not by this much.
    private const double OrderDriftOnRefining = 0.5;

    private readonly Check before;
    private readonly Check after;
    private readonly ChangeTolerances tolerances;
    private readonly List<Level> old;
    private readonly List<Level> current;
    private readonly double floor;

    public ErrorChanges(Check before, Check after, ChangeTolerances tolerances)
    {
        (this.before, this.after, this.tolerances) = (before, after, tolerances);
        old = LadderChanges.Of(before).FindAll(level => level.Error is >= 0 and <= double.MaxValue);
        current = LadderChanges.Of(after).FindAll(level => level.Error is not null);
        floor = Math.Max(RoundOff(), Asked.By(before)?.Order?.Floor ?? 0);
    }

    public IEnumerable<Change> Find()
    {
        var shared = Shared();
        var telling = shared.FindAll(level => !(level.Was <= floor && level.Now <= floor));
        bool finestShrank = telling is [.., var finest] && Exceeds(finest.Was, finest.Now);
        var grown = telling.FindAll(level => Exceeds(level.Now, level.Was));
        if (Orders(shared) is var (was, now) && Order(was, now, finestShrank) is { } order)
        {
            yield return order;
        }

        // A scheme of higher order may well lose on coarse grids and win on fine ones.
        if (grown.Count > 0 && !(finestShrank && grown.All(level => double.IsFinite(level.Now))))
        {
            yield return Change.Worse(Describe(grown[^1], "grew"));
        }
        else if (finestShrank)
        {
            yield return Change.Better(Describe(telling[^1], "fell"));
        }

        if (shared.Count == 0 && old.Count > 0 && current.Count > 0)
        {
            yield return Change.Unclear("The two ladders do not overlap, so no errors can be compared: run one level in both.");
        }
    }

    private static string Describe(SharedLevel level, string verb) =>
        $"The error at h = {Numbers.Short(level.H)} {verb} from {Numbers.Short(level.Was)} to {Numbers.Short(level.Now)}"
        + (level.Now / level.Was is > 0 and <= double.MaxValue and var ratio
            ? $", {Numbers.Short(ratio)} times what it was."
            : ".");

    private static double Slope(double h, double error, double finerH, double finerError) =>
        Math.Log(error / finerError) / Math.Log(h / finerH);

    private bool Exceeds(double error, double other) =>
        !(error <= Math.Max((other * (1 + tolerances.Error)) + (floor / 10), floor));

    /// <summary>
    /// The error below which differences are noise. Results do not record the solution's magnitude, but a ladder that passed
    /// shows it: tiny errors throughout mean a tiny solution, and a plateau far below the first error means a large one.
    /// </summary>
    private double RoundOff()
    {
        double usual = tolerances.RoundOff;
        if (before.Verdict != Verdict.Pass || old.Count < 2)
        {
            return usual;
        }

        var (first, last) = (old[0].Error!.Value, old[^1].Error!.Value);
        if (Slope(old[^2].H, old[^2].Error!.Value, old[^1].H, last) > 0.5)
        {
            return first < 1e3 * usual ? Math.Min(usual, first / 2) : usual;
        }

        return last < Math.Min(1e-3 * first, 1e3 * usual) ? Math.Max(usual, 10 * last) : usual;
    }

    /// <summary>
    /// Both errors at the base's spacings: read off where the ladders meet, and interpolated where they must be.
    /// </summary>
    private List<SharedLevel> Shared()
    {
        bool meet = old.Any(level => LadderChanges.At(current, level.H) is not null);
        var partners = ResultsComparison.Pair(old, current, level => Numbers.Exact(level.H))
            .Where(pair => pair.Before is not null);
        return
        [
            .. from pair in partners
               let level = pair.Before!
               let now = (pair.After ?? LadderChanges.At(current, level.H))?.Error
                   ?? (!meet || ReferenceEquals(level, old[^1]) ? Interpolate(level.H) : null)
               where now is not null
               select new SharedLevel(level.H, level.Error!.Value, now.Value),
        ];
    }

    private double? Interpolate(double h)
    {
        if (current.Count < 2 || h > current[0].H * LadderChanges.Remeshing || h < current[^1].H / LadderChanges.Remeshing)
        {
            return null;
        }

        int index = Math.Clamp(LadderChanges.Reach(current, h), 1, current.Count - 1);
        var (coarse, fine) = (current[index - 1], current[index]);
        return coarse.Error == 0 || fine.Error == 0
            ? 0
            : fine.Error * Math.Pow(h / fine.H, Slope(coarse.H, coarse.Error!.Value, fine.H, fine.Error!.Value));
    }

    /// <summary>
    /// The judges' own orders where they rest on the same levels, else the orders on the finest pair that is shared.
    /// </summary>
    private (double Was, double Now)? Orders(List<SharedLevel> shared)
    {
        var usable = shared.FindAll(level => level.Was > floor && level.Now > floor);
        bool clean = usable.Count == shared.Count;
        if (clean && (before.Observed, after.Observed) is ({ } was, { } now) && double.IsFinite(was))
        {
            bool sameLevels = LadderChanges.EndAlike(old, current) && (old.Count == current.Count || current.Count == 0);
            bool settles = Asked.By(before)?.Order?.Form != OrderForm.Spectral;
            if (sameLevels
                || (settles && now < Math.Min(was, before.Expected ?? was) - Math.Max(OrderDriftOnRefining, tolerances.Order)))
            {
                return (was, now);
            }
        }

        return usable is [.., var coarse, var fine] && coarse.H > fine.H
            ? (Slope(coarse.H, coarse.Was, fine.H, fine.Was), Slope(coarse.H, coarse.Now, fine.H, fine.Now))
            : null;
    }

    private Change? Order(double was, double now, bool errorShrank)
    {
        string span = $"from {Numbers.Order(was)} to {Numbers.Order(now)}";
        if (now >= was - tolerances.Order)
        {
            return now > was + tolerances.Order ? Change.Better($"The order rose {span}.") : null;
        }

        // Removing a large higher-order term lowers the error and brings the order down to what theory says.
        return errorShrank && now >= before.Expected - tolerances.Order
            ? Change.Neutral($"The order fell {span}, which is still as expected.")
            : Change.Worse($"The order fell {span}.");
    }

    private sealed record SharedLevel(double H, double Was, double Now);
}
