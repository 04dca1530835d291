using Harness.Reference.Numerics;
using Harness.Reference.SylvesterImex;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace Harness.Studies.SylvesterImex;

/// <summary>σX − τ Σ D_α □_α X = B with a random X, from which plain loops make B. By default it is Σ D_α □_α X = B.</summary>
internal sealed record PlantedEquation(Matrix<double>[] Matrices, int Seed, double Sigma = 0, double Tau = -1)
{
    /// <summary>
    /// A matrix that is not symmetric, with well-conditioned eigenvectors and distinct eigenvalues from 1 to 4.
    /// </summary>
    public static Matrix<double> WithRealSpectrum(int order, int seed)
    {
        Matrix<double> vectors = Shifted(order, seed);
        return vectors * Matrix<double>.Build.DenseDiagonal(order, order, k => 1 + (3.0 * k / order)) * vectors.Inverse();
    }

    /// <summary>A random matrix whose eigenvalues, mostly complex, lie around 2.</summary>
    public static Matrix<double> Shifted(int order, int seed) =>
        (Noise(order, seed) / Math.Sqrt(order)) + Matrix<double>.Build.DenseDiagonal(order, 2);

    public static Matrix<double> RotatedJordanBlock(int order, int seed)
    {
        Matrix<double> rotation = Noise(order, seed).QR().Q;
        return rotation * Matrix<double>.Build.Dense(order, order, (i, j) => j == i || j == i + 1 ? 1 : 0) * rotation.Transpose();
    }

    /// <summary>Σ over the matrix's columns, along the axis whose neighbours lie <paramref name="stride"/> apart.</summary>
    public static double[] Along(int stride, Matrix<double> matrix, double[] x)
    {
        double[] product = new double[x.Length];
        for (int at = 0; at < x.Length; at++)
        {
            for (int k = 0, i = at / stride % matrix.RowCount; k < matrix.RowCount; k++)
            {
                product[at] += matrix.At(i, k) * x[at + ((k - i) * stride)];
            }
        }

        return product;
    }

    /// <summary>The largest error in the X that the solver recovers. The entries of X lie between −1 and 1.</summary>
    public double Error(ISylvesterSolver solver)
    {
        var random = new Random(Seed);
        int count = Matrices.Aggregate(1, (size, matrix) => size * matrix.RowCount), stride = 1;
        double[] x = [.. Enumerable.Range(0, count).Select(_ => random.Between(-1, 1))];
        double[] b = Array.ConvertAll(x, v => Sigma * v);
        foreach (Matrix<double> matrix in Matrices)
        {
            b = [.. b.Zip(Along(stride, matrix, x), (sum, term) => sum - (Tau * term))];
            stride *= matrix.RowCount;
        }

        solver.Solve(Sigma, Tau, b);
        return b.Zip(x, (solved, planted) => Math.Abs(solved - planted)).Aggregate(Math.Max);
    }

    private static Matrix<double> Noise(int order, int seed) =>
        Matrix<double>.Build.Random(order, order, new ContinuousUniform(-1, 1, new Random(seed)));
}
