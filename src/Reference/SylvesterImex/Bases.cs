using MathNet.Numerics.LinearAlgebra;

namespace Harness.Reference.SylvesterImex;

/// <summary>Ascending nodes, symmetric about 0 to the last bit, with their quadrature weights and the matrix D⁽²⁾.</summary>
internal sealed record SpectralAxis(double[] Nodes, double[] Weights, Matrix<double> Second)
{
    public SpectralAxis Scaled(double scale) =>
        new(Array.ConvertAll(Nodes, x => scale * x), Array.ConvertAll(Weights, w => scale * w), Second / (scale * scale));
}

/// <summary>Appendix A. Here n counts the nodes, so it is the appendix's N + 1.</summary>
internal static class Bases
{
    private static readonly MatrixBuilder<double> Build = Matrix<double>.Build;

    public static SpectralAxis Axis(ImexSettings settings) => (settings.Basis switch
    {
        Basis.Hermite => Hermite(settings.Nodes),
        Basis.Sinc => Sinc(settings.Nodes),
        Basis.RationalChebyshev => Rational(Cosines(settings.Nodes) * settings.CoefficientMatrix(settings.Nodes)),
        Basis.RationalCollocation => Rational(DifferentiatedCosines(settings.Nodes)),
        _ => throw new ArgumentException("The Fourier basis has no differentiation matrix.", nameof(settings)),
    }).Scaled(settings.Scale);

    /// <summary>(A.23) as a matrix from a_k to b_k, with negative indices folded back and those from n on dropped.</summary>
    public static Matrix<double> CoefficientMatrix(int n)
    {
        Matrix<double> matrix = Build.Dense(n, n);
        for (int k = 0; k < n; k++)
        {
            (int Row, double Entry)[] column =
            [
                (k - 4, k * (2.0 - k) / 16), (k - 2, k * (k - 1.0) / 4), (k, -3.0 * k * k / 8),
                (k + 2, k * (k + 1.0) / 4), (k + 4, -k * (k + 2.0) / 16),
            ];
            foreach ((int row, double entry) in column.Where(term => Math.Abs(term.Row) < n))
            {
                matrix[Math.Abs(row), k] += entry;
            }
        }

        return matrix;
    }

    /// <summary>
    /// The inverse of C_jk = cos(k s_j), by the orthogonality of its columns. It takes nodal values to the a_k.
    /// </summary>
    public static Matrix<double> CosineTransform(int n) =>
        Cosines(n).Transpose().MapIndexed((k, _, c) => (k == 0 ? c : 2 * c) / n);

    /// <summary>(A.11b), with ψ″_k = (ξ² − 2k − 1) ψ_k. The rows of Ψ are orthogonal, which gives its inverse.</summary>
    private static SpectralAxis Hermite(int n)
    {
        Matrix<double> jacobi = Build.Dense(n, n, (j, k) => Math.Abs(j - k) == 1 ? Math.Sqrt(Math.Max(j, k) / 2.0) : 0); // (A.9)
        double[] roots = [.. jacobi.Evd(Symmetricity.Symmetric).EigenValues.Select(root => root.Real).Order()];
        double[] nodes = [.. roots.Select((root, j) => (root - roots[n - 1 - j]) / 2)];
        double[][] psi = Array.ConvertAll(nodes, x => HermiteFunctions(x, n));
        double[] weights = Array.ConvertAll(psi, row => 1 / row.Sum(value => value * value));
        Matrix<double> differentiated = Build.Dense(n, n, (j, k) => ((nodes[j] * nodes[j]) - (2 * k) - 1) * psi[j][k]);
        return new(nodes, weights, differentiated * Build.Dense(n, n, (k, j) => psi[j][k] * weights[j]));
    }

    /// <summary>
    /// (A.6). The Gaussian comes in two halves, since the whole of it underflows at the outer nodes from n ≈ 730.
    /// </summary>
    private static double[] HermiteFunctions(double x, int n)
    {
        double half = Math.Exp(-x * x / 4), previous = 0, current = Math.Pow(Math.PI, -0.25) * half;
        double[] psi = new double[n];
        for (int k = 0; k < n; k++)
        {
            psi[k] = current * half;
            (previous, current) = (current, (Math.Sqrt(2.0 / (k + 1)) * x * current) - (Math.Sqrt(k / (k + 1.0)) * previous));
        }

        return psi;
    }

    /// <summary>The second derivatives of the cardinal functions (A.13).</summary>
    private static SpectralAxis Sinc(int n) => new(
        [.. Enumerable.Range(0, n).Select(j => j - ((n - 1) / 2.0))], [.. Enumerable.Repeat(1.0, n)],
        Build.Dense(n, n, (j, k) => j == k ? -Math.PI * Math.PI / 3 : ((j - k) % 2 == 0 ? -2.0 : 2.0) / ((j - k) * (j - k))));

    /// <summary>The axis with nodes cot s_j, from the second derivative of each TB_k at each node.</summary>
    private static SpectralAxis Rational(Matrix<double> differentiated)
    {
        int n = differentiated.RowCount;
        double[] nodes = [.. Enumerable.Range(0, n).Select(j => double.TanPi((j - ((n - 1) / 2.0)) / n))];
        return new(nodes, Array.ConvertAll(nodes, x => Math.PI * (1 + (x * x)) / n), differentiated * CosineTransform(n));
    }

    private static Matrix<double> Cosines(int n) => Build.Dense(n, n, (j, k) => double.CosPi(Angle(j, k, n)));

    /// <summary>(A.22) at the nodes. This is (A.20b) in the variable s, where no digits cancel near p = ±1.</summary>
    private static Matrix<double> DifferentiatedCosines(int n) => Build.Dense(n, n, (j, k) =>
    {
        (double sin, double cos) = double.SinCosPi(Angle(j, 1, n));
        (double sinK, double cosK) = double.SinCosPi(Angle(j, k, n));
        return -k * sin * sin * sin * ((k * sin * cosK) + (2 * cos * sinK));
    });

    /// <summary>k s_j/π, less its whole turns. s falls as j rises, so that the nodes ascend.</summary>
    private static double Angle(int j, int k, int n) => k * ((2 * (n - j)) - 1) % (4 * n) / (2.0 * n);
}
