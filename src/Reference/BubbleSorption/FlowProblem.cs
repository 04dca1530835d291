using Harness.Reference.Numerics;

namespace Harness.Reference.BubbleSorption;

/// <summary>(52) and (53): axisymmetric Stokes flow around a spherical bubble with a free-slip surface.</summary>
/// <param name="Radius">The computational bubble's radius at each time. A steady one is factored once.</param>
/// <param name="SurfaceVelocity">u_b at a point and a time.</param>
internal sealed record FlowProblem(Func<double, double> Radius, Func<Point, double, Point> SurfaceVelocity)
{
    /// <summary>The paper never gives it.</summary>
    public double Reynolds { get; init; } = 0.1;

    /// <summary>A known flow, which supplies the start and the walls' velocity. Without one, both are at rest.</summary>
    public Func<Point, double, Point>? Exact { get; init; }

    /// <summary>c(ξ, z) at time 0, for a solute that the flow carries. It needs a steady bubble.</summary>
    public Func<double, double, double>? Solute { get; init; }

    /// <summary>Where the solute's history is read.</summary>
    public Point Detector { get; init; } = new(0.4, 0);
}

/// <param name="Cells">N, the cells along each side.</param>
/// <param name="Stepping">The time steps.</param>
internal sealed record FlowSettings(int Cells, Stepping Stepping)
{
    /// <summary>The paper prints the plane Laplacian and divergence, (58) and (59), for its axisymmetric flow.</summary>
    public Geometry Operators { get; init; } = Geometry.Axisymmetric;

    /// <summary>
    /// A start from rest is impulsive, and Crank–Nicolson keeps its second order only after two backward Euler half steps.
    /// </summary>
    public bool DampsStart { get; init; } = true;
}

/// <param name="Stop">Why the run ended.</param>
/// <param name="Grid">The staggered grid at the end.</param>
/// <param name="Values">u, v and p on it; p is half a step behind.</param>
/// <param name="Solute">The solute, if there is one.</param>
/// <param name="History">
/// For each step: <c>t</c>, the divergence <c>zeta</c>, and <c>c</c> at the detector (0 with no solute).
/// </param>
internal sealed record FlowResult(StopReason Stop, StaggeredGrid Grid, double[] Values, SorptionResult? Solute, History History)
    : ISolverResult;
