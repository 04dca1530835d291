using Harness.Reference.ParticleField;
using Harness.Verification;
using static Harness.Reference.ParticleField.HaptotaxisProblem;

namespace Harness.Studies.ParticleField;

/// <summary>The faults and placebos planted in the particle method and its comparator.</summary>
internal static class ParticleFaults
{
    public static FaultList List { get; } = new(
        [
            "1d-time/drift", "1d-time/coupled", "1d-time/well-mixed", "1d-comparator/space", "1d-random", "2d/comparator",
            "2d-sparse", "decay", "coupled", "fig-1",
        ],
        [
            new("narrow-kernel", Mistake.MistypedCoefficient, "The heat kernel of m and w has 2Dτ for 4Dτ, as printed",
                ExpectedFailure.WrongValue, Alteration.Of<ParticleSettings>(settings =>
                    settings with { Kernel = (angle, z) => settings.Kernel(angle, z / 2) })),
            new("growth-rate", Mistake.MistypedCoefficient, "The particles' growth rate ρ is 0.1% too large",
                ExpectedFailure.OrderBelow(0.75), Reacting(new PlainGrowth(1.001))),
            new("downhill", Mistake.WrongSign, "The particles drift down the gradient of v", ExpectedFailure.OrderBelow(0.5),
                Alteration.Of<HaptotaxisProblem, ParticleSettings>((problem, settings) =>
                    (problem with { Chi = -problem.Chi }, settings))),
            new("explicit-degradation", Mistake.StaleValue, "v decays by the explicit (2.4), and not by (2.22)",
                ExpectedFailure.WrongValue, Reacting(new ExplicitDegradation())),
            new("unclipped-uptake", Mistake.SkippedLimiter, "η takes the deposit without clipping it at 0, as printed",
                ExpectedFailure.Violation(1e-3), Reacting(new UnclippedUptake())),
            new("no-slopes", Mistake.OneSidedFlux, "The comparator's drift takes the upwind average, with no slope",
                ExpectedFailure.Order(1), Faces(new FlatFaces())),
            new("next-slope", Mistake.OffByOne, "Each cell of the comparator takes the slope of the next",
                ExpectedFailure.Violation(1e-8), Faces(new NextSlope())),
        ],
        [
            new("seed", Harmless.AnotherSeed, "The seed is 1000 higher",
                Alteration.Of<ParticleSettings>(settings => settings with { Seed = settings.Seed + 1000 })),
            new("plain-growth", Harmless.ReorderedSums, "The weights grow by (2.7) as it is written, in a plain loop",
                Reacting(new PlainGrowth(1))),
        ]);

    private static Alteration Reacting(Reactions reactions) =>
        Alteration.Of<ParticleSettings>(settings => settings with { Reactions = reactions });

    private static Alteration Faces(FaceValues faces) =>
        Alteration.Of<FiniteVolumeSettings>(settings => settings with { Faces = faces });

    internal sealed class ExplicitDegradation : Reactions
    {
        public override double Degraded(double v, double exposure) => v * (1 - exposure);
    }

    internal sealed class UnclippedUptake : Reactions
    {
        public override double Uptake(double u) => Saturation(u);
    }

    internal sealed class NoDeath : Reactions
    {
        public override void Reweight(Span<double> weights, Span<double> oxygen, double step)
        {
            for (int p = 0; p < weights.Length; p++)
            {
                weights[p] *= 1 + (step * Saturation(oxygen[p]));
            }
        }
    }

    internal sealed class FlatFaces : FaceValues
    {
        public override void Reconstruct(
            ReadOnlySpan<double> u, int[] previous, int[] next, Span<double> atEnd, Span<double> atStart)
        {
            u.CopyTo(atEnd);
            u.CopyTo(atStart);
        }
    }

    private sealed class PlainGrowth(double factor) : Reactions
    {
        public override void Reweight(Span<double> weights, Span<double> oxygen, double step)
        {
            for (int p = 0; p < weights.Length; p++)
            {
                weights[p] += step * ((factor * Saturation(oxygen[p])) - 1) * weights[p];
            }
        }
    }

    private sealed class NextSlope : FaceValues
    {
        public override void Reconstruct(
            ReadOnlySpan<double> u, int[] previous, int[] next, Span<double> atEnd, Span<double> atStart)
        {
            double[] ends = new double[u.Length];
            base.Reconstruct(u, previous, next, ends, atStart);
            for (int i = 0; i < u.Length; i++)
            {
                double half = ends[next[i]] - u[next[i]];
                (atEnd[i], atStart[i]) = (u[i] + half, u[i] - half);
            }
        }
    }
}
