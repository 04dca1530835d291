using Harness.Reference.Numerics;
using Harness.Reference.TwoGridBlowUp;
using Harness.Verification;
using static Harness.Studies.TwoGridBlowUp.TwoGridExamples;

namespace Harness.Studies.TwoGridBlowUp;

/// <summary>The three schemes' orders in space and in time, and the orders that their limiters cost.</summary>
internal static class TwoGridOrders
{
    public static readonly int[] Degrees = [0, 1, 2];

    public static void Define(Plan plan)
    {
        Pressureless(plan);
        Burgers(plan);
        Chemotaxis(plan);
    }

    private static void Pressureless(Plan plan)
    {
        Measurement<Rung[]> Errors(PressurelessProblem problem, int k, bool limited, bool velocity) =>
            Ladder(plan, Sizes.Doubling(80, k == 0 ? 1280 : 640), n => plan.Solve(problem, new(n, k) { Limited = limited }),
                run => TwoGridErrors.Pressureless(run, problem, velocity));

        PressurelessProblem early = Example51 with { EndTime = 0.5 };
        foreach (int k in Degrees)
        {
            plan.Orders($"pressureless/p{k}", $"P{k} without the limiter, the density of a drifting flow",
                Errors(Drifting, k, limited: false, velocity: false), OrderExpectation.Of(k + 1));
            plan.Order($"pressureless-velocity/p{k}/l2", $"P{k} with the limiter, the velocity of Example 5.1",
                Errors(early, k, limited: true, velocity: true).In(Norm.L2), OrderExpectation.Of(k + 1));
            plan.Orders($"pressureless-time/p{k}", $"P{k} without the limiter, in time",
                InTime(0.04, cfl => plan.Solve(Drifting, new(20, k) { Cfl = cfl, Limited = false }), 20), OrderExpectation.Of(3));
            if (k > 0)
            {
                plan.Order($"pressureless-limited/p{k}/l1", $"P{k} with the limiter, the density of a drifting flow",
                    Errors(Drifting, k, limited: true, velocity: false).In(Norm.L1),
                    OrderExpectation.AtLeast(1.7, "the limiter flattens the density wherever the velocity has an extremum"));
            }
        }

        Measurement<FieldLevel[]> stagnant = Errors(early, 0, limited: true, velocity: false).In(Norm.L2);
        plan.Order("pressureless-stagnant/p0/l2", "P0, the density of Example 5.1", stagnant,
            OrderExpectation.Within(0.4, 0.6, "the cells beside a face with u = 0 keep an error of order 1"));
        plan.Control("stagnant-face", "P0 held to first order across a face with u = 0",
            stagnant.Against(OrderExpectation.Of(1)), ExpectedFailure.Order(0.5));
        plan.Order("pressureless-steep/p1/l1", "P1 with the limiter, the density of Example 5.1 at t = 0.8",
            Ladder(plan, Sizes.Doubling(320, 1280), n => plan.Solve(Example51 with { EndTime = 0.8 }, new(n, 1)),
                run => TwoGridErrors.Pressureless(run, Example51, velocity: false)).In(Norm.L1),
            OrderExpectation.Of(2));
    }

    private static void Burgers(Plan plan)
    {
        BurgersProblem early = Example55 with { EndTime = 0.5 };
        Measurement<Rung[]> Errors(Reconstruction scheme, bool limited) => Ladder(
            plan, Sizes.Doubling(32, 1024), n => plan.Solve(early, new(n, 0.01) { Reconstruction = scheme, Limited = limited }),
            TwoGridErrors.Burgers);

        plan.Orders("burgers/upwind3", "upwind3 with the limiter, Example 5.5",
            Errors(Reconstruction.Upwind3, limited: true), OrderExpectation.Of(3));
        plan.Orders("burgers/upwind3-unlimited", "upwind3 without it, Example 5.5",
            Errors(Reconstruction.Upwind3, limited: false), OrderExpectation.Of(3));
        plan.Orders("burgers/eno3", "eno3 with the limiter, Example 5.5", Errors(Reconstruction.Eno3, limited: true),
            OrderExpectation.Within(2, 2.5, "ENO picks linearly unstable stencils, and loses most of an order",
                OrderMeasure.LastPair));
        plan.Orders("burgers-time/rk3", "upwind3 without the limiter, in time",
            InTime(0.2, cfl => plan.Solve(early, new(32, cfl) { Limited = false }), 32), OrderExpectation.Of(3));
    }

