using System.Numerics.Tensors;
using Harness.Reference.Numerics;

namespace Harness.Reference.BubbleSorption;

/// <summary>Section 4: A_h c = b on one cell-centred grid, with its smoother and its transfers to the next coarser one.</summary>
internal sealed class SorptionLevel : IMultigridLevel
{
    /// <summary>The paper leaves the coarsest grid and the sweeps open.</summary>
    private const int Coarsest = 10, SweepsBefore = 2, SweepsAfter = 1;

    private readonly BubbleGrid grid;
    private readonly SparseRows matrix, restriction = new(), interpolation = new();
    private readonly int[] active;
    private readonly double[] steps, residual;
    private readonly SorptionLevel? coarser;
    private SparseLu? factors;

    /// <summary>Builds this level and all below it.</summary>
    public SorptionLevel(SorptionProblem problem, SorptionSettings settings, BubbleGrid grid)
    {
        (this.grid, double k, double h) = (grid, settings.Stepping.Step, grid.Nodes.Spacing);
        matrix = SorptionEquations.Of(problem, grid, settings.Surface).Implicit(k);
        (Values, RightHandSide, residual) = (new double[matrix.Count], new double[matrix.Count], new double[matrix.Count]);
        double bound = (1 + problem.Diffusivity * k / 2 * (6.5 / (h * h) + 3 / (problem.Capacity * h))) / 2; // After (43).
        active = [.. grid.Points.InternalNodes, .. grid.Points.Ghosts];
        steps = Array.ConvertAll(active, node =>
            1 / (grid.Points[node] == NodeKind.Ghost ? settings.Beta(bound, matrix.Diagonal(node)) : matrix.Diagonal(node)));

        int cells = grid.Nodes.CountX - 2;
        if (cells % 2 == 0 && cells / 2 >= Coarsest)
        {
            coarser = new SorptionLevel(problem, settings,
                new BubbleGrid(grid.Geometry, grid.Points.Domain, cells / 2, mustResolve: false));
            Array.ForEach(coarser.active, AddRestriction);
            Array.ForEach(active, AddInterpolation);
        }
    }

    public double[] Values { get; }

    public double[] RightHandSide { get; }

    public IReadOnlyList<int> ActiveNodes => active;

    private IEnumerable<SorptionLevel> Hierarchy => [this, .. coarser?.Hierarchy ?? []];

    /// <summary>The cycle over this level and those below: 1 visit for V, and 2 for W.</summary>
    public Multigrid Cycle(int visits = 2) => new([.. Hierarchy], _ => visits, SweepsBefore, SweepsAfter);

    /// <summary>(33): Gauss–Seidel at the internal points, and then (34) at the ghosts.</summary>
    public void Relax()
    {
        for (int i = 0; i < active.Length; i++)
        {
            Values[active[i]] += steps[i] * (RightHandSide[active[i]] - matrix.Dot(active[i], Values));
        }
    }

    public void SolveDirectly() => (factors ??= new SparseLu(matrix)).Solve(RightHandSide, Values);

    public void RestrictResidual()
    {
        ResidualNorm();
        restriction.Scatter(residual, coarser!.active, coarser.RightHandSide);
        Array.Clear(coarser.Values);
    }

    public void AddCorrection()
    {
        for (int i = 0; i < active.Length; i++)
        {
            Values[active[i]] += interpolation.Dot(i, coarser!.Values);
        }
    }

    public double ResidualNorm()
    {
        foreach (int node in active)
        {
            residual[node] = RightHandSide[node] - matrix.Dot(node, Values);
        }

        return TensorPrimitives.Norm<double>(residual);
    }

    /// <summary>
    /// (44) and (45): the mean of the four cells within that are of the same kind. If none is, the nearest that is.
    /// </summary>
    private void AddRestriction(int coarseNode)
    {
        (Point at, NodeKind kind) = (coarser!.grid.Nodes.Position(coarseNode), coarser.grid.Points[coarseNode]);
        int[] within = [.. grid.Nodes.Multilinear(at).Select(term => term.Node).Where(node => grid.Points[node] == kind)];
        IEnumerable<int> alike = kind == NodeKind.Ghost ? grid.Points.Ghosts : grid.Points.InternalNodes;
        restriction.Add((within.Length > 0 ? within : [alike.MinBy(node => (grid.Nodes.Position(node) - at).Length)])
            .Select(node => (node, 1.0)));
        restriction.EndRowAsMean();
    }

    /// <summary>(46), over the coarse points that hold a value. Beside a wall that is the same as mirroring.</summary>
    private void AddInterpolation(int node)
    {
        BubbleGrid coarse = coarser!.grid;
        interpolation.Add(coarse.Nodes.Multilinear(grid.Nodes.Position(node))
            .Where(term => coarse.Points[term.Node] is NodeKind.Internal or NodeKind.Ghost));
        interpolation.EndRowAsMean();
    }
}
