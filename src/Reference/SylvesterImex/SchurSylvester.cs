using System.Numerics;
using Harness.Reference.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Harness.Reference.SylvesterImex;

/// <summary>Appendix B, in any dimension and for any real matrices, defective ones too.</summary>
internal sealed class SchurSylvester : ISylvesterSolver
{
    private readonly Decomposition[] axes;
    private readonly int[] strides;
    private (double[] Re, double[] Im) y, spare;

    public SchurSylvester(IReadOnlyList<Matrix<double>> matrices, CancellationToken cancellation = default)
    {
        Decomposition first = Decompose(matrices[0], cancellation);
        axes = [.. matrices.Select(matrix => ReferenceEquals(matrix, matrices[0]) ? first : Decompose(matrix, cancellation))];
        strides = [.. Enumerable.Range(0, axes.Length + 1)
            .Select(a => matrices.Take(a).Aggregate(1, (size, m) => size * m.RowCount))];
        y = (new double[strides[^1]], new double[strides[^1]]);
        spare = (new double[strides[^1]], new double[strides[^1]]);
    }

    public void Solve(double sigma, double tau, double[] values)
    {
        values.CopyTo(y.Re, 0);
        Array.Clear(y.Im);
        Transform(axis => axis.Adjoint); // (B.3)
        Sweep(axes.Length - 1, 0, sigma, tau);
        Transform(axis => axis.Unitary);
        y.Re.CopyTo(values, 0);
    }

    private static Decomposition Decompose(Matrix<double> matrix, CancellationToken cancellation)
    {
        var schur = new SchurForm(matrix, cancellation);
        Matrix<Complex> q = Matrix<Complex>.Build.DenseOfArray(schur.Q), adjoint = q.ConjugateTranspose();
        return new(schur.T, (new(q.Real()), new(q.Imaginary())), (new(adjoint.Real()), new(adjoint.Imaginary())));
    }

    /// <summary>
    /// (B.6) with all indices descending. Fixing the last index leaves the same equation in one dimension fewer.
    /// </summary>
    private void Sweep(int axis, int start, Complex diagonal, double tau)
    {
        (double[] re, double[] im) = y;
        if (axis < 0)
        {
            Complex solved = new Complex(re[start], im[start]) / diagonal;
            (re[start], im[start]) = (solved.Real, solved.Imaginary);
            return;
        }

        Complex[,] t = axes[axis].Triangle;
        int order = t.GetLength(0), stride = strides[axis];
        for (int i = order - 1; i >= 0; i--)
        {
            int slab = start + (i * stride);
            for (int k = i + 1; k < order; k++)
            {
                Complex entry = tau * t[i, k];
                for (int to = slab, from = start + (k * stride); to < slab + stride; to++, from++)
                {
                    re[to] += (entry.Real * re[from]) - (entry.Imaginary * im[from]);
                    im[to] += (entry.Real * im[from]) + (entry.Imaginary * re[from]);
                }
            }

            Sweep(axis - 1, slab, diagonal - (tau * t[i, i]), tau);
        }
    }

    private void Transform(Func<Decomposition, (AxisMatrix Re, AxisMatrix Im)> matrixOf)
    {
        for (int a = 0; a < axes.Length; a++)
        {
            (AxisMatrix re, AxisMatrix im) = matrixOf(axes[a]);
            re.Apply(strides[a], y.Re, spare.Re);
            im.Apply(strides[a], y.Im, spare.Re, Accumulation.Subtract);
            re.Apply(strides[a], y.Im, spare.Im);
            im.Apply(strides[a], y.Re, spare.Im, Accumulation.Add);
            (y, spare) = (spare, y);
        }
    }

    private sealed record Decomposition(
        Complex[,] Triangle, (AxisMatrix Re, AxisMatrix Im) Unitary, (AxisMatrix Re, AxisMatrix Im) Adjoint);
}
