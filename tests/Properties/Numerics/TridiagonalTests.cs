using System.Numerics;
using CsCheck;
using Harness.Reference.Numerics;

namespace Harness.Tests.Properties.Numerics;

public class TridiagonalTests
{
    [Test]
    public void ARealSolveUndoesTheProduct() => SolveUndoesTheProduct(random => random.NextDouble() - 0.5, Math.Abs);

    [Test]
    public void AComplexSolveUndoesTheProduct() =>
        SolveUndoesTheProduct(random => new Complex(random.NextDouble() - 0.5, random.NextDouble() - 0.5), Complex.Abs);

    [Test]
    public void TheSecondDifferenceOfAParabolaIsInverted()
    {
        var matrix = new Tridiagonal<double>(4);
        Array.Fill(matrix.Lower, -1);
        Array.Fill(matrix.Diagonal, 2);
        Array.Fill(matrix.Upper, -1);
        (matrix.Lower[0], matrix.Upper[3]) = (double.NaN, double.NaN);
        double[] x = [2, 2, 2, 2];

        matrix.Solve(x).ShouldBeTrue();
        x.ShouldBe([4, 6, 6, 4], 1e-14);
    }

    [Test]
    public void ASingularMatrixIsReported()
    {
        var matrix = new Tridiagonal<Complex>(2);
        matrix.SetRow(0, 0, 1, 1);
        matrix.SetRow(1, 1, 1, 0);
        matrix.Solve([1, 2]).ShouldBeFalse();
    }

    [Test]
    public void ASolveAllocatesNothing()
    {
        var matrix = new Tridiagonal<Complex>(50);
        Array.Fill(matrix.Diagonal, Complex.ImaginaryOne);
        var x = new Complex[50];
        Allocations.Of(() => matrix.Solve(x)).ShouldBe(0);
    }

    private static void SolveUndoesTheProduct<T>(Func<Random, T> draw, Func<T, double> magnitude)
        where T : struct, INumberBase<T> => Gen.Select(Gen.Int[1, 40], Gen.Int, Gen.Int[-200, 200]).ForAll(40, sample =>
    {
        (int size, int seed, int exponent) = sample;
        var random = new Random(seed);
        T scale = T.CreateChecked(Math.Pow(10, exponent));
        var matrix = new Tridiagonal<T>(size);
        for (int row = 0; row < size; row++)
        {
            matrix.SetRow(row, scale * draw(random), scale * (draw(random) + T.CreateChecked(3)), scale * draw(random));
        }

        T[] expected = [.. Enumerable.Range(0, size).Select(_ => draw(random))];
        T[] x = [.. Enumerable.Range(0, size).Select(row => matrix.RowTimes(row, expected))];

        matrix.Solve(x).ShouldBeTrue();
        x.Zip(expected, (ours, exact) => magnitude(ours - exact)).Max().ShouldBeLessThan(1e-15);
    });
}
