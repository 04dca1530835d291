namespace Harness.Verification;

/// <summary>Finds the power law that the very end of some growth follows, or says why there is none.</summary>
internal static class LawSearch
{
    private const int FewestSamples = BlowUpEstimator.FewestSamples;

    /// <summary>
    /// Any smooth, quickening growth passes for a power law while the time left falls by less than this factor,
    /// though not to all of its digits.
    /// </summary>
    private const double LeastSpan = 5;

    private const double LeastGrowth = 1.5;

    /// <summary>The intervals describe the fit alone, and take its law to hold beyond the last sample.</summary>
    public static BlowUpFinding In(Growth growth)
    {
        if (growth.Rise < Math.Log(LeastGrowth))
        {
            return BlowUpFinding.None($"The norm ends less than {Numbers.Short(LeastGrowth)} times above its lowest value.");
        }

        if (growth.Count < FewestSamples)
        {
            return BlowUpFinding.CannotTell(
                $"The norm rises over only {growth.Count} samples, and a law needs {FewestSamples}; write it more often.");
        }

        if (Choose(growth) is not { } fits)
        {
            return Quickens(growth)
                ? BlowUpFinding.CannotTell("The growth quickens, but follows no power law for long enough; run for longer.")
                : BlowUpFinding.None("The growth does not quicken toward a finite time, as far as the history goes.");
        }

        BlowUpLaw found = WithUncertainties(fits);
        string decades = Numbers.Significant(Math.Log10(found.Fit.Span), 2);
        string law = found.Fit.HasLogarithm ? "a power law times a power of a logarithm" : "a power law";
        return Objection(found) ?? BlowUpFinding.Found($"The last {decades} decades of the time left follow {law}.", found);
    }

    /// <summary>
    /// Whether the logarithm rises clearly faster over the last quarter of the samples than over the one before.
    /// </summary>
    private static bool Quickens(Growth growth)
    {
        int last = growth.Count - 1, quarter = growth.Count / 4;
        double Gain(int to) => growth.LogNorm[to] - growth.LogNorm[to - quarter];
        double Slope(int to) => Gain(to) / (growth.Before[to - quarter] - growth.Before[to]);
        return Gain(last) > 0.1 && Slope(last) > 1.2 * Slope(last - quarter);
    }

    /// <summary>
    /// Tries ever shorter ends of the history, until a law explains one down to its noise, and takes the end that fixes the rate
    /// best. A misfit with a pattern hides a bias, and counts against its end.
    /// </summary>
    private static PowerFit[]? Choose(Growth growth)
    {
        const double Handicap = 5;
        List<PowerFit[]> tried = [];
        for (int count = growth.Count; count >= Math.Min(growth.Count, 8); count = Shorter(count))
        {
            PowerFit[] fits = PowerFit.Candidates(growth.Last(count));
            if (fits[0] is { Rate: > 0 } best && (best.Span >= LeastSpan || best is { IsExact: true, Span: >= 1.5 }))
            {
                tried.Add(fits);
                if (best.ExplainsSamples)
                {
                    break;
                }
            }
        }

        return tried.MinBy(fits => (fits[0].ExplainsSamples ? 1 : Handicap) * fits[0].Uncertainties().Rate / fits[0].Rate);
    }

    private static int Shorter(int count) => count * 3 / 4;

    /// <summary>The intervals are widened by what a shorter stretch, or the next best law, would have given.</summary>
    private static BlowUpLaw WithUncertainties(PowerFit[] fits)
    {
        PowerFit best = fits[0];
        PowerFit shorter = PowerFit.Candidates(best.Samples.Last(Math.Max(FewestSamples, Shorter(best.Samples.Count))))[0];
        PowerFit[] others = [shorter, .. fits.Skip(1).Take(1).Where(fit => fit.ExplainsSamples)];
        (double rate, double wait) = best.Uncertainties();
        double time = best.Samples.End + best.Wait;
        return new(
            new(time, wait + others.Max(fit => Math.Abs(fit.Wait - best.Wait)) + (4 * (Math.BitIncrement(time) - time))),
            new(best.Rate, rate + others.Max(fit => Math.Abs(fit.Rate - best.Rate)) + (1e-14 * best.Rate)),
            best);
    }

    private static BlowUpFinding? Objection(BlowUpLaw found)
    {
        if (found.Fit.Uncertainties().Rate > found.Rate.Value / 3 || found.Fit.Samples.Rise < Math.Log(LeastGrowth))
        {
            return BlowUpFinding.CannotTell("No power law fits the end of the history well enough to fix a rate.");
        }

        if (FallsBehind(found.Fit) || Slackens(found.Fit))
        {
            return BlowUpFinding.CannotTell("The last samples fall behind the power law that the earlier ones follow.");
        }

        return BeatsEndlessGrowth(found.Fit)
            ? null
            : BlowUpFinding.CannotTell("Growth that lasts for ever, such as a double exponential, fits as well as a blow-up.");
    }

    /// <summary>Compares the rise over the shortest last stretch on which the law's own stands well clear of the noise.</summary>
    private static bool FallsBehind(PowerFit fit)
    {
        int last = fit.Samples.Count - 1, from = last - 1;
        double least = Math.Max(15 * fit.Noise / fit.Weights[last], fit.Rate / 3);
        while (from > 0 && fit.LogNorm(last) - fit.LogNorm(from) < least)
        {
            from--;
        }

        return fit.Samples.LogNorm[last] - fit.Samples.LogNorm[from] < 0.7 * (fit.LogNorm(last) - fit.LogNorm(from));
    }

    /// <summary>
    /// Toward a blow-up the logarithm bends upward. Whether a parabola through the last samples clearly bends down.
    /// </summary>
    private static bool Slackens(PowerFit fit)
    {
        bool BendsDownWithin(double span)
        {
            int count = Math.Max(FewestSamples, fit.Samples.Before.Count(s => s <= span * fit.Wait));
            (double[] s, double[] logNorm, _, _) = fit.Samples.Last(count);
            double[][] powers =
                [.. Enumerable.Range(0, 3).Select(k => Array.ConvertAll(s, before => Math.Pow(before / s[0], k)))];
            var parabola = new SeparableFit(logNorm, fit.Weights[^count..], _ => new(null, powers));
            FittedCurve best = parabola.At([]);
            return best.Coefficients[2] < -(3 + (20.0 / count)) * parabola.StandardErrors(best)[2];
        }

        return BendsDownWithin(0.5) || BendsDownWithin(1);
    }

    /// <summary>
    /// The rival is ln y = a + b exp(−s/L), which also has three parameters. The bare power law must fit better over the last
    /// decade of the time left, or the last two, or all the samples.
    /// </summary>
    private static bool BeatsEndlessGrowth(PowerFit fit)
    {
        bool BeatsWithin(double span)
        {
            int count = Math.Max(FewestSamples, fit.Samples.Before.Count(s => s <= span * fit.Wait));
            ((double[] s, double[] logNorm, _, _), double[] weights) = (fit.Samples.Last(count), fit.Weights[^count..]);
            double[] ones = Array.ConvertAll(s, _ => 1.0);
            var rival = new SeparableFit(
                logNorm,
                weights,
                shape => new(null, ones, Array.ConvertAll(s, before => Math.Exp(-before / Math.Exp(shape[0])))),
                (Math.Log(0.1 * s[^2]), Math.Log(1e3 * s[0])));
            return RateLaws.PowerOfLogarithms(s, logNorm, weights).Search().Squares < 0.8 * rival.Search().Squares;
        }

        return BeatsWithin(10) || BeatsWithin(100) || BeatsWithin(double.PositiveInfinity);
    }
}
