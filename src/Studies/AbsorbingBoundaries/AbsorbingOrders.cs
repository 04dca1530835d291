using Harness.Reference.AbsorbingBoundaries;
using Harness.Verification;
using static Harness.Studies.AbsorbingBoundaries.AbsorbingBoundariesStudy;
using static Harness.Studies.AbsorbingBoundaries.AbsorbingExamples;

namespace Harness.Studies.AbsorbingBoundaries;

/// <summary>Order 2 in space, apart from where the condition sits, and each scheme's order in time.</summary>
internal static class AbsorbingOrders
{
    public static void Define(Plan plan)
    {
        InSpace(plan);
        AtTheEnds(plan);
        InTime(plan);

        double limit = Published["true-times", "single Gaussian"].Independent!.Value;
        plan.Order("1d-blow-up-time/crank-nicolson", "The blow-up time of the single Gaussian under rule (3.5)",
            Sizes.Halving(0.008, 4)
                .Select(h =>
                    plan.ToTable10(Gaussian.On(-4, 4), h).Select(run => new Level(h, Math.Abs(run.PreviousTime - limit))))
                .All(),
            OrderExpectation.Of(2));
    }

    /// <summary>Both end before much heat reaches the boundary, whose model error does not shrink with h.</summary>
    private static void InSpace(Plan plan)
    {
        AbsorbingProblem line = Hump.On(-3, 3) with { EndTime = 0.05 }, square = Hump2D.On(-2.4, 2.4) with { EndTime = 0.05 };
        foreach ((string name, double c, _) in Schemes)
        {
            plan.Orders($"1d/{name}", $"{name} under rule (3.5), a hump on the line",
                Sizes.Halving(0.1, 5).Differences(
                    h => plan.Solve(line, line.Spaced(h, 2.5) with { Collocation = c }),
                    (coarse, fine) => Norms(coarse.Solution, (x, _) => fine.Solution.At(x))),
                OrderExpectation.Of(2));
            plan.Orders($"2d/{name}", $"{name} under rule (3.5), against the solution on the whole plane",
                Sizes.Doubling(24, plan.ByTier(96, 192))
                    .Select(n => plan.Solve(square, new(n, new(2.5)) { Collocation = c })
                        .Zip(plan.OnThePlane(square), (run, exact) => (run.Solution.Spacing, Norms(run.Solution, exact))))
                    .All(),
                OrderExpectation.Of(2));
        }
    }

    /// <summary>
    /// With no source and s₀ = 1, exp(−k²t) cos kx meets (2.20) at x = ±ℓ if (3 − k²) k tan kℓ = 1 − 3k². The discrete condition
    /// sits half a cell inside, so it is of order 2 for ℓ = 1 − h/2, and only of order 1 for ℓ = 1.
    /// </summary>
    private static void AtTheEnds(Plan plan)
    {
        Measurement<Rung[]> Ladder(double cellsInside) => Sizes.Doubling(20, 160).Select(n =>
        {
            double h = 2.0 / n, end = 1 - (cellsInside * h);
            double k = MathNet.Numerics.RootFinding.Bisection.FindRoot(
                k => ((3 - (k * k)) * k * Math.Tan(k * end)) - 1 + (3 * k * k), 0, 1, 1e-14);
            var mode = new AbsorbingProblem(1, (x, _) => Math.Cos(k * x), new(-1, 1)) { Source = new(2, Factor: 0), EndTime = 1 };
            return plan.Solve(mode, new(n, new(1)) { FixedStep = 1e-3 })
                .Select(run => (h, Norms(run.Solution, (x, _) => Math.Exp(-k * k) * Math.Cos(k * x))));
        }).All();

        var atTheNode = Ladder(0);
        plan.Orders("1d-boundary/half-cell", "A mode that meets (2.20) half a cell inside", Ladder(0.5), OrderExpectation.Of(2));
        plan.Orders("1d-boundary/end-node", "A mode that meets (2.20) at the end nodes", atTheNode, OrderExpectation.Of(1));
        plan.Control("condition-misplaced", "The condition half a cell from where the solution meets it",
            atTheNode.In(Norm.Max).Against(OrderExpectation.Of(2)), ExpectedFailure.Order(1));
    }

    private static void InTime(Plan plan)
    {
        Measurement<Rung[]> Ladder(int dimension, double c)
        {
            (AbsorbingProblem problem, int cells, double first) =
                dimension == 1 ? (Hump.On(-2, 2) with { EndTime = 0.2 }, 40, 4e-3) : (Hump2D with { EndTime = 0.1 }, 20, 1e-3);
            return Sizes.Halving(first, 5).Differences(
                step => plan.Solve(problem, new(cells, new(2.5)) { Collocation = c, FixedStep = step }),
                (coarse, fine) => Norms(coarse.Solution, [.. coarse.Solution.Values.Zip(fine.Solution.Values, (a, b) => a - b)]));
        }

        foreach (int dimension in new[] { 1, 2 })
        {
            foreach ((string name, double c, int order) in Schemes)
            {
                plan.Orders($"{dimension}d-time/{name}", $"{name}, in time", Ladder(dimension, c), OrderExpectation.Of(order));
            }

            plan.Control($"{dimension}d-off-centre", "Collocation at c = 0.6 in place of 1/2",
                Ladder(dimension, 0.6).In(Norm.Max).Against(OrderExpectation.Of(2)), ExpectedFailure.Order(1));
        }
    }

    private static ErrorNorms Norms(BoxField u, Func<double, double, double> exact) => Norms(u, u.ErrorsFrom(exact));

    private static ErrorNorms Norms(BoxField u, double[] errors) =>
        FieldErrors.Of(errors, u.CellVolume, node => u.Position(node).ToPoint());
}
