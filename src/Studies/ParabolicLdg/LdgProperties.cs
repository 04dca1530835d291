using Harness.Reference.Numerics;
using Harness.Reference.ParabolicLdg;
using Harness.Verification;
using static Harness.Studies.ParabolicLdg.LdgExamples;
using static Harness.Studies.ParabolicLdg.ParabolicLdgStudy;

namespace Harness.Studies.ParabolicLdg;

/// <summary>Positivity and mass, and the properties that the scheme does not have.</summary>
internal static class LdgProperties
{
    /// <summary>A few roundings in each of up to a hundred stages.</summary>
    public static readonly Invariant MassConserved = Invariant.Conserved(1e-14);

    private const int Cells = 40;

    public static void Define(Plan plan)
    {
        foreach (int dimension in new[] { 1, 2 })
        {
            LdgProblem box = HotBox(dimension);
            Invariants(plan, $"{dimension}d-box", "a hot box", box);
            Invariants(plan, $"{dimension}d-random", "random steps", RandomSteps(dimension, seed: 2015));
            Controls(plan, $"{dimension}d", box);
        }

        plan.Invariant("example-3-3/positive-averages", "P2, Example 3.3 up to its blow-up",
            plan.Solve(Example33, new(160, 2), StopReason.BlowUp).Column("min"),
            Invariant.NonNegative());
        plan.Invariant("example-3-7/positive-averages", "P2, Example 3.7 up to its blow-up",
            plan.Solve(Example37, new(16, 2) { Method = SspMethod.Euler }, StopReason.BlowUp).Column("min"),
            Invariant.NonNegative());
        Extremes(plan);
    }

    /// <summary>The least final value in each cell, on a lattice that takes in its edges and corners.</summary>
    public static Series LowestValues(LdgResult run)
    {
        CellMesh mesh = run.Solution.Mesh;
        double[] along = [.. Enumerable.Range(-4, 9).Select(i => i / 4.0)];
        double[] values = run.Solution.ValuesAt([.. from x in along from y in along select new QuadraturePoint(x, y, 0)]);
        double[] lowest = values.Chunk(mesh.Cells).Aggregate((a, b) => [.. a.Zip(b, Math.Min)]);
        return lowest.Numbered("u");
    }

    private static void Invariants(Plan plan, string id, string data, LdgProblem problem)
    {
        foreach (int k in LdgOrders.Degrees)
        {
            Measurement<LdgResult> fluxLimited = plan.Solve(problem, new(Cells, k) { Limiter = Limiter.Flux });
            Measurement<LdgResult> limited = plan.Solve(problem, new(Cells, k));
            plan.Invariant($"{id}/p{k}/positive-averages", $"P{k}, flux limiter, {data}: every stage's averages",
                fluxLimited.Column("min"), Invariant.NonNegative());
            plan.Invariant($"{id}/p{k}/positive-values", $"P{k}, both limiters, {data}: the final u, cell by cell",
                limited.Select(LowestValues), Invariant.NonNegative());
            plan.Invariant($"{id}/p{k}/mass", $"P{k}, both limiters, {data}",
                limited.Column("mass"), MassConserved);

            // The scaling limiter can leave the flux limiter nothing to do, and so hide a leak in it.
            plan.Invariant($"{id}/p{k}/mass-unscaled", $"P{k}, flux limiter, {data}",
                fluxLimited.Column("mass"), MassConserved);
        }
    }

    private static void Controls(Plan plan, string id, LdgProblem box)
    {
        foreach (int k in new[] { 1, 2 })
        {
            plan.Control($"{id}-no-limiter/p{k}", $"P{k} without limiters: the averages",
                plan.Solve(box, new(Cells, k) { Limiter = Limiter.None }).Column("min")
                    .Against(Invariant.NonNegative().RelativeTo(1)),
                ExpectedFailure.Violation(1e-4));
        }

        var fluxOnly = new LdgSettings(Cells, 1) { Limiter = Limiter.Flux };
        plan.Control($"{id}-no-scaling", "P1 without the scaling limiter: the values",
            plan.Solve(box, fluxOnly).Select(LowestValues).Against(Invariant.NonNegative()), ExpectedFailure.Violation(1e-4));
        plan.Control($"{id}-one-sided-limiter", "P1 with each face limited on one side only: the mass",
            plan.Solve(box, fluxOnly with { FluxLimiter = (cells, faces) => new OneSidedLimiter(cells, faces) })
                .Column("mass").Against(MassConserved),
            ExpectedFailure.Violation(1e-4));
    }

    /// <summary>The tolerances are half a unit in the last digit that the independent computation gave.</summary>
    private static void Extremes(Plan plan)
    {
        Measurement<Comparison> Undershoot(int dimension, int k, double tolerance) =>
            plan.Solve(HotBox(dimension), new(Cells, k) { Limiter = Limiter.None }).Select(run =>
                Published["undershoot", $"{dimension}D P{k}"]
                    .Beside(run.History["min"].Min(), independent: Tolerance.Absolute(tolerance)));
        plan.Value("undershoot", "The lowest average without limiters", Undershoot(1, 1, 5e-3), Undershoot(1, 2, 5e-6),
            Undershoot(2, 2, 5e-6));

        plan.Value("overshoot", "There is no upper maximum principle: the highest final average, from data no higher than 1",
            plan.Solve(HotBox(1), new(Cells, 1) { Limiter = Limiter.Flux }).Select(run =>
                Published["overshoot", "1D P1"].Beside(run.History["max"][^1], independent: Tolerance.Absolute(5e-5))));
    }
}
