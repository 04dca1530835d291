using MathNet.Numerics.Statistics;

namespace Harness.Verification;

/// <summary>
/// A τ^(−rate) fitted to the logarithms of some samples, where τ is the time left, with as much of a correction as
/// they can support: a factor 1 + B τ^β with β free, a short series in √τ, both, or a power of a logarithm.
/// </summary>
internal sealed class PowerFit
{
    /// <summary>A misfit below this is of no consequence, whatever its pattern.</summary>
    private const double Negligible = 1e-7;

    /// <summary>Where the search for β starts.</summary>
    private static readonly double[] FirstPowers = [0.5, 1.5];

    /// <summary>The powers of τ in the series that are tried.</summary>
    private static readonly double[][] Expansions = [[1], [0.5, 1], [0.5, 1, 1.5, 2]];

    private readonly SeparableFit problem;
    private readonly FittedCurve curve;

    private PowerFit(Growth samples, double[] weights, SeparableFit problem, FittedCurve curve) =>
        (Samples, Weights, this.problem, this.curve) = (samples, weights, problem, curve);

    public Growth Samples { get; }

    public double[] Weights { get; }

    public double Rate => curve.Coefficients[1];

    /// <summary>δ, from the last sample to the blow-up.</summary>
    public double Wait => Math.Exp(curve.Shape[0]);

    /// <summary>The factor by which the time left falls over the samples.</summary>
    public double Span => 1 + (Samples.Before[0] / Wait);

    /// <summary>The scatter of the weighted samples about a smooth curve. A few wild ones do not change it.</summary>
    public double Noise
    {
        get
        {
            const double MedianOfUnitNoise = 0.6745 * 2.4495;
            double[] r = curve.Residuals;
            return r.Skip(2).Select((_, i) => Math.Abs(r[i] - (2 * r[i + 1]) + r[i + 2])).Median() / MedianOfUnitNoise;
        }
    }

    /// <summary>Whether the correction is a power of a logarithm.</summary>
    public bool HasLogarithm { get; private init; }

    /// <summary>Whether the law meets far more samples than it has parameters, to nearly all of their digits.</summary>
    public bool IsExact => Misfit < 1e-10 && Samples.Count >= 2 * curve.Parameters;

    /// <summary>The law's slope against −ln τ, over the last halving of the time left or the last step.</summary>
    public double LastExponent
    {
        get
        {
            int from = Math.Max(0, Array.FindLastIndex(Samples.Before, s => s >= Wait));
            return (LogNorm(Samples.Count - 1) - LogNorm(from)) / Math.Log(1 + (Samples.Before[from] / Wait));
        }
    }

    /// <summary>Whether what the law leaves over looks like noise.</summary>
    public bool ExplainsSamples =>
        Misfit < Negligible || (Correlation < 2.5 / Math.Sqrt(Samples.Count) && Misfit < 3 * Noise) || IsWithinRoundedTimes;

    /// <summary>Whether it explains so long a stretch that its correction can be believed.</summary>
    public bool ExplainsDecades => ExplainsSamples && Span >= 1e3;

    /// <summary>Rounding regular times leaves a saw-tooth, which does not look like noise, but tells no more.</summary>
    private bool IsWithinRoundedTimes => Weights[^1] < 1 && 4 * Noise is var noise && Samples.Before
        .Select((s, i) => Math.Abs(Samples.LogNorm[i] - LogNorm(i)) - (Rate * Samples.TimeResolution / (s + Wait)))
        .All(excess => excess <= noise);

    private double Misfit => Math.Sqrt(curve.Squares / Samples.Count);

    /// <summary>Of each residual with the next.</summary>
    private double Correlation =>
        curve.Squares > 0 ? ColumnSpace.Dot(curve.Residuals[1..], curve.Residuals[..^1]) / curve.Squares : 0;

    /// <summary>Schwarz's criterion, made stricter for few samples: a further parameter must earn its place.</summary>
    private double Cost
    {
        get
        {
            (double n, int k) = (Samples.Count, curve.Parameters);
            return (2 * n * Math.Log(Math.Max(Misfit, 1e-13))) + (k * Math.Log(n) * n / (n - k - 1));
        }
    }

    /// <summary>A correction that still carries much of the growth at the last sample is not of lower order.</summary>
    private bool IsLedByItsPower => Math.Abs(LastExponent - Rate) < 0.5 * Rate;

    /// <summary>The laws that could describe the samples, the best first. A correction must leave the rate well fixed.</summary>
    public static PowerFit[] Candidates(Growth samples)
    {
        PowerFit[] fits = Candidates(samples, Array.ConvertAll(samples.Before, _ => 1.0));
        for (int pass = 0; pass < 2 && fits[0].WeightsForRoundedTimes() is { } weights; pass++)
        {
            fits = Candidates(samples, weights);
        }

        return fits;
    }

    /// <summary>The power law with no correction.</summary>
    public static PowerFit Bare(Growth samples, double[] weights)
    {
        SeparableFit plain = RateLaws.PowerOfLogarithms(samples.Before, samples.LogNorm, weights);
        return new(samples, weights, plain, plain.Search());
    }

    /// <summary>Whether a power of a logarithm, as the correction, would fit these samples clearly worse.</summary>
    public bool BeatsLogarithm() => WithLogarithm(Samples, Weights, curve.Shape[0]).Misfit > 5 * Misfit;

