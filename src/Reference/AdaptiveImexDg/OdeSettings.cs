using Harness.Reference.Numerics;

namespace Harness.Reference.AdaptiveImexDg;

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