    private static void Chemotaxis(Plan plan)
    {
        Measurement<Rung[]> Differences(ChemotaxisProblem problem, int coarsest, double z) =>
            Sizes.Halving(problem.Domain.Length / coarsest, 6).Differences(
                h => plan.Smooth(problem, (int)Math.Round(problem.Domain.Length / h), z), TwoGridErrors.Against);

        ChemotaxisProblem brief = Example53 with { EndTime = 0.02 }, line = brief with { Geometry = Geometry.Periodic };
        plan.Orders("chemotaxis/line", "Example 5.3's data on a periodic line", Differences(line, 128, 3.2),
            OrderExpectation.Of(2));

        // In L¹ the orders dip to 1.92 near N = 512. Only the longer step can afford the levels on which they climb again.
        var shortStep = Differences(Example53, 32, 0.05);
        var longStep = Differences(brief, 128, 3.2);
        plan.Order("chemotaxis/annulus/l2", "Example 5.3, τ = 0.05 h², L² norm", shortStep.In(Norm.L2), OrderExpectation.Of(2));
        plan.Order("chemotaxis/annulus/max", "Example 5.3, τ = 0.05 h², maximum norm", shortStep.In(Norm.Max),
            OrderExpectation.Of(2));
        plan.Order("chemotaxis/annulus/l1", "Example 5.3, τ = 3.2 h², L¹ norm", longStep.In(Norm.L1), OrderExpectation.Of(2));

        const string Rims =
            "the integrating factor splits two fluxes that cancel at a rim, which leaves an error of order h there";
        plan.Order("chemotaxis/annulus-long-step/l2", "Example 5.3, τ = 3.2 h², L² norm",
            longStep.In(Norm.L2), OrderExpectation.Within(1.4, 1.6, Rims, OrderMeasure.LastPair));
        plan.Order("chemotaxis/annulus-long-step/max", "Example 5.3, τ = 3.2 h², maximum norm",
            longStep.In(Norm.Max), OrderExpectation.Within(0.9, 1.1, Rims, OrderMeasure.LastPair));
        plan.Control("long-step", "Example 5.3 with τ = 3.2 h², held to second order in the maximum norm",
            longStep.In(Norm.Max).Against(OrderExpectation.Of(2)), ExpectedFailure.Order(1));

        var disc = Ladder(plan, Sizes.Doubling(160, 640), n => plan.Smooth(Spreading, n), TwoGridErrors.Spreading);
        foreach (Norm norm in Enum.GetValues<Norm>())
        {
            plan.Order($"chemotaxis/disc/{norm.Id()}", $"The heat kernel on a disc, {norm.Name()} norm", disc.In(norm),
                norm == Norm.Max
                    ? OrderExpectation.AtLeast(1.7, "the terms in 1/r cost a little at the origin")
                    : OrderExpectation.Of(2));
        }

        foreach ((string name, ChemotaxisProblem problem) in new[] { ("annulus", Example53), ("line", line) })
        {
            plan.Orders($"chemotaxis-time/{name}", $"Chemotaxis on the {name}, in time",
                Sizes.Halving(problem.EndTime / 20, 5)
                    .Differences(step => plan.Solve(problem, new(64, step)), (a, b) => a.Solution.Distance(b.Solution)),
                OrderExpectation.Of(2));
        }
    }

    private static Measurement<Rung[]> Ladder(
        Plan plan, int[] cells, Func<int, Measurement<GridResult>> solve, Func<GridResult, ErrorNorms> errors)
    {
        // Exact solutions cost a root for each point, so the three norms share them.
        Measurement<Rung[]> ladder = cells.Select(n => solve(n).Select(run => (run.Solution.Mesh.Spacing, errors(run)))).All();
        Measurement<Rung[]> once = plan.Compute(ladder, ladder.Read);
        return new([.. ladder.Jobs, .. once.Jobs], once.Read);
    }

    /// <summary>Successive differences at t = 0.5 on one mesh, with steps that halve exactly, from at most this cfl.</summary>
    private static Measurement<Rung[]> InTime(
        double cfl, Func<double, Measurement<GridResult>> solve, int cells)
    {
        double h = 2 * Math.PI / cells;
        return Sizes.Halving(0.5 / Math.Ceiling(0.5 / (cfl * h)), 5)
            .Differences(step => solve(step / h), (coarse, fine) => coarse.Solution.Distance(fine.Solution));
    }
}
