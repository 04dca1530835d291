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
