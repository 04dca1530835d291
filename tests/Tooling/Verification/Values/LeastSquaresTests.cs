using Harness.Verification;
using MathNet.Numerics;

namespace Harness.Tests.Tooling;

/// <summary>The procedure of docs/order.md, step by step, with Math.NET's polynomial fit in place of ours.</summary>
public sealed class LeastSquaresTests
{
    private static readonly double[] H = [4, 3, 2, 1.5, 1];
    private static readonly double[] Noise = [1, -1, 0.5, 1, -1];

    [TestCase(1.5, 0.01, false, 1.25)]
    [TestCase(1.5, 0.01, true, 1.25)]
    [TestCase(2.05, 1e-4, false, 1.25, 2.0)]
    [TestCase(3.0, 0.01, true, 3.0, 2.0)]
    [TestCase(0.25, 1e-4, false, 3.0, 1.0, 2.0)]
    public void TheUncertaintyFollowsTheProcedure(
        double order, double noise, bool weighted, double safety, params double[] fixedPowers)
    {
        double[] phi = [.. H.Zip(Noise, (h, off) => 7 + Math.Pow(h, order) + (noise * off))];
        LeastSquaresEstimate found = LeastSquares.Estimate(Levels(phi), weighted);
        var (limit, error, residual, sigma) = fixedPowers.Length == 0
            ? Line(phi, found.Order, 1, 3, weighted)
            : Line(phi, fixedPowers[0], fixedPowers.Length, fixedPowers.Length + 1, weighted);

        found.Order.ShouldBe(order, 0.05);
        found.Weighted.ShouldBe(weighted);
        new[] { found.Extrapolated, found.Alpha, found.Sigma, found.Uncertainty }
            .ShouldBe([limit, error, sigma, (safety * Math.Abs(error)) + sigma + Math.Abs(residual)], 1e-9);
    }

    [Test]
    public void ScatterAsLargeAsTheTrendWidensTheUncertainty()
    {
        LeastSquaresEstimate found = LeastSquares.Estimate(Levels([9, 3, 6, 4, 5]), weighted: false);
        var (_, error, residual, sigma) = Line([9, 3, 6, 4, 5], 2, 1, 2, weighted: false);

        found.Uncertainty.ShouldBe(3 * (sigma / 1.5) * (Math.Abs(error) + sigma + Math.Abs(residual)), 1e-9);
    }

    [Test]
    public void TheBetterWeightsAreKeptAndDescribed()
    {
        Level[] noisy = Levels([.. H.Zip(Noise, (h, off) => h + (0.01 * off))]);

        LeastSquares.Estimate(noisy).Sigma
            .ShouldBe(Math.Min(LeastSquares.Estimate(noisy, true).Sigma, LeastSquares.Estimate(noisy, false).Sigma));
        ValueJudge.Judge(Levels([.. H.Select(h => 2 + h)])[1..], new()).Notes!.Single().ShouldBe(
            "Least squares over 4 grids, after Eça and Hoekstra: order 1.00, limit 2, "
            + "and an uncertainty of 1.25 on the finest grid.");
        ValueJudge.Judge(Levels([1, 1, 1, 1, 1]), new()).LeastSquares.ShouldBeNull();
    }

    private static Level[] Levels(double[] phi) => [.. H.Zip(phi, (h, value) => new Level(h / 10) { Value = value })];

    private static (double Limit, double Error, double Residual, double Sigma) Line(
        double[] phi, double power, int degree, int unknowns, bool weighted)
    {
        double[] x = [.. H.Select(h => Math.Pow(h, power))], w = [.. H.Select(h => weighted ? 1 / h : 1)];
        double[] c = Fit.PolynomialWeighted(x, phi, w, degree);
        double[] residuals = [.. phi.Zip(x, (value, at) => value - Polynomial.Evaluate(at, c))];
        double squares = residuals.Zip(w, (residual, weight) => weight * residual * residual).Sum() / w.Sum();
        return (c[0], c.Sum() - c[0], residuals[^1], Math.Sqrt(5 * squares / (5 - unknowns)));
    }
}
