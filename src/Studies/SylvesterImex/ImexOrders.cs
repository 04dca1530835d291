using Harness.Reference.SylvesterImex;
using Harness.Verification;
using static Harness.Studies.SylvesterImex.ImexExamples;
using static Harness.Studies.SylvesterImex.SylvesterImexStudy;

namespace Harness.Studies.SylvesterImex;

/// <summary>Each scheme's order in time, and spectral convergence of each basis.</summary>
internal static class ImexOrders
{
    private static readonly int[] Steps = [25, 50, 100];

    public static void Define(Plan plan)
    {
        InTime(plan);
        InSpace(plan);
        ErrorLevels(plan);
        Controls(plan);
    }

    private static ImexSettings Rational(int steps) => TableGrid(Basis.RationalChebyshev, steps);

    private static ImexSettings Euler(int steps) => Rational(steps) with { Scheme = ImexScheme.Euler };

    private static ImexSettings PlainStart(int steps) => Rational(steps) with { Start = [(1, 1)] };

    /// <summary>Table 1's box leaves an error of 1.7e-8, which would hide the order.</summary>
    private static ImexSettings WideBox(int steps) => new(Basis.Fourier, 256, 50.0 / 256, 1.0 / steps) { Clips = false };

    private static void InTime(Plan plan)
    {
        OrderExpectation first = OrderExpectation.Of(1), fourth = OrderExpectation.Of(4);
        plan.Orders("sbdf4/2d", "SBDF4 in time, (3.1)", TimeLadder(plan, Test31, Sizes.Doubling(25, 400), Rational), fourth);
        plan.Orders("sbdf4/2d-polynomial", "SBDF4 in time, (3.2)", TimeLadder(plan, Test32, Steps, Rational), fourth);
        plan.Orders("sbdf4/3d", "SBDF4 in time, (5.1)", TimeLadder(plan, Test51, Steps, SmallGrid), fourth);
        plan.Orders("imex-euler/2d", "IMEX Euler in time, (3.2)", TimeLadder(plan, Test32, Steps, Euler), first);
        plan.Orders("imex-euler/3d", "IMEX Euler in time, (5.2)",
            TimeLadder(plan, Test52, Steps, steps => SmallGrid(steps) with { Scheme = ImexScheme.Euler }), first);
        plan.Orders("etdrk4/2d", "ETDRK4 in time, (3.1)", TimeLadder(plan, Test31, Steps, WideBox), fourth);

        ImexProblem bumps = RandomBumps(3, seed: 2013) with { Power = 2 };
        plan.Orders("etdrk4/3d", "ETDRK4 in time, random bumps", Sizes.Halving(0.025, 5).Differences(
            step => plan.Solve(bumps, new(Basis.Fourier, 16, 0.4, step) { Clips = false }),
            (coarse, fine) => Distance(coarse, fine.Values)), fourth);
    }

    private static void InSpace(Plan plan)
    {
        (string Id, Basis Basis)[] bases =
        [
            ("hermite", Basis.Hermite), ("sinc", Basis.Sinc), ("rational-chebyshev", Basis.RationalChebyshev),
            ("rational-collocation", Basis.RationalCollocation), ("fourier", Basis.Fourier),
        ];
        foreach ((string id, Basis basis) in bases)
        {
            foreach (SolvedProblem solved in new[] { Steady2D, Steady3D })
            {
                plan.Orders($"{id}/{solved.Problem.Dimension}d", $"The {id} basis in space, manufactured",
                    SpaceLadder(plan, solved, n => SpaceGrid(basis, n)), OrderExpectation.Spectral);
            }
        }
    }

    /// <summary>A spacing of √(π/n) balances what a Gaussian loses beyond the last node and between the nodes.</summary>
    private static ImexSettings SpaceGrid(Basis basis, int n) => new(
        basis, n, basis switch { Basis.Hermite => 1, Basis.Sinc or Basis.Fourier => Math.Sqrt(Math.PI / n), _ => 4 }, Step: 0.025)
    {
        UsesSymmetry = false,
    };

    /// <summary>The independent computation gave two to four digits, which set the tolerances.</summary>
    private static void ErrorLevels(Plan plan)
    {
        IEnumerable<Measurement<Comparison>> Rows(
            string source, SolvedProblem solved, Func<int, ImexSettings> grid, double tolerance) =>
            Steps.Select(steps => plan.Error(source, solved, grid(steps), null, Tolerance.Relative(tolerance)));
        plan.Value("euler-errors", "The errors of IMEX Euler on (3.2)", Rows("euler", Test32, Euler, 1e-3));
        plan.Value("etdrk4-errors", "The errors of ETDRK4 on (3.1)", Rows("etdrk4", Test31, WideBox, 5e-3));
        plan.Value("plain-start-errors", "The errors of SBDF4 after plain Euler steps",
            Rows("plain-start", Test32, PlainStart, 5e-3));

        plan.Value("space-errors", "The errors on (3.1) as the nodes double",
            from basis in Unbounded
            from n in new[] { 17, 33, 65, 129 }
            let scale = basis switch { Basis.Hermite => 1, Basis.Sinc => Math.PI / Math.Sqrt(n), _ => 4 }
            select plan.Solve(Test31.Problem, new(basis, n, scale, 1.0 / 400)).Select(run =>
                Published["space", $"{basis} n={n}"].Beside(Test31.Errors(run).Max, independent: Tolerance.Relative(0.05))));
    }

    private static void Controls(Plan plan)
    {
        plan.Control("plain-start", "SBDF4 started by plain Euler steps",
            TimeLadder(plan, Test32, Sizes.Doubling(25, 400), PlainStart).In(Norm.Max).Against(OrderExpectation.Of(4)),
            ExpectedFailure.Order(2));
        plan.Control("no-first-row/order", "The rational basis with b₀ = 0, in space",
            SpaceLadder(plan, Steady2D, n => SpaceGrid(Basis.RationalChebyshev, n) with { CoefficientMatrix = WithoutFirstRow })
                .In(Norm.Max).Against(OrderExpectation.Spectral),
            ExpectedFailure.OrderBelow(1));
    }

    private static Measurement<Rung[]> TimeLadder(
        Plan plan, SolvedProblem solved, int[] steps, Func<int, ImexSettings> settings) =>
        steps.Select(count => plan.Solve(solved.Problem, settings(count)).Select(run => (1.0 / count, solved.Errors(run)))).All();

    private static Measurement<Rung[]> SpaceLadder(Plan plan, SolvedProblem solved, Func<int, ImexSettings> settings) =>
        Sizes.Doubling(6, 48).Select(n => plan.Solve(solved.Problem, settings(n)).Select(run => (1.0 / n, solved.Errors(run))))
            .All();
}
