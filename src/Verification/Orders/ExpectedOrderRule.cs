namespace Harness.Verification;

/// <summary>Judges three or more usable levels against one expected order. The first rule that fits decides.</summary>
internal sealed class ExpectedOrderRule(Ladder ladder, double expected, double tolerance)
{
    /// <summary>The shortfall from which a widening one is taken for a lower-order term, at the default tolerance.</summary>
    private const double Surfacing = 0.05;

    /// <summary>Halfway to half an order, the least that a fault usually costs.</summary>
    private const double ClearShortfall = 0.25;

    /// <summary>Orders that change by less than this per halving of h have settled.</summary>
    private const double SettledRate = 0.025;

    private readonly double lowest = Math.Round(expected - tolerance, 9);
    private readonly string goal = $"the expected {Numbers.Short(expected)}";

    private double Shortfall => Math.Round(expected - ladder.Last, 9);

    private bool Settled => Math.Abs(ladder.LastRate) < SettledRate;

    private bool Zigzags => ladder.Zigzags;

    private bool Stalls => ladder.Stalls(expected);

    private string Orders => $"The orders ({ladder.Recent})";

    public Finding Judge() => ladder.Last >= lowest
        ? LowerOrderTermSurfaces() ?? EndsAtTheOrder() ?? Scatters()
        : FallsAway() ?? SettlesLower() ?? Climbs() ?? Scatters();

    /// <summary>The last order is within the tolerance, but on its way out.</summary>
    private Finding? LowerOrderTermSurfaces()
    {
        bool widens = ladder.LastChange < -Ladder.Flat / 10 && (ladder.Falls || (ladder.Orders[^2] < expected && !Zigzags));
        return widens && Shortfall - ladder.LastDoubt >= Math.Max(Surfacing, tolerance / 2) ? Surfaces() : null;
    }

    private Finding Surfaces() => Finding.Inconclusive(
        ladder.Last, $"{Orders} fall further short of {goal}, so a lower-order term may be surfacing", Advice.FinerLevel);

    /// <summary>
    /// One good pair can be luck, so it needs the pair before it, a steady climb, or the fitted slope behind it.
    /// </summary>
    private Finding? EndsAtTheOrder()
    {
        bool above = ladder.Last > expected + tolerance;
        bool twice = ladder.Orders[^2] >= lowest && (!Zigzags || Math.Abs(ladder.LastChange) <= tolerance);

        // Two error terms of opposite sign make the orders dip once before they climb; small last steps tell that from scatter.
        bool arrives = !above && ladder.Climbs && (ladder.FineEnd.Turns == 0 || ladder.Orders[^2] >= expected - ClearShortfall);
        if (!twice && !arrives && ladder.FineEnd.Fit().Slope < lowest)
        {
            return null;
        }

        Finding? chance = Coincidence.Overshoots(ladder, expected, tolerance, ClearShortfall, goal)
            ?? (Coincidence.IsOnePair(ladder, expected, expected) ? Coincidence.OnePair(ladder, goal) : null);
        if (Zigzags && (chance is not null || (above && !twice)))
        {
            bool supported = ladder.FineEnd.Fit().Slope >= lowest
                && Coincidence.ScattersAbove(ladder, expected, Math.Max(ClearShortfall, tolerance));
            return supported ? ScattersAroundTheOrder() : chance;
        }

        if (chance is not null)
        {
            return chance;
        }

        string where = above ? $"above {goal}" : $"within {Numbers.Short(tolerance)} of {goal}";
        return Finding.Pass(ladder.Last, $"The orders end at {Numbers.Order(ladder.Last)}, {where}");
    }

    /// <summary>The orders drop, or the error stalls.</summary>
    private Finding? FallsAway()
    {
        if (ladder.LastChange >= 0 || Settled)
        {
            return null;
        }

        bool collapses = ladder.Loss(ladder.Orders[^2], 1) > ladder.ScatterAllowance(expected);
        bool steady = !Zigzags && (ladder.Falls || ladder.Orders[^2] >= lowest);
        if (Shortfall >= Math.Max(ClearShortfall, 2 * tolerance) && BeyondScatter() && (collapses || steady || Stalls))
        {
            return Finding.Fail(ladder.Last, Stalls
                ? $"The error stalls far above round-off: the orders ({ladder.Recent}) fall towards 0, against {goal}"
                : $"{Orders} fall to {Numbers.Order(ladder.Last)}, below {goal}");
        }

        // After a pair well above the order, a low one is as likely the other half of a zigzag.
        return steady && (ladder.Falls || ladder.Orders[^2] <= expected + ClearShortfall) ? Surfaces() : null;
    }

