using Harness.Reference.Numerics;

namespace Harness.Reference.BubbleSorption;

/// <summary>
/// Section 6: the flow that a bubble drives, solved for velocity and pressure at once, and the solute that it carries.
/// </summary>
internal sealed class FlowSolver
{
    private const double BytesPerCell = 25_000;

    /// <summary>
    /// How deep into the bubble velocities are extended, in cells. The surface may move a cell and a half in a step.
    /// </summary>
    private const double Band = 2.5;

    private readonly FlowProblem problem;
    private readonly FlowSettings settings;
    private StokesSystem? system;
    private int steps;

    /// <summary>Sets up a run, which <see cref="Step"/> advances. <see cref="Solve"/> does both.</summary>
    public FlowSolver(FlowProblem problem, FlowSettings settings)
    {
        Require.That(problem.Reynolds > 0, "The Reynolds number must be positive.");
        Require.Memory(BytesPerCell * settings.Cells * settings.Cells);
        (this.problem, this.settings) = (problem, settings);
        Grid = new StaggeredGrid(settings.Cells, problem.Radius(0));
        Values = new double[Grid.Size];
        for (int field = 0; field < 2 && problem.Exact is { } exact; field++)
        {
            foreach (int node in Enumerable.Range(0, Grid[field].Nodes.Nodes)
                .Where(node => Grid[field][node] != NodeKind.Inactive))
            {
                Values[Grid.Unknown(field, node)] = exact(Grid[field].Nodes.Position(node), 0)[field];
            }
        }
    }

    public StaggeredGrid Grid { get; private set; }

    public double[] Values { get; }

    public static FlowResult Solve(FlowProblem problem, FlowSettings settings, CancellationToken cancellation = default)
    {
        var flow = new FlowSolver(problem, settings);
        SorptionSolver? solute = problem.Solute is null
            ? null
            : new(new(Geometry.Axisymmetric, Geometries.Round(flow.Grid.Radius), problem.Solute),
                new(settings.Cells, settings.Stepping));
        Advection? advection = solute is null ? null : new(solute.Grid, flow);
        var history = new History("t", "zeta", "c");
        for (double zeta = 0; ; zeta = flow.Step(), solute?.Step(advection))
        {
            cancellation.ThrowIfCancellationRequested();
            history.Record(settings.Stepping.Time(flow.steps), zeta, solute?.Grid.At(solute.Values, problem.Detector) ?? 0);
            StopReason? stop = !double.IsFinite(zeta) ? StopReason.NonFinite
                : solute?.Stop ?? (flow.steps == settings.Stepping.Count ? StopReason.Finished : null);
            if (stop is { } reason)
            {
                flow.ExtendIntoBubble();
                return new(reason, flow.Grid, flow.Values,
                    solute is null ? null : new(reason, solute.Grid, solute.Values, solute.History), history);
            }
        }
    }

    /// <summary>One step of (60), on the domain at the new time.</summary>
    /// <returns>ζ.</returns>
    public double Step()
    {
        double time = settings.Stepping.Time(++steps), radius = problem.Radius(time);
        if (radius != Grid.Radius)
        {
            Require.That(problem.Solute is null, "A solute needs a steady computational bubble.");
            Require.That(Math.Abs(radius - Grid.Radius) < (Band - 1) * Grid.Spacing,
                "The surface moves too far in one step. Take more steps.");
            ExtendIntoBubble();
            (Grid, system) = (new StaggeredGrid(settings.Cells, radius), null);
        }

        system ??= new StokesSystem(problem, settings, Grid);
        bool damps = steps == 1 && problem.Exact is null && settings.DampsStart;
        if (damps)
        {
            system.Advance(Values, time / 2, isEulerHalfStep: true);
        }

        return system.Advance(Values, time, damps);
    }

    /// <summary>
    /// Fills the unused faces near the surface, outermost first, so that a face that the bubble uncovers has a past.
    /// </summary>
    private void ExtendIntoBubble()
    {
        for (int field = 0; field < 2; field++)
        {
            GhostGrid faces = Grid[field];
            double Depth(int node) => Grid.Radius - faces.Nodes.Position(node).Length;
            foreach (int node in Enumerable.Range(0, faces.Nodes.Nodes)
                .Where(node => faces[node] == NodeKind.Inactive && Depth(node) < Band * Grid.Spacing
                    && faces.Nodes.Index(node, 0) > 0).OrderBy(Depth))
            {
                Values[Grid.Unknown(field, node)] = Grid.Extrapolation(field, node)
                    .Sum(term => term.Weight * Values[term.Unknown]);
            }
        }
    }
}
