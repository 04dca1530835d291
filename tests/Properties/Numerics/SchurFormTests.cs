using System.Numerics;
using Harness.Reference.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Harness.Tests.Properties.Numerics;

public class SchurFormTests
{
    [Test]
    public void TheFactorsAreUnitaryAndTriangular(
        [Values("random", "lower Jordan", "cyclic", "zero")] string kind, [Values(1, 2, 8, 21)] int order)
    {
        var random = new Random(order);
        Matrix<double> matrix = Matrix<double>.Build.Dense(order, order, (i, j) => kind switch
        {
            "random" => random.NextDouble() - 0.5,
            "lower Jordan" => i == j || i == j + 1 ? 1 : 0,
            "cyclic" => i == (j + 1) % order ? 1 : 0,
            _ => 0,
        });

        var schur = new SchurForm(matrix);

        Matrix<Complex> q = CreateMatrix.DenseOfArray(schur.Q), t = CreateMatrix.DenseOfArray(schur.T);
        t.StrictlyLowerTriangle().FrobeniusNorm().ShouldBe(0);
        ((q * q.ConjugateTranspose()) - CreateMatrix.DenseIdentity<Complex>(order)).FrobeniusNorm().ShouldBeLessThan(1e-13);
        ((q * t * q.ConjugateTranspose()) - matrix.ToComplex()).FrobeniusNorm().ShouldBeLessThan(1e-13);
    }
}
