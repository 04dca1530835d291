using Harness.Reference.BubbleSorption;
using Harness.Reference.Numerics;
using Harness.Verification;
using static Harness.Studies.BubbleSorption.BubbleExamples;
using static Harness.Studies.BubbleSorption.BubbleSorptionStudy;

namespace Harness.Studies.BubbleSorption;

/// <summary>Second order for diffusion with the dynamic surface condition.</summary>
internal static class BubbleOrders
{
    public static readonly OrderExpectation OnCutCells =
        OrderExpectation.AtLeast(1.7, "the order is 2, but each grid cuts the bubble differently, so single ratios wander");

    private static readonly OrderExpectation Second = OrderExpectation.Of(2);
    private static readonly int[] Cells = Sizes.Doubling(40, 160);

    public static void Define(Plan plan)
    {
        foreach ((Geometry geometry, SolvedProblem solved) in BothGeometries.Zip([Table1, Table2]))
        {
            string id = geometry.Id();
            plan.Orders($"{id}/printed", $"The {id}, as in the paper",
                Ladder(plan, solved, Sizes.Doubling(40, plan.ByTier(160, 320)), Usual), Second);
            plan.Orders($"{id}/full", $"The {id} with the full surface operator",
                Ladder(plan, Variant(geometry, 2e-4), Cells, n => Usual(n) with { Surface = SurfaceOperator.Full }), Second);

            // At the paper's M the surface term is below the grid error, so it takes a large M to test it.
            SolvedProblem heavy = Variant(geometry, 0.2);
            static SorptionSettings Chained(int n) => Usual(n) with { Surface = SurfaceOperator.Chain };
            plan.Orders($"{id}/chain", $"The {id} with the chain operator and M = 0.2", Ladder(plan, heavy, Cells, Chained),
                Second);
            plan.Value($"{id}-chain-errors", "The largest relative errors with M = 0.2",
                Cells.Select(n => plan.Errors(heavy, Chained(n))
                .Select(errors =>
                    Published["chain", $"{geometry} N={n}"].Beside(errors.Max, independent: Tolerance.Relative(0.02)))));

            plan.Orders($"{id}/ellipse", $"The {id} with an elliptic bubble, the chain operator and M = 0.2",
                Ladder(plan, Variant(geometry, 0.2, bubble: Ellipse), Cells, Chained), OnCutCells);
            InTime(plan, id, solved);
        }

        PrintedOperator(plan);
        Reinitialised(plan);
    }

    private static Measurement<Rung[]> Ladder(
        Plan plan, SolvedProblem solved, int[] cells, Func<int, SorptionSettings> settings) =>
        cells.Select(n => plan.Errors(solved, settings(n)).Select(errors => (2.0 / n, errors))).All();

    /// <summary>
    /// Crank–Nicolson hardly damps the stiff ghost rows, so they spoil the maximum norm until the step is tiny.
    /// </summary>
    private static void InTime(Plan plan, string id, SolvedProblem solved)
    {
        static double[] Internal(SorptionResult run) => [.. run.Grid.Points.InternalNodes.Select(node => run.Values[node])];
        Measurement<Rung[]> Differences(SorptionProblem problem, double longest, SurfaceOperator surface, int levels = 5) =>
            Sizes.Halving(longest, levels).Differences(
                step => plan.Solve(problem, new(40, EqualSteps.AtMost(step, EndTime)) { Surface = surface }),
                (coarse, fine) => Relative(coarse.Grid.Points, Internal(coarse), Internal(fine)));

        plan.Order($"{id}/time/l1", $"The {id} in time, L¹ norm",
            Differences(solved.Problem, EndTime / 4, SurfaceOperator.Printed, levels: 10).In(Norm.L1), Second);
        plan.Orders($"{id}/time-chain", $"The {id} in time, with the chain operator and M = 0.2",
            Differences(Variant(solved.Problem.Geometry, 0.2).Problem, EndTime / 64, SurfaceOperator.Chain), Second);
    }

    private static void PrintedOperator(Plan plan)
    {
        SolvedProblem solved = Variant(Geometry.Plane, 0.005);
        plan.Value("full-errors", "The full operator with M = 0.005: its order falls as M/h grows", Cells.Select(n =>
            plan.Errors(solved, Usual(n) with { Surface = SurfaceOperator.Full })
                .Select(errors => Published["full", $"N={n}"].Beside(errors.Max, independent: Tolerance.Relative(0.02)))));
        plan.Control("printed-surface-operator", "The printed operator, which lacks the curvature, on that solution",
            Ladder(plan, solved, Cells, Usual).In(Norm.Max).Against(Second), ExpectedFailure.OrderBelow(0.5));
    }

    private static void Reinitialised(Plan plan)
    {
        Measurement<Level> Error(int n) => plan.Compute(("distance", n), _ =>
        {
            NodeGrid nodes = Geometry.Plane.Nodes(n);
            LevelSet distance = Reinitialisation.Distance(Shape(Round), nodes);
            return new Level(nodes.Spacing, Enumerable.Range(0, nodes.Nodes).Select(nodes.Position)
                .Where(at => Math.Abs(at.Length - 0.4) < 3 * nodes.Spacing)
                    .Max(at => Math.Abs(distance[at] - (0.4 - at.Length))));
        });

        plan.Order("reinitialisation/max", "(32): the distance within three cells of the circle", Cells.Select(Error).All(),
            OnCutCells);
        plan.Value("reinitialisation-errors", "The errors of that distance", Cells.Select(n =>
            Error(n).Select(level =>
                Published["distance", $"N={n}"].Beside(level.Error!.Value, independent: Tolerance.Relative(0.05)))));
        plan.Orders("plane/reinitialised", "An elliptic bubble known only by its distance on the grid",
            Ladder(plan, Variant(Geometry.Plane, 2e-4, bubble: Ellipse), Cells, n =>
                Usual(n) with { Surface = SurfaceOperator.Chain, Reinitialises = true }),
            OnCutCells);
    }
}
