namespace Harness.Verification;

/// <summary>Judges three or more usable levels against a band of orders. A band has no tolerance of its own.</summary>
internal static class BandRule
{
    public static Finding Judge(Ladder ladder, OrderExpectation band)
    {
        OrderFit fit = ladder.Fit();
        double observed = band.Measure == OrderMeasure.Fit ? fit.Slope : ladder.Last;
        string measured = $"The {band.MeasureName} gives order {Numbers.Order(observed)}";
        string expected = $"the expected band ({band.Band})";

        // A slope through all levels can hide a plateau at the fine end.
        if (observed >= band.Low && ladder.LastChange < 0
            && ladder.Loss(band.Low, ladder.RunBelow(band.Low)) > ladder.ScatterAllowance())
        {
            return Finding.Fail(ladder.Last, $"The orders ({ladder.Recent}) fall far below {expected} at the fine end");
        }

        if (observed >= band.Low && observed <= band.High)
        {
            return Finding.Pass(observed, $"{measured}, in {expected}");
        }

        if (Approaches(ladder, band, observed))
        {
            return Finding.Inconclusive(
                observed, $"{measured}, but the orders ({ladder.Recent}) move into {expected}: refine further");
        }

        return ladder.Turns >= 2 && fit.High >= band.Low && fit.Low <= band.High
            ? Finding.Inconclusive(observed, $"{measured}, but the orders scatter enough to reach {expected}: add finer levels")
            : Finding.Fail(observed, $"{measured}, {(observed < band.Low ? "below" : "above")} {expected}");
    }

    private static bool Approaches(Ladder ladder, OrderExpectation band, double observed)
    {
        if (observed > band.High)
        {
            return ladder.Falls && ladder.Last >= band.Low && ladder.Last + (2 * ladder.LastRate) <= band.High;
        }

        bool climbs = ladder.Climbs && ladder.LastRate > Ladder.Flat;
        double remaining = !climbs ? 0 : ladder.Orders.Length >= 3 ? ladder.RemainingClimb() : 2 * ladder.LastRate;
        return ladder.Last + remaining >= band.Low;
    }
}
