using System.Numerics;
using Harness.Reference.NlsCollapse;
using Harness.Verification;
using static Harness.Studies.NlsCollapse.NlsCollapseStudy;
using static Harness.Studies.NlsCollapse.NlsExamples;

namespace Harness.Studies.NlsCollapse;

/// <summary>(8) and (10) on a fixed grid, and how much of them survives a restart, a regrid and a collapse.</summary>
internal static class NlsProperties
{
    /// <summary>A rounding in each of a few hundred steps.</summary>
    public static readonly Invariant MassConserved = Invariant.Conserved(1e-13);

    /// <summary>(10) is a difference of larger terms, and its first sum magnifies rounding by 1/h.</summary>
    public static readonly Invariant EnergyConserved = Invariant.Conserved(1e-12);

    public static void Define(Plan plan)
    {
        OnAFixedGrid(plan);
        Controls(plan);
        AcrossARestart(plan);
        AcrossRegrids(plan);
    }

    private static void OnAFixedGrid(Plan plan)
    {
        (string Id, string Title, NlsProblem Problem, NlsSettings Settings)[] cases =
        [
            ("self-similar-400", "The self-similar collapse, M = 400", SelfSimilar, Uniform(400, 1.0 / 400)),
            ("self-similar-3200", "The self-similar collapse, M = 3200", SelfSimilar, Uniform(3200, 1.0 / 3200)),
            ("gaussian", "The Gaussian up to t = 6", Gaussian with { EndTime = 6 }, Uniform(1024, 0.01)),
            ("random", "Random rings", RandomRings(seed: 2003), Uniform(300, 0.002)),
            ("saturable", "Random rings with saturation", RandomRings(seed: 2003) with { Saturation = 1 }, Uniform(300, 0.002)),
        ];
        foreach ((string id, string title, NlsProblem problem, NlsSettings settings) in cases)
        {
            Measurement<NlsResult> solve = plan.Solve(problem, settings);
            plan.Invariant($"{id}/mass", $"{title}: (8)", solve.Select(run => run.AfterStart("mass")), MassConserved);
            if (problem.Saturation == 0)
            {
                plan.Invariant($"{id}/energy", $"{title}: (10)", solve.Select(run => run.AfterStart("energy")), EnergyConserved);
            }
        }
    }

    private static void Controls(Plan plan)
    {
        Measurement<Check> Broken(Func<double[], RadialSystem> system, string column, Invariant invariant) =>
            plan.Solve(SelfSimilar with { EndTime = 0.25 }, Uniform(400, 0.004) with { System = system })
                .Select(run => run.AfterStart(column)).Against(invariant);

        plan.Control("explicit-potential", "f ψⁿ in place of f times the mean of the outer levels: (8)",
            Broken(nodes => new NlsFaults.ExplicitPotential(new(nodes)), "mass", MassConserved), ExpectedFailure.Violation(1e-5));
        plan.Control("parabolic-axis/mass", "ψ₀ = (4ψ₁ − ψ₂)/3 in place of (9): (8)",
            Broken(nodes => new ParabolicAxis(new(nodes)), "mass", MassConserved), ExpectedFailure.Violation(1e-4));
        plan.Control("parabolic-axis/energy", "ψ₀ = (4ψ₁ − ψ₂)/3 in place of (9): (10)",
            Broken(nodes => new ParabolicAxis(new(nodes)), "energy", EnergyConserved), ExpectedFailure.Violation(1e-3));
    }

    private static void AcrossARestart(Plan plan)
    {
        plan.Invariant("restart/mass", "(8) across a restart with half the step",
            plan.HalveStepMidway(0.004, restarts: true)
                .Select(run => new Series("mass", [.. run.Mass.Select((_, step) => step + 1.0)], run.Mass)),
            MassConserved);
        plan.Order("restart-energy/jump", "A restart does not keep (10): it jumps by O(τ²)",
            Sizes.Halving(0.004, 4).Select(step => plan.HalveStepMidway(step, restarts: true)
                .Select(run => new Level(step, Math.Abs(run.Energy[^1] - run.Energy[0])))).All(),
            OrderExpectation.Of(2));
    }

    private static void AcrossRegrids(Plan plan)
    {
        Measurement<NlsResult> composite = plan.Collapse(Gaussian, Usual);
        Measurement<NlsResult> patches = NlsMultigridChecks.Patches(plan);
        plan.Invariant("adaptive/mass-between-regrids", "The Gaussian collapse: (8), less its jumps at the regrids",
            composite.Select(MassBetweenRegrids), Invariant.Conserved(1e-12));
        plan.Control("patches-drift", "The patch solve, which does not keep (8) between regrids",
            patches.Select(MassBetweenRegrids).Against(Invariant.Conserved(1e-12)), ExpectedFailure.Violation(1e-8));

        Measurement<NlsResult> far = plan.Collapse(Gaussian with { Threshold = 1e16 }, Usual);
        plan.Invariant("adaptive/mass", "The Gaussian up to 1e16: regrids move (8), by about 1e-4 in all",
            far.Select(run => run.AfterStart("mass")), Invariant.Conserved(2e-4));
        plan.Value("energy-drift", "A collapse does not keep (10), but its drift is small beside the kinetic energy",
            composite.Select(run => Published["drift", "energy over kinetic energy at 1e10"].Beside(
                Math.Abs(run.History["energy"][^1] - run.History["energy"][1]) / run.History["kinetic"][^1],
                independent: Tolerance.Factor(3))));
    }

    private static Series MassBetweenRegrids(NlsResult run)
    {
        (Series mass, IReadOnlyList<double> nodes) = (run.History.EveryStep("mass"), run.History["nodes"]);
        double[] kept = [.. mass.Y];
        for (int row = 1; row < kept.Length; row++)
        {
            kept[row] = kept[row - 1] + (nodes[row] == nodes[row - 1] ? mass.Y[row] - mass.Y[row - 1] : 0);
        }

        return mass with { Y = kept };
    }

    /// <summary>The flux through r = h/2 is then (ψ₁ − ψ₀)/2 = (ψ₂ − ψ₁)/6, and not zero.</summary>
    private sealed class ParabolicAxis(RadialGrid grid) : RadialSystem(grid)
    {
        public override void Assemble(double[] f, double tau, Complex[] old, Complex[] y)
        {
            base.Assemble(f, tau, old, y);
            Matrix.Diagonal[0] += 1.0 / 6;
            Matrix.Upper[0] -= 1.0 / 6;
        }
    }
}
