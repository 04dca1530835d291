using Harness.Reference.Numerics;

namespace Harness.Reference.GhostFem;

/// <summary>
/// Algorithm 3, on the grid of nodes: Aslam's quadratic extrapolation along the normal, with each steady state solved as one
/// sparse system. It starts from the fluid's nodes alone, since the values at ghost nodes of small cuts are poor.
/// </summary>
internal sealed class Extrapolation
{
    /// <summary>In nodes, which are half a cell apart: how far the fluid may advance, and how far its cells then reach.</summary>
    private const int Band = 6, Reach = 10;

    /// <summary>To this depth every upwind neighbour is used, as third order requires.</summary>
    private const int Shallow = 4;

    private readonly FemGrid grid;
    private readonly LevelSet body;
    private readonly int[] depths;
    private readonly Point[] normals;

    /// <summary>For u, uₙ and uₙₙ: where it is known, the other nodes near the body, and their equations.</summary>
    private readonly (bool[] IsKnown, int[] Nodes, SparseRows FromKnown, SparseLu Factors)[] levels =
        new (bool[], int[], SparseRows, SparseLu)[3];

    public Extrapolation(CutMesh mesh)
    {
        (grid, body, depths) = (mesh.Grid, mesh.Body, Depths(mesh));
        normals = [.. depths.Select((depth, node) => depth <= Reach ? body.Normal(grid.Position(node)) : default)];
        bool[] isKnown = mesh.IsFluid;
        for (int level = 0; level < levels.Length; level++)
        {
            bool[] known = isKnown;
            levels[level] = Transport(known);
            isKnown = [.. known.Select((flag, node) => flag && Neighbours(node, 1).Count(neighbour => known[neighbour]) == 4)];
        }
    }

    /// <summary>Whether the fluid of the next mesh lies within three cells of this one's.</summary>
    public bool Covers(CutMesh next) =>
        Enumerable.Range(0, grid.Nodes).All(node => !next.IsFluid[node] || depths[node] <= Band || levels[0].IsKnown[node]);

    /// <summary>Replaces the values at the nodes in the body, near its boundary.</summary>
    /// <param name="u">A value for each node.</param>
    /// <param name="degree">2 for quadratic extrapolation, or 1 for linear.</param>
    public void Extend(Span<double> u, int degree = 2)
    {
        double[][] derivatives = [u.ToArray(), new double[grid.Nodes], new double[grid.Nodes], new double[grid.Nodes]];
        for (int level = 1; level <= degree; level++)
        {
            for (int node = 0; node < grid.Nodes; node++)
            {
                double[] below = derivatives[level - 1];
                derivatives[level][node] = !levels[level].IsKnown[node] ? 0
                    : normals[node].X * (below[node + 1] - below[node - 1]) / grid.CellSize.X
                    + normals[node].Y * (below[node + grid.NodesX] - below[node - grid.NodesX]) / grid.CellSize.Y;
            }
        }

        // (20) to (22)
        for (int level = degree; level >= 0; level--)
        {
            (_, int[] nodes, SparseRows fromKnown, SparseLu factors) = levels[level];
            double[] x = [.. nodes.Select((node, row) => derivatives[level + 1][node] - fromKnown.Dot(row, derivatives[level]))];
            factors.Solve(x, x);
            for (int row = 0; row < nodes.Length; row++)
            {
                derivatives[level][nodes[row]] = x[row];
            }
        }

        derivatives[0].CopyTo(u);
    }

    /// <summary>
    /// For each node, how many nodes away the nearest on the other side of the boundary is, up to a little past the reach.
    /// </summary>
    private static int[] Depths(CutMesh mesh)
    {
        FemGrid grid = mesh.Grid;
        int[] depths = [.. Enumerable.Repeat(int.MaxValue, grid.Nodes)];
        IEnumerable<int> Around(int node) =>
            from j in Enumerable.Range(-1, 3)
            from i in Enumerable.Range(-1, 3)
            let other = grid.Step(node, 0, i) is { } beside ? grid.Step(beside, 1, j) : null
            where other.HasValue
            select other.Value;

        int[] edge = [.. Enumerable.Range(0, grid.Nodes)
            .Where(node => !mesh.IsFluid[node] && Around(node).Any(other => mesh.IsFluid[other]))];
        Array.ForEach(edge, node => depths[node] = 1);
        for (var frontier = new Queue<int>(edge); frontier.TryDequeue(out int node) && depths[node] < Reach;)
        {
            foreach (int other in Around(node).Where(other => depths[other] == int.MaxValue))
            {
                depths[other] = depths[node] + 1;
                frontier.Enqueue(other);
            }
        }

        return depths;
    }

    private IEnumerable<int> Neighbours(int node, int steps) =>
        new[] { grid.Step(node, 0, steps), grid.Step(node, 0, -steps), grid.Step(node, 1, steps),
            grid.Step(node, 1, -steps) }.OfType<int>();

    /// <summary>
    /// Deep inside, normals can run in circles, which would make the system singular; there values only flow up φ.
    /// </summary>
    private bool IsUpwind(int other, int node) =>
        other != node && depths[other] <= Reach
            && (depths[node] <= Shallow || body[grid.Position(other)] < body[grid.Position(node)]);

    /// <summary>
    /// n·∇ at the nodes near the body that are not known, by second-order upwind differences where there is room.
    /// </summary>
    private (bool[], int[], SparseRows, SparseLu) Transport(bool[] isKnown)
    {
        int[] nodes = [.. Enumerable.Range(0, grid.Nodes).Where(node => !isKnown[node] && depths[node] <= Reach)];
        Dictionary<int, int> rows = nodes.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        (SparseRows matrix, SparseRows fromKnown) = (new(), new());
        foreach (int node in nodes)
        {
            double diagonal = 0;
            for (int axis = 0; axis < 2; axis++)
            {
                int?[] behind = [grid.Step(node, axis, -Math.Sign(normals[node][axis])),
                    grid.Step(node, axis, -2 * Math.Sign(normals[node][axis]))];
                int[] upwind = [.. behind.TakeWhile(other => other is { } at && IsUpwind(at, node)).OfType<int>()];
                double[] weights = upwind.Length switch { 2 => [-2, 0.5], 1 => [-1], _ => [] };
                foreach ((int other, double weight) in upwind.Zip(weights))
                {
                    double entry = weight * Math.Abs(normals[node][axis]) * 2 / grid.CellSize[axis];
                    (isKnown[other] ? fromKnown : matrix).Add(isKnown[other] ? other : rows[other], entry);
                    diagonal -= entry;
                }
            }

            // A node with no normal, such as the body's centre, is upwind of nothing that matters.
            matrix.Add(rows[node], diagonal > 0 ? diagonal : 1 / grid.Spacing);
            matrix.EndRow();
            fromKnown.EndRow();
        }

        return (isKnown, nodes, fromKnown, new SparseLu(matrix));
    }
}
