using static Harness.Studies.SylvesterImex.SylvesterImexStudy;

namespace Harness.Studies.SylvesterImex;

/// <summary>The problems that <c>harness init</c> offers from this paper.</summary>
internal static class ImexProblems
{
    private const string Start = "Solve on the whole plane, from `u = exp(-x^2 - y^2)` at t = 0";

    public static IReadOnlyList<BenchmarkProblem> All { get; } =
    [
        new("plane-heat", "The heat equation with a linear source, on the whole plane")
        {
            Equations = ["diff(u,t) = laplacian(u) + u"],
            Data = $"{Start} up to t = 1. The solution spreads, so a box that is too small shows as a plateau in the error.",
            Solution = [("u", "exp(t - (x^2 + y^2)/(1 + 4*t))/(1 + 4*t)")],
            Solver = "sylvester-imex",
            Settings = ["initial=exp(-x^2 - y^2)", "power=1", "end-time=1", "scale=1", "nodes=81", "dt={h}"],
            Levels = ["n = [40, 80, 160]  # time steps; a solver that is not spectral must refine its grid too", "h = \"1/n\""],
            Criteria = [new ExactField("u.csv", "u", "`x`, `y`", 4) { Time = 1 }, Law.AboveZero],
        },
        new("plane-blow-up", "Blow-up below Fujita's exponent, on the whole plane")
        {
            Equations = ["diff(u,t) = laplacian(u) + u^1.5"],
            Data = $"""
                {Start}. The peak first falls, and the solution spreads far, before it
                becomes infinite at the origin. Stop once max u passes 1e10: about 2/√(max u) is then left.
                """,
            Solver = "sylvester-imex",
            Settings = ["initial=exp(-x^2 - y^2)", "power=1.5", "scale=1.2", "nodes=81", "dt={h}"],
            Levels = ["n = [50, 200, 800]  # steps in unit time; unless it is spectral, refine the grid too", "h = \"1/n\""],
            Criteria =
            [
                new KnownValue("blow-up-time", "the time at which you stop", KnownNumber.ToLastDigit(
                    Published["true-blow-up", "2D p=1.5"], 1e-4, "radial finite volumes with extrapolation"), 1e-3),
                Law.AboveZero,
            ],
        },
    ];
}
