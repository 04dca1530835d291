using static Harness.Studies.GhostFem.GhostFemStudy;

namespace Harness.Studies.GhostFem;

/// <summary>The problems that <c>harness init</c> offers from this paper.</summary>
internal static class FemProblems
{
    private const string Norm = "over the fluid, divided by the same norm of the exact velocity";

    public static IReadOnlyList<BenchmarkProblem> All { get; } =
    [
        new("vortices-round-disc", "Forced Navier-Stokes vortices around a disc")
        {
            Equations =
            [
                "diff(u,t) + u*diff(u,x) + v*diff(u,y) + diff(p,x) - laplacian(u) = "
                    + "(8*pi^2 - 2)*exp(-2*t)*sin(2*pi*x)*cos(2*pi*y) + 2*pi*exp(-4*t)*sin(4*pi*x)",
                "diff(v,t) + u*diff(v,x) + v*diff(v,y) + diff(p,y) - laplacian(v) = "
                    + "-(8*pi^2 - 2)*exp(-2*t)*cos(2*pi*x)*sin(2*pi*y) + 2*pi*exp(-4*t)*sin(4*pi*y)",
                "diff(u,x) + diff(v,y) = 0",
            ],
            Data = """
                Solve in the square −1 < x, y < 1, outside the circle of radius 1/√15 about the origin, up to t = 0.1. The
                velocity (u, v) equals the exact one at t = 0, on the sides and on the circle.
                """,
            Solution =
            [
                ("u", "exp(-2*t)*sin(2*pi*x)*cos(2*pi*y)"), ("v", "-exp(-2*t)*cos(2*pi*x)*sin(2*pi*y)"),
                ("p", "-exp(-4*t)*(cos(4*pi*x) + cos(4*pi*y))/4"),
            ],
            Solver = "ghost-fem-kim-moin",
            Settings = ["shape=disk", "radius=1/sqrt(15)", "reynolds=1", "end-time=0.1", "cells={n}", "dt={dt}"],
            Levels = ["n = [10, 20, 40]  # cells along each side", "h = \"2/n\"", "dt = \"h/2\""],
            Criteria =
            [
                new PrintedError("l2-error", $"the L² norm of the final velocity's error {Norm}", 3),
                new PrintedError("h1-error", $"the full H¹ norm of that error {Norm}", 2),
            ],
        },
        new("cylinder-drag", "Steady flow past a cylinder in a channel, at Reynolds number 20")
        {
            Equations = ["dot(u, grad(u)) + grad(p) = 0.001*laplacian(u)", "div(u) = 0"],
            Data = """
                This is Schäfer and Turek's benchmark 2D-1. Find the steady velocity u and pressure p in the channel 0 < x < 2.2,
                0 < y < 0.41, outside the circle of radius 0.05 about (0.2, 0.2). At x = 0, `u = [1.2*y*(0.41 - y)/0.41^2, 0]`.
                On the walls and the circle, u = 0. At x = 2.2, `0.001*diff(u,x) = [p, 0]`.
                """,
            Solver = "ghost-fem-cylinder",
            Settings = ["inflow=0.3", "viscosity=0.001", "cells-x={along}", "cells-y={n}"],
            Levels = ["n = [14, 21, 31]  # cells across the channel", "along = [73, 110, 165]", "h = \"0.41/n\""],
            Criteria =
            [
                new KnownValue("drag", "500 times the force of the fluid on the cylinder along x, which is the drag coefficient",
                    new(Published["accepted", "drag"].Independent!.Value, 1e-8,
                        "the FeatFlow project's reference value; the uncertainty is one unit of the last digit kept"), 3e-3),
            ],
        },
    ];
}
