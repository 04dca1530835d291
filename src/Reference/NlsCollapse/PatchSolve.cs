using System.Numerics;
using Harness.Reference.Numerics;

namespace Harness.Reference.NlsCollapse;

/// <summary>
/// The solve of Section 3: level 0 first, then each finer level with its outer value fixed by its parent, each by multigrid.
/// Fine values replace coarse ones. Nothing flows back to the parent, so the invariants are kept only nearly.
/// </summary>
internal sealed class PatchSolve(GridLevels levels) : IMeanSolve
{
    private readonly Patch[] patches =
        [.. levels.Indices.Select(index => new Patch(index, [.. index.Select(i => levels.Nodes[i])]))];

    public StopReason Solve(double[] f, double tau, Complex[] old, Complex[] y)
    {
        // Each patch starts from ψ^n, which is still in y until all are solved.
        for (int level = 0; level < patches.Length; level++)
        {
            if (!patches[level].Solve(f, tau, old, y, level == 0 ? null : patches[level - 1]))
            {
                return StopReason.Diverged;
            }
        }

        foreach (Patch patch in patches)
        {
            patch.CopyTo(y);
        }

        return StopReason.Finished;
    }

    private sealed class Patch
    {
        private readonly int[] index;
        private readonly RadialSystem system;
        private readonly TridiagonalMultigrid multigrid;
        private readonly double[] f;
        private readonly Complex[] old, y;

        public Patch(int[] index, double[] nodes)
        {
            this.index = index;
            system = new RadialSystem(new RadialGrid(nodes));
            multigrid = new TridiagonalMultigrid(system.Matrix, nodes[1..]);
            (f, old, y) = (new double[nodes.Length], new Complex[nodes.Length], new Complex[nodes.Length]);
        }

        public bool Solve(double[] allF, double tau, Complex[] allOld, Complex[] start, Patch? parent)
        {
            for (int j = 0; j < index.Length; j++)
            {
                (f[j], old[j], y[j]) = (allF[index[j]], allOld[index[j]], start[index[j]]);
            }

            y[^1] = parent?.y[system.Grid.Cells / 2] ?? 0;
            system.Assemble(f, tau, old, y);
            bool isSolved = multigrid.Solve(system.Right, y.AsSpan(1..^1));
            system.CloseAtAxis(y);
            return isSolved;
        }

        public void CopyTo(Complex[] all)
        {
            for (int j = 0; j < index.Length; j++)
            {
                all[index[j]] = y[j];
            }
        }
    }
}
