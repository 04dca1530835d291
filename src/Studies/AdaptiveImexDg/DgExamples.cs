using Harness.Formulas;
using Harness.Reference.AdaptiveImexDg;
using Harness.Reference.Numerics;
using static Harness.Studies.AdaptiveImexDg.AdaptiveImexDgStudy;

namespace Harness.Studies.AdaptiveImexDg;

/// <summary>One of the paper's examples.</summary>
/// <param name="Number">Its number; its table's is two more.</param>
/// <param name="Problem">Its data.</param>
/// <param name="FirstStep">τ₁. The paper does not give it, but its tables do, up to a power of 2.</param>
internal sealed record DgExample(int Number, DgProblem Problem, double FirstStep)
{
    public string Name => $"Example {Number}";

    public string Table => $"table-{Number + 2}";

    public double BlowUpTime => Published["blow-up-times", Name].Independent!.Value;

    /// <summary>
    /// The table's row with ttol⁺ = 0.125ⁿ. The paper asks only that stol⁺ make the space terms negligible. They add √stol⁺ to Ψ
    /// and the time terms ∛ttol⁺, so stol⁺ falls as the power 2/3 of ttol⁺.
    /// </summary>
    public AdaptiveSettings Row(int n) =>
        new(FirstStep, Math.Pow(0.125, n), Math.Min(1e-4, 0.01 * Math.Pow(0.25, n))) { StepCap = 100_000, CellCap = 20_000 };
}

/// <summary>The paper's examples, and the solutions that we add to test what they leave out.</summary>
internal static class DgExamples
{
    private const string Operator = "-laplacian(u) + diff(u,x) + diff(u,y)";

    public static DgExample Example1 { get; } = new(1, new((x, y) => 10 * Math.Exp(-2 * (x * x + y * y))), 1.0 / 8);

    public static DgExample Example2 { get; } = new(2, new((_, _) => 0) { Velocity = (1, 1), Sink = (_, _, _) => -1 }, 25.0 / 16);

    public static DgExample Example3 { get; } =
        new(3, new((x, y) => 10 * (x * x + y * y) * Math.Exp(-(x * x + y * y) / 2)) { Domain = new(-8, 8) }, 1.0 / 6);

    public static DgExample[] Examples => [Example1, Example2, Example3];

    /// <summary>The steady problem: its initial value is its solution, and −f₀ its right-hand side.</summary>
    public static DgProblem Steady { get; } = Solved(Operator, "sin(pi*x)*sin(pi*y)").Problem;

    /// <summary>The whole equation with a solution that stands still, so that the step adds no error.</summary>
    public static DgProblem Standing { get; } = Evolving("sin(pi*x)*sin(pi*y)").Problem;

    /// <summary>A solution that lies in the space of degree 2, so that the mesh adds no error.</summary>
    public static (DgProblem Problem, Func<double, double, double, double> Exact) Rising { get; } =
        Evolving("exp(2*t)*(1-x^2)*(1-y^2)");

    /// <summary>A few humps of random height, width and place, in a random wind.</summary>
    public static DgProblem RandomHumps(int seed)
    {
        var random = new Random(seed);
        double Between(double low, double high) => double.Lerp(low, high, random.NextDouble());
        (double Height, double Rate, double X, double Y)[] humps =
            [.. Enumerable.Range(0, 3).Select(_ => (Between(3, 8), Between(2, 3), Between(-1, 1), Between(-1, 1)))];
        return new((x, y) => humps.Sum(hump =>
            hump.Height * Math.Exp(-hump.Rate * (Math.Pow(x - hump.X, 2) + Math.Pow(y - hump.Y, 2)))))
        {
            Velocity = (Between(-1, 1), Between(-1, 1)),
        };
    }

    /// <summary>A 2×2 grid after some rounds of random splitting and merging.</summary>
    public static Quadtree RandomMesh(int seed, int rounds)
    {
        var random = new Random(seed);
        Quadtree mesh = Quadtree.Uniform(new Interval(-4, 4), 2);
        for (int round = 0; round < rounds; round++)
        {
            int always = random.Next(mesh.Count);
            bool[] merges = [.. mesh.Cells.Select(_ => random.NextDouble() < 0.7)];
            mesh = mesh.Adapt(leaf => leaf == always || random.NextDouble() < 0.15, leaf => merges[leaf]);
        }

        return mesh;
    }

    private static (DgProblem Problem, Func<double, double, double, double> Exact) Evolving(string solution) =>
        Solved($"diff(u,t) {Operator} - u^2", solution);

    private static (DgProblem Problem, Func<double, double, double, double> Exact) Solved(string equation, string solution)
    {
        Func<double, double, double, double> exact = Formula.Parse(solution, "x", "y", "t").Compile("x", "y", "t");
        Formula sink = Manufactured.Source($"-({equation})", ("u", solution));
        var problem = new DgProblem((x, y) => exact(x, y, 0))
        {
            Domain = new(-1, 1),
            Velocity = (1, 1),
            Sink = sink.Compile("x", "y", "t"),
            SinkVaries = sink.DependsOn("t"),
        };
        return (problem, exact);
    }
}
