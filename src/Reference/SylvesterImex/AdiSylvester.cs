using Harness.Reference.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Harness.Reference.SylvesterImex;

/// <summary>
/// (2.18) from X = 0, in two dimensions, for A₁ and A₂ with positive eigenvalues. Each half step has one shift on both of its
/// sides; as printed, unequal shifts move the solution.
/// </summary>
internal class AdiSylvester(Matrix<double> first, Matrix<double> second) : ISylvesterSolver
{
    private const int ShiftsPerCycle = 8;
    private const int MostCycles = 100;

    private readonly double[] eigenvalues =
        [.. new[] { first, second }.Distinct().SelectMany(d => d.Evd().EigenValues, (_, mu) => mu.Real)];
    private readonly double[] b = new double[first.RowCount * second.RowCount];
    private readonly double[] side = new double[first.RowCount * second.RowCount];
    private readonly Dictionary<(double Sigma, double Tau), (HalfStep A, HalfStep B)[]> stages = [];

    /// <summary>The shifts of every stage, from the eigenvalues of A₁ and A₂.</summary>
    public Func<double[], IEnumerable<(double First, double Second)>> Shifts { get; init; } = GeometricShifts;

    public void Solve(double sigma, double tau, double[] values)
    {
        values.CopyTo(b, 0);
        Array.Clear(values);
        foreach ((HalfStep a, HalfStep b) in StagesFor(sigma, tau))
        {
            Take(a, values, explicitStride: first.RowCount, implicitStride: 1); // (2.18a)
            Take(b, values, explicitStride: 1, implicitStride: first.RowCount); // (2.18b)
        }
    }

    /// <summary>The shifts on the right of (2.18a) and (2.18b). A control puts the printed ones in their place.</summary>
    protected virtual (double A, double B) OnTheRight(double omega1, double omega2) => (omega1, omega2);

    /// <summary>Eight shifts between the extreme eigenvalues, cycled until every mode's error has fallen to round-off.</summary>
    private static IEnumerable<(double, double)> GeometricShifts(double[] lambdas)
    {
        double least = lambdas.Min(), ratio = lambdas.Max() / least;
        double[] cycle =
            [.. Enumerable.Range(0, ShiftsPerCycle).Select(k => least * Math.Pow(ratio, k / (ShiftsPerCycle - 1.0)))];
        double factor =
            lambdas.Max(lambda => cycle.Aggregate(1.0, (f, omega) => f * Math.Pow((lambda - omega) / (lambda + omega), 2)));
        double cycles = Math.Max(1, Math.Ceiling(Math.Log(Precision.DoublePrecision) / Math.Log(factor)));
        Require.That(least > 0 && factor < 1 && cycles <= MostCycles, "The step is too large for ADI: use the diagonal solver.");
        return Enumerable.Repeat(cycle, (int)cycles).SelectMany(shifts => shifts, (_, omega) => (omega, omega));
    }

    private void Take(HalfStep half, double[] x, int explicitStride, int implicitStride)
    {
        b.CopyTo(side, 0);
        half.Explicit.Apply(explicitStride, x, side, Accumulation.Add);
        half.Inverse.Apply(implicitStride, side, x);
    }

    private (HalfStep A, HalfStep B)[] StagesFor(double sigma, double tau) =>
        stages.GetValueOrDefault((sigma, tau)) ?? (stages[(sigma, tau)] = Prepare(sigma, tau));

    private (HalfStep A, HalfStep B)[] Prepare(double sigma, double tau)
    {
        Matrix<double> Shifted(double omega, int sign, Matrix<double> d) =>
            Matrix<double>.Build.DenseDiagonal(d.RowCount, omega + (sign * sigma / 2)) - (sign * tau * d);
        (HalfStep, HalfStep) Stage((double First, double Second) omega)
        {
            (double inA, double inB) = OnTheRight(omega.First, omega.Second);
            return (
                new(new(Shifted(inA, -1, second)), new(Shifted(omega.First, 1, first).Inverse())),
                new(new(Shifted(inB, -1, first)), new(Shifted(omega.Second, 1, second).Inverse())));
        }

        (double, double)[] shifts = [.. Shifts(Array.ConvertAll(eigenvalues, mu => (sigma / 2) - (tau * mu)))];
        var distinct = shifts.Distinct().ToDictionary(omega => omega, Stage);
        return Array.ConvertAll(shifts, omega => distinct[omega]);
    }

    /// <summary>ωI − A along one axis, and the inverse of ωI + A along the other.</summary>
    private sealed record HalfStep(AxisMatrix Explicit, AxisMatrix Inverse);
}
