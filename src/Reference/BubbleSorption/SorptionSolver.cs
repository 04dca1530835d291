using System.Numerics.Tensors;
using Harness.Reference.Numerics;

namespace Harness.Reference.BubbleSorption;

/// <summary>
/// C. Astuto, A. Coco and G. Russo, "A finite-difference ghost-point multigrid method for multi-scale modelling of sorption
/// kinetics of a surfactant past an oscillating bubble". Equation numbers in this folder are the paper's.
/// </summary>
internal sealed class SorptionSolver
{
    private const double BytesPerCell = 3000;
    private const double Reduction = 1e-10;

    /// <summary>Diffusion never raises max |c|. Growth by this factor is the instability of M > h, and no result.</summary>
    private const double UnstableGrowth = 3;

    private readonly SorptionProblem problem;
    private readonly SorptionSettings settings;
    private readonly SparseRows explicitPart, integrals;
    private readonly int[] internalNodes;
    private readonly (int Node, int Mirror, int Axis, Point At, double Factor)[] wallFaces;
    private readonly SparseLu? factors;
    private readonly (SorptionLevel Level, Multigrid Cycle)? multigrid;
    private readonly double[] c, b, source;
    private readonly double ceiling;
    private int steps;
    private StopReason? failure;

    /// <summary>Sets up a run, which <see cref="Step"/> advances. <see cref="Solve"/> does both.</summary>
    public SorptionSolver(SorptionProblem problem, SorptionSettings settings)
    {
        problem.Validate();
        Require.Memory(BytesPerCell * settings.Cells * settings.Cells);
        (this.problem, this.settings) = (problem, settings);
        LevelSet bubble = settings.Reinitialises
            ? Reinitialisation.Distance(problem.Bubble, problem.Geometry.Nodes(settings.Cells)) : problem.Bubble;
        Grid = new BubbleGrid(problem.Geometry, bubble, settings.Cells);
        (internalNodes, integrals) = ([.. Grid.Points.InternalNodes], Grid.Integrals());
        wallFaces =
        [
            .. from node in internalNodes
               from face in Grid.Geometry.Faces(Grid.Nodes, node)
               where Grid.Points[face.Neighbour] == NodeKind.Wall
               select (node, face.Neighbour, face.Axis, face.Middle, face.Side * face.Share * problem.Diffusivity),
        ];

        SemiDiscrete system = SorptionEquations.Of(problem, Grid, settings.Surface);
        explicitPart = system.Explicit(settings.Stepping.Step);
        factors = settings.UsesMultigrid ? null : new SparseLu(system.Implicit(settings.Stepping.Step));
        multigrid = settings.UsesMultigrid && new SorptionLevel(problem, settings, Grid) is var level
            ? (level, level.Cycle()) : null;

        (c, b, source) = (new double[system.Size], new double[system.Size], new double[system.Size]);
        foreach (int node in internalNodes.Concat(Grid.Points.Ghosts))
        {
            c[node] = problem.Initial(Grid.Nodes.Position(node).X, Grid.Nodes.Position(node).Y);
        }

        Require.That(c.All(double.IsFinite),
            "The initial data are NaN or infinite somewhere. They are read just inside the bubble too.");
        ceiling = problem.Sources is null ? UnstableGrowth * c.Max(Math.Abs) : double.PositiveInfinity;
        EvaluateSources();
        Record();
    }

    public BubbleGrid Grid { get; }

    /// <summary>c at each node. Beyond the walls it is mirrored.</summary>
    public double[] Values => c;

    public History History { get; } = new("t", "mass", "surface-mass", "max", "min");

    /// <summary>Why the run must stop, if it must.</summary>
    public StopReason? Stop => failure ?? (steps == settings.Stepping.Count ? StopReason.Finished : null);

    public static SorptionResult Solve(
        SorptionProblem problem, SorptionSettings settings, CancellationToken cancellation = default)
    {
        var solver = new SorptionSolver(problem, settings);
        while (solver.Stop is null)
        {
            cancellation.ThrowIfCancellationRequested();
            solver.Step();
        }

        return new SorptionResult(solver.Stop.Value, solver.Grid, solver.Values, solver.History);
    }

    /// <summary>One Crank–Nicolson step (22). Sources and advection are averaged over the two time levels.</summary>
    public void Step(Advection? advection = null)
    {
        double half = settings.Stepping.Step / 2;
        explicitPart.Multiply(c, b);
        TensorPrimitives.MultiplyAdd<double>(source, half, b, b);
        steps++;
        EvaluateSources();
        TensorPrimitives.MultiplyAdd<double>(source, half, b, b);
        if (advection is null)
        {
            SolveImplicitPart(b);
        }
        else if (!advection.Step(c, b, half, SolveImplicitPart))
        {
            failure = StopReason.Diverged;
        }

        Record();
    }

    private void SolveImplicitPart(double[] rightHandSide)
    {
        factors?.Solve(rightHandSide, c);
        if (multigrid is var (level, cycle))
        {
            rightHandSide.CopyTo(level.RightHandSide, 0);
            c.CopyTo(level.Values, 0);
            double rounding = 1e-14 * TensorPrimitives.Norm<double>(rightHandSide);
            StopReason stop = cycle.Solve(Reduction, () => rounding, record: null, CancellationToken.None);
            failure = stop == StopReason.Finished ? failure : stop;
            level.Values.CopyTo(c, 0);
        }
    }

    private void EvaluateSources()
    {
        if (problem.Sources is not { } sources)
        {
            return;
        }

        double time = settings.Stepping.Time(steps);
        foreach (int node in internalNodes)
        {
            Point at = Grid.Nodes.Position(node);
            source[node] = sources.Bulk(at.X, at.Y, time);
        }

        foreach ((int node, _, int axis, Point at, double factor) in wallFaces)
        {
            source[node] += factor * sources.WallGradient[axis](at.X, at.Y, time);
        }

        foreach (SurfacePoint point in Grid.Surface)
        {
            source[point.Ghost] = sources.Surface(point.At.X, point.At.Y, time) / problem.Capacity;
        }
    }

    private void Record()
    {
        (double max, double min) = (double.NegativeInfinity, double.PositiveInfinity);
        foreach (int node in internalNodes)
        {
            (max, min) = (Math.Max(max, c[node]), Math.Min(min, c[node]));
        }

        MirrorAtWalls();
        double onSurface = problem.Capacity * integrals.Dot(1, c);
        History.Record(settings.Stepping.Time(steps), integrals.Dot(0, c) + onSurface, onSurface, max, min);
        failure ??= !double.IsFinite(max - min) ? StopReason.NonFinite : Math.Max(max, -min) > ceiling
            ? StopReason.Diverged : null;
    }

    /// <summary>No equation reads these nodes, but a probe near a wall does.</summary>
    private void MirrorAtWalls()
    {
        foreach ((int node, int mirror, _, _, _) in wallFaces)
        {
            c[mirror] = c[node];
        }

        int row = Grid.Nodes.CountX;
        (c[0], c[row - 1], c[^row], c[^1]) = (c[1], c[row - 2], c[^(row - 1)], c[^2]);
    }
}
