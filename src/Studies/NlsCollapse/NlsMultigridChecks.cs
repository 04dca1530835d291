using System.Numerics;
using Harness.Reference.NlsCollapse;
using Harness.Reference.Numerics;
using Harness.Verification;
using static Harness.Studies.NlsCollapse.NlsCollapseStudy;
using static Harness.Studies.NlsCollapse.NlsExamples;

namespace Harness.Studies.NlsCollapse;

/// <summary>The paper's own way to solve, against the direct one.</summary>
internal static class NlsMultigridChecks
{
    private const int Cycles = 10;

    public static void Define(Plan plan)
    {
        Measurement<NlsResult> far = plan.Collapse(Gaussian with { Threshold = 1e16 }, Usual);
        Measurement<Comparison> Factor(Func<Tridiagonal<Complex>, double[], TridiagonalMultigrid> multigrid) => far.Select(run =>
            Published["multigrid", "error factor of a cycle"]
                .Beside(ErrorFactor(run, multigrid), independent: Tolerance.Absolute(0.05)));

        plan.Value("multigrid", "Multigrid converges to the direct solution, on the grid at amplification 1e16",
            Factor((matrix, positions) => new(matrix, positions)));
        plan.Control("no-coarse-correction", "Multigrid without its coarse correction",
            Factor((matrix, positions) => new SmoothingOnly(matrix, positions)).AsValue(),
            ExpectedFailure.WrongValue);

        plan.Value("patches", "The patch solve and the composite one give the same collapse time",
            Patches(plan).Zip(plan.Collapse(Gaussian, Usual), (patches, composite) =>
                new Comparison("collapse time", patches.Time, Independent: new(composite.Time, Tolerance.Relative(2e-6)))));
    }

    public static Measurement<NlsResult> Patches(Plan plan) => plan.Collapse(Gaussian, new(1024, 0.01, Refinement.Patches));

    /// <summary>The mean factor by which a cycle cuts the error, on the system of the next step.</summary>
    private static double ErrorFactor(NlsResult run, Func<Tridiagonal<Complex>, double[], TridiagonalMultigrid> create)
    {
        var system = new RadialSystem(run.Grid);
        double[] f = Array.ConvertAll(run.Solution, psi => Gaussian.Potential(psi.SquaredMagnitude()));
        system.Assemble(f, run.History["dt"][^1], run.Solution, run.Solution);
        Complex[] direct = [.. system.Right], x = run.Solution[1..^1];
        system.Matrix.Solve(direct);
        double Error() => x.Zip(direct, (ours, exact) => (ours - exact).Magnitude).Max();

        TridiagonalMultigrid multigrid = create(system.Matrix, run.Grid.Nodes[1..]);
        multigrid.Prepare();
        double first = Error();
        for (int cycle = 0; cycle < Cycles; cycle++)
        {
            multigrid.Cycle(system.Right, x);
        }

        return Math.Pow(Error() / first, 1.0 / Cycles);
    }

    private sealed class SmoothingOnly(Tridiagonal<Complex> matrix, double[] positions) : TridiagonalMultigrid(matrix, positions)
    {
        protected override void CorrectOnCoarseGrid(ReadOnlySpan<Complex> right, Span<Complex> x, int depth)
        {
        }
    }
}
