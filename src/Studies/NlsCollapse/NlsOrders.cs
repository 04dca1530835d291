using System.Numerics;
using Harness.Reference.NlsCollapse;
using Harness.Verification;
using MathNet.Numerics;
using static Harness.Studies.NlsCollapse.NlsCollapseStudy;
using static Harness.Studies.NlsCollapse.NlsExamples;

namespace Harness.Studies.NlsCollapse;

/// <summary>Order 2 in space and in time, apart from a logarithm that (9) leaves on the axis.</summary>
internal static class NlsOrders
{
    private const int CoarseCells = 100;

    private static readonly OrderExpectation Second = OrderExpectation.Of(2);

    public static void Define(Plan plan)
    {
        InSpace(plan);
        AtTheWall(plan);
        InTime(plan);
        AcrossARestart(plan);
        OfTheCollapseTime(plan);
    }

    private static void InSpace(Plan plan)
    {
        Measurement<ErrorNorms> Errors(NlsSettings settings) => plan.Solve(SelfSimilar, settings)
            .Select(run => run.Grid.Norms(j => run.Solution[j] - SelfSimilarAt(run.Grid.Nodes[j], run.Time)));
        Measurement<Rung[]> Ladder(Func<NlsSettings, NlsSettings> variant) => Sizes.Doubling(400, 3200)
            .Select(m => Errors(variant(Uniform(m, 1.0 / m))).Select(errors => (SelfSimilar.Radius / m, errors))).All();

        const string Title = "The self-similar collapse at t = 0.5, with τ = 1/M";
        var printed = Ladder(settings => settings);
        plan.Order("uniform/l1", Title, printed.In(Norm.L1), Second);
        plan.Order("uniform/l2", Title, printed.In(Norm.L2), Second);
        plan.Order("uniform/max", Title, printed.In(Norm.Max),
            OrderExpectation.Within(
                1.7, 1.9, "ψ₀ = ψ₁ cuts out the disc r < h/2, which leaves h² ln(1/h)", OrderMeasure.LastPair));
        plan.Orders("uniform-axis-unknown", "The same with ψ₀ as an unknown",
            Ladder(settings => settings with { System = WithAxisUnknown }), Second);
        plan.Value("uniform-errors", "The errors of the self-similar collapse",
            from m in Sizes.Doubling(400, 3200)
            from norm in Enum.GetValues<Norm>().Skip(1)
            select Errors(Uniform(m, 1.0 / m)).Select(errors =>
                Published["errors", $"M={m} {norm.Id()}"].Beside(errors[norm], independent: Tolerance.Relative(0.01))));

        (string, Refinement)[] schemes = [("adaptive", Refinement.Composite), ("patches", Refinement.Patches)];
        foreach ((string name, Refinement refinement) in schemes)
        {
            plan.Order($"{name}/l2", "The same with refinement: h and τ halve as the tolerance falls by 4",
                Sizes.Doubling(200, refinement == Refinement.Patches ? 3200 : 6400)
                    .Select(m => Errors(new(m, 1.0 / m, refinement) { Tolerance = 200.0 / (m * m), StepBound = 1 })
                        .Select(errors => (SelfSimilar.Radius / m, errors.Irregular())))
                    .All().In(Norm.L2),
                Second);
        }
    }

    /// <summary>The collapses leave the wall empty. With g = 0, J₀(kr) exp(−ik²t) has a slope there.</summary>
    private static void AtTheWall(Plan plan)
    {
        const double FirstZero = 2.404825557695773;
        var mode = new NlsProblem(r => SpecialFunctions.BesselJ(0, FirstZero * r), Radius: 1, EndTime: 0.25) { Coupling = 0 };
        Complex turn = Complex.FromPolarCoordinates(1, -FirstZero * FirstZero * mode.EndTime);
        plan.Order("wall/l2", "The lowest mode of the linear equation on the unit disc, with τ = h/4",
            Sizes.Doubling(50, 400).Select(m => plan.Solve(mode, Uniform(m, 0.25 / m)).Select(run =>
                (1.0 / m, run.Grid.Norms(j => run.Solution[j] - (turn * mode.Profile(run.Grid.Nodes[j])))))).All().In(Norm.L2),
            Second);
    }

    private static RadialSystem WithAxisUnknown(double[] nodes) => new(new RadialGrid(nodes, axisIsUnknown: true));