    private Finding? SettlesLower() => Settled && BeyondScatter() && ladder.Last + (3 * Math.Max(0, ladder.LastChange)) < lowest
        ? Finding.Fail(ladder.Last, $"{Orders} settle at {Numbers.Order(ladder.Last)}, below {goal}")
        : null;

    /// <summary>A climb fails only if a generous estimate of its limit is still too low.</summary>
    private Finding? Climbs()
    {
        if (ladder.LastChange <= 0 || Zigzags)
        {
            return null;
        }

        // One increment cannot show how fast a climb dies, so more halvings at that rate are allowed for: many for a
        // steady climb in the last order before the expected one, and few otherwise.
        int halvings = ladder.Climbs && Shortfall < 1 ? 8 : 2;
        bool measurable = ladder.Climbs && ladder.Orders.Length >= 3;
        double remaining = measurable ? ladder.RemainingClimb() : ladder.LastRate;
        double generous = measurable ? (1.5 * remaining) + ladder.LastRate : halvings * remaining;

        // Orders more than a whole order short, and creeping, are on their way to the order below.
        generous = Shortfall >= 1 ? Math.Min(generous, 8 * ladder.LastRate) : generous;
        (string mayArrive, string staysShort) = ladder.Climbs
            ? ($"climb towards {goal} but are not there yet", $"climb towards something lower than {goal}")
            : ($"dip, and rise again to short of {goal}", $"dip, and stay below {goal}");
        return ladder.Last + generous >= lowest || !BeyondScatter()
            ? Finding.Inconclusive(ladder.Last, $"{Orders} {mayArrive}", Advice.Refine)
            : Finding.Fail(ladder.Last, $"{Orders} {staysShort}");
    }

    /// <summary>The pairwise orders show no trend, so the fitted slope and its interval decide.</summary>
    private Finding Scatters()
    {
        Ladder fine = ladder.FineEnd;
        OrderFit fit = fine.Fit();
        string shape = ladder.Turns > 0 ? "scatter" : "have not settled";
        bool endsLow = ladder.Finest(3).Fit().Slope < lowest && (ladder.Last < lowest || fit.Slope < expected - ClearShortfall);

        // So few levels can lie close to a line by chance. Where some pair reaches the order, the shortfall must be clear.
        bool isShort = fit.High < (fine.Orders.Max() < lowest ? lowest : Math.Min(lowest, expected - ClearShortfall));
        if (isShort && endsLow && fine.Loss(expected, fine.Orders.Length) > ladder.ScatterAllowance(expected))
        {
            return Finding.Fail(fit.Slope, $"The orders {shape}, and {Describe(fit)} is below {goal}");
        }

        // A last pair that strays further than any before it may be the start of a plateau.
        bool usual = Shortfall <= fine.Orders[..^1].Max(order => Math.Abs(order - expected));
        return Zigzags && usual && fit.Slope >= lowest && fit.Low >= expected - Math.Max(ClearShortfall, tolerance)
            ? ScattersAroundTheOrder()
            : Finding.Inconclusive(
                fit.Slope, $"{Orders} {shape}, and {Describe(fit)} does not settle it against {goal}", Advice.FinerLevels);
    }

    private Finding ScattersAroundTheOrder()
    {
        OrderFit fit = ladder.FineEnd.Fit();
        return Finding.Pass(fit.Slope, $"The orders scatter, and {Describe(fit)} supports {goal}");
    }

    /// <summary>
    /// Whether the shortfall at the fine end is too large, or too regular, to be scatter around the expected order.
    /// </summary>
    private bool BeyondScatter()
    {
        int run = ladder.RunBelow(lowest);
        Ladder shortPart = ladder.Finest(run + 1);
        bool regular = run >= Math.Min(3, ladder.Orders.Length)
            && (run >= 4 || (shortPart.Turns == 0 && Math.Abs(ladder.LastChange) < Shortfall / 3));

        // Scatter does not stop an error from falling, so a stall gets no credit for the pair before it.
        return regular || ladder.LosesBeyondScatter(expected, lowest)
            || (Stalls && ladder.Loss(expected, run) > ladder.ScatterAllowance(expected));
    }

    private static string Describe(OrderFit fit) =>
        $"the slope of the fine levels, {Numbers.Order(fit.Slope)} ({Numbers.Order(fit.Low!.Value)} to "
            + $"{Numbers.Order(fit.High!.Value)}),";
}
