using Harness.Reference.Numerics;

namespace Harness.Reference.NonlocalFv;

/// <param name="Valence">z.</param>
/// <param name="Initial">c(x, y) at time 0.</param>
internal sealed record Species(double Valence, Func<double, double, double> Initial);

/// <summary>
/// αφ − βφ′ = <paramref name="Left"/> at the left end, and αφ + βφ′ = <paramref name="Right"/> at the right (4.13).
/// </summary>
internal sealed record RobinEnds(double Alpha, double Beta, double Left, double Right);

/// <summary>
/// ∂c/∂t = ∇·(∇c + c∇f) for each species, with f = z(K∗ρ + V₀) + W∗θ + V, ρ = Σzc and θ = Σc, on an interval or its square
/// with no flux through the walls. A term that is null is absent. In one dimension y is 0.
/// </summary>
internal sealed record NonlocalProblem(int Dimension, IReadOnlyList<Species> Species, double EndTime)
{
    public Interval Domain { get; init; } = new(-1, 1);

    /// <summary>K(r).</summary>
    public Func<double, double>? ElectricKernel { get; init; }

    /// <summary>W(r).</summary>
    public Func<double, double>? StericKernel { get; init; }

    /// <summary>V(x, y).</summary>
    public Func<double, double, double>? Potential { get; init; }

    /// <summary>V₀(x, y).</summary>
    public Func<double, double, double>? ElectricPotential { get; init; }

    /// <summary>If set, the solution of −φ″ = ρ takes the place of K∗ρ.</summary>
    public RobinEnds? Robin { get; init; }

    /// <summary>A source in x, y and t for every species, for manufactured solutions.</summary>
    public Func<double, double, double, double>? Forcing { get; init; }

    public void Validate()
    {
        Require.That(Dimension is 1 or 2, "The dimension must be 1 or 2.");
        Require.That(Species.Count > 0 && Species.All(s => double.IsFinite(s.Valence)), "Give each species a finite valence.");
        Require.That(EndTime >= 0, "The end time must not be negative.");
        Require.That(Robin is null || Dimension == 1, "The Robin–Poisson field is for one dimension only.");
        Require.That(Robin is null or { Alpha: > 0, Beta: >= 0 }, "Robin ends need alpha above 0, and beta of 0 or more.");
    }
}
