using CsCheck;
using Harness.Reference.Numerics;

namespace Harness.Tests.Properties.Numerics;

[Category("Portable")]
public class CellKernelTests
{
    [Test]
    public void CellMatrixMatchesAPlainLoop([Values(1, 3, 8, 37, 131)] int cells)
    {
        const int Rows = 5, Columns = 3;
        static double Entry(int row, int column) => row == column ? 0 : Math.Sin(row + 7 * column);
        double[] source = [.. Enumerable.Range(0, Columns * cells).Select(i => Math.Cos(i))];
        double[] result = [.. Enumerable.Repeat(1.0, Rows * cells)];

        new CellMatrix(Rows, Columns, Entry).Add(source, result);

        result.ShouldBe(
            [.. result.Select((_, i) =>
                1 + Enumerable.Range(0, Columns).Sum(c => Entry(i / cells, c) * source[c * cells + i % cells]))], 1e-14);
    }

    /// <summary>The kernel checks no index, so this guard alone keeps it inside its arrays.</summary>
    [Test]
    public void CellMatrixRefusesAResultOfAnotherSize() =>
        Should.Throw<ArgumentOutOfRangeException>(() => new CellMatrix(2, 3, (_, _) => 1).Add(new double[6], new double[5]));

    [Test]
    public void PowersMatchTheLibrary([Values(0, 0.25, 0.5, 1, 1.5, 2, 3, 2.2)] double exponent)
    {
        double[] x = [.. Enumerable.Range(0, 19).Select(i => i / 9.0)], result = new double[x.Length];
        double[] expected = [.. x.Select(value => Math.Pow(value, exponent))];

        Powers.Raise(x, exponent, result);

        result.ShouldBe(expected, 1e-14);
        x.Select(value => Powers.Raise(value, exponent)).ToArray().ShouldBe(expected, 1e-14);
    }

    [Test]
    public void ProjectionKeepsAPolynomial([Values(1, 2)] int dimension)
    {
        static double Cubic(double x, double y) => 1 + x * (x * y - 2 + x * x) + y * y * y;
        var field = new ModalField(new CellMesh(new(-1, 2), dimension, 3), new LegendreBasis(dimension, 3));
        QuadraturePoint[] points = Quadrature.Gauss(4, dimension), others = Quadrature.Gauss(3, dimension);

        field.Project(field.Mesh.Sample(Cubic, points), points);

        field.ValuesAt(others).ShouldBe(field.Mesh.Sample(Cubic, others), 1e-13);
    }

    [Test]
    public void TheExactMinimumIsJustBelowASampledOne([Values(1, 2)] int dimension) => Gen.Double[-1, 1].Array[6].ForAll(100, c =>
    {
        var basis = new LegendreBasis(dimension, 2);
        double[] along = [.. Enumerable.Range(-40, 81).Select(i => i / 40.0)];
        double sampled = (from x in along
                          from y in along
                          select Enumerable.Range(0, basis.Count).Sum(m => c[m] * basis.Value(m, new(x, y, 0)))).Min();

        ScalingLimiter.Minimum(dimension, c).ShouldBeInRange(sampled - 1e-3, sampled + 1e-14);
    });

    [Test]
    public void TheFluxLimiterSharesOutWhatACellCanSpare()
    {
        double[] averages = [1, 0.5, 1];

        new FluxLimiter(3, [new(0, 1), new(1, 2), new(Face.Outside, 2)]).Correct(averages, [-0.6, 0.2, 0.5], floor: 0.1);

        averages.ShouldBe([1.3, 0.1, 1.6], 1e-15);
    }
}
