namespace Harness.Verification;

/// <summary>How the detector's threshold falls with the level n of a ladder of grids.</summary>
internal enum ThresholdLaw
{
    /// <summary>(2.6): D = C / (N₀ mⁿ).</summary>
    Geometric,

    /// <summary>(2.7): D = C / (N₀ nᵐ).</summary>
    Power,
}

/// <summary>
/// Dates a singularity as the moment when a norm S on a fine grid pulls away from the same norm on a coarser one: (2.1) of
/// H. Guo, X. Liang and Y. Yang, "Provable convergence of blow-up time of numerical approximations for a class of
/// convection-diffusion equations".
/// </summary>
internal static class TwoGridDetector
{
    /// <summary>N₀, the cells of level 0 in the paper's ladders.</summary>
    public const int BaseCells = 10;

    /// <summary>The level n of a pair whose coarse grid has N₀ 2ⁿ cells, and whose fine grid has twice as many.</summary>
    public static double Level(int fineCells) => Math.Log2(fineCells / (2.0 * BaseCells));

    /// <summary>D at a level.</summary>
    /// <exception cref="InputException">The law gives no positive, finite threshold there.</exception>
    public static double Threshold(this ThresholdLaw law, double c, double m, double level)
    {
        double threshold = c / (BaseCells * (law == ThresholdLaw.Geometric ? Math.Pow(m, level) : Math.Pow(level, m)));
        return double.IsFinite(threshold) && threshold > 0 && (law == ThresholdLaw.Geometric || level > 0)
            ? threshold
            : throw new InputException(
                $"The threshold law gives no positive, finite value at level {Numbers.Short(level)}; give the threshold itself.");
    }

    /// <summary>The first time at which the <see cref="Gap"/> reaches the threshold; null if it never does.</summary>
    /// <exception cref="InputException">The threshold is not positive, or <see cref="Gap"/> refuses the histories.</exception>
    public static double? Detect(Series coarse, Series fine, double threshold, double from = double.NegativeInfinity) =>
        Crossing(Gap(coarse, fine, from), threshold);

    /// <summary>The first time at which a gap, joined by straight lines, reaches the threshold; null if it never does.</summary>
    public static double? Crossing(Series gap, double threshold)
    {
        if (!(threshold > 0 && double.IsFinite(threshold)))
        {
            throw new InputException("The threshold must be a number above 0.");
        }

        for (int i = 0; i < gap.X.Count; i++)
        {
            if (gap.Y[i] >= threshold)
            {
                return i == 0
                    ? gap.X[0]
                    : double.Lerp(gap.X[i - 1], gap.X[i], (threshold - gap.Y[i - 1]) / (gap.Y[i] - gap.Y[i - 1]));
            }
        }

        return null;
    }

    /// <summary>
    /// S on the fine grid minus S on the coarse one, with its sign. Each history is joined by straight lines and never
    /// extrapolated. The gap is given at t∗ = <paramref name="from"/> and at every later time of either, while both last.
    /// </summary>
    /// <exception cref="InputException">A history is unsorted or not finite, or the two share no time from t∗ on.</exception>
    public static Series Gap(Series coarse, Series fine, double from = double.NegativeInfinity)
    {
        Validate(coarse);
        Validate(fine);
        double start = Math.Max(coarse.X[0], fine.X[0]), end = Math.Min(coarse.X[^1], fine.X[^1]);
        if (start > end)
        {
            throw new InputException($"The histories do not overlap: {Range(coarse)}, and {Range(fine)}.");
        }

        if (!(from <= end))
        {
            throw new InputException(
                $"The start, t = {Numbers.Exact(from)}, is after the last time that both histories reach, {Numbers.Exact(end)}.");
        }

        List<double> times = [], gaps = [];
        int c = 0, f = 0;
        for (double time = Math.Max(start, from); ; time = Math.Min(coarse.X[c + 1], fine.X[f + 1]))
        {
            times.Add(time);
            gaps.Add(ValueAt(fine, time, ref f) - ValueAt(coarse, time, ref c));
            if (time >= end)
            {
                return new Series($"{fine.Name} − {coarse.Name}", times, gaps);
            }
        }
    }

    /// <summary>Moves <paramref name="row"/> on to the last row that is not after the time.</summary>
    private static double ValueAt(Series history, double time, ref int row)
    {
        (IReadOnlyList<double> t, IReadOnlyList<double> s) = (history.X, history.Y);
        while (row + 1 < t.Count && t[row + 1] <= time)
        {
            row++;
        }

        return t[row] == time ? s[row] : s[row] + (s[row + 1] - s[row]) * ((time - t[row]) / (t[row + 1] - t[row]));
    }

    private static void Validate(Series history)
    {
        if (history.X.Count == 0 || history.X.Count != history.Y.Count)
        {
            throw new InputException($"{history.Name}: a history needs at least one row, and a norm for each time.");
        }

        for (int row = 0; row < history.X.Count; row++)
        {
            if (!double.IsFinite(history.X[row]) || !double.IsFinite(history.Y[row]))
            {
                throw new InputException(
                    $"{history.Name}: row {row + 1} is NaN or infinite. That is an error, and not a blow-up.");
            }

            if (row > 0 && history.X[row] <= history.X[row - 1])
            {
                throw new InputException($"{history.Name}: the times must increase, but row {row + 1} has " +
                    $"{Numbers.Exact(history.X[row])} after {Numbers.Exact(history.X[row - 1])}.");
            }
        }
    }

    private static string Range(Series history) =>
        $"{history.Name} runs from {Numbers.Exact(history.X[0])} to {Numbers.Exact(history.X[^1])}";
}
