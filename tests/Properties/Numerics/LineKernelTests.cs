using CsCheck;
using Harness.Reference.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Harness.Tests.Properties.Numerics;

public class LineKernelTests
{
    [TestCase(true, new double[] { 2, 1, 2, 1, 2, 1, 2, 1 })]
    [TestCase(false, new double[] { 2, 2, 1, 1, 2, 2, 1, 1 })]
    public void GhostsMayOutnumberTheCells(bool periodic, double[] expected)
    {
        double[] padded = new double[8];
        GhostCells.Extend([1, 2], periodic, padded);
        padded.ShouldBe(expected);
    }

    [Test]
    public void TheHeatKernelIsTheMatrixExponential([Values] bool periodic, [Values(0, 0.001, 0.5, 400)] double z)
    {
        const int Cells = 11;
        Matrix<double> a = Matrix<double>.Build.Dense(Cells, Cells);
        foreach ((int i, int j) in Face.OfLine(Cells, periodic).Where(face => face.From != Face.Outside))
        {
            (a[i, j], a[j, i], a[i, i], a[j, j]) = (1, 1, a[i, i] - 1, a[j, j] - 1);
        }

        var eigen = a.Evd(Symmetricity.Symmetric);
        Vector<double> data = Vector<double>.Build.Dense(Cells, j => j * j % 7);
        Vector<double> decay = eigen.D.Diagonal().Map(lambda => Math.Exp(z * lambda));
        double[] u = data.ToArray();

        new HeatKernel(Cells, z, periodic).Apply(u);

        u.ShouldBe((eigen.EigenVectors * decay.PointwiseMultiply(data * eigen.EigenVectors)).ToArray(), 1e-11);
    }

    [Test]
    public void SplitFluxesMatchTheirFormulas() =>
        Gen.Select(Gen.Enum<Reconstruction>(), Gen.Int[2, 21], Gen.Int).ForAll(30, sample =>
    {
        (Reconstruction scheme, int cells, int seed) = sample;
        var random = new Random(seed);
        double[] u = [.. Enumerable.Range(0, cells + 6).Select(_ => random.NextDouble())], f = [.. u.Select(Math.Cos)];
        double[] plus = [.. f.Zip(u, (a, b) => (a + 2 * b) / 2)], minus = [.. f.Zip(u, (a, b) => (a - 2 * b) / 2)];

        new SplitFlux(scheme, cells).AtFaces(f, u, 2).ToArray().ShouldBe(
            [.. Enumerable.Range(0, cells + 1)
                .Select(i => Upwind(scheme, k => plus[i + 2 + k]) + Upwind(scheme, k => minus[i + 3 - k]))],
            1e-14);
    });

    [Test]
    public void AFaceTakesTheTighterOfItsTwoBounds()
    {
        double[] averages = [0.5, 0.5, 0.5];
        new FluxLimiter(3, Face.OfLine(3, periodic: false))
            .Correct(averages, [0, 0.4, -0.4], floors: [0.4, 0, 0], ceilings: [1, 0.9, 1]);
        averages.ShouldBe([0.4, 0.8, 0.3], 1e-15);
    }

    private static double Upwind(Reconstruction scheme, Func<int, double> f)
    {
        double d0 = f(0) - f(-1), d1 = f(1) - f(0);
        double w0 = 1.0 / 3 / Math.Pow(1e-6 + d0 * d0, 2), w1 = 2.0 / 3 / Math.Pow(1e-6 + d1 * d1, 2);
        double[] q = [(2 * f(-2) - 7 * f(-1) + 11 * f(0)) / 6, (-f(-1) + 5 * f(0) + 2 * f(1)) / 6,
            (2 * f(0) + 5 * f(1) - f(2)) / 6];
        double Bend(int k) => Math.Abs(f(k - 1) - 2 * f(k) + f(k + 1));
        int side = Math.Abs(d0) < Math.Abs(d1) ? -1 : 1;
        return scheme switch
        {
            Reconstruction.Upwind3 => q[1],
            Reconstruction.Eno3 => q[Bend(side) < Bend(0) ? 1 + side : 1],
            _ => f(0) + (w0 * d0 + w1 * d1) / (w0 + w1) / 2,
        };
    }
}
