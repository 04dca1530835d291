using Harness.Reference.Numerics;

namespace Harness.Reference.GhostMultigrid;

/// <summary>
/// The inactive nodes near the ghosts, to which Section 3.3.2 extends residuals and errors along the normal. Each takes an upwind
/// mean of the layer before it; the paper's central differences with Euler steps would be unstable.
/// </summary>
internal sealed class OutsideBand
{
    /// <summary>A coarse ghost's weighting stencil reaches this far from the fine ghosts.</summary>
    private const int Layers = 4;

    /// <summary>Gives a node with no upwind neighbour the plain mean.</summary>
    private const double LeastWeight = 1e-9;

    private readonly GhostGrid grid;

    /// <summary>For each node: 1 for a ghost, one more for each layer beyond, and 0 if no value is extended to it.</summary>
    private readonly byte[] depths;

    public OutsideBand(GhostGrid grid)
    {
        (this.grid, depths) = (grid, new byte[grid.Nodes.Nodes]);
        List<int> reached = [.. grid.Ghosts];
        reached.ForEach(ghost => depths[ghost] = 1);
        Span<int> buffer = stackalloc int[6];
        for (int i = 0; i < reached.Count && depths[reached[i]] <= Layers; i++)
        {
            foreach (int node in grid.Nodes.Neighbours(reached[i], buffer))
            {
                if (depths[node] == 0 && grid[node] == NodeKind.Inactive)
                {
                    depths[node] = (byte)(depths[reached[i]] + 1);
                    reached.Add(node);
                }
            }
        }

        Nodes = [.. reached[grid.Ghosts.Length..]];
    }

    /// <summary>Layer by layer, outward.</summary>
    public int[] Nodes { get; }

    /// <summary>Whether this is a ghost, or a node of the band.</summary>
    public bool Reaches(int node) => depths[node] > 0;

    /// <summary>A row for each of <see cref="Nodes"/>, to be applied in order and in place.</summary>
    public SparseRows Extension(LineLayout layout)
    {
        var rows = new SparseRows();
        Span<int> buffer = stackalloc int[6];
        foreach (int node in Nodes)
        {
            Point normal = grid.Domain.Normal(grid.Nodes.Position(node), grid.Nodes.Spacing);
            foreach (int known in grid.Nodes.Neighbours(node, buffer))
            {
                if (Reaches(known) && depths[known] < depths[node])
                {
                    int axis = Math.Abs(node - known) == 1 ? 0 : Math.Abs(node - known) == grid.Nodes.CountX ? 1 : 2;
                    rows.Add(layout.Slot(known), Math.Max(0, Math.Sign(node - known) * normal[axis]) + LeastWeight);
                }
            }

            rows.EndRowAsMean();
        }

        return rows;
    }
}
