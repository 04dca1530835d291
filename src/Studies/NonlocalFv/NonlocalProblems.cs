using static Harness.Studies.NonlocalFv.NonlocalFvStudy;

namespace Harness.Studies.NonlocalFv;

/// <summary>The problems that <c>harness init</c> offers from this paper.</summary>
internal static class NonlocalProblems
{
    private const string Cations = "exp(-20*(x - 0.2)^2)/(2*sqrt(2*pi))";
    private const string Anions = "exp(-20*(x + 0.2)^2)/sqrt(2*pi)";

    public static IReadOnlyList<BenchmarkProblem> All { get; } =
    [
        new("attracting-cloud", "A diffusing cloud that attracts itself, in a well")
        {
            Equations = ["diff(c1,t) = diff(diff(c1,x) + c1*diff(x^2 + a,x), x)"],
            Data = """
                Here a(x) is the integral of (x − s)² c1(s) over s; compute it from your c1. Solve on −5 < x < 5 up to t = 0.25,
                with no flux through the ends. Start from the exact solution at t = 0. That is a Gaussian on the whole line, and
                it is below 1e-20 at the ends.
                """,
            Solution =
            [
                ("c1", "exp(-(x - exp(-2*t)/2)^2/(1/2 - exp(-8*t)/4))/sqrt(pi*(1/2 - exp(-8*t)/4))"),
                ("a", "(x - exp(-2*t)/2)^2 + 1/4 - exp(-8*t)/8"),
            ],
            Solver = "nonlocal-fv",
            Settings =
            [
                "initial=2*exp(-4*(x - 1/2)^2)/sqrt(pi)", "valences=0", "domain=-5,5", "kernel-k=0", "kernel-w=r^2",
                "potential=x^2", "end-time=0.25", "cells={n}", "dt={dt}",
            ],
            Levels = ["n = [100, 200, 400]  # cells", "h = \"10/n\"", "dt = \"h^2/2\""],
            Criteria =
            [
                new ExactField("c.csv", "c1", "`x`", 2) { Time = 0.25 }, Conserved(1),
                Law.Positive("min", "c1", "Drift and diffusion cannot empty a place."), Falls("c1*(log(c1) + x^2 + a/2)"),
            ],
        },
        new("ion-equilibrium", "Two species of ions that settle in a well, with a singular repulsion")
        {
            Equations =
            [
                "diff(c1,t) = diff(diff(c1,x) + c1*diff(10*x^2 + b + a,x), x)",
                "diff(c2,t) = diff(diff(c2,x) + c2*diff(10*x^2 + b - a,x), x)",
            ],
            Data = $"""
                Here a(x) is the integral of exp(−|x − s|) (c1(s) − c2(s)) over s, and b(x) is that of (c1(s) + c2(s))/√|x − s|.
                Solve on −1 < x < 1, with no flux through the ends, from `c1 = {Cations}` and
                `c2 = {Anions}` at t = 0. Stop at t = 1, when the state is steady.
                """,
            Solver = "nonlocal-fv",
            Settings =
            [
                $"initial={Cations}", $"initial-2={Anions}", "kernel-k=exp(-r)", "kernel-w=1/r^0.5", "potential=10*x^2",
                "end-time=1", "dt=0.002", "cells={n}",
            ],
            Levels = ["n = [50, 100, 200]  # cells", "h = \"2/n\""],
            Criteria =
            [
                new KnownValue("energy", "the final free energy, as defined below", KnownNumber.Computed(
                    Published["fig-6", "energy at eta=1"], 1e-5,
                    "solving for the steady state on one fine grid; the uncertainty is an estimate of that grid's error"), 1e-4),
                Conserved(1), Conserved(2), Law.Positive("min", "c1 and c2", "Drift and diffusion cannot empty a place."),
                Falls("c1*log(c1) + c2*log(c2) + (c1 - c2)*a/2 + (c1 + c2)*(10*x^2 + b/2)"),
            ],
        },
    ];

    private static Law Conserved(int species) =>
        new($"mass-{species}", $"the integral of c{species}", "conserved", "Nothing passes through the ends.");

    private static Law Falls(string density) =>
        new("energy", $"the free energy, which is the integral of `{density}`", "nonincreasing", "The flow is down its gradient.")
        {
            Tolerance = 1e-8,
        };
}
