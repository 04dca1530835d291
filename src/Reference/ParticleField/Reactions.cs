using System.Numerics.Tensors;
using static Harness.Reference.ParticleField.HaptotaxisProblem;

namespace Harness.Reference.ParticleField;

/// <summary>The pointwise parts of a step of the particle method.</summary>
internal class Reactions
{
    public static Reactions Standard { get; } = new();

    /// <summary>(2.7): a ← a(1 + τρ(w) − τ), which is a(1 + τ − 2τ/(1 + w)). The oxygen that was read is overwritten.</summary>
    public virtual void Reweight(Span<double> weights, Span<double> oxygen, double step)
    {
        TensorPrimitives.Add(oxygen, 1, oxygen);
        TensorPrimitives.Divide(-2 * step, oxygen, oxygen);
        TensorPrimitives.AddMultiply(oxygen, 1 + step, weights, weights);
    }

    /// <summary>(2.22), which keeps v positive where the explicit (2.4) does not. The exposure is ατm.</summary>
    public virtual double Degraded(double v, double exposure) => v / (1 + exposure);

    /// <summary>η(ū). The deposit (2.11) can be negative, and η has a pole at −1.</summary>
    public virtual double Uptake(double u) => Saturation(Math.Max(u, 0));
}
