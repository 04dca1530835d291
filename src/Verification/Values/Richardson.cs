namespace Harness.Verification;

/// <summary>How a value behaves on three grids.</summary>
internal enum ValueTrend
{
    Monotone,
    Oscillatory,
    Divergent,

    /// <summary>The two finest values are equal to round-off, or to their rounding.</summary>
    Unchanged,
}

/// <summary>
/// The three-grid procedure of Celik, Ghia, Roache, Freitas, Coleman and Raad, "Procedure for Estimation and Reporting of
/// Uncertainty Due to Discretization in CFD Applications" (2008), for any ratios. Grid 1 is the finest.
/// </summary>
/// <param name="Trend">Found first, since the paper's absolute value gives a divergent sequence a positive order too.</param>
/// <param name="Order">The observed order; negative where the values diverge.</param>
/// <param name="Extrapolated">The estimate at zero spacing.</param>
/// <param name="Gci">The fine-grid convergence index as a fraction; null if the finest value is zero.</param>
internal sealed record Richardson(ValueTrend Trend, double? Order = null, double? Extrapolated = null, double? Gci = null)
{
    public const double SafetyFactor = 1.25;

    /// <summary>From three levels with finite values.</summary>
    public static Richardson Of(Level coarse, Level medium, Level fine)
    {
        (double phi1, double phi2, double phi3) = (fine.Value!.Value, medium.Value!.Value, coarse.Value!.Value);
        (double r21, double r32, double e21, double e32) = (medium.H / fine.H, coarse.H / medium.H, phi2 - phi1, phi3 - phi2);
        double roundOff = 1e-13 * Math.Max(Math.Abs(phi1), Math.Abs(phi2));
        if (Math.Abs(e21) <= roundOff + Noise(medium, fine))
        {
            return new(ValueTrend.Unchanged, Extrapolated: phi1, Gci: 0);
        }

        if (Math.Abs(e32) <= roundOff)
        {
            return new(ValueTrend.Divergent);
        }

        bool oscillates = e32 / e21 < 0;
        double p = oscillates ? OscillatoryOrder(-e32 / e21, r21, r32) : MonotoneOrder(e32 / e21, r21, r32);
        if (p < 1e-6)
        {
            return oscillates ? new(ValueTrend.Oscillatory) : new(ValueTrend.Divergent, p);
        }

        double correction = -e21 / (Math.Pow(r21, p) - 1);
        double? gci = phi1 == 0 ? null : SafetyFactor * Math.Abs(correction / phi1);
        return new(oscillates ? ValueTrend.Oscillatory : ValueTrend.Monotone, p, phi1 + correction, gci);
    }

    /// <summary>How much of the difference between two levels' values their rounding can explain.</summary>
    public static double Noise(Level coarse, Level fine) =>
        (1 + 1e-6) * ((coarse.Rounding?.Noise ?? 0) + (fine.Rounding?.Noise ?? 0));

    /// <summary>The p for which successive differences of C·hᵖ have this ratio, coarse over fine.</summary>
    public static double MonotoneOrder(double ratio, double r21, double r32) =>
        Root(p => Math.Pow(r21, p) * (Math.Pow(r32, p) - 1) / (Math.Pow(r21, p) - 1) - ratio);

    /// <summary>
    /// Differences between neighbouring levels, as a ladder of errors at the coarser spacings. With uneven ratios a
    /// difference holds an uneven share of its level's error, so each is scaled to the share of the finest.
    /// </summary>
    public static Level[] LadderOfDifferences(IReadOnlyList<Level> levels, IReadOnlyList<double> differences, double roundOff)
    {
        double Ratio(int i) => levels[i].H / levels[i + 1].H;

        int last = differences.Count - 1;
        while (last > 1 && differences[last] <= roundOff + (3 * Noise(levels[last], levels[last + 1])))
        {
            last--;
        }

        double p = last > 0 ? MonotoneOrder(differences[last - 1] / differences[last], Ratio(last), Ratio(last - 1)) : 1;
        double Share(int i) => 1 - Math.Pow(Ratio(i), -Math.Clamp(p, 0.01, 20));
        Level Rung(double difference, int i)
        {
            double share = Share(last) / Share(i);
            Rounding? rounding = levels[i].Rounding ?? levels[i + 1].Rounding;
            return new(levels[i].H, difference * share)
            {
                Seconds = levels[i].Seconds,
                Rounding = rounding is null ? null : rounding with { Size = rounding.Size * share },
            };
        }

        return [.. differences.Select(Rung)];
    }

    private static double OscillatoryOrder(double ratio, double r21, double r32) =>
        Math.Abs(Root(p => Math.Pow(r21, p) * (Math.Pow(r32, p) + 1) / (Math.Pow(r21, p) + 1) - ratio));

    /// <summary>
    /// Bisects a rising function. The paper's fixed-point iteration has the same root, but diverges on very uneven ratios.
    /// </summary>
    private static double Root(Func<double, double> rising)
    {
        // The ends differ in size so that the 0/0 at p = 0 is never a midpoint.
        double low = -50, high = 50 + Math.PI;
        while (high - low > 1e-13)
        {
            double middle = (low + high) / 2;
            (low, high) = rising(middle) < 0 ? (middle, high) : (low, middle);
        }

        return Math.Round(low, 11);
    }
}
