using Harness.Reference.Numerics;
using Harness.Reference.ParticleField;
using Harness.Verification;
using static Harness.Studies.ParticleField.ParticleExamples;

namespace Harness.Studies.ParticleField;

/// <summary>Algorithm 4 keeps the mass, and is unbiased.</summary>
internal static class ParticleResamplingChecks
{
    private const int Count = 208, Draws = 400;

    public static void Define(Plan plan)
    {
        Measurement<Comparison> Bias(Resampler resampler) => plan.Compute(resampler, _ => StandardErrors(resampler))
            .Meets("standard errors from Σa²", Tolerance.Absolute(6), 0);
        plan.Value("resampling-unbiased", "Resampling log-normal weights keeps a weighted sum on average", Bias(new Resampler()));
        plan.Control("uniform-remainder", "The same with the remainder drawn uniformly",
            Bias(new UniformRemainder()).AsValue(), ExpectedFailure.WrongValue);

        // The step that ends with resampling is the last, so both runs have the same mass to resample.
        var settings = new ParticleSettings(64, 0.02, 1 << 12);
        HaptotaxisProblem problem = Section41 with { EndTime = 2 };
        Measurement<HaptotaxisResult> resampled = plan.Solve(problem, settings with { ResampleEvery = 100 });
        plan.Value("resampling", "Resampling (4.1) at t = 2 keeps the mass, and levels the weights",
            resampled.Zip(plan.Solve(problem, settings), (a, b) => a.Mass / b.Mass)
                .Meets("mass after over before", Tolerance.Absolute(1e-13), 1),
            resampled.Select(run => run.Particles!.Weights.Max() / run.Particles.Weights.Min())
                .Meets("largest weight over least", Tolerance.Exact, 1));
    }

    /// <summary>Each particle sits at its own weight, so that Σ weight · position starts as Σa².</summary>
    private static double StandardErrors(Resampler resampler)
    {
        var noise = new Noise(4);
        double[] weights = new double[Count];
        noise.Normals(0, weights);
        weights = [.. weights.Select(Math.Exp)];
        double[] sums = [.. Enumerable.Range(0, Draws).Select(draw =>
        {
            var particles = new Particles(1, Count);
            weights.CopyTo(particles.Weights, 0);
            weights.CopyTo(particles.Positions[0], 0);
            resampler.Apply(particles, noise.Stream(draw));
            return particles.Weights.Zip(particles.Positions[0], (a, x) => a * x).Sum();
        })];
        double mean = sums.Average(), variance = sums.Sum(sum => (sum - mean) * (sum - mean)) / (Draws - 1);
        return (mean - weights.Sum(a => a * a)) / Math.Sqrt(variance / Draws);
    }

    private sealed class UniformRemainder : Resampler
    {
        protected override double Chance(double residual) => 1;
    }
}
