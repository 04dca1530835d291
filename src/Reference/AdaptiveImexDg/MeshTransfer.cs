using Harness.Reference.Numerics;

namespace Harness.Reference.AdaptiveImexDg;

/// <summary>Π between two meshes of one forest. It is exact wherever the new mesh is the finer.</summary>
/// <param name="halves">The restrictions to each half of an interval, as in <see cref="TensorBasis.Halves"/>.</param>
internal sealed class MeshTransfer(MatrixView[] halves)
{
    private readonly int size = halves[0].Rows * halves[0].Rows;
    private readonly MatrixView[] quarters =
        [.. Enumerable.Range(0, 4).Select(quarter => Quarter(halves[quarter & 1], halves[quarter >> 1]))];

    /// <summary>The coefficients on the new mesh. If it is the old one, they are the same array.</summary>
    public double[] Project(double[] u, Quadtree from, Quadtree to) => from == to ? u : Gather(u, from, to);

    /// <summary>The half keeps the basis orthonormal on a cell of half the width.</summary>
    private static MatrixView Quarter(MatrixView x, MatrixView y) => TensorBasis.Table(x.Rows * x.Rows, x.Rows * x.Rows,
        (parent, child) => x[parent % x.Rows, child % x.Rows] * y[parent / x.Rows, child / x.Rows] / 2);

    private double[] Gather(double[] u, Quadtree from, Quadtree to)
    {
        double[] result = new double[to.Count * size];
        for (int leaf = 0; leaf < to.Count; leaf++)
        {
            On(to.Cells[leaf], u, from).CopyTo(result.AsSpan(leaf * size));
        }

        return result;
    }

    private ReadOnlySpan<double> On(Cell cell, double[] u, Quadtree from)
    {
        int leaf = from.Covering(cell);
        if (leaf >= 0 && from.Cells[leaf] == cell)
        {
            return u.AsSpan(leaf * size, size);
        }

        double[] result = new double[size];
        if (leaf >= 0)
        {
            ReadOnlySpan<double> parent = On(cell.Parent, u, from);
            for (int mode = 0; mode < size; mode++)
            {
                ShortRows.AddMultiple(result, parent[mode], quarters[cell.Quarter].Values.AsSpan(mode * size, size));
            }

            return result;
        }

        for (int quarter = 0; quarter < 4; quarter++)
        {
            ReadOnlySpan<double> child = On(cell.Child(quarter), u, from);
            for (int mode = 0; mode < size; mode++)
            {
                result[mode] += ShortRows.Dot(child, quarters[quarter].Values.AsSpan(mode * size, size));
            }
        }

        return result;
    }
}
