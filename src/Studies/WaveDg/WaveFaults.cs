using Harness.Reference.Numerics;
using Harness.Reference.WaveDg;
using Harness.Verification;
using MathNet.Numerics.LinearAlgebra;

namespace Harness.Studies.WaveDg;

/// <summary>The faults and placebos planted in the wave solver.</summary>
internal static class WaveFaults
{
    public static FaultList List { get; } = new(
        [
            "p1/sigma-1", "space/p3", "p1-inflow/power-3-sigma-0.5", "example-4/p1", "example-4/p3", "example-1/p1", "example-2",
            "table-2-dg-as-printed",
        ],
        [
            new("old-source", Mistake.StaleValue, "The source takes u from before the step, as Table 2 does",
                ExpectedFailure.Violation(1e-9),
                Alteration.Of<WaveSettings>(settings => settings with { Source = SourceLevel.Old })),
            new("flipped-f", Mistake.WrongSign, "F has the wrong sign", ExpectedFailure.Violation(1e-4), Matrices(FlippedF)),
            new("no-slope", Mistake.MissingTerm, "φ starts from u₁, without u₀′", ExpectedFailure.OrderBelow(0.5),
                Alteration.Of<WaveProblem>(WithoutSlope)),
            new("stale-inflow", Mistake.WrongTime, "The inflow data are those of the step before", ExpectedFailure.WrongValue,
                Alteration.Of<WaveProblem>(StaleInflow)),
            new("lumped-mass", Mistake.CoarseQuadrature, "The mass matrix of P1 is lumped", ExpectedFailure.WrongValue,
                Alteration.Of<WaveSettings>(settings =>
                    settings.Degree == 1 ? settings with { Matrices = _ => new([[1, 1], [-1, 1]], [-2, 0]) } : settings)),
            new("spacing", Mistake.OffByOne, "The transport terms take h as 1/(I − 1)", ExpectedFailure.Order(1),
                Alteration.Of<WaveSettings>(settings =>
                    settings with { Matrices = degree => Scaled(WaveMatrices.Of(degree), 1 - 1.0 / settings.Cells) })),
            new("first-entry", Mistake.MistypedCoefficient, "The first entry of E is 0.1% too large",
                ExpectedFailure.Violation(1e-5), Matrices(degree => Edited(degree, matrices => matrices.E[0][0] *= 1.001))),
        ],
        [
            new("assembled", Harmless.FinerQuadrature, "E and F come from M and R by k + 4 Gauss points, and an LU solve",
                Matrices(Assembled)),
            new("negative-sum", Harmless.ReorderedSums, "Each diagonal entry of E is minus the sum of the rest of its row",
                Matrices(degree => Edited(degree, DiagonalFromRowSums))),
        ]);

    public static WaveMatrices FlippedF(int degree) =>
        WaveMatrices.Of(degree) with { F = Array.ConvertAll(WaveMatrices.Of(degree).F, entry => -entry) };

    private static Alteration Matrices(Func<int, WaveMatrices> matrices) =>
        Alteration.Of<WaveSettings>(settings => settings with { Matrices = matrices });

    private static WaveProblem WithoutSlope(WaveProblem problem)
    {
        const double Nudge = 1e-6;
        double Slope(double x) => (problem.Initial(x + Nudge) - problem.Initial(x - Nudge)) / (2 * Nudge);
        return problem with { InitialPhi = x => problem.InitialPhi(x) - Slope(x) };
    }

    /// <summary>The solver asks once in each step.</summary>
    private static WaveProblem StaleInflow(WaveProblem problem)
    {
        double last = 0;
        (double, double) Stale(double time)
        {
            (time, last) = (last, time);
            return problem.Inflow(time);
        }

        return problem.Inflow is null ? problem : problem with { Inflow = Stale };
    }

    private static WaveMatrices Scaled(WaveMatrices matrices, double factor)
    {
        double[] Times(double[] row) => Array.ConvertAll(row, entry => factor * entry);
        return new(Array.ConvertAll(matrices.E, Times), Times(matrices.F));
    }

    private static WaveMatrices Edited(int degree, Action<WaveMatrices> edit)
    {
        WaveMatrices matrices = WaveMatrices.Of(degree);
        edit(matrices);
        return matrices;
    }

    private static void DiagonalFromRowSums(WaveMatrices matrices)
    {
        foreach ((int j, double[] row) in matrices.E.Index())
        {
            row[j] = -matrices.F[j] - row.Where((_, l) => l != j).Sum();
        }
    }

    private static WaveMatrices Assembled(int degree)
    {
        var basis = new NodalBasis(degree);
        Matrix<double> Products(Func<int, double, double> trial) => Matrix<double>.Build.Dense(degree + 1, degree + 1, (j, l) =>
            Quadrature.Gauss(degree + 4).Sum(point => point.Weight * basis.Value(j, point.X) * trial(l, point.X)));

        Matrix<double> mass = Products(basis.Value), transport = 2 * Products(basis.Slope);
        Vector<double> leftEnd = Vector<double>.Build.Dense(degree + 1, j => basis.Value(j, -1));
        return new(mass.LU().Solve(transport + leftEnd.OuterProduct(leftEnd)).ToRowArrays(), [.. mass.LU().Solve(-leftEnd)]);
    }
}
