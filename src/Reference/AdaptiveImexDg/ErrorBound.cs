using Harness.Reference.Numerics;

namespace Harness.Reference.AdaptiveImexDg;

/// <summary>The recursions of Theorems 5.7 and 5.8, with C = C_GN = 1.</summary>
/// <param name="Psi">Ψₖ of Theorem 5.7.</param>
/// <param name="EnergyPsi">Ψₖ of Theorem 5.8; null once its δ has ceased to exist.</param>
/// <param name="EnergySum">The sum of those so far.</param>
/// <param name="Jumps">The largest norm of the jumps so far.</param>
internal sealed record ErrorBound(double Psi, double? EnergyPsi, double? EnergySum, double Jumps)
{
    /// <summary>Both start from η_I.</summary>
    public static ErrorBound Initial(TimeLevel level)
    {
        (double[] errors, double[] weights) = level.Minus(level.Space.Form.Problem.Initial);
        double eta = double.Hypot(
            Math.Sqrt(errors.Zip(weights, (error, weight) => weight * error * error).Sum()), level.JumpNorm);
        return new(eta, eta, 0, level.JumpNorm);
    }

    /// <summary>The bound one step on; null if (5.19) has no root.</summary>
    public ErrorBound? After(TimeSlab slab, QuadraturePoint[] rule, double deltaFactor)
    {
        (double aSquared, double b, double bSquared) = slab.Integrals(rule);
        (double growth, double tauOverEpsilon) = (slab.Growth, slab.Length / slab.To.Space.Form.Problem.Diffusion);
        double grown = growth * (Math.Sqrt(Psi * Psi + aSquared) + b);
        if (Continuation.Delta(0, deltaFactor * tauOverEpsilon * grown * grown) is not { } delta)
        {
            return null;
        }

        double? energy = null;
        if (EnergyPsi is { } last)
        {
            double energyGrown = Math.Exp(slab.Length / 2) * growth * Math.Sqrt(last * last + aSquared + bSquared);
            energy = Continuation.Delta(Math.Sqrt(tauOverEpsilon) * energyGrown) * energyGrown;
        }

        return new(delta * grown, energy, EnergySum + energy, Math.Max(Jumps, slab.To.JumpNorm));
    }
}
