using System.Numerics;
using Harness.Reference.Numerics;

namespace Harness.Reference.NlsCollapse;

/// <summary>iΨ_t + ΔΨ + f(|Ψ|²) Ψ = 0 for radial Ψ in the plane, with Ψ = 0 at r = R.</summary>
/// <param name="Profile">Ψ(r, 0), apart from the chirp.</param>
/// <param name="Radius">R.</param>
/// <param name="EndTime">The run stops here unless it collapses first.</param>
internal sealed record NlsProblem(Func<double, double> Profile, double Radius, double EndTime)
{
    /// <summary>κ: the data carry the factor exp(iκr²), which focuses if κ is negative.</summary>
    public double Chirp { get; init; }

    /// <summary>g. Every number in the paper's Sections 4.2 to 4.5 has g = 2.</summary>
    public double Coupling { get; init; } = 2;

    /// <summary>σ.</summary>
    public double Saturation { get; init; }

    /// <summary>The amplification, max|ψ|² over its first value, that is taken as collapse.</summary>
    public double Threshold { get; init; } = 1e10;

    public Complex Initial(double r) => Profile(r) * Complex.FromPolarCoordinates(1, Chirp * r * r);

    /// <summary>f = g|Ψ|²/(1 + σ|Ψ|²).</summary>
    public double Potential(double density) => Coupling * (Saturation == 0 ? density : density / (1 + (Saturation * density)));

    public void Validate()
    {
        Require.That(Radius > 0, "The radius must be positive.");
        Require.That(EndTime >= 0 && Saturation >= 0, "The end time and the saturation must not be negative.");
        Require.That(Threshold > 1, "The threshold is an amplification, and must be above 1.");
    }
}
