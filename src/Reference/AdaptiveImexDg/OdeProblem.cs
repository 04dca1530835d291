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

/// <summary>The schemes of (2.3).</summary>
internal enum OdeScheme
{
    Explicit,
    Implicit,
    Improved,
}

/// <summary>How the residual is integrated over a step.</summary>
internal enum ResidualRule
{
    Exact,
    Midpoint,
}

/// <param name="Scheme">F.</param>
/// <param name="Tolerance">The most that a step's residual may integrate to.</param>
internal sealed record OdeSettings(OdeScheme Scheme, double Tolerance)
{
    /// <summary>Algorithm 2 multiplies the tolerance by G after each step; Algorithm 1 keeps it.</summary>
    public int Algorithm { get; init; } = 2;

    /// <summary>τ₁.</summary>
    public double FirstStep { get; init; } = 0.125;

    public ResidualRule Rule { get; init; }

    public int StepCap { get; init; } = 20_000_000;

    /// <summary>The right-hand side of (2.11), from δ, G and φ.</summary>
    public Func<double, double, double, double> Bound { get; init; } = (delta, growth, phi) => delta * growth * phi;

    public void Validate() => Require.That(Tolerance > 0 && FirstStep > 0 && double.IsFinite(FirstStep) && Algorithm is 1 or 2,
        "The tolerance and the first step must be positive, and the algorithm 1 or 2.");
}

/// <summary>The history has t, max (which is U) and estimator, up to the last step that has a δ.</summary>
internal sealed record OdeResult(StopReason Stop, History History) : ISolverResult
{
    public long Steps => History.Rows - 1;

    public double Time => History["t"][^1];
}
