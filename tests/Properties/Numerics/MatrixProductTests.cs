using CsCheck;
using Harness.Reference.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Harness.Tests.Properties.Numerics;

[Category("Portable")]
public class MatrixProductTests
{
    [Test]
    public void SmallProductsMatchAPlainLoop() =>
        Gen.Select(Gen.Int[0, 13], Gen.Int[0, 9], Gen.Int[0, 53], Gen.Enum<Accumulation>())
            .ForAll(200, sample => Compare(sample.Item1, sample.Item2, sample.Item3, sample.Item4));

    [TestCase(259, 7, 27)]
    [TestCase(5, 331, 49)]
    [TestCase(33, 161, 1)]
    public void ProductsOfSeveralBlocksMatchAPlainLoop(int rows, int depth, int columns)
    {
        foreach (Accumulation accumulation in Enum.GetValues<Accumulation>())
        {
            Compare(rows, depth, columns, accumulation);
        }
    }

    [Test]
    public void TheThreadCountChangesNoBit([Values(2, 3, 7)] int threads)
    {
        MatrixView a = Padded(263, 171, 1), b = Padded(171, 59, 2), alone = Padded(263, 59, 3), shared = Padded(263, 59, 3);
        MatrixProduct.Multiply(a, b, alone, Accumulation.Subtract, 1);
        MatrixProduct.Multiply(a, b, shared, Accumulation.Subtract, threads);
        shared.Values.SequenceEqual(alone.Values).ShouldBeTrue();
    }

    [Test]
    public void AProductAllocatesNothing()
    {
        MatrixView a = Padded(31, 17, 1), b = Padded(17, 29, 2), c = Padded(31, 29, 3);
        Allocations.Of(() => MatrixProduct.Multiply(a, b, c)).ShouldBe(0);
    }

    [Test]
    public void MatricesThatDoNotFitAreRefused()
    {
        Should.Throw<ArgumentException>(() => MatrixProduct.Multiply(Padded(2, 3, 1), Padded(4, 2, 2), Padded(2, 2, 3)));
        Should.Throw<ArgumentException>(() => MatrixProduct.Multiply(Padded(2, 3, 1), Padded(3, 2, 2), new(new double[3], 2, 2)));
    }

    [TestCase(1, 5)]
    [TestCase(5, 7)]
    [TestCase(35, 3)]
    public void AMatrixActsAlongEachAxis(int stride, int order)
    {
        var random = new Random(order);
        Matrix<double> matrix = Matrix<double>.Build.Dense(order, order, (_, _) => random.NextDouble());
        double[] values = [.. Enumerable.Range(0, 5 * 7 * 3).Select(_ => random.NextDouble())];
        double[] result = new double[values.Length];
        double Expected(int at, int i) => Enumerable.Range(0, order).Sum(k => matrix[i, k] * values[at + ((k - i) * stride)]);

        new AxisMatrix(matrix).Apply(stride, values, result);

        result.ShouldBe([.. values.Select((_, at) => Expected(at, at / stride % order))], 1e-14);
    }

    /// <summary>Whole numbers make every sum exact, and the whole array is compared, so a write outside C shows too.</summary>
    private static void Compare(int rows, int depth, int columns, Accumulation accumulation)
    {
        static MatrixView Whole(MatrixView m) => m with { Values = Array.ConvertAll(m.Values, x => Math.Round(100 * x)) };
        MatrixView a = Whole(Padded(rows, depth, 1)), b = Whole(Padded(depth, columns, 2));
        MatrixView c = Whole(Padded(rows, columns, 3)), expected = Whole(Padded(rows, columns, 3));
        for (int i = 0; i < rows; i++)
        {
            for (int j = 0; j < columns; j++)
            {
                expected[i, j] *= accumulation == Accumulation.Overwrite ? 0 : 1;
                for (int k = 0; k < depth; k++)
                {
                    expected[i, j] += (accumulation == Accumulation.Subtract ? -1 : 1) * a[i, k] * b[k, j];
                }
            }
        }

        MatrixProduct.Multiply(a, b, c, accumulation);
        c.Values.SequenceEqual(expected.Values).ShouldBeTrue();
    }

    private static MatrixView Padded(int rows, int columns, int seed)
    {
        var random = new Random(seed);
        double[] values = [.. Enumerable.Range(0, (rows + 4) * (columns + 3)).Select(_ => random.NextDouble() - 0.5)];
        return new MatrixView(values, rows + 4, columns + 3).Block(1, 2, rows, columns);
    }
}
