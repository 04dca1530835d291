using System.Numerics.Tensors;
using Harness.Reference.Numerics;

namespace Harness.Reference.NonlocalFv;

/// <summary>The potential that a density makes: a linear map between values at the nodes.</summary>
internal interface IInteraction
{
    void Apply(double[] density, double[] potential);
}

/// <summary>The exact convolution of a kernel with the density's piecewise linear, or bilinear, interpolant.</summary>
internal static class HatConvolution
{
    public static IInteraction Of(NonlocalMesh mesh, Func<double, double> kernel) => mesh.Dimension == 1
        ? new OnLine(mesh.Cells, new HatTable(mesh, kernel))
        : new OnSquare(mesh.Cells, new HatTable(mesh, kernel));

    /// <summary>(2.15): whole hats everywhere, less the two halves that lie outside the interval.</summary>
    private sealed class OnLine : IInteraction
    {
        private readonly LineConvolution wholeHats;
        private readonly double[] outsideLeft, outsideRight;

        public OnLine(int n, HatTable table)
        {
            // The offset −n occurs only in the halves that cancel.
            double Q(int a) => a == -n ? 0 : table[a];
            wholeHats = new LineConvolution(n + 1, a => Q(a) + Q(-a));
            outsideLeft = [.. Enumerable.Range(0, n + 1).Select(j => Q(-j))];
            outsideRight = [.. Enumerable.Range(0, n + 1).Select(j => Q(j - n))];
        }

        public void Apply(double[] density, double[] potential)
        {
            wholeHats.Apply(density, potential);
            TensorPrimitives.MultiplyAdd<double>(outsideLeft, -density[0], potential, potential);
            TensorPrimitives.MultiplyAdd<double>(outsideRight, -density[^1], potential, potential);
        }
    }

    /// <summary>(2.30), in which a node on an edge has two quarters of a hat, and a corner has one.</summary>
    private sealed class OnSquare(int n, HatTable table) : IInteraction
    {
        private readonly QuadrantConvolution quarters = new(n, (a, b) => table[a, b]);

        public void Apply(double[] density, double[] potential) => quarters.Apply(density, potential);
    }
}

/// <summary>(4.7): h Σ U(|x_j − x_i|) c_i in one dimension, for a kernel that is regular or has been made so.</summary>
internal sealed class PointSum(NonlocalMesh mesh, Func<double, double> kernel) : IInteraction
{
    private readonly LineConvolution sum = new(mesh.Width, a => mesh.Spacing * kernel(mesh.Spacing * Math.Abs(a)));

    public static IInteraction Of(NonlocalMesh mesh, Func<double, double> kernel)
    {
        Require.That(mesh.Dimension == 1 && double.IsFinite(kernel(0)), "A sum of point values needs a regular kernel, in 1D.");
        return new PointSum(mesh, kernel);
    }

    public void Apply(double[] density, double[] potential) => sum.Apply(density, potential);
}

/// <summary>
/// (4.13) by finite volumes. As an interaction it has zero Robin data; the data alone act as an external potential.
/// </summary>
internal sealed class RobinPoisson : IInteraction
{
    private readonly Tridiagonal<double> matrix;
    private readonly RobinEnds ends;
    private readonly double h;

    public RobinPoisson(NonlocalMesh mesh, RobinEnds ends)
    {
        (this.ends, h, matrix) = (ends, mesh.Spacing, new Tridiagonal<double>(mesh.Width));
        for (int j = 1; j < mesh.Cells; j++)
        {
            matrix.SetRow(j, -1 / h, 2 / h, -1 / h);
        }

        // The end rows are multiplied by β, so that β = 0 gives Dirichlet data.
        matrix.SetRow(0, 0, ends.Alpha + (ends.Beta / h), -ends.Beta / h);
        matrix.SetRow(mesh.Cells, -ends.Beta / h, ends.Alpha + (ends.Beta / h), 0);
    }

    public void Apply(double[] density, double[] potential)
    {
        TensorPrimitives.Multiply<double>(density, h, potential);
        potential[0] *= ends.Beta / 2;
        potential[^1] *= ends.Beta / 2;
        matrix.Solve(potential);
    }

    public double[] WithoutCharge()
    {
        double[] potential = [ends.Left, .. new double[matrix.Size - 2], ends.Right];
        matrix.Solve(potential);
        return potential;
    }
}
