namespace Harness.Verification;

/// <summary>A fitted number, and half the width of its 95% interval.</summary>
internal readonly record struct Estimate(double Value, double Uncertainty)
{
    /// <summary>Standard errors in half a 95% interval.</summary>
    public const double Coverage = 1.96;
}

/// <summary>A law of growth, fitted to the samples before a singularity.</summary>
/// <param name="Amplitude">A.</param>
/// <param name="TimeLeft">δ, from the last sample to the singularity.</param>
/// <param name="Exponent">α, which is negative; for the log-log law, −1/2 exactly.</param>
/// <param name="Curve">The law at each sample.</param>
/// <param name="Misfit">The root mean square of what was minimised: the error of the norm, or of its logarithm.</param>
internal sealed record LawFit(Estimate Amplitude, Estimate TimeLeft, Estimate Exponent, double[] Curve, double Misfit);

/// <summary>What a fit minimises.</summary>
internal enum FitScale
{
    /// <summary>(58): the errors of the logarithms, so that every sample counts alike.</summary>
    Logarithms,

    /// <summary>(62): the errors of the values, starting from (58). The last samples count most.</summary>
    Values,
}

/// <summary>
/// The two laws of S. Jiménez et al., "A numerical scheme for the simulation of blow-up in the nonlinear Schrödinger equation",
/// with that paper's equation numbers. Time is given as s, how long before the last sample, which keeps its digits where t would
/// not. The time left is then τ = s + δ.
/// </summary>
internal static class RateLaws
{
    /// <summary>The log-log law needs τ below 1/e. This bounds s, and <see cref="LongestLogLogWait"/> bounds δ.</summary>
    public const double LongestLogLogTime = 0.25;

    private const double LongestLogLogWait = 0.1;

    /// <summary>(57): A τ^α.</summary>
    public static LawFit Power(double[] s, double[] norm, FitScale scale)
    {
        SeparableFit logarithms = PowerOfLogarithms(s, Array.ConvertAll(norm, Math.Log), null);
        FittedCurve first = logarithms.Search();
        if (scale == FitScale.Logarithms)
        {
            double[] spread = Spread(logarithms, first);
            return new(Exponential(first.Coefficients[0], spread[0]), Exponential(first.Shape[0], spread[2]),
                new(-first.Coefficients[1], spread[1]), [.. norm.Zip(first.Residuals, (y, miss) => y * Math.Exp(-miss))],
                Misfit(first));
        }

        var values = new SeparableFit(
            norm, null, shape => new(null, OfTimeLeft(s, shape[0], tau => Math.Pow(tau, shape[1]))), WaitBounds(s), (-100, 100));
        FittedCurve best = values.From(first.Shape[0], -first.Coefficients[1]);
        return OfValues(values, best, norm) with { Exponent = new(best.Shape[1], Spread(values, best)[2]) };
    }

    /// <summary>(48): A √(ln|ln τ| / τ), for samples with s below <see cref="LongestLogLogTime"/>.</summary>
    public static LawFit LogLog(double[] s, double[] norm, FitScale scale)
    {
        static double Law(double tau) => Math.Sqrt(Math.Log(-Math.Log(tau)) / tau);
        (double, double) bounds = (WaitBounds(s).Low, Math.Log(LongestLogLogWait));
        double[] ones = Array.ConvertAll(s, _ => 1.0);
        var logarithms = new SeparableFit(
            Array.ConvertAll(norm, Math.Log), null,
            shape => new(OfTimeLeft(s, shape[0], tau => Math.Log(Law(tau))), ones), bounds);
        FittedCurve first = logarithms.Search();
        if (scale == FitScale.Logarithms)
        {
            double[] spread = Spread(logarithms, first);
            return new(Exponential(first.Coefficients[0], spread[0]), Exponential(first.Shape[0], spread[1]),
                new(-0.5, 0), [.. norm.Zip(first.Residuals, (y, miss) => y * Math.Exp(-miss))], Misfit(first));
        }

        var values = new SeparableFit(norm, null, shape => new(null, OfTimeLeft(s, shape[0], Law)), bounds);
        return OfValues(values, values.From(first.Shape), norm);
    }

    /// <summary>The straight line through the samples against the fitted law. A true law gives slope 1 and intercept 0.</summary>
    public static (Estimate Slope, Estimate Intercept) CrossCheck(this LawFit law, double[] norm)
    {
        var line = new SeparableFit(norm, null, _ => new(null, law.Curve, Array.ConvertAll(norm, _ => 1.0)));
        FittedCurve best = line.At([]);
        double[] spread = Spread(line, best);
        return (new(best.Coefficients[0], spread[0]), new(best.Coefficients[1], spread[1]));
    }

    /// <summary>ln A − rate · ln τ, with the shape ln δ.</summary>
    public static SeparableFit PowerOfLogarithms(double[] s, double[] logNorm, double[]? weights)
    {
        double[] ones = Array.ConvertAll(s, _ => 1.0);
        return new(logNorm, weights, shape => new(null, ones, OfTimeLeft(s, shape[0], tau => -Math.Log(tau))), WaitBounds(s));
    }

    /// <summary>The range of ln δ: from a tiny part of the last step to far longer than the whole history.</summary>
    public static (double Low, double High) WaitBounds(double[] s) => (Math.Log(1e-10 * s[^2]), Math.Log(1e3 * s[0]));

    public static double[] OfTimeLeft(double[] s, double logWait, Func<double, double> function)
    {
        double wait = Math.Exp(logWait);
        return Array.ConvertAll(s, before => function(before + wait));
    }

    private static LawFit OfValues(SeparableFit fit, FittedCurve best, double[] norm)
    {
        double[] spread = Spread(fit, best);
        return new(new(best.Coefficients[0], spread[0]), Exponential(best.Shape[0], spread[1]), new(-0.5, 0),
            [.. norm.Zip(best.Residuals, (y, miss) => y - miss)], Misfit(best));
    }

    private static double[] Spread(SeparableFit fit, FittedCurve best) =>
        Array.ConvertAll(fit.StandardErrors(best), error => Estimate.Coverage * error);

    private static Estimate Exponential(double logarithm, double spread) =>
        new(Math.Exp(logarithm), Math.Exp(logarithm) * spread);

    private static double Misfit(FittedCurve curve) => Math.Sqrt(curve.Squares / curve.Residuals.Length);
}
