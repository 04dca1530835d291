using Harness.Reference.Numerics;

namespace Harness.Tests.Properties.Numerics;

[Category("Portable")]
public class ConvolutionTests
{
    [Test]
    public void ALineIsConvolvedAsByThePlainSum([Values(1, 2, 3, 17, 100, 257)] int count)
    {
        static double Table(int a) => Math.Sin(a + 0.3);
        double[] x = Draw(count), result = new double[count];

        new LineConvolution(count, Table).Apply(x, result);

        result.ShouldBe(x.Select((_, j) => x.Select((value, i) => Table(j - i) * value).Sum()), 1e-12);
    }

    [Test]
    public void ASquareIsConvolvedAsByFourMaskedSums([Values(1, 2, 7, 8, 19)] int n)
    {
        double[] c = Draw((n + 1) * (n + 1)), result = new double[c.Length], threaded = new double[c.Length];
        int[] signs = [-1, 1];

        new QuadrantConvolution(n, Quadrant, threads: 1).Apply(c, result);
        new QuadrantConvolution(n, Quadrant, threads: 3).Apply(c, threaded);

        threaded.ShouldBe(result);
        result.ShouldBe(
            c.Select((_, target) => (
                from node in Enumerable.Range(0, c.Length)
                let i = node % (n + 1)
                let l = node / (n + 1)
                from p in signs
                from q in signs
                where i + p >= 0 && i + p <= n && l + q >= 0 && l + q <= n
                select Quadrant(p * ((target % (n + 1)) - i), q * ((target / (n + 1)) - l)) * c[node]).Sum()),
            1e-11);
    }

    [Test]
    public void RedBlackSweepsSolveTheirEquations([Values(2, 3, 8, 13)] int width)
    {
        var random = new Random(width);
        double Weight(bool isInside) => isInside ? random.NextDouble() : 0;
        FivePoints[] rows = [.. from j in Enumerable.Range(0, width)
                                from i in Enumerable.Range(0, width)
                                select new FivePoints(
                                    4.5, Weight(i > 0), Weight(i < width - 1), Weight(j > 0), Weight(j < width - 1),
                                    Weight(true))];
        var system = new RedBlackSystem(width);
        double[] x = new double[rows.Length];
        for (int node = 0; node < rows.Length; node++)
        {
            system.Set(node % width, node / width, rows[node], guess: 0);
        }

        system.Solve(tolerance: 0, x);

        double At(int node) => x.ElementAtOrDefault(node);
        x.ShouldBe(
            rows.Select((row, node) => (row.Right + (row.West * At(node - 1)) + (row.East * At(node + 1))
                + (row.South * At(node - width)) + (row.North * At(node + width))) / row.Diagonal),
            1e-14);
    }

    private static double Quadrant(int a, int b) => Math.Sin(a + (0.7 * b * b) + (0.1 * a * b) + b);

    private static double[] Draw(int count) => [.. Enumerable.Range(0, count).Select(i => new Noise(count).Uniform(i) - 0.5)];
}
