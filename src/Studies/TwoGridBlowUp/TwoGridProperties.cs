using Harness.Reference.Numerics;
using Harness.Reference.TwoGridBlowUp;
using Harness.Verification;
using static Harness.Studies.TwoGridBlowUp.TwoGridExamples;

namespace Harness.Studies.TwoGridBlowUp;

/// <summary>Mass, positivity and bounded variation, and the properties that the schemes and the detector do not have.</summary>
internal static class TwoGridProperties
{
    /// <summary>A rounding or so in each of some thousand stages.</summary>
    public static readonly Invariant MassConserved = Invariant.Conserved(3e-13);

    /// <summary>Where the limiter empties a cell, rounding is left over.</summary>
    public static readonly Invariant NonNegativeToRounding = Invariant.NonNegative(1e-15).RelativeTo(1);

    private const int Seed = 2022;

    public static void Define(Plan plan)
    {
        Pressureless(plan);
        Chemotaxis(plan);
        Burgers(plan);
        Detector(plan);
    }

    private static void Pressureless(Plan plan)
    {
        PressurelessProblem late = Example51 with { EndTime = 1.5 };
        foreach (int k in TwoGridOrders.Degrees)
        {
            Measurement<GridResult> example = plan.Solve(late, new(80, k)), clouds = plan.Solve(RandomClouds(Seed), new(80, k));
            plan.Invariant($"example-5-1/p{k}/positive", $"P{k}, past the blow-up", example.Column("min"),
                Invariant.NonNegative());
            plan.Invariant($"example-5-1/p{k}/mass", $"P{k}, past the blow-up", example.Column("mass"),
                Invariant.Conserved(2e-14));
            plan.Invariant($"random-clouds/p{k}/positive", $"P{k}, with vacuum", clouds.Column("min"), Invariant.NonNegative());
            plan.Invariant($"random-clouds/p{k}/mass", $"P{k}, with vacuum", clouds.Column("mass"), MassConserved);
        }

        Measurement<GridResult> unlimited = plan.Solve(late, new(80, 1) { Limited = false }, StopReason.NonFinite);
        plan.Control("pressureless-no-limiter", "P1 without the limiter: the density",
            unlimited.Column("min").Against(Invariant.NonNegative().RelativeTo(1)), ExpectedFailure.Violation(0.01));
    }

    private static void Chemotaxis(Plan plan)
    {
        ChemotaxisProblem late = Example54 with { EndTime = 6e-5 };
        var printed = new ChemotaxisSettings(80, 1e-6 / 80);
        foreach ((string id, Measurement<GridResult> run) in new[]
        {
            ("example-5-2", plan.Aggregation(160)), ("example-5-4", plan.Solve(late, printed)),
        })
        {
            plan.Invariant($"{id}/positive", "The density u", run.Column("min"), Invariant.NonNegative(1e-30).RelativeTo(1));
            plan.Invariant($"{id}/mass", "The mass of u", run.Column("mass"), MassConserved);
        }

        foreach ((string id, Geometry geometry) in new[] { ("random-disc", Geometry.Radial), ("random-line", Geometry.Periodic) })
        {
            Measurement<GridResult> run = plan.Smooth(RandomColonies(Seed, geometry), 80);
            plan.Invariant($"{id}/positive", "The density of random colonies", run.Column("min"), NonNegativeToRounding);
            plan.Invariant($"{id}/mass", "The mass of random colonies", run.Column("mass"), MassConserved);
        }

        plan.Control("chemotaxis-no-limiter", "Example 5.4 without the limiter: the density",
            plan.Solve(late, printed with { Limited = false }).Column("min").Against(NonNegativeToRounding),
            ExpectedFailure.Violation(1e-8));
        plan.Control("copied-flux", "Example 5.4 with the flux at r = 0 copied from the next face, as printed: the mass",
            plan.Solve(late, printed with { RimFlux = next => next }, stop: null).Column("mass").Against(MassConserved),
            ExpectedFailure.Violation(0.4));
    }

