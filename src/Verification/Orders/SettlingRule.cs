namespace Harness.Verification;

/// <summary>Judges a ladder for which no order is expected: do the orders settle above zero?</summary>
internal static class SettlingRule
{
    private const double Tolerance = OrderExpectation.DefaultTolerance;

    /// <summary>A failure if the errors have stopped falling.</summary>
    public static Finding? Stalled(Ladder ladder)
    {
        bool levelsOff = ladder.Count >= 3 && ladder.Falls && ladder.Last < Math.Min(3 * Tolerance, ladder.Orders.Max() / 4);
        return ladder.Last < Tolerance || levelsOff
            ? Finding.Fail(ladder.Last, $"The error stalls far above round-off: the orders end at {Numbers.Order(ladder.Last)}")
            : null;
    }

    public static Finding Judge(Ladder ladder)
    {
        double change = Math.Abs(ladder.LastChange);
        bool accelerates = ladder.Orders.Length >= 3 && (ladder.Climbs || ladder.Falls)
            && change > Math.Max(Ladder.Flat, Math.Abs(ladder.Orders[^2] - ladder.Orders[^3]));

        // The same higher-order term moves a high order further, and a low one must stay clear of zero.
        if (!accelerates && change <= Math.Min(Math.Max(Tolerance, 0.06 * ladder.Last), ladder.Last / 5))
        {
            return Finding.Pass(ladder.Last, $"The orders ({ladder.Recent}) settle at {Numbers.Order(ladder.Last)}");
        }

        OrderFit fit = ladder.FineEnd.Fit();
        return ladder.Turns >= 2 && fit.High - fit.Slope <= Math.Min(2 * Tolerance, fit.Slope / 5)
            ? Finding.Pass(fit.Slope, $"The orders scatter closely around a slope of {Numbers.Order(fit.Slope)}")
            : Finding.Inconclusive(ladder.Last, $"The orders ({ladder.Recent}) have not settled", Advice.Refine);
    }
}
