using Harness.Reference.AdaptiveImexDg;
using Harness.Reference.Numerics;
using Harness.Verification;
using static Harness.Studies.AdaptiveImexDg.AdaptiveImexDgStudy;

namespace Harness.Studies.AdaptiveImexDg;

/// <summary>The orders of the three ODE schemes, and Theorem 2.1.</summary>
internal static class DgOdeChecks
{
    /// <summary>The bound is sharp, so the rounding in an error of 1e-5 needs room.</summary>
    public static readonly Invariant WithinBound = Invariant.Bounded(null, 1, 1e-8).RelativeTo(1);

    private static readonly OdeProblem Square = OdeProblem.Power(2);

    public static void Define(Plan plan)
    {
        foreach (OdeScheme scheme in Enum.GetValues<OdeScheme>())
        {
            string id = scheme.Id();
            foreach (int p in new[] { 2, 3 })
            {
                plan.Order($"ode-{id}/p{p}/error", $"{scheme} Euler, u′ = u^{p} at t = 0.25",
                    Measurement.Of(() => Array.ConvertAll(Sizes.Doubling(16, 256), steps => Error(scheme, p, steps))),
                    OrderExpectation.Of(scheme == OdeScheme.Improved ? 2 : 1));
            }

            foreach ((string name, OdeProblem problem) in new[] { ("square", Square), ("random", RandomPolynomial(2016)) })
            {
                foreach (int algorithm in new[] { 1, 2 })
                {
                    plan.Invariant($"ode-{id}/{name}/algorithm-{algorithm}/bound",
                        $"{scheme} Euler, Algorithm {algorithm}, a {name} f: the error over its bound",
                        Ratios(plan, problem, new(scheme, 1e-4) { Algorithm = algorithm }), WithinBound);
                }
            }
        }

        var settings = new OdeSettings(OdeScheme.Explicit, 1e-4);
        Measurement<OdeResult> run = plan.Solve(OdeSolver.Solve, Square, settings, StopReason.BlowUp);
        plan.Value("ode-run", "Explicit Euler, Algorithm 2, u′ = u²",
            run.Select(result => Published["ode-run", "steps"].Beside(result.Steps, independent: Tolerance.Exact)),
            run.Select(result => Published["ode-run", "final time"].Beside(result.Time, independent: Tolerance.Absolute(5e-8))));
        BeforeBlowUp(plan, settings);
        plan.Control("ode-midpoint", "Improved Euler with the midpoint rule, as in Tables 1 and 2: the error over its bound",
            Ratios(plan, Square, new(OdeScheme.Improved, 1e-4) { Rule = ResidualRule.Midpoint }).Against(WithinBound),
            ExpectedFailure.Violation(1));
    }

    public static OdeProblem RandomPolynomial(int seed)
    {
        var random = new Random(seed);
        return new([.. Enumerable.Range(0, random.Next(2, 6)).Select(_ => 2 * random.NextDouble()), 0.1 + random.NextDouble()],
            0.1 + random.NextDouble());
    }

    /// <summary>
    /// The largest error over the bound (2.11), at four times in each step. The true solution comes from short RK4 steps.
    /// </summary>
    public static Series ErrorOverBound(OdeProblem problem, OdeResult run)
    {
        const int Samples = 4, Substeps = 16;
        (IReadOnlyList<double> t, IReadOnlyList<double> u) = (run.History["t"], run.History["max"]);
        (double[] ratios, double exact) = (new double[t.Count], problem.Initial);
        for (int k = 1; k < t.Count; k++)
        {
            for (int sample = 1; sample <= Samples; sample++)
            {
                for (int substep = 0; substep < Substeps; substep++)
                {
                    exact = RungeKutta(problem, exact, (t[k] - t[k - 1]) / (Samples * Substeps));
                }

                double error = Math.Abs(exact - double.Lerp(u[k - 1], u[k], (double)sample / Samples));
                ratios[k] = Math.Max(ratios[k], error / run.History["estimator"][k]);
            }
        }

        return new Series("error/bound", t, ratios);
    }

    private static Measurement<Series> Ratios(Plan plan, OdeProblem problem, OdeSettings settings) =>
        plan.Solve(OdeSolver.Solve, problem, settings, StopReason.BlowUp).Select(run => ErrorOverBound(problem, run));

    private static void BeforeBlowUp(Plan plan, OdeSettings settings)
    {
        Invariant early = Invariant.Bounded(null, 1);
        Measurement<Series> Times(OdeSettings variant) =>
            plan.Solve(OdeSolver.Solve, Square, variant, StopReason.BlowUp).Column("t");

        plan.Invariant("ode-explicit/square/before-blow-up", "Explicit Euler stops before T* = 1", Times(settings), early);
        plan.Control("ode-no-delta", "With δ = 1 in the bound: the time",
            Times(settings with { Bound = (_, growth, phi) => growth * phi }).Against(early), ExpectedFailure.Violation(1e-3));
        plan.Control("ode-no-growth", "With G = 1 in the bound: the time",
            Times(settings with { Bound = (delta, _, phi) => delta * phi }).Against(early), ExpectedFailure.Violation(1e-3));
    }

    private static Level Error(OdeScheme scheme, int p, int steps)
    {
        const double EndTime = 0.25;
        (var step, double u) = (new OdeStep(OdeProblem.Power(p), scheme), 1);
        for (int k = 0; k < steps; k++)
        {
            u += step.TryTake(u, EndTime / steps) ? step.Rise : double.NaN;
        }

        return new(EndTime / steps, Math.Abs(u - Math.Pow(1 - (p - 1) * EndTime, -1.0 / (p - 1))));
    }

    private static double RungeKutta(OdeProblem f, double u, double h)
    {
        double k1 = f.Rate(u), k2 = f.Rate(u + h / 2 * k1), k3 = f.Rate(u + h / 2 * k2), k4 = f.Rate(u + h * k3);
        return u + h / 6 * (k1 + 2 * k2 + 2 * k3 + k4);
    }
}
