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

    /// <summary>One turn is a coarse level or a second error term; scatter keeps turning.</summary>
    private bool Zigzags => ladder.Finest(7).Turns >= 2;

    public Finding Judge() => ladder.Last >= lowest
        ? LowerOrderTermSurfaces() ?? EndsAtTheOrder() ?? Scatters()
        : FallsAway() ?? SettlesLower() ?? Climbs() ?? Scatters();

    /// <summary>The last order is within the tolerance, but on its way out.</summary>
    private Finding? LowerOrderTermSurfaces()
    {
        bool widens = ladder.LastChange < -Ladder.Flat / 10 && (ladder.Falls || (ladder.Orders[^2] < expected && !Zigzags));
        return widens && Shortfall >= Math.Max(Surfacing, tolerance / 2) ? Surfaces() : null;
    }

    private Finding Surfaces() => Finding.Inconclusive(
        ladder.Last,
        $"The orders ({ladder.Recent}) fall further short of {goal}, so a lower-order term may be surfacing: add a finer level");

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

        if (above && !twice && Zigzags)
        {
            return ScattersAroundTheOrder();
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

        bool collapses = ladder.Loss(ladder.Orders[^2], 1) > ladder.ScatterAllowance();
        bool steady = !Zigzags && (ladder.Falls || ladder.Orders[^2] >= lowest);
        if (Shortfall >= Math.Max(ClearShortfall, 2 * tolerance) && BeyondScatter() && (collapses || steady || Stalls()))
        {
            return Finding.Fail(ladder.Last, Stalls()
                ? $"The error stalls far above round-off: the orders ({ladder.Recent}) fall towards 0, against {goal}"
                : $"The orders ({ladder.Recent}) fall to {Numbers.Order(ladder.Last)}, below {goal}");
        }

        return steady ? Surfaces() : null;
    }

    private bool Stalls() => ladder.Last < ladder.Orders.Max() / 2 && ladder.Last < Math.Min(0.9, expected / 2);

    private Finding? SettlesLower() => Settled && BeyondScatter() && ladder.Last + (3 * Math.Max(0, ladder.LastChange)) < lowest
        ? Finding.Fail(ladder.Last, $"The orders ({ladder.Recent}) settle at {Numbers.Order(ladder.Last)}, below {goal}")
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
        if (ladder.Last + generous >= lowest || !BeyondScatter())
        {
            return Finding.Inconclusive(
                ladder.Last, $"The orders ({ladder.Recent}) climb towards {goal} but are not there yet: refine further");
        }

        return Finding.Fail(ladder.Last, $"The orders ({ladder.Recent}) climb towards something lower than {goal}");
    }

    /// <summary>The pairwise orders show no trend, so the fitted slope and its interval decide.</summary>
    private Finding Scatters()
    {
        Ladder fine = ladder.FineEnd;
        OrderFit fit = fine.Fit();
        bool endsLow = ladder.Finest(3).Fit().Slope < lowest && (ladder.Last < lowest || fit.Slope < expected - ClearShortfall);
        if (fit.High < lowest && endsLow && fine.Loss(expected, fine.Orders.Length) > ladder.ScatterAllowance())
        {
            return Finding.Fail(fit.Slope, $"The orders scatter, and {Describe(fit)} is below {goal}");
        }

        // A last pair that strays further than any before it may be the start of a plateau.
        bool usual = Shortfall <= fine.Orders[..^1].Max(order => Math.Abs(order - expected));
        return Zigzags && usual && fit.Slope >= lowest && fit.Low >= expected - Math.Max(ClearShortfall, tolerance)
            ? ScattersAroundTheOrder()
            : Finding.Inconclusive(
                fit.Slope,
                $"The orders ({ladder.Recent}) scatter, and {Describe(fit)} does not settle it against {goal}: add finer levels");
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
        return regular || ladder.Loss(expected, run) > ladder.ScatterAllowance();
    }

    private static string Describe(OrderFit fit) =>
        $"the slope of the fine levels, {Numbers.Order(fit.Slope)} ({Numbers.Order(fit.Low!.Value)} to "
            + $"{Numbers.Order(fit.High!.Value)}),";
}
