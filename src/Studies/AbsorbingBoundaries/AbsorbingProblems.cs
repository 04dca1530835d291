using static Harness.Studies.AbsorbingBoundaries.AbsorbingBoundariesStudy;

namespace Harness.Studies.AbsorbingBoundaries;

/// <summary>The problems that <c>harness init</c> offers from this paper.</summary>
internal static class AbsorbingProblems
{
    private const string Stop = """
        Cut the line off as you see fit. Shrink the step as u grows, and stop once max u passes 1e10: about 1/max u is then left.
        """;

    public static IReadOnlyList<BenchmarkProblem> All { get; } =
    [
        new("line-blow-up", "The blow-up time of a Gaussian on the whole line")
        {
            Equations = ["diff(u,t) = diff(u,x,2) + u^2"],
            Data = $"Solve on the whole line, from `u = 100*exp(-x^2)` at t = 0. The solution becomes infinite at x = 0.\n{Stop}",
            Solver = "absorbing-boundaries",
            Settings = ["initial=100*exp(-x^2)", "domain=-3,3", "threshold=1e10", "cells={n}"],
            Levels = ["n = [200, 400, 800]  # cells on [-3, 3]", "h = \"6/n\""],
            Criteria = BlowsUpAt("single Gaussian", 1e-10),
        },
        new("moving-peak-blow-up", "The blow-up time of a lopsided hump on the whole line")
        {
            Equations = ["diff(u,t) = diff(u,x,2) + u^2"],
            Data = $"""
                Solve on the whole line. At t = 0, u is `14*sin(pi*x/0.4)` on [0, 0.2], `14*cos(pi*(x - 0.2)/1.6)` on [0.2, 1],
                and zero elsewhere. The peak moves from x = 0.2 to about 0.4, where the solution becomes infinite.
                {Stop}
                """,
            Solver = "absorbing-boundaries",
            Settings = ["initial=nonsymmetric", "domain=-2,3", "threshold=1e10", "cells={n}"],
            Levels = ["n = [125, 250, 500]  # cells on [-2, 3]", "h = \"5/n\""],
            Criteria = BlowsUpAt("nonsymmetric", 1e-9),
        },
    ];

    private static Criterion[] BlowsUpAt(string data, double uncertainty) =>
    [
        new KnownValue("blow-up-time", "the time at which you stop", KnownNumber.Computed(
            Published["true-times", data], uncertainty, "a Fourier method on a long period, with RK4"), 1e-4),
        Law.AboveZero,
    ];
}
