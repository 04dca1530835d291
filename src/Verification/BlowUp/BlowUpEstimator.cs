namespace Harness.Verification;

/// <summary>What a history says about blow-up.</summary>
/// <param name="Reason">One plain sentence.</param>
/// <param name="BlowUp">Null if there is none.</param>
internal sealed record BlowUpFinding(string Reason, BlowUpLaw? BlowUp = null);

/// <summary>A norm that grows as (T − t)^(−rate).</summary>
/// <param name="Time">T.</param>
/// <param name="Rate">The positive exponent.</param>
/// <param name="Fit">The law, and the samples that follow it.</param>
internal sealed record BlowUpLaw(Estimate Time, Estimate Rate, PowerFit Fit)
{
    /// <summary>
    /// The bare power law and the log-log law on the same samples, those of the last four decades of the time left. Null if
    /// too few lie within the log-log law's range.
    /// </summary>
    public (double[] Before, LawFit Power, LawFit LogLog)? CompareLaws()
    {
        int count = Fit.Samples.Before.Count(s => s < Math.Min(RateLaws.LongestLogLogTime, 1e4 * Fit.Wait));
        if (count < BlowUpEstimator.FewestSamples)
        {
            return null;
        }

        (double[] s, double[] norm) = (Fit.Samples.Before[^count..], Array.ConvertAll(Fit.Samples.LogNorm[^count..], Math.Exp));
        return (s, RateLaws.Power(s, norm, FitScale.Logarithms), RateLaws.LogLog(s, norm, FitScale.Logarithms));
    }
}

/// <summary>Finds the time and the rate of a blow-up in one history of a norm, or says why it shows none.</summary>
internal static class BlowUpEstimator
{
    public const int FewestSamples = 6;

    /// <summary>
    /// Any smooth, quickening growth passes for a power law while the time left falls by less than this factor.
    /// </summary>
    private const double LeastSpan = 5;

    private const double LeastGrowth = 1.5;

    /// <param name="history">Finite values, at times that never decrease. Only the magnitude of the norm is used.</param>
    /// <exception cref="InputException">The history is too short, unsorted or not finite.</exception>
    public static BlowUpFinding Find(Series history)
    {
        Validate(history);
        Growth growth = Growth.Of(history);
        if (growth.Rise < Math.Log(LeastGrowth))
        {
            return new($"The norm ends less than {Numbers.Short(LeastGrowth)} times above its lowest value.");
        }

        if (growth.Count < FewestSamples)
        {
            return new($"The norm rises over only {growth.Count} samples, and a law needs {FewestSamples}; write it more often.");
        }

        if (Choose(growth) is not { } fits)
        {
            return new(
                "The growth does not quicken toward a finite time: it saturates, is exponential or slower, or has only begun.");
        }

        BlowUpLaw found = WithUncertainties(fits);
        return Objection(found) is { } objection ? new(objection) : new(
            $"The last {Numbers.Significant(Math.Log10(found.Fit.Span), 2)} decades of the time left follow a power law.", found);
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
            if (fits[0] is { Span: >= LeastSpan, Rate: > 0 } best)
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
            new(time, wait + others.Max(fit => Math.Abs(fit.Wait - best.Wait)) + (Math.BitIncrement(time) - time)),
            new(best.Rate, rate + others.Max(fit => Math.Abs(fit.Rate - best.Rate))),
            best);
    }

    private static string? Objection(BlowUpLaw found) =>
        found.Fit.Uncertainties().Rate > found.Rate.Value / 3 || found.Fit.Samples.Rise < Math.Log(LeastGrowth)
            ? "No power law fits the end of the history well enough to fix a rate."
        : FallsBehind(found.Fit) || Slackens(found.Fit)
            ? "The growth saturates: the last samples fall behind the power law that the earlier ones follow."
        : !BeatsEndlessGrowth(found.Fit) ? "Growth that lasts for ever, such as a double exponential, fits as well as a blow-up."
        : null;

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

    private static void Validate(Series history)
    {
        if (history.X.Count < FewestSamples)
        {
            throw new InputException(
                $"{history.Name}: a history needs {FewestSamples} rows or more, and this has {history.X.Count}.");
        }

        for (int row = 0; row < history.X.Count; row++)
        {
            if (!double.IsFinite(history.X[row] - history.X[0]) || !double.IsFinite(history.Y[row]))
            {
                throw new InputException(
                    $"{history.Name}: row {row + 1} is NaN or infinite. That is an error, and not a blow-up.");
            }

            if (row > 0 && history.X[row] < history.X[row - 1])
            {
                throw new InputException($"{history.Name}: the time goes back at row {row + 1}.");
            }
        }
    }
}
