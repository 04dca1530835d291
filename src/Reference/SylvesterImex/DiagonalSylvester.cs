using Harness.Reference.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace Harness.Reference.SylvesterImex;

/// <summary>
/// (2.12) and (4.8), for matrices with real eigenvalues. It loses as many digits as the eigenvectors' condition.
/// </summary>
internal sealed class DiagonalSylvester : ISylvesterSolver
{
    private readonly Decomposition[] axes;
    private readonly double[] sumsOverLaterAxes, spare;

    public DiagonalSylvester(IReadOnlyList<Matrix<double>> matrices)
    {
        Decomposition first = Decompose(matrices[0]);
        axes = [.. matrices.Select(matrix => ReferenceEquals(matrix, matrices[0]) ? first : Decompose(matrix))];
        sumsOverLaterAxes = axes.Skip(1).Aggregate<Decomposition, double[]>(
            [0], (sums, axis) => [.. from mu in axis.Eigenvalues from sum in sums select sum + mu]);
        spare = new double[first.Eigenvalues.Length * sumsOverLaterAxes.Length];
    }

    public void Solve(double sigma, double tau, double[] values)
    {
        // The products are even in number, so the last one lands in the caller's array.
        (double[] from, double[] to) = (values, spare);
        int stride = 1;
        foreach (Decomposition axis in axes)
        {
            axis.Inverse.Apply(stride, from, to);
            (from, to, stride) = (to, from, stride * axis.Eigenvalues.Length);
        }

        Pointwise.DivideBySums(from, sumsOverLaterAxes, axes[0].Eigenvalues, sigma, -tau); // (2.11)
        for (int a = axes.Length - 1; a >= 0; a--)
        {
            stride /= axes[a].Eigenvalues.Length;
            axes[a].Vectors.Apply(stride, from, to);
            (from, to) = (to, from);
        }
    }

    private static Decomposition Decompose(Matrix<double> matrix)
    {
        Evd<double> evd = matrix.Evd();
        Require.That(evd.EigenValues.All(mu => mu.Imaginary == 0), "A matrix has complex eigenvalues: use the Schur solver.");
        Matrix<double> vectors = evd.EigenVectors.NormalizeColumns(2);
        return new([.. evd.EigenValues.Select(mu => mu.Real)], new(vectors), new(vectors.Inverse()));
    }

    private sealed record Decomposition(double[] Eigenvalues, AxisMatrix Vectors, AxisMatrix Inverse);
}
