namespace Harness.Verification;

/// <summary>
/// Fits a value's grid dependence, after Eça and Hoekstra, "A procedure for the estimation of the numerical uncertainty of CFD
/// calculations based on grid refinement studies" (2014).
/// </summary>
internal sealed class LeastSquares
{
    private readonly double[] h;
    private readonly double[] phi;
    private readonly double[] weights;
    private readonly bool weighted;

    private LeastSquares(IReadOnlyList<Level> levels, bool weighted)
    {
        h = [.. levels.Select(level => level.H / levels[^1].H)];
        phi = [.. levels.Select(level => level.Value!.Value)];
        double total = h.Sum(spacing => weighted ? 1 / spacing : 1);
        weights = Array.ConvertAll(h, spacing => (weighted ? 1 / spacing : 1) / total);
        this.weighted = weighted;
    }

    /// <summary>
    /// From four or more finite values, coarsest first, with whichever weights fit better unless they are given.
    /// </summary>
    public static LeastSquaresEstimate Estimate(IReadOnlyList<Level> levels, bool? weighted = null)
    {
        LeastSquares[] fitters = weighted is { } given ? [new(levels, given)] : [new(levels, false), new(levels, true)];
        Fit best = fitters.Select(fitter => fitter.FreeExponent()).MinBy(fit => fit.Sigma)!;
        double p = best.Exponent;
        if (p is < 0.5 or > 2)
        {
            double[][] models = p > 2 ? [[1], [2]] : [[1], [2], [1, 2]];
            best = fitters.SelectMany(fitter => models.Select(exponents => fitter.With(exponents, exponents.Length + 1)))
                .MinBy(fit => fit.Sigma)!;
        }

        double[] values = fitters[0].phi;
        double range = (values.Max() - values.Min()) / (values.Length - 1), rest = best.Sigma + Math.Abs(best.FinestResidual);
        double uncertainty = best.Sigma < range
            ? ((p is >= 0.5 and < 2.1 ? Richardson.SafetyFactor : 3) * Math.Abs(best.FinestError)) + rest
            : 3 * (best.Sigma / range) * (Math.Abs(best.FinestError) + rest);
        return new(best.Limit, best.FinestError, p, best.Sigma, uncertainty, best.Weighted);
    }

    /// <summary>For each p the fit is linear, so p is found by ever finer scans.</summary>
    private Fit FreeExponent()
    {
        double p = 0.05;
        for (double step = 0.1, reach = 100; step > 1e-9; step /= 10, reach = 10)
        {
            double centre = p, least = double.PositiveInfinity;
            for (double i = -reach; i <= reach; i++)
            {
                double sigma = With([centre + (i * step)], 3).Sigma;
                (p, least) = sigma < least ? (centre + (i * step), sigma) : (p, least);
            }
        }

        return With([p], 3);
    }

    /// <summary>Fits φ₀ + Σ αₖ·h^pₖ.</summary>
    private Fit With(double[] exponents, int unknowns)
    {
        double[] Weighted(IEnumerable<double> values) => [.. values.Zip(weights, (value, weight) => value * Math.Sqrt(weight))];

        double[] residuals = Weighted(phi);
        double[][] columns = [.. exponents.Prepend(0).Select(p => Weighted(h.Select(spacing => Math.Pow(spacing, p))))];
        double[] alpha = new ColumnSpace(columns).Project(residuals);
        double sigma = Math.Sqrt(h.Length * ColumnSpace.Dot(residuals, residuals) / (h.Length - unknowns));

        // The finest h is 1, so the fitted error there is the sum of the α.
        return new(alpha[0], alpha[1..].Sum(), residuals[^1] / Math.Sqrt(weights[^1]), exponents[0], sigma, weighted);
    }

    private sealed record Fit(
        double Limit, double FinestError, double FinestResidual, double Exponent, double Sigma, bool Weighted);
}
