namespace Harness.Studies.TwoGridBlowUp;

/// <summary>The problems that <c>harness init</c> offers from this paper.</summary>
internal static class TwoGridProblems
{
    private const double EndTime = 0.5;

    private static readonly string[] Periodic = ["n = [40, 80, 160, 320]  # cells", "h = \"2*pi/n\""];

    /// <summary>The integral of 1/(1 + t cos ξ) over a period; 1 + t cos ξ is how far the characteristics have spread.</summary>
    private static readonly double Squeeze = Math.Tau / Math.Sqrt(1 - (EndTime * EndTime));

    public static IReadOnlyList<BenchmarkProblem> All { get; } =
    [
        new("burgers-steepening", "Burgers' equation, half-way to its shock")
        {
            Equations = ["diff(u,t) + diff(u^2/2,x) = 0"],
            Data = "Solve on 0 ≤ x ≤ 2π with period 2π, from `u = sin(x)` at t = 0 up to t = 0.5. A shock would form at t = 1.",
            Solver = "two-grid-burgers",
            Settings = ["initial=sin(x)", $"end-time={EndTime}", "cfl=0.1", "cells={n}"],
            Levels = Periodic,
            Criteria =
            [
                new KnownValue("l2-norm", "the square root of the integral of the final `diff(u,x)^2`", KnownNumber.Exact(
                    Math.Sqrt(Squeeze - Math.Tau) / EndTime,
                    "by characteristics, its square is `2*pi*(1/sqrt(1 - t^2) - 1)/t^2`"), 1e-4),
                new Law("mass", "the integral of u", "conserved", "The equation is a conservation law.") { Scale = 1 },
            ],
        },
        new("pressureless-gas", "A gas without pressure, half-way to its collapse")
        {
            Equations = ["diff(rho,t) + diff(rho*u,x) = 0", "diff(rho*u,t) + diff(rho*u^2,x) = 0"],
            Data = """
                Solve on 0 ≤ x ≤ 2π with period 2π, from `rho = 1` and `u = sin(x)` at t = 0 up to t = 0.5. The density would
                become infinite at x = π at t = 1.
                """,
            Solver = "two-grid-pressureless",
            Settings = ["initial=1", "velocity=sin(x)", $"end-time={EndTime}", "cells={n}"],
            Levels = Periodic,
            Criteria =
            [
                new KnownValue("l2-norm", "the square root of the integral of the final `rho^2`", KnownNumber.Exact(
                    Math.Sqrt(Squeeze), "by characteristics, its square is `2*pi/sqrt(1 - t^2)`"), 1e-4),
                new Law("mass", "the integral of rho", "conserved", "The first equation is a conservation law."),
                Law.Positive("min", "rho", "The flow only compresses or thins the gas."),
            ],
        },
    ];
}
