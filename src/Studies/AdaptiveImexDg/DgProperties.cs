using Harness.Reference.AdaptiveImexDg;
using Harness.Reference.Numerics;
using Harness.Verification;
using static Harness.Studies.AdaptiveImexDg.DgExamples;

namespace Harness.Studies.AdaptiveImexDg;

/// <summary>The transfer between meshes, and what the estimator promises.</summary>
internal static class DgProperties
{
    private const int Refinements = 3;

    public static void Define(Plan plan)
    {
        Transfers(plan);
        Reflection(plan);
        foreach (DgExample example in Examples)
        {
            plan.Invariant($"example-{example.Number}/before-blow-up", $"{example.Name} stops before its blow-up time",
                DgClaims.Row(plan, example, 2).Select(row => row.Run.History.EveryStep("t")),
                Invariant.Bounded(null, example.BlowUpTime));
        }

        plan.Control("no-estimator", "Example 1 with the same step and no estimator to stop it: the time",
            plan.Solve(UniformSolver.Solve, Example1.Problem, new UniformSettings(8, 1.0 / 128, 0.25))
                .Column("t").Against(Invariant.Bounded(null, Example1.BlowUpTime)),
            ExpectedFailure.Violation(0.01));

        Measurement<Series> Ratios(DgProblem problem) =>
            plan.Compute(("bound", problem), cancellation => ErrorOverBound(problem, cancellation));
        plan.Invariant("manufactured/bound", "A manufactured solution: the L² error over Ψ",
            Ratios(Rising.Problem), Invariant.Bounded(null, 1));
        plan.Control("wrong-sink", "The same with f₀ left out of the scheme and of its estimator",
            Ratios(Rising.Problem with { Sink = (_, _, _) => 0 }).Against(Invariant.Bounded(null, 1)),
            ExpectedFailure.Violation(0.1));
    }

    /// <summary>A function's norm on ever finer meshes, and its relative change once it is projected back.</summary>
    public static (Series Norms, double Change) RoundTrip(MeshTransfer transfer, Quadtree mesh, double[] u)
    {
        static double Norm(IEnumerable<double> values) => Math.Sqrt(values.Sum(value => value * value));

        (Quadtree fine, double[] refined, List<double> norms) = (mesh, u, [Norm(u)]);
        for (int round = 0; round < Refinements; round++)
        {
            Quadtree finer = fine.Adapt(leaf => leaf % 3 == 0, _ => false);
            (refined, fine) = (transfer.Project(refined, fine, finer), finer);
            norms.Add(Norm(refined));
        }

        return (norms.Numbered("L² norm"),
            Norm(transfer.Project(refined, fine, mesh).Zip(u, (back, first) => back - first)) / norms[0]);
    }

    /// <summary>Every other wind blows up and to the right, where upwinding takes the low flank throughout.</summary>
    private static void Reflection(Plan plan)
    {
        DgProblem humps = RandomHumps(2016) with { Diffusion = 0.1, Velocity = (2, 1) };
        DgProblem image = humps with { Initial = (x, y) => humps.Initial(-x, -y), Velocity = (-2, -1) };
        Measurement<Series> Norms(DgProblem problem) =>
            plan.Solve(UniformSolver.Solve, problem, new UniformSettings(6, 0.01, 0.05) { Scheme = new(2) }).Column("l2-norm");

        // Each of the five solves leaves a relative residual of 1e-10.
        plan.Invariant("random/reflection", "Reflected data in the opposite wind keep the same norm: the ratio",
            Norms(humps).Zip(Norms(image), (a, b) => a with { Y = [.. a.Y.Zip(b.Y, (first, second) => first / second)] }),
            Invariant.Bounded(1, 1, 1e-9));
    }

    private static void Transfers(Plan plan)
    {
        Measurement<(Series Norms, double Change)> Trip(DgProblem data, double scale) => plan.Compute((data, scale), _ =>
        {
            var space = new DgSpace(new DgForm(data, new()), RandomMesh(2016, 3));
            MatrixView[] halves = Array.ConvertAll(space.Basis.Halves,
                half => half with { Values = [.. half.Values.Select(r => scale * r)] });
            return RoundTrip(new MeshTransfer(halves), space.Mesh, TimeLevel.Initial(space).U);
        });
        static Comparison Returned((Series Norms, double Change) trip) =>
            new("relative change", trip.Change, Independent: new(0, Tolerance.Absolute(1e-14)));

        Invariant kept = Invariant.Conserved(1e-14);
        foreach ((string id, string data, DgProblem problem) in
            new[] { ("example-1", "Example 1", Example1.Problem), ("random", "random humps", RandomHumps(2016)) })
        {
            plan.Invariant($"{id}/refinement-norm", $"Refining keeps the norm, {data}",
                Trip(problem, 1).Select(trip => trip.Norms), kept);
            plan.Value($"{id}/round-trip", $"Refining and merging changes nothing, {data}", Trip(problem, 1).Select(Returned));
        }

        Measurement<(Series Norms, double Change)> broken = Trip(Example1.Problem, Math.Sqrt(2));
        plan.Control("transfer-no-half/norm", "The transfer without its factor ½: the norm",
            broken.Select(trip => trip.Norms).Against(kept), ExpectedFailure.Violation(0.1));
        plan.Control("transfer-no-half/round-trip", "The transfer without its factor ½: the round trip",
            broken.Select(trip => ClaimJudge.Value([Returned(trip)])), ExpectedFailure.WrongValue);
    }

    /// <summary>Runs of ever more steps, since a run keeps only its last level.</summary>
    private static Series ErrorOverBound(DgProblem problem, CancellationToken cancellation)
    {
        AdaptiveResult[] runs = Array.ConvertAll(Sizes.Doubling(1, 32), steps =>
            AdaptiveSolver.Solve(problem, new(0.125, 1e-4) { Scheme = new(3), StepCap = steps }, cancellation));
        return new("error/Ψ", [.. runs.Select(run => run.Solution.Time)],
            [.. runs.Select(run =>
                run.Solution.Errors((x, y) => Rising.Exact(x, y, run.Solution.Time)).L2 / run.History["estimator"][^1])]);
    }
}
