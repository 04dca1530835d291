using Harness.Reference.Numerics;
using Harness.Reference.ParabolicLdg;
using Harness.Verification;
using static Harness.Studies.ParabolicLdg.LdgExamples;
using static Harness.Studies.ParabolicLdg.ParabolicLdgStudy;

namespace Harness.Studies.ParabolicLdg;

/// <summary>Order k + 1 in space, and each stepper's order in time.</summary>
internal static class LdgOrders
{
    public static readonly int[] Degrees = [0, 1, 2];

    public static readonly (string Name, SspMethod Method, int Order)[] Steppers =
        [("euler", SspMethod.Euler, 1), ("rk3", SspMethod.RungeKutta3, 3), ("multistep", SspMethod.Multistep3, 3)];

    public static void Define(Plan plan)
    {
        InSpace(plan);
        WithScalingIn2D(plan);
        InTime(plan);
        OfBlowUpTimes(plan);
        Controls(plan);
    }

    private static void InSpace(Plan plan)
    {
        (string Id, string Title, SolvedProblem Problem, Func<int, int[]> Cells, Limiter Limiter)[] cases =
        [
            ("1d", "Example 3.1, flux limiter", Example31, _ => Sizes.Doubling(10, 80), Limiter.Flux),
            ("1d-scaled", "Example 3.1, both limiters", Example31, _ => Sizes.Doubling(10, 80), Limiter.Full),
            ("1d-regional", "regional blow-up with α = m = 1.5", Regional, _ => Sizes.Doubling(40, 320), Limiter.Full),
            ("1d-manufactured", "manufactured with α = 1.5", Manufactured1D, _ => Sizes.Doubling(8, 64), Limiter.Full),
            ("2d", "Example 3.5, flux limiter", Example35, _ => Sizes.Doubling(4, 32), Limiter.Flux),
            ("2d-manufactured", "manufactured with α = 1.5, β = 2", Manufactured2D, k =>
                k == 0 ? Sizes.Doubling(8, 128) : [8, 12, 18, 27], Limiter.Full),
        ];
        foreach (var (id, title, problem, cells, limiter) in cases)
        {
            foreach (int k in Degrees)
            {
                var ladder = Ladder(plan, problem, cells(k), n => new(n, k) { Limiter = limiter });
                plan.Orders($"{id}/p{k}", $"P{k}, {title}", ladder, OrderExpectation.Of(k + 1));
            }
        }

        Measurement<Comparison> TrueL2(string entry, SolvedProblem solved, LdgSettings settings) =>
            plan.Solve(solved.Problem, settings).Select(run => Published["true-l2", entry]
                .Beside(run.Solution.Errors(solved.AtEnd).L2, independent: Tolerance.Relative(0.01)));
        plan.Value("true-l2", "The L² errors on the finest meshes",
        [
            .. Degrees.Select(k => TrueL2($"P{k} Example 3.1 N=80", Example31, new(80, k) { Limiter = Limiter.Flux })),
            .. Degrees.Select(k => TrueL2($"P{k} regional N=320", Regional, new(320, k))),
        ]);
    }

    /// <summary>A known loss of order: u is zero on the boundary, so the scaling limiter acts there at every stage.</summary>
    private static void WithScalingIn2D(Plan plan)
    {
        const string Reason = "the scaling limiter acts along the boundary at every stage";
        foreach ((int k, double low, double high) in new[] { (1, 1.8, 2.0), (2, 2.1, 2.3) })
        {
            plan.Order($"2d-scaled/p{k}/l2", $"P{k}, Example 3.5, both limiters",
                Ladder(plan, Example35, Sizes.Doubling(4, 32), n => new(n, k)).In(Norm.L2),
                OrderExpectation.Within(low, high, Reason, OrderMeasure.LastPair));
        }
    }

