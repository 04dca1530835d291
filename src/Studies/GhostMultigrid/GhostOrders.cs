using Harness.Reference.GhostMultigrid;
using Harness.Reference.Numerics;
using Harness.Verification;
using static Harness.Studies.GhostMultigrid.GhostExamples;
using static Harness.Studies.GhostMultigrid.GhostMultigridStudy;

namespace Harness.Studies.GhostMultigrid;

/// <summary>Second order for the solution and for its gradient.</summary>
internal static class GhostOrders
{
    public static readonly OrderExpectation OnCutCells =
        OrderExpectation.AtLeast(1.7, "the order is 2, but each grid cuts the boundary differently, so single ratios wander");

    public static void Define(Plan plan)
    {
        List<Measurement<Comparison>> errors = [];
        foreach (Condition condition in Enum.GetValues<Condition>())
        {
            errors.AddRange(Curved(plan, "circle", Circle, condition, Sizes.Doubling(32, 256)));
            errors.AddRange(Curved(plan, "flower", Flower, condition, Sizes.Doubling(64, 1024)));
            errors.AddRange(Curved(plan, "ellipsoid", Ellipsoid, condition, Sizes.Doubling(16, 64)));
            InOneDimension(plan, condition);
        }

        plan.Value("errors", "The largest errors on a coarse and a fine grid", errors);
        WithSmallStencil(plan);
    }

    private static IEnumerable<Measurement<Comparison>> Curved(
        Plan plan, string name, LevelSet domain, Condition condition, int[] cells)
    {
        GhostSolution wave = GhostSolution.Waves[domain.Dimension - 1];
        PoissonProblem problem = wave.On(domain.With(condition));
        Measurement<PoissonResult>[] runs =
            [.. cells.Select(n => plan.Solve(problem, new(n) { Coarsest = domain.Dimension == 3 ? 8 : 16 }))];
        plan.Orders($"{name}/{condition.Id()}/u", $"u on the {name}, {condition}", Ladder(runs, wave.Errors), OnCutCells);
        plan.Orders($"{name}/{condition.Id()}/gradient", $"∇u on the {name}, {condition}", Ladder(runs, wave.GradientErrors),
            OnCutCells);
        if (domain == Flower && condition == Condition.Dirichlet)
        {
            plan.Figure(runs[1], run => Picture("The manufactured solution on the flower", run.Solution));
        }

        return
            from level in cells.Zip(runs, (n, solve) => (Entry: $"{name} {condition} N={n}", Solve: solve))
            where Published.Has("errors", level.Entry)
            select level.Solve.Select(run =>
                Published["errors", level.Entry]
                    .Beside(wave.Errors(run.Solution).Max(Math.Abs), independent: Tolerance.Relative(0.01)));
    }

    private static void InOneDimension(Plan plan, Condition condition)
    {
        GhostSolution wave = GhostSolution.Waves[0];
        foreach (int size in new[] { 2, 3 })
        {
            Measurement<PoissonResult>[] solved = [.. Sizes.Doubling(32, 256).Select(n =>
                plan.Solve(wave.On(new(Flat(1, n, theta: 0.3), condition)), UsualSettings(1, n) with { StencilSize = size }))];
            bool isFirstOrder = size == 2 && condition == Condition.Neumann;
            string id = $"1d/{condition.Id()}-s{size}", title = $"in 1D, {condition}, s = {size}";
            plan.Orders($"{id}/u", $"u {title}", Ladder(solved, wave.Errors), OrderExpectation.Of(isFirstOrder ? 1 : 2));
            if (size == 3)
            {
                plan.Orders($"{id}/gradient", $"u′ {title}", Ladder(solved, wave.GradientErrors), OrderExpectation.Of(2));
            }
        }
    }

    /// <summary>
    /// The 2×2 stencil keeps second order only for u under a Dirichlet condition, so it serves as the control too.
    /// </summary>
    private static void WithSmallStencil(Plan plan)
    {
        const string Reason = "the order is 1, and single ratios wander on cut cells";
        GhostSolution wave = GhostSolution.Waves[1];
        var firstOrder = OrderExpectation.Within(0.85, 1.15, Reason);
        foreach (Condition condition in Enum.GetValues<Condition>())
        {
            PoissonProblem problem = wave.On(Circle.With(condition));
            Measurement<PoissonResult>[] runs = [.. Sizes.Doubling(32, 512).Select(n => plan.Solve(problem, SmallStencil(n)))];
            Measurement<FieldLevel[]> gradient = Ladder(runs, wave.GradientErrors).In(Norm.Max);
            string id = $"circle-2x2/{condition.Id()}", title = $"with the 2×2 stencil, {condition}";
            plan.Order($"{id}/u/max", $"u {title}", Ladder(runs, wave.Errors).In(Norm.Max),
                condition == Condition.Dirichlet ? OnCutCells : firstOrder);
            plan.Order($"{id}/gradient/max", $"∇u {title}", gradient, firstOrder);
            plan.Control($"small-stencil/{condition.Id()}", $"∇u {title}, held to second order", gradient.Against(OnCutCells),
                ExpectedFailure.Order(1));
        }
    }

    private static Measurement<Rung[]> Ladder(Measurement<PoissonResult>[] runs, Func<NodalSolution, double[]> errors) =>
        runs.Select(solve => solve.Select(run => GhostSolution.Rung(run.Solution, errors))).All();

    private static FieldFigure Picture(string title, NodalSolution u)
    {
        NodeGrid nodes = u.Grid.Nodes;
        return FieldFigure.Sample(title, (-1, 1), (-1, 1), nodes.CountX, nodes.CountY,
            (i, j) => u.Grid[nodes.Node(i, j)] == NodeKind.Internal ? u[nodes.Node(i, j)] : double.NaN);
    }
}
