using System.Numerics;
using CsCheck;
using Harness.Reference.Numerics;

namespace Harness.Tests.Properties.Numerics;

public class TridiagonalMultigridTests
{
    [Test]
    public void ItFindsTheDirectSolution() => Gen.Select(Gen.Int[1, 300], Gen.Int, Gen.Double[-4, 2]).ForAll(30, sample =>
    {
        (int size, int seed, double logInertia) = sample;
        var random = new Random(seed);
        double[] r = [.. Enumerable.Range(0, size + 1).Select(i => i + 0.6 * random.NextDouble())];
        var matrix = new Tridiagonal<Complex>(size);
        for (int i = 0; i < size; i++)
        {
            double inner = i == 0 ? 0 : 1 / (r[i] - r[i - 1]), outer = 1 / (r[i + 1] - r[i]);
            matrix.SetRow(i, inner, new Complex(-inner - outer, Math.Pow(10, logInertia)), outer);
        }

        Complex[] right = [.. r.Skip(1).Select(_ => new Complex(random.NextDouble(), random.NextDouble()))], direct = [.. right];
        var x = new Complex[size];
        matrix.Solve(direct);

        new TridiagonalMultigrid(matrix, r).Solve(right, x).ShouldBeTrue();
        x.Zip(direct, (ours, exact) => (ours - exact).Magnitude).Max().ShouldBeLessThan(1e-10 * direct.Max(Complex.Abs));
    });

    [Test]
    public void NaNNeverSettles() => new Settling(1e-13).HasSettled([1, 1], [1, double.NaN]).ShouldBeFalse();
}