    private static void InTime(Plan plan)
    {
        foreach ((string name, SspMethod method, int order) in Steppers)
        {
            foreach (int k in Degrees)
            {
                plan.Orders($"1d-time/{name}/p{k}", $"P{k} with {name}, in time, Example 3.2",
                    TimeLadder(plan, Example32 with { EndTime = 0.04 }, k, method), OrderExpectation.Of(order), magnitude: 20);
                plan.Orders($"2d-time/{name}/p{k}", $"P{k} with {name}, in time, Example 3.6",
                    TimeLadder(plan, Example36 with { EndTime = 0.01 }, k, method), OrderExpectation.Of(order), magnitude: 40);
            }

            // Only data that change in time show whether each stage reads them at the right moment.
            plan.Orders($"1d-time/{name}/forced", $"P0 with {name}, in time, manufactured",
                TimeLadder(plan, Manufactured1D.Problem with { Alpha = 1 }, 0, method), OrderExpectation.Of(order));
        }
    }

    private static void OfBlowUpTimes(Plan plan)
    {
        Measurement<Level[]> Errors(LdgProblem problem, PublishedEntry limit, int[] cells, Func<int, LdgSettings> settings) =>
            cells.Select(n => plan.Solve(problem, settings(n), StopReason.BlowUp)
                .Select(run => new Level(1.0 / n, Math.Abs(run.Time - limit.Independent!.Value)))).All();

        plan.Order("1d-blow-up-time/p0", "P0, the blow-up time of Example 3.2",
            Errors(Example32, Published["example-3-2", "T"], Sizes.Doubling(10, 80), n => new(n, 0)), OrderExpectation.Of(2));
        if (plan.Tier == Tier.Paper)
        {
            plan.Order("2d-blow-up-time/p2", "P2, the blow-up time of Example 3.7",
                Errors(Example37, Published["example-3-7-limit", "T"], Sizes.Doubling(16, 64), n =>
                    new(n, 2) { Method = SspMethod.Euler }),
                OrderExpectation.Within(0.75, 1.25,
                    "diffusion along y degenerates on the boundary, which leaves about first order"));
        }
    }

    private static void Controls(Plan plan)
    {
        int[] cells = Sizes.Doubling(10, 80);
        var unpenalised = Ladder(plan, Example31, cells, n => new(n, 1) { Limiter = Limiter.None, Penalty = 0 });
        plan.Control("no-penalty/l2", "P1 without the boundary penalty",
            unpenalised.In(Norm.L2).Against(OrderExpectation.Of(2)), ExpectedFailure.Order(1.5));
        plan.Control("no-penalty/max", "P1 without the boundary penalty",
            unpenalised.In(Norm.Max).Against(OrderExpectation.Of(2)), ExpectedFailure.Order(1));

        plan.Control("euler-for-rk3", "Forward Euler in place of the Runge–Kutta method",
            TimeLadder(plan, Example32 with { EndTime = 0.04 }, 0, SspMethod.Euler).In(Norm.L2).Against(OrderExpectation.Of(3)),
            ExpectedFailure.Order(1));

        var unstable = Ladder(plan, Example31, cells, n => new(n, 2) { Limiter = Limiter.None, Cfl = 0.0175 }, stop: null);
        plan.Control("unstable-step", "P2 with cfl = 0.0175, just above its stability limit",
            unstable.In(Norm.L2).Against(OrderExpectation.Of(3)), ExpectedFailure.NonFinite(CheckKind.Order));
    }

    private static Measurement<Rung[]> Ladder(
        Plan plan, SolvedProblem solved, int[] cells, Func<int, LdgSettings> settings, StopReason? stop = StopReason.Finished) =>
        cells.Select(n => plan.Solve(solved.Problem, settings(n), stop)
            .Select(run => (run.Solution.Mesh.Spacing, run.Solution.Errors(solved.AtEnd)))).All();

    /// <summary>
    /// Successive differences on one mesh, without limiters, which are not smooth. Each degree starts inside the multistep
    /// method's stability limit, on a mesh coarse enough for the error to stand clear of round-off.
    /// </summary>
    private static Measurement<Rung[]> TimeLadder(Plan plan, LdgProblem problem, int degree, SspMethod method)
    {
        (int cells, double largestCfl, int levels) = degree switch { 0 => (10, 0.02, 5), 1 => (8, 0.016, 7), _ => (5, 0.004, 5) };
        return Sizes.Halving(largestCfl / (cells * cells), levels).Differences(
            step => plan.Solve(problem,
                new(cells, degree) { Limiter = Limiter.None, Method = method, Cfl = step * cells * cells }),
            (coarse, fine) => coarse.Solution.Distance(fine.Solution));
    }
}
