namespace Harness.Reference.AdaptiveImexDg;

/// <summary>A leaf beside an edge, or −1 outside the domain. The edge is half 0 or 1 of its side, or −1 for all of it.</summary>
internal readonly record struct Flank(int Leaf, int Half = -1)
{
    public bool Exists => Leaf >= 0;
}

/// <summary>A whole side of the finer of two leaves, so a hanging node lies between two edges.</summary>
/// <param name="Axis">The direction of its normal, which points from the low flank to the high one.</param>
/// <param name="Low">The flank to the left, or below.</param>
/// <param name="High">The flank to the right, or above.</param>
/// <param name="Length">h_E.</param>
/// <param name="Start">The square, of the edge's size, whose lower left corner is the edge's first end.</param>
internal readonly record struct Edge(int Axis, Flank Low, Flank High, double Length, Cell Start)
{
    /// <summary>The weight of each flank in an average.</summary>
    public double Share => Low.Exists && High.Exists ? 0.5 : 1;

    /// <summary>Each edge of the mesh, once.</summary>
    public static IEnumerable<Edge> Of(Quadtree mesh)
    {
        foreach ((int leaf, Cell cell) in mesh.Cells.Index())
        {
            for (int side = 0; side < 4; side++)
            {
                (Cell beyond, int axis, bool isLow) = (cell.Beyond(side), side / 2, side % 2 == 1);
                int other = mesh.Covering(beyond);
                bool isFiner = other >= 0 && mesh.Cells[other].Level < cell.Level;
                if (isFiner || !mesh.IsInside(beyond) || (other >= 0 && isLow))
                {
                    var far = new Flank(other, isFiner ? (axis == 0 ? cell.J : cell.I) & 1 : -1);
                    yield return isLow
                        ? new(axis, new(leaf), far, mesh.Widths[leaf], beyond)
                        : new(axis, far, new(leaf), mesh.Widths[leaf], cell);
                }
            }
        }
    }

    /// <summary>The leaves that touch either end: those whose edge patch holds this edge, in Theorem 5.4.</summary>
    public int[] Touching(Quadtree mesh)
    {
        // A leaf that meets the edge only at a corner may be two levels finer.
        List<int> leaves = [];
        for (int k = 0; k < 8; k++)
        {
            (int end, int left, int below) = (k >> 2, k & 1, (k >> 1) & 1);
            int leaf = mesh.Covering(
                new(Start.Level + 2, 4 * (Start.I + end * Axis) - left, 4 * (Start.J + end * (1 - Axis)) - below));
            if (leaf >= 0 && !leaves.Contains(leaf))
            {
                leaves.Add(leaf);
            }
        }

        return [.. leaves];
    }
}
