using static Harness.Studies.ParabolicLdg.ParabolicLdgStudy;

namespace Harness.Studies.ParabolicLdg;

/// <summary>The problems that <c>harness init</c> offers from this paper.</summary>
internal static class LdgProblems
{
    public static IReadOnlyList<BenchmarkProblem> All { get; } =
    [
        new("interval-blow-up", "The blow-up time of a semilinear heat equation on an interval")
        {
            Equations = ["diff(u,t) = diff(u,x,2) + u^2"],
            Data = """
                Solve on 0 < x < 1, with u = 0 at both ends and `u = 20*sin(pi*x)` at t = 0. The solution becomes infinite at
                x = 1/2 in a finite time. Shrink the step as u grows, and stop once max u passes 1e9: about 1/max u is then left.
                """,
            Solver = "ldg-1d",
            Settings = ["initial=20*sin(pi*x)", "degree=1", "cells={n}"],
            Levels = ["n = [10, 20, 40]  # cells", "h = \"1/n\""],
            Criteria =
            [
                new KnownValue("blow-up-time", "the time at which you stop", KnownNumber.ToLastDigit(
                    Published["example-3-2", "T"], 1e-9, "mapped Chebyshev collocation with exponential RK4"), 1e-4),
                Law.AboveZero,
            ],
        },
        new("regional-blow-up", "Degenerate diffusion with a source, growing on a fixed support")
        {
            Equations = ["diff(u,t) = diff(u^1.5,x,2) + u^1.5"],
            Data = """
                Solve on −15 < x < 15 up to t = 0.5, with u = 0 at both ends. Start from the exact solution at t = 0. It is zero
                outside (−3π, 3π), and would blow up on all of that interval at t = 1. It has three continuous derivatives.
                """,
            Solution = [("u", "5.76*heaviside(3*pi - abs(x))*cos(x/6)^4/(1 - t)^2")],
            Solver = "ldg-1d",
            Settings =
            [
                "initial=5.76*heaviside(3*pi - abs(x))*cos(x/6)^4", "domain=-15,15", "alpha=1.5", "power=1.5", "end-time=0.5",
                "degree=1", "cells={n}",
            ],
            Levels = ["n = [40, 80, 160]  # cells", "h = \"30/n\""],
            Criteria = [new ExactField("u.csv", "u", "`x`", 2) { Time = 0.5, Averages = true }, Law.AboveZero],
        },
    ];
}
