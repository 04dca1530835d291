using Harness.Reference.Numerics;

namespace Harness.Reference.AdaptiveImexDg;

/// <summary>(2.1): u′ = f(u) = Σ αⱼuʲ.</summary>
/// <param name="Coefficients">α₀ to αₚ.</param>
/// <param name="Initial">u(0).</param>
internal sealed record OdeProblem(IReadOnlyList<double> Coefficients, double Initial)
{
    public static OdeProblem Power(int p, double initial = 1) => new([.. new double[p], 1], initial);

    public double Rate(double u) => Coefficients.Reverse().Aggregate((sum, alpha) => sum * u + alpha);

    public void Validate()
    {
        Require.That(Coefficients.Count > 2 && Coefficients[^1] > 0 && Coefficients.All(alpha => alpha >= 0),
            "The polynomial must have degree 2 or more, and no negative coefficient.");
        Require.That(Initial >= 0 && Rate(Initial) > 0 && double.IsFinite(Rate(Initial)),
            "The initial value must not be negative, and u' must be positive and finite there.");
    }
}
