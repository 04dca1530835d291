using static Harness.Studies.ParticleField.ParticleFieldStudy;

namespace Harness.Studies.ParticleField;

/// <summary>The problems that <c>harness init</c> offers from this paper.</summary>
internal static class ParticleProblems
{
    public static IReadOnlyList<BenchmarkProblem> All { get; } =
    [
        Coupled("haptotaxis-line", 1, "on 0 ≤ x ≤ 2π", "cos(x)", "x"),
        Coupled("haptotaxis-plane", 2, "on the square 0 ≤ x, y ≤ 2π", "cos(x)*cos(y)", "x + y"),
    ];

    private static BenchmarkProblem Coupled(string name, int dimension, string domain, string wave, string phase)
    {
        (string cells, string tissue) = ($"1 + {wave}/2", $"0.5 + 0.2*sin({phase})");
        double volume = Math.Pow(Math.Tau, dimension);
        KnownValue Integral(string label, string field) => new(label, $"the integral of the final {field}", new(
            volume * Published[$"coupled {dimension}D", label].Independent!.Value, volume * 1e-8,
            "an independent computation of the mean, to eight decimals, by pseudo-spectral RK4 at two resolutions"), 1e-4);

        return new(name, $"Tumour cells that climb and degrade tissue, in {dimension}D")
        {
            Equations =
            [
                "diff(u,t) + 0.4*div(u*grad(v)) = 0.1*laplacian(u) + (2*w/(1 + w) - 1)*u",
                "diff(v,t) = -m*v",
                "diff(m,t) = 0.1*laplacian(m) - 0.5*m + u",
                "diff(w,t) = 0.1*laplacian(w) - 2*u/(1 + u)*w + 2*v - w",
            ],
            Data = $"""
                The unknowns are the cells u, the tissue v, the enzyme m and the oxygen w. Solve {domain}, with period 2π, up to
                t = 1. At t = 0, `u = m = {cells}`, `v = {tissue}` and `w = 4*v`.
                """,
            Solver = "haptotaxis-fv",
            Settings =
            [
                $"dimension={dimension}", "domain=0,2*pi", $"initial={cells}", $"initial-v={tissue}", "chi=0.4", "diffusion=0.1",
                "alpha=1", "beta=0.5", "gamma=2", "end-time=1", "cells={n}", "dt={dt}",
            ],
            Levels = ["n = [16, 32, 64]  # cells along each axis", "h = \"2*pi/n\"", "dt = \"0.8/n\""],
            Criteria =
            [
                Integral("mass", "u"), Integral("integral-v", "v"), Integral("integral-m", "m"), Integral("integral-w", "w"),
                Law.Positive("min-u", "u", "The cells move, grow and die only where there are some."),
                Law.Positive("min-v", "v", "The tissue decays in proportion to itself."),
                new Law("integral-v", "the integral of v", "nonincreasing", "Nothing makes new tissue."),
            ],
        };
    }
}
