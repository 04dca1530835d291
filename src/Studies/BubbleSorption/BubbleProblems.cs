namespace Harness.Studies.BubbleSorption;

/// <summary>The problems that <c>harness init</c> offers from this paper.</summary>
internal static class BubbleProblems
{
    private const double Radius = 0.4;
    private const double Capacity = 0.2;

    public static IReadOnlyList<BenchmarkProblem> All { get; } =
    [
        new("sorbing-wall", "Diffusion towards a wall that stores solute")
        {
            Equations = ["diff(c,t) = diff(c,x,2)"],
            Data = """
                Solve on 0 < x < 1 up to t = 0.1. At x = 0, `M*diff(c,t) = diff(c,x)`, where the wall's capacity M is 4/(3π).
                At x = 1, `diff(c,x) = 0`. Start from the exact solution at t = 0.
                """,
            Solution = [("c", "1 + exp(-(3*pi/4)^2*t)*cos(3*pi/4*(1 - x))")],
            Solver = "sorption-1d",
            Settings = ["initial=1 + cos(3*pi/4*(1 - x))", "capacity=4/(3*pi)", "end-time=0.1", "cells={n}", "dt={dt}"],
            Levels = ["n = [20, 40, 80]  # cells", "h = \"1/n\"", "dt = \"h/10\""],
            Criteria =
            [
                new ExactField("c.csv", "c", "`x`", 2) { Time = 0.1 },
                new Law("mass", "the integral of c, plus M times c at x = 0", "conserved", "The wall keeps what it takes."),
            ],
        },
        new("sorbing-bubble", "Solute that settles between a fluid and the surface of a bubble")
        {
            Equations = ["diff(c,t) = laplacian(c)"],
            Data = $"""
                Solve in the square −1 < x, y < 1, outside the circle of radius {Radius} about the origin. Nothing passes through
                the sides of the square. On the circle, `M*diff(c,t) = M*diff(c,s,2) + diff(c,r)`, where s is the arc length, r
                is the distance from the origin, and the surface's capacity M is {Capacity}. Start from `c = (1 - x^2)^2`, and
                stop at t = 3, when c is uniform to six digits.
                """,
            Solver = "bubble-diffusion",
            Settings =
            [
                "initial=(1 - x^2)^2", $"radius={Radius}", $"capacity={Capacity}", "diffusivity=1", "surface=chain", "end-time=3",
                "probe=0,-0.6", "cells={n}", "dt={dt}",
            ],
            Levels = ["n = [20, 40, 80]  # cells along each side", "h = \"2/n\"", "dt = \"h/2\""],
            Criteria =
            [
                new KnownValue("probe", "the final c at (0, −0.6)", new(Equilibrium(), 1e-6,
                    "the first mass, spread evenly over fluid and surface; the uncertainty allows for the transient"), 1e-3),
                new Law("mass", "the integral of c over the fluid, plus M times that over the circle", "conserved",
                    "The surface keeps what it takes; the tolerance allows for integrals over cut cells.") { Tolerance = 1e-2 },
            ],
        },
    ];

    private static double Equilibrium()
    {
        const double Square = Radius * Radius, Disc = Math.PI * Square, Surface = Capacity * Math.Tau * Radius;

        // (1 − x²)² has the mean 8/15 over the box. The brackets are its means over the disc and over the circle.
        double mass = (4 * 8.0 / 15) - (Disc * (1 - (Square / 2) + (Square * Square / 8)))
            + (Surface * (1 - Square + (3 * Square * Square / 8)));
        return mass / (4 - Disc + Surface);
    }
}
