using Harness.Reference.GhostMultigrid;
using Harness.Verification;

namespace Harness.Studies.GhostMultigrid;

/// <summary>The faults and placebos planted in the ghost-point multigrid.</summary>
internal static class GhostFaults
{
    public static FaultList List { get; } = new(
        [
            "circle/dirichlet", "circle/neumann", "quadratic", "unit-source", "residual-falls", "figure-4-dirichlet",
            "figure-4-neumann", "constant-curved-best", "steps",
        ],
        [
            new("small-stencil", Mistake.FirstOrderBoundary, "Ghosts have the 2×2 stencil, with the Δτ = 0.5 that suits it",
                ExpectedFailure.Order(1),
                Alteration.Of<PoissonSettings>(settings => settings.WithConstant(0.5) with { StencilSize = 2 })),
            new("normal-at-ghost", Mistake.FirstOrderBoundary, "The normal is taken at the ghost, and not on the boundary",
                ExpectedFailure.Violation(1e-6),
                Alteration.Of<PoissonSettings>(settings => settings with { NormalAt = (ghost, _) => ghost })),
            new("inward-normal", Mistake.WrongSign, "Neumann data are taken along the inward normal",
                ExpectedFailure.OrderBelow(0.5), Alteration.Of<PoissonProblem>(problem => problem.Condition == Condition.Neumann
                    ? problem with { Data = (at, normal) => -problem.Data(at, normal) } : problem)),
            new("loose-cycles", Mistake.LooseIteration, "The cycles stop when the residual has fallen by 1e-6, and not 1e-10",
                ExpectedFailure.Violation(1e-8), Reduction(1e-6)),
            new("reaction", Mistake.MistypedCoefficient, "q is 0.1% too large", ExpectedFailure.Violation(1e-4),
                Alteration.Of<PoissonProblem>(problem => problem with { Reaction = 1.001 * problem.Reaction })),
            new("ghosts-last", Mistake.StaleValue, "The internal sweep reads the ghosts before they are relaxed, as printed",
                ExpectedFailure.WrongValue, Alteration.Of<PoissonSettings>(settings => settings with { GhostsFirst = false })),
            new("third-rate", Mistake.OffByOne, "Δτ in 2D is fitted to the three decay rates of 3D, and not to the first two",
                ExpectedFailure.WrongValue, Alteration.Of<PoissonSettings>(settings =>
                    settings.Relaxation is RelaxationRule.Fourier rule
                        ? settings with { Relaxation = new In3D(rule) } : settings)),
        ],
        [
            new("seed", Harmless.AnotherSeed, "The seed of the random start is 1000 higher",
                Alteration.Of<PoissonSettings>(settings => settings with { Seed = settings.Seed + 1000 })),
            new("tight-cycles", Harmless.TighterIteration, "The cycles go on until the residual has fallen by 1e-12",
                Reduction(1e-12)),
        ]);

    private static Alteration Reduction(double reduction) =>
        Alteration.Of<PoissonSettings>(settings => settings with { Reduction = reduction });

    private sealed record In3D(RelaxationRule Sound) : RelaxationRule
    {
        public override double Step(GhostGeometry ghost) => Sound.Step(ghost with { Dimension = 3 });
    }
}
