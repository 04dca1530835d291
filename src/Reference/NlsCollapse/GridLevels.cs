using System.Numerics;
using Harness.Reference.Numerics;

namespace Harness.Reference.NlsCollapse;

/// <summary>
/// The nested grids of Section 3. Level l has spacing h/2^l and starts at the axis; level 0 covers the domain. A solution is
/// stored once, on the union of their nodes.
/// </summary>
internal sealed class GridLevels
{
    private const int FewestCells = 256, FirstJudged = 4;

    private readonly double spacing;
    private readonly int[] cells;

    public GridLevels(double spacing, params int[] cells)
    {
        (this.spacing, this.cells) = (spacing, cells);
        List<double> nodes = [];
        int[][] indices = new int[Count][];
        for (int level = Count - 1; level >= 0; level--)
        {
            indices[level] = new int[cells[level] + 1];
            for (int j = 0; j <= cells[level]; j++)
            {
                bool isCovered = level + 1 < Count && 2 * j <= cells[level + 1];
                indices[level][j] = isCovered ? indices[level + 1][2 * j] : nodes.Count;
                if (!isCovered)
                {
                    nodes.Add(j * Math.ScaleB(spacing, -level));
                }
            }
        }

        (Nodes, Indices) = ([.. nodes], indices);
    }

    public int Count => cells.Length;

    public double[] Nodes { get; }

    /// <summary>For each level, where its nodes lie in <see cref="Nodes"/>.</summary>
    public int[][] Indices { get; }

    /// <summary>
    /// Levels that cover every second difference above the limit; these same ones, with nothing allocated, if they already do.
    /// None ever shrinks. The truncation error that the paper suggests would chase the ripples that each regrid leaves.
    /// </summary>
    public GridLevels Refined(ReadOnlySpan<Complex> psi, double limit)
    {
        List<int>? wider = null;
        for (int level = 0; level < Count; level++)
        {
            int last = LastRough(psi, Indices[level], limit);
            int wanted = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(FewestCells, Math.Ceiling(2.5 * last)));
            wanted = Math.Min(wanted, 2 * cells[level]);
            if (last >= FirstJudged && level + 1 == Count)
            {
                (wider ??= [.. cells]).Add(wanted);
            }
            else if (last >= FirstJudged && wanted > cells[level + 1])
            {
                (wider ??= [.. cells])[level + 1] = wanted;
            }
        }

        return wider is null ? this : new(spacing, [.. wider]);
    }

    private static int LastRough(ReadOnlySpan<Complex> psi, int[] index, double limit)
    {
        int j = index.Length - 2;
        while (j >= FirstJudged
            && (psi[index[j + 1]] - (2 * psi[index[j]]) + psi[index[j - 1]]).SquaredMagnitude() <= limit * limit)
        {
            j--;
        }

        return j;
    }
}