    private static void Burgers(Plan plan)
    {
        BurgersProblem late = Example55 with { EndTime = 2 };
        var settings = new BurgersSettings(80, 0.01);
        Invariant variation = Invariant.Bounded(null, 4, 1e-14), range = Invariant.Bounded(-1, 1, 1e-14);
        foreach ((string id, Reconstruction scheme) in
            new[] { ("upwind3", Reconstruction.Upwind3), ("eno3", Reconstruction.Eno3) })
        {
            Measurement<GridResult> run = plan.Solve(late, settings with { Reconstruction = scheme });
            plan.Invariant($"example-5-5/{id}/variation", $"{id}, past the shock", run.Column("total-variation"), variation);
            plan.Invariant($"example-5-5/{id}/max", $"{id}, past the shock", run.Column("max"), range);
            plan.Invariant($"example-5-5/{id}/min", $"{id}, past the shock", run.Column("min"), range);
            plan.Invariant($"example-5-5/{id}/mass", $"{id}, past the shock", run.Column("mass"), MassConserved.RelativeTo(1));
        }

        plan.Invariant("random-wave/max", "The rise of u above its first maximum",
            plan.Solve(late with { Initial = RandomWave(Seed) }, settings).Column("max")
                .Select(max => max with { Y = [.. max.Y.Select(value => value - max.Y[0])] }),
            Invariant.Bounded(null, 0, 1e-14).RelativeTo(1));

        Measurement<GridResult> unlimited = plan.Solve(late, settings with { Limited = false });
        plan.Control("burgers-no-limiter/variation", "upwind3 without the limiter: the total variation",
            unlimited.Column("total-variation").Against(variation), ExpectedFailure.Violation(0.1));
        plan.Control("burgers-no-limiter/max", "upwind3 without the limiter: the maximum",
            unlimited.Column("max").Against(range), ExpectedFailure.Violation(0.01));

        BurgersProblem wavy = late with { Initial = x => Math.Sin(x) + 0.6 * Math.Sin(3 * x) + 0.3 };
        Measurement<Comparison> Excess(string label, bool limited, double tolerance) =>
            plan.Solve(wavy, settings with { Limited = limited }).Column("total-variation").Select(history =>
                TwoGridBlowUpStudy.Published["excess-variation", label]
                    .Beside(history.Y.Max() - history.Y[0], independent: Tolerance.Absolute(tolerance)));
        plan.Value("variation-grows", "The variation is bounded but may grow: its excess for sin x + 0.6 sin 3x + 0.3",
            Excess("limited", true, 0.005), Excess("unlimited", false, 0.05));
    }

    /// <summary>In Example 5.1 the gap dips below zero just before it takes off, so its sign matters.</summary>
    private static void Detector(Plan plan)
    {
        const double Threshold = 0.002;
        Measurement<GridResult> Run(int n) => plan.Solve(Example51, new(n, 1));
        Measurement<Comparison> Dip(int n) => Run(n / 2).Zip(Run(n), (coarse, fine) =>
            (TwoGridBlowUpStudy.Published["gap", "lowest"] with { Label = $"N={n}" })
                .Beside(Gap(coarse, fine).Y.Min(), independent: Tolerance.Absolute(0.001)));
        plan.Value("gap-dips", "The gap changes sign: its lowest value in Example 5.1", Sizes.Doubling(320, 1280).Select(Dip));

        Measurement<Comparison> GapWhenFired(Func<double, double> reading) => Run(160).Zip(Run(320), (coarse, fine) =>
        {
            Series gap = Gap(coarse, fine);
            double time = TwoGridDetector.Crossing(gap with { Y = [.. gap.Y.Select(reading)] }, Threshold)!.Value;
            return new Comparison("the gap", Gap(coarse, fine, time).Y[0], Independent: new(Threshold, Tolerance.Relative(1e-9)));
        });
        plan.Value("signed-gap", "The detector fires where the fine grid leads by D", GapWhenFired(gap => gap));
        plan.Control("absolute-gap", "A detector that takes the gap's absolute value",
            GapWhenFired(Math.Abs).AsValue(), ExpectedFailure.WrongValue);
    }
}
