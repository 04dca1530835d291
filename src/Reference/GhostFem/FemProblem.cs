using Harness.Reference.Numerics;

namespace Harness.Reference.GhostFem;

/// <summary>
/// u_t + (u·∇)u − ν Δu + ∇p = f and div u = 0, in a box around a body. Vectors are functions of a point and a time.
/// </summary>
/// <param name="Body">The body at each time, with φ positive inside it. One that stands still should be one object.</param>
/// <param name="Viscosity">ν, or 1/Re.</param>
internal sealed record FemProblem(Func<double, LevelSet> Body, double Viscosity)
{
    public Interval Width { get; init; } = new(-1, 1);

    public Interval Height { get; init; } = new(-1, 1);

    /// <summary>g on the body.</summary>
    public Func<Point, double, Point> OnBody { get; init; } = (_, _) => default;

    public Func<Point, double, Point> OnWalls { get; init; } = (_, _) => default;

    public Func<Point, Point> Initial { get; init; } = _ => default;

    public Func<Point, double, Point>? Forcing { get; init; }

    /// <summary>Whether the right wall is a do-nothing outlet.</summary>
    public bool HasOutlet { get; init; }

    /// <summary>False leaves Stokes flow.</summary>
    public bool Convects { get; init; } = true;

    /// <summary>What the history records beside the time and the energy.</summary>
    public FlowMonitor? Monitor { get; init; }
}

/// <summary>Named quantities, read from the flow at each step.</summary>
internal sealed record FlowMonitor(string[] Names, Func<FlowField, double[]> Read);
