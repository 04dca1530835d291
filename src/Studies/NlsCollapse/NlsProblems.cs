using static Harness.Studies.NlsCollapse.NlsCollapseStudy;

namespace Harness.Studies.NlsCollapse;

/// <summary>The problems that <c>harness init</c> offers from this paper.</summary>
internal static class NlsProblems
{
    private const double Height = 0.424264;
    private const string Equation = "i*diff(psi,t) + diff(psi,r,2) + diff(psi,r)/r + 2*abs(psi)^2*psi = 0";
    private const string Mass = "the integral of `abs(psi)^2` over the plane";

    private static readonly string Initial = $"{Height}*exp(-r^2/100)";
    private static readonly string Start = $"""
        The field psi is complex, and radial in the plane. Solve on 0 ≤ r ≤ 64, with zero slope at r = 0 and psi = 0 at r = 64,
        from `psi = {Initial}` at t = 0. An integral over the plane has the weight 2πr.
        """;

    public static IReadOnlyList<BenchmarkProblem> All { get; } =
    [
        new("nls-virial", "The width of a focusing wave in the cubic Schrödinger equation")
        {
            Equations = [Equation],
            Data = $"{Start} Stop at t = 5, before the collapse.",
            Solver = "nls-collapse",
            Settings = [$"initial={Initial}", "scheme=uniform", "end-time=5", "cells={n}", "dt={dt}"],
            Levels = ["n = [256, 512, 1024]  # cells", "h = \"64/n\"", "dt = \"h/10\""],
            Criteria =
            [
                new KnownValue("width-squared", "twice the final mean of r² over the plane, weighted by `abs(psi)^2`",
                    KnownNumber.Exact(100 + (0.16 * (1 - (25 * Height * Height)) * 5 * 5),
                        "by the virial identity it is `100 + 0.16*(1 - 25*P^2)*t^2`, where P is the first height"), 1e-4),
                new Law("mass", Mass, "conserved", "The equation is unchanged by a shift of phase."),
            ],
        },
        new("nls-collapse-time", "The collapse time of a Gaussian in the cubic Schrödinger equation")
        {
            Equations = [Equation],
            Data = $"""
                {Start}
                The solution becomes infinite at r = 0, in a peak whose width is about 1/max |psi|, so the grid and the step must
                adapt. Stop once max |psi|² is 1e6 times its first value: a time of about 1e-5 is then left.
                """,
            Solver = "nls-collapse",
            Settings = [$"initial={Initial}", "threshold=1e6", "cells={n}", "dt={dt}", "tolerance={roughness}"],
            Levels =
            [
                "n = [256, 512, 1024]  # cells before any refinement", "h = \"64/n\"", "dt = \"0.16*h\"",
                "roughness = \"(0.16*h)^2\"  # the second difference that calls for refinement",
            ],
            Criteria =
            [
                new KnownValue("blow-up-time", "the time at which you stop", KnownNumber.Computed(
                    Published["gaussian", "t_max"], 2e-5, "adaptive finite differences, extrapolated over resolutions"), 1e-4),
                new Law("mass", Mass, "conserved", "The equation keeps it; the tolerance allows for interpolation to new grids.")
                {
                    Tolerance = 1e-3,
                },
            ],
        },
    ];
}
