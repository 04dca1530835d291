namespace Harness.Verification;

/// <summary>Judges convergence that should be faster than any power of h.</summary>
internal static class SpectralRule
{
    /// <summary>Past the order of any common fixed-order scheme.</summary>
    private const double HighOrder = 6;

    /// <summary>An order that rises by less than this per halving of h is closing in on a finite limit.</summary>
    private const double Rising = 0.25;

    /// <summary>A spectral error may reach the floor within a level or two, so the step down to it counts.</summary>
    public static Finding? AtFloor(Level[] all, List<Level> usable, ErrorFloor floor)
    {
        if (all.Length < 3 || usable.Count == 0 || usable[^1] == all[^1])
        {
            return null;
        }

        Level landing = all[Array.IndexOf(all, usable[^1]) + 1];
        var descent = new Ladder([.. usable, landing with { Error = Math.Max(landing.Error!.Value, floor.Certain(landing)) }]);
        double best = descent.Orders.TakeLast(2).Max();
        return best > HighOrder
            ? Coincidence.Unstable(descent, OrderExpectation.Spectral)
                ?? Finding.Pass(best, $"The error reaches {floor.Name(landing)}, having passed order {Numbers.Order(best)}")
            : null;
    }

    public static Finding Judge(Ladder ladder)
    {
        string orders = $"The orders ({ladder.Recent})";
        if (ladder.LastRate > Rising)
        {
            // One high pair after low or level ones may be an algebraic error that passes through zero.
            bool keepsRising = ladder.Orders[^2] >= HighOrder / 2
                && (ladder.Orders.Length < 3 || (ladder.Orders[^2] > ladder.Orders[^3] + Rising && ladder.RemainingClimb() > 1));
            bool resumes = ladder.Orders[..^1].Max() is >= HighOrder and var earlier && ladder.Last > earlier + 1;
            return ladder.Last > HighOrder && (keepsRising || resumes)
                ? Finding.Pass(ladder.Last, $"{orders} keep rising, as spectral convergence requires")
                : Finding.Inconclusive(ladder.Last, $"{orders} rise, but not yet steadily past {HighOrder}", Advice.Refine);
        }

        if (ladder.LastRate > -Rising)
        {
            return Finding.Fail(ladder.Last, $"{orders} settle, so the convergence is algebraic, not spectral");
        }

        return ladder.Last > HighOrder
            ? Finding.Inconclusive(ladder.Last, $"{orders} are high but have stopped rising", Advice.FinerLevel)
            : Finding.Fail(
                ladder.Last, $"{orders} fall while the error is far above round-off, so the convergence is not spectral");
    }
}
