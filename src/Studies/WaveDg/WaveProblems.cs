using static Harness.Studies.WaveDg.WaveDgStudy;

namespace Harness.Studies.WaveDg;

/// <summary>The problems that <c>harness init</c> offers from this paper.</summary>
internal static class WaveProblems
{
    private const string Initial = "5*(sin(4*pi*x) + 2)";
    private const string Velocity = "20*pi + 5";
    private const string Start = $"Solve on 0 ≤ x ≤ 1 with period 1. At t = 0, `u = {Initial}` and `diff(u,t) = {Velocity}`.";
    private const string Fourier = "Fourier collocation with RK4";

    private static readonly Law Positive =
        Law.Positive("min", "u", "The data and the source are positive, so by d'Alembert's formula u is too.");

    public static IReadOnlyList<BenchmarkProblem> All { get; } =
    [
        new("wave-blow-up", "The blow-up time of a cubic wave equation")
        {
            Equations = ["diff(u,t,2) = diff(u,x,2) + abs(u)^3"],
            Data = $"""
                {Start}
                The solution first becomes infinite at x = 1/8 and x = 5/8. Shrink the step as u grows, and stop once max u
                passes 1e9: about 1.4/max u is then left.
                """,
            Solver = "wave-dg",
            Settings = [$"initial={Initial}", $"velocity={Velocity}", "power=3", "degree=0", "sigma=0", "cells={n}"],
            Levels = ["n = [256, 512, 1024]  # cells", "h = \"1/n\""],
            Criteria =
            [
                new KnownValue("blow-up-time", "the time at which you stop",
                    KnownNumber.ToLastDigit(Published["example-4", "T"], 1e-8, Fourier), 1e-4),
                Positive,
            ],
        },
        new("wave-growth", "A quadratic wave equation, while it is still smooth")
        {
            Equations = ["diff(u,t,2) = diff(u,x,2) + u^2"],
            Data = $"{Start}\nStop at t = 0.1, long before the blow-up.",
            Solver = "wave-dg",
            Settings = [$"initial={Initial}", $"velocity={Velocity}", "power=2", "end-time=0.1", "sigma=1", "cells={n}"],
            Levels = ["n = [32, 64, 128]  # cells", "h = \"1/n\""],
            Criteria =
            [
                new KnownValue("mean", "the integral of the final u over the period",
                    KnownNumber.ToLastDigit(Published["smooth", "mean"], 1e-6, Fourier), 1e-5),
                Positive,
            ],
        },
    ];
}
