using Harness.Reference.Numerics;

namespace Harness.Reference.GhostMultigrid;

/// <summary>
/// A level's equations as a stored matrix: for a direct solve, or for another solver. Internal points come first.
/// </summary>
internal sealed class AssembledSystem
{
    private readonly Lazy<SparseLu> factors;
    private readonly double[] correction;

    /// <param name="level">The equations.</param>
    /// <param name="withGhosts">False leaves the block M_II of (12).</param>
    public AssembledSystem(PoissonLevel level, bool withGhosts = true)
    {
        Slots = [.. level.Grid.InternalNodes.Select(level.Layout.Slot), .. withGhosts ? level.Ghosts.Slots : []];
        Dictionary<int, int> unknowns = Slots.Index().ToDictionary(slot => slot.Item, slot => slot.Index);
        void Add(int slot, double weight)
        {
            if (unknowns.TryGetValue(slot, out int column))
            {
                Matrix.Add(column, weight);
            }
        }

        int[] buffer = new int[6];
        foreach (int node in level.Grid.InternalNodes)
        {
            Add(level.Layout.Slot(node), level.Interior.Diagonal);
            foreach (int neighbour in level.Grid.Nodes.Neighbours(node, buffer))
            {
                Add(level.Layout.Slot(neighbour), -level.Interior.Coupling);
            }

            Matrix.EndRow();
        }

        for (int g = 0; withGhosts && g < level.Ghosts.Slots.Length; g++)
        {
            for (int term = 0; term < level.Ghosts.Rows.Indices(g).Length; term++)
            {
                Add(level.Ghosts.Rows.Indices(g)[term], level.Ghosts.Rows.Weights(g)[term]);
            }

            Matrix.EndRow();
        }

        (factors, correction) = (new(() => new SparseLu(Matrix)), new double[Slots.Length]);
    }

    public SparseRows Matrix { get; } = new();

    /// <summary>Where each unknown stands in the level's arrays.</summary>
    public int[] Slots { get; }

    /// <summary>u += M⁻¹ r.</summary>
    public void Correct(double[] u, double[] residual)
    {
        for (int i = 0; i < Slots.Length; i++)
        {
            correction[i] = residual[Slots[i]];
        }

        factors.Value.Solve(correction, correction);
        for (int i = 0; i < Slots.Length; i++)
        {
            u[Slots[i]] += correction[i];
        }
    }
}
