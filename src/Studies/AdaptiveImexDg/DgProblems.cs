using static Harness.Studies.AdaptiveImexDg.AdaptiveImexDgStudy;

namespace Harness.Studies.AdaptiveImexDg;

/// <summary>The problems that <c>harness init</c> offers from this paper.</summary>
internal static class DgProblems
{
    public static IReadOnlyList<BenchmarkProblem> All { get; } =
    [
        new("ode-blow-up", "Stepping an ordinary differential equation up to its blow-up")
        {
            Equations = ["diff(u,t) = u^2"],
            Data = """
                Start from u = 1 at t = 0. Step for as long as your error control allows, without using the blow-up time. The
                levels tighten that control, so the last time reached should tend to the blow-up time.
                """,
            Solution = [("u", "1/(1 - t)")],
            Solver = "blow-up-ode",
            Settings = ["power=2", "initial=1", "tolerance={h}"],
            Levels = ["n = [8, 12, 16, 20]", "h = \"2^(-n)\"  # the tolerance of a step"],
            Criteria =
            [
                new KnownValue("final-time", "the last time reached",
                    KnownNumber.Exact(1, "the pole of the exact solution"), 1e-3),
                new Law("max", "u", "nondecreasing", "Its derivative is a square."),
            ],
        },
        new("square-ignition", "A hot spot in a square, on its way to blow-up")
        {
            Equations = ["diff(u,t) = laplacian(u) + u^2"],
            Data = """
                Solve in the square −4 < x, y < 4, with u = 0 on its sides, from `u = 10*exp(-2*(x^2 + y^2))` at t = 0 up to
                t = 0.125. The solution would become infinite at the origin at about t = 0.217.
                """,
            Solver = "imex-dg",
            Settings = ["initial=10*exp(-2*(x^2 + y^2))", "end-time=0.125", "cells=12", "dt={h}"],
            Levels = ["n = [64, 128, 256]  # time steps; a solver of low degree must refine its grid too", "h = \"0.125/n\""],
            Criteria =
            [
                new KnownValue("max", "the largest final u",
                    KnownNumber.ToLastDigit(Published["time-errors", "true max"], 1e-4, "radial Chebyshev collocation"), 1e-3),
                new Law("mass", "the integral of u", "nondecreasing",
                    "The source is positive, and next to no heat reaches the sides."),
            ],
        },
    ];
}
