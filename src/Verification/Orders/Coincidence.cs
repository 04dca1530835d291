namespace Harness.Verification;

/// <summary>
/// The ways in which orders come out high enough without showing convergence: an unstable coarse level, an error that passes
/// through zero, or one lucky pair. Each needs three usable levels.
/// </summary>
internal static class Coincidence
{
    /// <summary>Past the order of any fixed-order scheme in use.</summary>
    private const double HighestOrder = 20;

    /// <summary>No scheme gains this many orders over the one that it was designed for.</summary>
    private const double MostExcess = 8;

    /// <summary>No step of refinement gains more digits than a double has.</summary>
    private static readonly double LargestGain = Math.Log(1e16);

    /// <summary>
    /// How far from an order the pairs of a nearly asymptotic ladder lie. A higher order has larger next terms.
    /// </summary>
    public static double Reach(double order) => Math.Max(0.5, order / 8);

    /// <summary>One of the last two pairs starts from a run that blew up. A spectral order has no upper limit.</summary>
    public static Finding? Unstable(Ladder ladder, OrderExpectation expectation)
    {
        Ladder end = ladder.Finest(3);
        double highest = expectation.Form switch
        {
            OrderForm.Spectral => double.PositiveInfinity,
            OrderForm.Order => Math.Max(expectation.Low + MostExcess, 2 * expectation.Low),
            _ => Math.Max(HighestOrder, 2 * expectation.Low),
        };
        return end.Orders.Min() > highest || end.LargestGain > LargestGain
            ? Finding.Inconclusive(
                ladder.Last,
                $"The orders ({ladder.Recent}) are too high to be a scheme's, so a coarse level may be unstable",
                Advice.FinerLevels)
            : null;
    }

    /// <summary>
    /// The orders end above <paramref name="top"/> and are still on the move. A lower-order term of the opposite sign does that:
    /// it first cancels the leading error, and then takes over.
    /// </summary>
    /// <param name="ladder">The usable levels.</param>
    /// <param name="top">The highest order that was foreseen.</param>
    /// <param name="tolerance">The excess that is of no account.</param>
    /// <param name="drift">The change of order, per halving of h, up to which orders well above the top count as settled.</param>
    /// <param name="goal">The expectation in words.</param>
    public static Finding? Overshoots(Ladder ladder, double top, double tolerance, double drift, string goal)
    {
        double excess = ladder.Last - top, change = Math.Abs(ladder.LastChange) - ladder.ChangeDoubt;
        if (excess <= tolerance || change <= 0.05)
        {
            return null;
        }

        if (ladder.Quickens && ladder.Climbs)
        {
            string where = ladder.Orders[^2] >= top - tolerance ? "away from" : "past";
            return Finding.Inconclusive(
                ladder.Last,
                $"The orders ({ladder.Recent}) rise {where} {goal} ever faster, as when two errors cancel",
                Advice.FinerLevel);
        }

        bool far = excess > (ladder.LastChange > 0 ? Reach(top) / 2 : Reach(top));
        return far && change > drift && Math.Abs(ladder.LastRate) > drift
            ? Finding.Inconclusive(
                ladder.Last, $"The orders ({ladder.Recent}) end above {goal} and have not settled", Advice.FinerLevel)
            : null;
    }

    /// <summary>
    /// Whether the last pair stands alone: the one before is far from the range, and no dying trend leads from it to the last.
    /// Coarse pairs often lie further above the order than below it.
    /// </summary>
    public static bool IsOnePair(Ladder ladder, double low, double high)
    {
        double before = ladder.Orders[^2];
        bool near = before >= low - Reach(low) && before <= Math.Max(high, ladder.Last) + (2 * Reach(high));
        bool closesIn = ladder.Orders.Length >= 3 && (ladder.Climbs || ladder.Falls) && !ladder.Quickens
            && Math.Abs(ladder.LastChange) <= (ladder.Climbs ? 2 : 3) * Reach(low);
        return !near && !closesIn;
    }

    /// <summary>
    /// Whether the fine levels keep to the order without the finest, and that one is no further below their line than scatter
    /// goes.
    /// </summary>
    public static bool ScattersAbove(Ladder ladder, double order, double slack)
    {
        double slope = ladder.FineEnd.WithoutFinest.Fit().Slope;
        return slope >= order - slack && -ladder.Loss(Math.Max(order, slope), 1) <= ladder.ScatterAllowance(order);
    }

    public static Finding OnePair(Ladder ladder, string goal) => Finding.Inconclusive(
        ladder.Last, $"The orders ({ladder.Recent}) jump, and one pair alone does not show {goal}", Advice.FinerLevel);
}
