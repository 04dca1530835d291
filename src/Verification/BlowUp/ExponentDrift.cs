namespace Harness.Verification;

/// <summary>
/// How the local exponent σ = d ln(norm) / dL still changes at the end of a history, where L = −ln(time left). A factor L^γ
/// leaves σ at L·|dσ/dL| from its limit, and a fit cannot tell such a factor from many others.
/// </summary>
/// <param name="Exponent">σ at the last sample.</param>
/// <param name="Size">As much of |dσ/dL| as stands clear of the noise.</param>
/// <param name="RateDoubt">How far from the fitted rate the drift may yet take σ.</param>
/// <param name="TimeDoubt">How far the time of the blow-up moves if σ is free to drift.</param>
/// <param name="IsSeen">Whether the drift stands clear of the noise, and matters.</param>
/// <param name="HasNoLimit">Whether it could take σ to zero or to infinity.</param>
internal sealed record ExponentDrift(
    double Exponent, double Size, double RateDoubt, double TimeDoubt, bool IsSeen, bool HasNoLimit)
{
    /// <summary>exp(√L), the slowest factor in common use, leaves twice as much as a power of L.</summary>
    private const double Slowest = 2;

    /// <summary>L counts from the solution's own time scale, which may be this many e-folds longer than the history.</summary>
    private const double Head = 3;

    private const int FewestSamples = 8;

    /// <param name="fit">The law that the history follows.</param>
    /// <param name="ofScheme">The drift that the time steps account for.</param>
    public static ExponentDrift Of(PowerFit fit, double ofScheme = 0)
    {
        if (fit.IsExact)
        {
            // A logarithm never dies away, so no stretch of the history has the fitted rate.
            double left = fit.HasLogarithm ? Math.Abs(fit.LastExponent - fit.Rate) : 0;
            return new(fit.LastExponent, 0, left, 0, IsSeen: fit.HasLogarithm, HasNoLimit: false);
        }

        Growth samples = fit.ExplainsDecades && CorrectionIsSpent(fit) ? WithoutCorrection(fit) : fit.Samples;

        // A parabola in L, through the later half of the fit's range.
        int later = fit.Samples.Before.Count(s => s + fit.Wait <= Math.Sqrt(fit.Span) * fit.Wait);
        int count = Math.Min(fit.Samples.Count, Math.Max(FewestSamples, later));
        (double[] s, double[] logNorm, _, _) = samples.Last(count);
        CurveTerms Terms(double[] shape)
        {
            double[] l = RateLaws.OfTimeLeft(s, shape[0], tau => shape[0] - Math.Log(tau));
            return new(null, Array.ConvertAll(l, _ => 1.0), l, Array.ConvertAll(l, each => each * each / 2));
        }

        var parabola = new SeparableFit(logNorm, fit.Weights[^count..], Terms, RateLaws.WaitBounds(s));
        FittedCurve best = parabola.From(Math.Log(fit.Wait));
        (double exponent, double drift) = (best.Coefficients[1], Math.Max(0, Math.Abs(best.Coefficients[2]) - ofScheme));
        double error = parabola.StandardErrors(best)[2];
        double length = Head + Math.Log(1 + (fit.Samples.Duration / fit.Wait));
        double certain = Math.Max(0, drift - (3 * error));
        return new(
            exponent,
            certain,
            Math.Abs(exponent - fit.Rate) + (Slowest * length * drift),
            2 * Math.Abs(Math.Exp(best.Shape[0]) - fit.Wait),
            IsSeen: certain * length > 0.01 * fit.Rate,
            HasNoLimit: !fit.ExplainsDecades && certain * length > 0.75 * exponent);
    }

    /// <summary>
    /// A correction that has died away is no drift, unless a logarithm fits as well. A last sample far beyond the others only
    /// fixes the time, and cannot show that.
    /// </summary>
    private static bool CorrectionIsSpent(PowerFit fit) =>
        Math.Abs(fit.LastExponent - fit.Rate) < 0.05 * fit.Rate && fit.Samples.Before[^2] < 10 * fit.Wait && fit.BeatsLogarithm();

    private static Growth WithoutCorrection(PowerFit fit)
    {
        double Bare(double s, int i) => fit.Samples.LogNorm[i] - fit.LogNorm(i) - (fit.Rate * Math.Log(s + fit.Wait));
        return fit.Samples with { LogNorm = [.. fit.Samples.Before.Select(Bare)] };
    }
}
