using Harness.Reference.AdaptiveImexDg;
using Harness.Reference.Numerics;
using Harness.Verification;
using static Harness.Studies.AdaptiveImexDg.AdaptiveImexDgStudy;
using static Harness.Studies.AdaptiveImexDg.DgExamples;

namespace Harness.Studies.AdaptiveImexDg;

/// <summary>Order q + 1 in space, q for η_S1, and 1 in time.</summary>
internal static class DgOrders
{
    private const double EndTime = 0.125;

    public static void Define(Plan plan)
    {
        InSpace(plan);
        InTime(plan);
        OfExample1(plan);
    }

    public static ErrorNorms Errors(this TimeLevel level, Func<double, double, double> exact)
    {
        (double[] errors, double[] weights) = level.Minus(exact);
        (Quadtree mesh, QuadraturePoint[] points) = (level.Space.Mesh, level.Space.Basis.Points);
        Point Place(int leaf, QuadraturePoint point) => mesh.Position(leaf, point.X, point.Y).ToPoint();
        ErrorNorms norms = FieldErrors.Of(errors, weights, i => Place(i / points.Length, points[i % points.Length]));
        return mesh.Widths.Distinct().Count() == 1 ? norms : norms.Irregular();
    }

    /// <summary>The steady problem on n×n cells, with the lower left quarter split once more.</summary>
    private static Measurement<(ErrorNorms Errors, double Estimate)> SteadySolve(Plan plan, DgProblem solved, int q, int n) =>
        plan.Compute((solved, q, n), cancellation =>
        {
            Quadtree grid = Quadtree.Uniform(solved.Domain, n);
            var space = new DgSpace(new DgForm(solved, new(q)),
                grid.Adapt(leaf => Math.Max(grid.Cells[leaf].I, grid.Cells[leaf].J) < n / 2, _ => false));
            double[] load = space.Project([.. space.Sink(0).Select(sink => -sink)]), u = new double[load.Length];
            new ImplicitSystem(space, 0, cancellation).Solve(load, u);
            var level = new TimeLevel(space, 0, u, load);
            return (level.Errors(solved.Initial), level.SpaceEstimate);
        });

    private static void InSpace(Plan plan)
    {
        Measurement<Rung[]> Ladder(DgProblem problem, int q, int[] cells) =>
            cells.Select(n => SteadySolve(plan, problem, q, n).Select(run => (2.0 / n, run.Errors))).All();

        for (int q = 1; q <= 5; q++)
        {
            (int degree, int[] cells) = (q, Sizes.Doubling(2, q < 4 ? 32 : 16));
            plan.Orders($"steady/q{q}", $"Q{q}, steady, with hanging nodes",
                Ladder(Steady, q, cells), OrderExpectation.Of(q + 1));
            plan.Order($"steady/q{q}/estimator", $"Q{q}, steady, with hanging nodes: η_S1",
                cells.Select(n => SteadySolve(plan, Steady, degree, n).Select(run => new Level(2.0 / n, run.Estimate))).All(),
                OrderExpectation.Of(q));
            plan.Orders($"imex/q{q}", $"Q{q}, the whole scheme, manufactured",
                cells.Select(n => plan
                    .Solve(UniformSolver.Solve, Standing, new UniformSettings(n, 0.01, 0.02) { Scheme = new(degree) })
                    .Select(run => (2.0 / n, run.Solution.Errors(Standing.Initial)))).All(),
                OrderExpectation.Of(q + 1));
        }

        plan.Value("steady-errors", "Q5, steady: the L² errors", Sizes.Doubling(2, 16).Select(n => SteadySolve(plan, Steady, 5, n)
            .Select(run => Published["steady-errors", $"n={n}"].Beside(run.Errors.L2, independent: Tolerance.Relative(0.01)))));
        plan.Control("steady-no-convection", "Q2 without the convection along y",
            Ladder(Steady with { Velocity = (1, 0) }, 2, Sizes.Doubling(2, 16)).In(Norm.L2).Against(OrderExpectation.Of(3)),
            ExpectedFailure.OrderBelow(0.5));
    }

    private static void InTime(Plan plan) => plan.Orders("imex/time", "IMEX Euler, manufactured",
        Sizes.Halving(1.0 / 16, 5).Select(step =>
            plan.Solve(UniformSolver.Solve, Rising.Problem, new UniformSettings(3, step, 0.5) { Scheme = new(2) })
                .Select(run => (step, run.Solution.Errors((x, y) => Rising.Exact(x, y, 0.5))))).All(),
        OrderExpectation.Of(1));

    /// <summary>The true solution is taken to be Richardson's extrapolation of the three finest runs.</summary>
    private static void OfExample1(Plan plan)
    {
        Measurement<TimeLevel> Run(double step) =>
            plan.Solve(UniformSolver.Solve, Example1.Problem, new UniformSettings(12, step, EndTime)).Select(run => run.Solution);
        static TimeLevel Combine(TimeLevel a, TimeLevel b, Func<double, double, double> how) =>
            new(a.Space, EndTime, [.. a.U.Zip(b.U, how)], a.A);
        static ErrorNorms Distance(TimeLevel a, TimeLevel b) => Combine(a, b, (u, v) => u - v).Errors((_, _) => 0);

        plan.Orders("imex/time-example-1", "IMEX Euler, Example 1",
            Sizes.Halving(EndTime / 8, 6).Differences(Run, Distance), OrderExpectation.Of(1));

        Measurement<TimeLevel> limit = Run(EndTime / 64)
            .Zip(Run(EndTime / 128), (coarse, middle) => Combine(coarse, middle, (u, v) => u - 6 * v))
            .Zip(Run(EndTime / 256), (sum, fine) => Combine(sum, fine, (u, v) => (u + 8 * v) / 3));
        plan.Value("time-errors", "Example 1 at t = 0.125: the L² errors, and the extrapolated maximum",
        [
            .. Sizes.Doubling(8, 128).Select(steps => Run(EndTime / steps).Zip(limit, (run, exact) =>
                Published["time-errors", $"{steps} steps"]
                    .Beside(Distance(run, exact).L2, independent: Tolerance.Relative(0.01)))),
            limit.Select(exact => Published["time-errors", "true max"].Beside(exact.Max, independent: Tolerance.Relative(1e-3))),
        ]);
    }
}
