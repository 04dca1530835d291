using Harness.Verification;

namespace Harness.Tests.Tooling;

/// <summary>
/// Interpolation of degree k has order k + 1 on any regular mesh. Here each level's nodes are moved at random, by up to a fifth
/// of a cell. The shares in docs/verdicts.md are those that these tests print.
/// </summary>
public sealed class PerturbedMeshTests
{
    private const int Draws = 600;

    [Test]
    public void ASoundSchemeSeldomFailsAndALostOrderSeldomPasses([Values(3, 4, 5)] int count, [Values] bool maximum)
    {
        (Level[] Levels, int Order)[] ladders = [.. Enumerable.Range(7000, Draws).Select(seed => Draw(seed, count, maximum))];
        double Share(Verdict verdict, int lost) => ladders.Average(ladder =>
            OrderJudge.Judge(ladder.Levels, OrderExpectation.Of(ladder.Order + lost)).Verdict == verdict ? 1.0 : 0);

        TestContext.Out.WriteLine($"{count} levels, maximum {maximum}: sound pass {Share(Verdict.Pass, 0):P1}, fail "
            + $"{Share(Verdict.Fail, 0):P1}; lost order pass {Share(Verdict.Pass, 1):P1}, fail {Share(Verdict.Fail, 1):P1}");
        Share(Verdict.Fail, 0).ShouldBeLessThan(0.05);
        Share(Verdict.Pass, 1).ShouldBeLessThan(0.005);
        Share(Verdict.Fail, 1).ShouldBeGreaterThan(0.5);
    }

    private static (Level[], int) Draw(int seed, int count, bool maximum)
    {
        var draw = new Histories(seed);
        (int degree, int coarsest, double wave) = (1 + (seed % 3), draw.OneOf(8, 10, 12), draw.Between(3, 8));
        Level At(int cells)
        {
            double[] nodes = [0, .. Enumerable.Range(1, cells - 1).Select(i => (i + draw.Between(-0.2, 0.2)) / cells), 1];
            (double Width, double Error)[] samples =
            [
                .. from cell in nodes.Zip(nodes.Skip(1))
                   from place in Enumerable.Range(0, 7)
                   let width = cell.Second - cell.First
                   select (width, Miss(s => Math.Sin((wave * (cell.First + (s * width))) + 0.3), degree, (place + 0.5) / 7)),
            ];
            return new(1.0 / cells, maximum
                ? samples.Max(sample => sample.Error)
                : Math.Sqrt(samples.Sum(sample => sample.Width * sample.Error * sample.Error) / 7));
        }

        return ([.. Enumerable.Range(0, count).Select(level => At(coarsest << level))], degree + 1);
    }

    /// <summary>The error at s of Lagrange's polynomial on even points of the unit interval.</summary>
    private static double Miss(Func<double, double> u, int degree, double s)
    {
        double sum = 0;
        for (int i = 0; i <= degree; i++)
        {
            double term = u((double)i / degree);
            for (int j = 0; j <= degree; j++)
            {
                term *= j == i ? 1 : ((s * degree) - j) / (i - j);
            }

            sum += term;
        }

        return Math.Abs(sum - u(s));
    }
}
