using Harness.Reference.Numerics;
using Harness.Reference.TwoGridBlowUp;
using Harness.Verification;

namespace Harness.Studies.TwoGridBlowUp;

/// <summary>The paper's examples, the problems that we add, and their runs.</summary>
internal static class TwoGridExamples
{
    private static readonly Interval Period = new(0, 2 * Math.PI);

    public static PressurelessProblem Example51 { get; } = new(_ => 1, Math.Sin, Period, 1.1);

    /// <summary>Example 5.1 carried along at speed 2, so that no face has zero velocity.</summary>
    public static PressurelessProblem Drifting { get; } = new(_ => 1, x => 2 + Math.Sin(x), Period, 0.5);

    public static ChemotaxisProblem Example52 { get; } =
        new(x => 840 * Math.Exp(-84 * x * x), x => 420 * Math.Exp(-42 * x * x), 1, new(-0.4, 0.4), 1e-4)
        {
            Geometry = Geometry.Periodic,
        };

    public static ChemotaxisProblem Example53 { get; } =
        new(r => Math.Pow(Math.Sin(r), 2), r => Math.Cos(r) + 2, 1, new(Math.PI, 3 * Math.PI), 0.1);

    public static ChemotaxisProblem Example54 { get; } =
        new(r => 1000 * Math.Exp(-500 * r * r), r => 10 * Math.Exp(-500 * r * r), 8, Interval.Unit, 5.2e-5);

    /// <summary>Without chemotaxis, u is the heat kernel of the plane.</summary>
    public static ChemotaxisProblem Spreading { get; } = new(r => Gaussian(r, 0), _ => 0, 0, Interval.Unit, 0.002);

    public static BurgersProblem Example55 { get; } = new(Math.Sin, Period, 1.3);

    public static double Gaussian(double r, double t) => Math.Exp(-r * r / (4 * (t + 0.002))) * 0.002 / (t + 0.002);

    /// <summary>
    /// Where the characteristic through (x, t) starts, by bisection, for speeds of at most 3 and before any cross.
    /// </summary>
    public static double Foot(Func<double, double> velocity, double x, double t)
    {
        double foot = x;
        for (double stride = 2 * t; stride > 1e-17; stride /= 2)
        {
            foot += foot + t * velocity(foot) < x ? stride : -stride;
        }

        return foot;
    }

    /// <summary>A smooth periodic function with values in [−1, 1].</summary>
    public static Func<double, double> RandomWave(int seed)
    {
        var random = new Random(seed);
        (double Size, double Phase)[] modes =
            [.. Enumerable.Range(0, 4).Select(_ => (random.NextDouble(), 7 * random.NextDouble()))];
        double total = modes.Sum(mode => mode.Size);
        return x => modes.Select((mode, k) => mode.Size * Math.Sin((k + 1) * x + mode.Phase)).Sum() / total;
    }

    /// <summary>Clouds with vacuum between them, run until they have collided.</summary>
    public static PressurelessProblem RandomClouds(int seed)
    {
        Func<double, double> density = RandomWave(seed);
        return new(x => Math.Max(0, density(x)), RandomWave(seed ^ 1), Period, 1.5);
    }

    /// <summary>Colonies with sharp edges, which a high-order flux undershoots.</summary>
    public static ChemotaxisProblem RandomColonies(int seed, Geometry geometry)
    {
        Func<double, double> density = RandomWave(seed), chemical = RandomWave(seed ^ 1);
        return new(r => density(r) > 0 ? 1 : 0, r => 1 + chemical(r), 5, Period, 0.02) { Geometry = geometry };
    }

    public static Series NormHistory(this GridResult run) =>
        new($"N = {run.Points.Length}", run.History["t"], run.History["l2-norm"]);

    public static Series Gap(GridResult coarse, GridResult fine, double from = 0) =>
        TwoGridDetector.Gap(coarse.NormHistory(), fine.NormHistory(), from);

    public static Measurement<GridResult> Solve(
        this Plan plan, PressurelessProblem problem, PressurelessSettings settings, StopReason? stop = StopReason.Finished) =>
        plan.Solve(PressurelessSolver.Solve, problem, settings, stop);

    public static Measurement<GridResult> Solve(
        this Plan plan, ChemotaxisProblem problem, ChemotaxisSettings settings, StopReason? stop = StopReason.Finished) =>
        plan.Solve(ChemotaxisSolver.Solve, problem, settings, stop);

    public static Measurement<GridResult> Solve(this Plan plan, BurgersProblem problem, BurgersSettings settings) =>
        plan.Solve(BurgersSolver.Solve, problem, settings);

    /// <summary>A smooth chemotaxis run with τ = zh². With τ proportional to h, the end cells spoil the maximum norm.</summary>
    public static Measurement<GridResult> Smooth(this Plan plan, ChemotaxisProblem problem, int cells, double z = 0.05) =>
        plan.Solve(problem, new(cells, z * Math.Pow(problem.Domain.Length / cells, 2)));

    /// <summary>Example 5.2. The paper gives no step; this one is a quarter of what (B.4) allows.</summary>
    public static Measurement<GridResult> Aggregation(this Plan plan, int n) =>
        plan.Solve(Example52, new(n, 5e-5 * Example52.Domain.Length / n));

    /// <summary>
    /// Example 5.4 with h = 1/n, cut at r = 0.2, where u is 2e-9 of its peak. τ = min(8e-6 h, 0.05 h²), but at least the printed
    /// 1e-6 h.
    /// </summary>
    public static Measurement<GridResult> Collapse(this Plan plan, int n) => plan.Solve(
        Example54 with { Domain = new(0, 0.2) }, new(n / 5, Math.Clamp(0.05 / n, 1e-6, 8e-6) / n) { StepCap = long.MaxValue });

    /// <summary>Example 5.5. Above 320 cells, ten times the printed step leaves the times as they are.</summary>
    public static Measurement<GridResult> Shock(this Plan plan, int n) => plan.Solve(Example55, new(n, n > 320 ? 0.1 : 0.01));
}