    /// <summary>
    /// Sampling the data leaves small ripples at the axis, which turn at up to 4/h² and spread without damping. They rule the
    /// integral norms until τ follows them, so those take a coarse grid and short steps.
    /// </summary>
    private static void InTime(Plan plan)
    {
        Measurement<Rung[]> Ladder(NlsProblem problem, int cells, double first) =>
            Sizes.Halving(first, 5).Differences(
                step => plan.Solve(problem, Uniform(cells, step)),
                (coarse, fine) => coarse.Grid.Norms(j => coarse.Solution[j] - fine.Solution[j]));

        plan.Orders("time", "In time, on 100 cells", Ladder(SelfSimilar, CoarseCells, 1e-3), Second);
        plan.Orders(
            "time-saturable", "The same with σ = 0.2", Ladder(SelfSimilar with { Saturation = 0.2 }, CoarseCells, 1e-3), Second);
        plan.Order(
            "time-long-steps/max", "In time, on 400 cells, from 50 steps", Ladder(SelfSimilar, 400, 0.01).In(Norm.Max), Second);
    }

    /// <summary>
    /// Both invariants hold whether or not the scheme restarts when τ changes, so only the order shows a missing one.
    /// </summary>
    private static void AcrossARestart(Plan plan)
    {
        Measurement<Rung[]> Ladder(bool restarts) => Sizes.Halving(1e-3, 6).Differences(
            step => plan.HalveStepMidway(step, restarts),
            (coarse, fine) => coarse.Scheme.Grid.Norms(j => coarse.Scheme.Current[j] - fine.Scheme.Current[j]));

        plan.Orders("time-restart", "In time, with τ halved midway", Ladder(restarts: true), Second);
        plan.Control("no-restart", "τ halved while both old levels are kept",
            Ladder(restarts: false).In(Norm.L2).Against(Second), ExpectedFailure.Order(1));
    }

    /// <summary>The self-similar collapse on 100 cells: steps of τ up to t = 0.2, and of τ/2 from there to 0.4.</summary>
    public static Measurement<HalvedRun> HalveStepMidway(this Plan plan, double step, bool restarts) =>
        plan.Compute((nameof(HalveStepMidway), step, restarts), cancellation =>
        {
            var grid = new RadialGrid(new GridLevels(SelfSimilar.Radius / CoarseCells, CoarseCells).Nodes);
            Complex[] initial = Array.ConvertAll(grid.Nodes, SelfSimilar.Initial);
            var run = new HalvedRun(new(SelfSimilar, grid, new RadialSystem(grid), initial), (int)Math.Round(0.2 / step), [], []);
            for (int n = 0; n < 3 * run.StepsBefore; n++)
            {
                cancellation.ThrowIfCancellationRequested();
                Action<double> advance = n == 0 || (restarts && n == run.StepsBefore) ? run.Scheme.Start : run.Scheme.Step;
                advance(n < run.StepsBefore ? step : step / 2);
                run.Mass.Add(run.Scheme.Mass);
                run.Energy.Add(run.Scheme.Energy);
            }

            return run;
        });

    private static void OfTheCollapseTime(Plan plan)
    {
        Measurement<NlsResult> Run(int cells) => plan.Collapse(Gaussian, Scaled(cells));
        double limit = Published["gaussian", "t_max"].Independent!.Value;
        plan.Order("collapse-time/gaussian", "The collapse time, as h, τ and the step bound halve and the tolerance falls by 4",
            Sizes.Doubling(512, 2048)
                .Select(cells => Run(cells).Select(run => new Level(64.0 / cells, Math.Abs(run.Time - limit)))).All(),
            Second);
        plan.Value("collapse-times", "The collapse times of that ladder", Sizes.Doubling(512, 2048).Select(cells => Run(cells)
            .Select(run => Published["gaussian", $"{cells} cells"].Beside(run.Time, independent: Tolerance.Absolute(2e-5)))));
    }

    /// <summary>The usual settings, refined or coarsened as a whole.</summary>
    public static NlsSettings Scaled(int cells)
    {
        double ratio = (double)Usual.Cells / cells;
        return new(cells, Usual.Step * ratio)
        {
            Tolerance = Usual.Tolerance * ratio * ratio,
            StepBound = Usual.StepBound * ratio,
        };
    }
}

/// <summary>The end of a run whose step was halved, and its invariants after each step.</summary>
internal sealed record HalvedRun(ThreeLevelScheme Scheme, int StepsBefore, List<double> Mass, List<double> Energy);
