using System.Numerics;
using Harness.Reference.NlsCollapse;
using Harness.Reference.Numerics;
using Harness.Verification;

namespace Harness.Studies.NlsCollapse;

/// <summary>The faults and placebos planted in the NLS solver.</summary>
internal static class NlsFaults
{
    public static FaultList List { get; } = new(
        ["uniform/l2", "wall", "time", "self-similar-400", "random", "uniform-errors", "virial-law-random", "scaling-law"],
        [
            new("explicit-potential", Mistake.StaleValue, "f multiplies ψⁿ, and not the mean of the outer levels",
                ExpectedFailure.Violation(1e-6), System((grid, _) => new ExplicitPotential(grid))),
            new("old-potential", Mistake.WrongTime, "f is taken from ψⁿ⁻¹, and not from ψⁿ", ExpectedFailure.Order(1),
                System((grid, problem) => new OldPotential(grid, problem))),
            new("face-radius", Mistake.OffByOne, "Each face takes the radius of the node beyond it",
                ExpectedFailure.OrderBelow(1.5),
                Faces((grid, j) => grid.Conductances[j] = grid.Nodes[j + 1] / (grid.Nodes[j + 1] - grid.Nodes[j]))),
            new("last-face", Mistake.OffByOne, "The loop over the faces stops one short of the outer wall",
                ExpectedFailure.OrderBelow(1), Faces((grid, j) => grid.Conductances[j] *= j == grid.Cells - 1 ? 0 : 1)),
            new("coupling", Mistake.MistypedCoefficient, "g is 0.1% too large", ExpectedFailure.OrderBelow(1),
                Alteration.Of<NlsProblem>(problem => problem with { Coupling = 1.001 * problem.Coupling })),
            new("step-bound", Mistake.MistypedCoefficient, "The bound on τ f is ten times too large", ExpectedFailure.WrongValue,
                Alteration.Of<NlsSettings>(settings => settings.Refinement == Refinement.Uniform
                    ? settings : settings with { StepBound = 10 * settings.StepBound })),
            new("three-cycles", Mistake.LooseIteration, "Each system gets three multigrid cycles, whatever error is left",
                ExpectedFailure.Violation(1e-10), System((grid, _) => new ThreeCycles(grid))),
        ],
        [
            new("from-the-wall", Harmless.AnotherSolver, "Elimination runs from the wall to the axis",
                System((grid, _) => new FromTheWall(grid))),
            new("weights", Harmless.ReorderedSums, "Each weight is the sum of its two half rings",
                Faces((grid, j) =>
                    grid.Weights[j] = HalfRing(grid.Nodes, j, j + 1) - HalfRing(grid.Nodes, j, Math.Max(j - 1, 0)))),
        ]);

    private static Alteration System(Func<RadialGrid, NlsProblem, RadialSystem> replace) =>
        Alteration.Of<NlsProblem, NlsSettings>((problem, settings) =>
            (problem, settings with { System = nodes => replace(settings.System(nodes).Grid, problem) }));

    /// <summary>Edits the coefficients of each unknown, and of the face beyond it.</summary>
    private static Alteration Faces(Action<RadialGrid, int> edit) => System((grid, _) =>
    {
        for (int j = grid.First; j < grid.Cells; j++)
        {
            edit(grid, j);
        }

        return new(grid);
    });

    /// <summary>∫ r dr from node j halfway to node k.</summary>
    private static double HalfRing(double[] r, int j, int k) => (r[k] - r[j]) * ((3 * r[j]) + r[k]) / 8;

    internal sealed class ExplicitPotential(RadialGrid grid) : RadialSystem(grid)
    {
        public override void Assemble(double[] f, double tau, Complex[] old, Complex[] y)
        {
            base.Assemble(f, tau, old, y);
            for (int j = Grid.First, row = 0; j < Grid.Cells; j++, row++)
            {
                Matrix.Diagonal[row] -= Grid.Weights[j] * f[j];
                Right[row] -= Grid.Weights[j] * f[j] * y[j];
            }
        }
    }

    private sealed class OldPotential(RadialGrid grid, NlsProblem problem) : RadialSystem(grid)
    {
        public override void Assemble(double[] f, double tau, Complex[] old, Complex[] y)
        {
            for (int j = 0; j < f.Length; j++)
            {
                f[j] = problem.Potential(old[j].SquaredMagnitude());
            }

            base.Assemble(f, tau, old, y);
        }
    }

    private sealed class ThreeCycles(RadialGrid grid) : RadialSystem(grid)
    {
        private TridiagonalMultigrid? multigrid;

        protected override bool SolveAssembled(Span<Complex> unknowns)
        {
            multigrid ??= new(Matrix, Grid.Nodes[Grid.First..]);
            multigrid.Prepare();
            for (int cycle = 0; cycle < 3; cycle++)
            {
                multigrid.Cycle(Right, unknowns);
            }

            return Complex.IsFinite(unknowns[0]);
        }
    }

    private sealed class FromTheWall(RadialGrid grid) : RadialSystem(grid)
    {
        private readonly Tridiagonal<Complex> reversed = new(grid.Cells - grid.First);

        protected override bool SolveAssembled(Span<Complex> unknowns)
        {
            for (int row = 0, from = Matrix.Size - 1; from >= 0; row++, from--)
            {
                reversed.SetRow(row, Matrix.Upper[from], Matrix.Diagonal[from], Matrix.Lower[from]);
                unknowns[row] = Right[from];
            }

            bool isFinite = reversed.Solve(unknowns);
            unknowns.Reverse();
            return isFinite;
        }
    }
}