    /// <summary>The law at a sample.</summary>
    public double LogNorm(int sample) => Samples.LogNorm[sample] - (curve.Residuals[sample] / Weights[sample]);

    /// <summary>Half the 95% intervals. Residuals that move together count as fewer samples.</summary>
    public (double Rate, double Wait) Uncertainties()
    {
        double together = Math.Max(0, Correlation);
        double spread = Estimate.Coverage * Math.Sqrt(Math.Min(Samples.Count, (1 + together) / (1 - together)));
        double[] errors = problem.StandardErrors(curve);
        return (spread * errors[1], spread * errors[curve.Coefficients.Length] * Wait);
    }

    private static PowerFit[] Candidates(Growth samples, double[] weights)
    {
        PowerFit pure = Bare(samples, weights);
        if (pure.Span < 3 || pure.Rate <= 0)
        {
            return [pure];
        }

        double logWait = pure.curve.Shape[0];
        PowerFit Free(double[] series) => FirstPowers
            .Select(beta => Corrected(samples, weights, series, [logWait, 0.3, Math.Log(beta)])).MinBy(fit => fit.curve.Squares)!;

        List<PowerFit> corrected =
            [.. Expansions.Select(series => Corrected(samples, weights, series, [logWait])), Free([]), Free([1])];

        // A logarithm is so like a small change of the rate that it is believed only if it fits far better than the rest.
        PowerFit logarithmic = WithLogarithm(samples, weights, logWait);
        if (corrected.TrueForAll(fit => logarithmic.Misfit < fit.Misfit / 2))
        {
            corrected.Add(logarithmic);
        }

        return
        [
            .. corrected.Where(fit => samples.Count >= fit.curve.Parameters + 3 && fit.IsLedByItsPower)
                .Append(pure).OrderBy(fit => fit.Cost)
                .SkipWhile(fit => fit != pure && !(fit.Uncertainties().Rate < fit.Rate / 5)),
        ];
    }

    /// <summary>The shape is ln δ, and then ln(1 + B) and ln β if the start has them. τ is in units of its longest.</summary>
    private static PowerFit Corrected(Growth samples, double[] weights, double[] series, double[] start)
    {
        double[] s = samples.Before, ones = Array.ConvertAll(s, _ => 1.0);
        CurveTerms Terms(double[] shape)
        {
            double longest = s[0] + Math.Exp(shape[0]);
            double[] x = RateLaws.OfTimeLeft(s, shape[0], tau => tau / longest);
            double[] growth = Array.ConvertAll(x, each => -Math.Log(each));
            double[]? correction = null;
            if (shape is [_, double logFactor, double logPower])
            {
                (double b, double beta) = (Math.Exp(logFactor) - 1, Math.Exp(logPower));
                correction = Array.ConvertAll(growth, each => Math.Log(1 + (b * Math.Exp(-beta * each))));
            }

            double[] Raised(double power) => power == 1 ? x : Array.ConvertAll(x, each => Math.Pow(each, power));
            return new(correction, [ones, growth, .. series.Select(Raised)]);
        }

        var problem =
            new SeparableFit(samples.LogNorm, weights, Terms, RateLaws.WaitBounds(s), (-6, 12), (Math.Log(0.05), Math.Log(8)));
        return new(samples, weights, problem, problem.From(start));
    }

    /// <summary>A factor (c − ln τ)^γ, with the shape ln δ and ln c.</summary>
    private static PowerFit WithLogarithm(Growth samples, double[] weights, double logWait)
    {
        double[] s = samples.Before, ones = Array.ConvertAll(s, _ => 1.0);
        CurveTerms Terms(double[] shape)
        {
            (double longest, double c) = (s[0] + Math.Exp(shape[0]), Math.Exp(shape[1]));
            double[] growth = RateLaws.OfTimeLeft(s, shape[0], tau => Math.Log(longest / tau));
            return new(null, ones, growth, Array.ConvertAll(growth, each => Math.Log(c + each)));
        }

        var problem = new SeparableFit(samples.LogNorm, weights, Terms, RateLaws.WaitBounds(s), (-3, 4));
        return new(samples, weights, problem, problem.From(logWait, 1)) { HasLogarithm = true };
    }

    /// <summary>
    /// An error e in a time moves the logarithm by rate · e/τ, which swamps the other noise below some τ = κ. This finds the
    /// likeliest κ that the digits of the times allow, and returns null if equal weights are about as likely.
    /// </summary>
    private double[]? WeightsForRoundedTimes()
    {
        double[] misses = [.. curve.Residuals.Zip(Weights, (residual, weight) => residual / weight)];
        double[]? best = null;
        double highest = (-Samples.Count * Math.Log(misses.RootMeanSquare())) + 4;
        for (double kappa = Wait; kappa < 10 * Samples.Before[0]; kappa *= 3)
        {
            double[] weights = Array.ConvertAll(Samples.Before, s => 1 / double.Hypot(1, kappa / (s + Wait)));
            double noise = misses.Zip(weights, (miss, weight) => miss * weight).RootMeanSquare();
            double likelihood = weights.Sum(Math.Log) - (Samples.Count * Math.Log(noise));
            if (likelihood > highest && noise * kappa <= 2 * Rate * Samples.TimeResolution)
            {
                (best, highest) = (weights, likelihood);
            }
        }

        return best;
    }
}
