using Harness.Verification;

namespace Harness.Tests.Tooling;

public class FitTests
{
    private static readonly double[] Before = [.. Enumerable.Range(0, 12).Select(i => (11 - i) / 50.0)];

    [Test]
    public void EachLawIsRecoveredOnEachScale([Values] bool logLog, [Values] bool ofValues)
    {
        double[] norm = Array.ConvertAll(Before, s => 1.5 * Law(logLog, s + 0.02, -1.1));
        LawFit law = Fit(logLog, ofValues, norm);

        new[] { law.Amplitude.Value, law.TimeLeft.Value, law.Exponent.Value }.ShouldBe([1.5, 0.02, logLog ? -0.5 : -1.1], 1e-8);
        law.CrossCheck(norm).Slope.Value.ShouldBe(1, 1e-8);
    }

    /// <summary>The intervals of a linearised fit, from Math.NET's inverse of JᵀJ.</summary>
    [Test]
    public void TheCurveMisfitAndIntervalsAreThoseOfTheFittedLaw([Values] bool logLog, [Values] bool ofValues)
    {
        double[] norm = [.. Before.Select((s, i) => 1.5 * Law(logLog, s + 0.02, -1.1) * (1 + (1e-3 * Math.Sin(i * i))))];
        LawFit law = Fit(logLog, ofValues, norm);
        double[] found = [law.Amplitude.Value, law.TimeLeft.Value, law.Exponent.Value];
        int unknowns = logLog ? 2 : 3;
        double Scaled(double value) => ofValues ? value : Math.Log(value);
        double At(int i, int nudged = -1)
        {
            double[] p = [.. found.Select((value, k) => k == nudged ? value + 1e-8 : value)];
            return Scaled(p[0] * Law(logLog, Before[i] + p[1], p[2]));
        }

        var jacobian =
            MathNet.Numerics.LinearAlgebra.Matrix<double>.Build.Dense(12, unknowns, (i, k) => (At(i, k) - At(i)) / 1e-8);
        double squares = norm.Select((value, i) => Math.Pow(Scaled(value) - At(i), 2)).Sum();
        var spread = jacobian.TransposeThisAndMultiply(jacobian).Inverse().Diagonal()
            .Select(variance => 1.96 * Math.Sqrt(variance * squares / (12 - unknowns)));

        law.Curve.Select(Scaled).ShouldBe(Before.Select((_, i) => At(i)), 1e-9);
        law.Misfit.ShouldBe(Math.Sqrt(squares / 12), 1e-9);
        spread.Zip([law.Amplitude, law.TimeLeft, law.Exponent], (expected, estimate) => estimate.Uncertainty / expected)
            .ShouldAllBe(ratio => Math.Abs(ratio - 1) < 1e-3);
    }

    [Test]
    public void StandardErrorsAreThoseOfAStraightLine()
    {
        var line = new SeparableFit([1, 3, 2, 5], null, _ => new(null, [1, 1, 1, 1], [0, 1, 2, 3]));
        FittedCurve best = line.At([]);

        // The residual variance is 2.7/2, and Σ(x − x̄)² is 5.
        best.Coefficients.ShouldBe([1.1, 1.1], 1e-14);
        line.StandardErrors(best).ShouldBe([Math.Sqrt(1.35 * 0.7), Math.Sqrt(1.35 / 5)], 1e-14);
    }

    [Test]
    public void ADependentColumnIsLeftOut()
    {
        double[] target = [1e9, 2e9, 6e9];

        new ColumnSpace([[1e9, 1e9, 1e9], [1e8, 1e8, 1e8 + 2e-8]]).Project(target).ShouldBe([3, 0], 1e-12);
        target.ShouldBe([-2e9, -1e9, 3e9], 1e-5);
    }

    private static double Law(bool logLog, double tau, double exponent) =>
        logLog ? Math.Sqrt(Math.Log(-Math.Log(tau)) / tau) : Math.Pow(tau, exponent);

    private static LawFit Fit(bool logLog, bool ofValues, double[] norm)
    {
        FitScale scale = ofValues ? FitScale.Values : FitScale.Logarithms;
        return logLog ? RateLaws.LogLog(Before, norm, scale) : RateLaws.Power(Before, norm, scale);
    }
}
