using Harness.Reference.Numerics;

namespace Harness.Tests.Properties.Numerics;

/// <summary>The rules of the iteration, on a made-up level whose residual changes by a known factor in each cycle.</summary>
public class MultigridTests
{
    [TestCase(0.5, 1e-3, 0, StopReason.Finished, 10)]
    [TestCase(0.5, 1e-3, 10, StopReason.Finished, 4)]
    [TestCase(0.999, 1e-3, 0, StopReason.StepCap, Multigrid.MostCycles)]
    [TestCase(2, 1e-3, 0, StopReason.Diverged, 6)]
    [TestCase(double.NaN, 1e-3, 0, StopReason.Diverged, 1)]
    public void ItStopsAtTheFirstRuleThatApplies(double factor, double reduction, double rounding, object stop, int cycles)
    {
        List<double> residuals = [];

        Shrinking(factor).Solve(reduction, () => rounding, residuals.Add, CancellationToken.None).ShouldBe(stop);
        residuals.Count.ShouldBe(cycles + 1);
    }

    [Test]
    public void TheMeasuredFactorIsTheTrueOne([Values(0, 0.1, 2)] double factor) =>
        Multigrid.Factor(Shrinking(factor).Measure(CancellationToken.None)).ShouldBe(factor, 1e-15);

    private static Multigrid Shrinking(double factor) => new([new ScaledLevel(factor)], _ => 1, 0, 0);

    private sealed class ScaledLevel(double factor) : IMultigridLevel
    {
        private double residual = 100;

        public void SolveDirectly() => residual *= factor;

        public double ResidualNorm() => residual;

        public void Relax() => throw new NotSupportedException();

        public void RestrictResidual() => throw new NotSupportedException();

        public void AddCorrection() => throw new NotSupportedException();
    }
}
