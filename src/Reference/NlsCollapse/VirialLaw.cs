using MathNet.Numerics;

namespace Harness.Reference.NlsCollapse;

/// <summary>(42): for cubic f the squared width is exactly Constant + Linear · t + Quadratic · t².</summary>
/// <param name="Mass">N = ∫|Ψ|².</param>
/// <param name="Constant">W₀² = (2/N) ∫r²|Ψ|².</param>
/// <param name="Linear">(8/N) Im ∫r Ψ̄ Ψ_r.</param>
/// <param name="Quadratic">8H/N, with H = ∫|∇Ψ|² − (g/2)|Ψ|⁴.</param>
internal sealed record VirialLaw(double Mass, double Constant, double Linear, double Quadratic)
{
    /// <summary>The first root, where there is one. The solution collapses no later.</summary>
    public double CollapseTime => 2 * Constant / (Math.Sqrt((Linear * Linear) - (4 * Constant * Quadratic)) - Linear);

    /// <summary>From the initial data themselves, with no grid.</summary>
    public static VirialLaw Of(NlsProblem problem)
    {
        const int Panels = 200, Points = 8;
        const double Nudge = 1e-5;
        double panel = problem.Radius / Panels, kappa = problem.Chirp;
        double OverPlane(Func<double, double> integrand) => 2 * Math.PI * Enumerable.Range(0, Panels)
            .Sum(i => Integrate.GaussLegendre(r => r * integrand(r), i * panel, (i + 1) * panel, Points));
        double Density(double r) => Math.Pow(problem.Profile(r), 2);
        double Slope(double r) => (problem.Profile(r + Nudge) - problem.Profile(r - Nudge)) / (2 * Nudge);

        double mass = OverPlane(Density), spread = OverPlane(r => r * r * Density(r));
        double hamiltonian = (4 * kappa * kappa * spread)
            + OverPlane(r => Math.Pow(Slope(r), 2) - (problem.Coupling / 2 * Math.Pow(Density(r), 2)));
        return new(mass, 2 * spread / mass, 16 * kappa * spread / mass, 8 * hamiltonian / mass);
    }

    public double WidthSquared(double t) => Constant + (t * (Linear + (t * Quadratic)));
}
