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

/// <summary>Where the condition u = g(z) on the true boundary is carried to the chord, as u + (d·∇)u = g(z).</summary>
internal enum Shift
{
    /// <summary>Nowhere, as Section 3.1.1 prints it. That leaves second order.</summary>
    Off,

    /// <summary>In the momentum equation alone.</summary>
    Momentum,

    On,
}

/// <param name="CellsX">Cells across the box.</param>
/// <param name="CellsY">Cells up it.</param>
/// <param name="Stepping">The time steps; null asks for the steady flow.</param>
internal sealed record FemSettings(int CellsX, int CellsY, Stepping? Stepping)
{
    public ImexTableau Scheme { get; init; } = ImexTableau.Third;

    public Shift Shift { get; init; } = Shift.On;

    public NitschePenalty Penalty { get; init; } = NitschePenalty.Global;

    /// <summary>Whether a vertex within h² of the body counts as on it, which removes the smallest cuts.</summary>
    public bool Snaps { get; init; } = true;

    /// <summary>Takes a point of a chord to the true boundary.</summary>
    public Func<LevelSet, Point, Point> Project { get; init; } = CutMesh.Project;
}

/// <param name="Stop">Why the run ended.</param>
/// <param name="Flow">The last flow.</param>
/// <param name="History">For each step: <c>t</c>, the kinetic <c>energy</c>, and the monitor's quantities.</param>
internal sealed record FemResult(StopReason Stop, FlowField Flow, History History) : ISolverResult;
