using Harness.Reference.AbsorbingBoundaries;
using Harness.Reference.Numerics;

namespace Harness.Studies.AbsorbingBoundaries;

/// <summary>The paper's data, and ours for what it does not run.</summary>
internal static class AbsorbingExamples
{
    public static readonly (string Name, double Collocation, int Order)[] Schemes =
    [
        ("backward-euler", AbsorbingSettings.BackwardEuler, 1),
        ("crank-nicolson", AbsorbingSettings.CrankNicolson, 2),
        ("forward-euler", AbsorbingSettings.ForwardEuler, 1),
    ];

    /// <summary>(5.1) with g = 100.</summary>
    public static AbsorbingProblem Gaussian { get; } = new(1, (x, _) => 100 * Math.Exp(-x * x), new(-3, 3));

    /// <summary>(5.1) with g = 100 x².</summary>
    public static AbsorbingProblem TwoPeaks { get; } = new(1, (x, _) => 100 * x * x * Math.Exp(-x * x), new(-4.5, 4.5));

    /// <summary>(5.2), with humps at ±2.</summary>
    public static AbsorbingProblem DoubleGaussian { get; } =
        new(1, (x, _) => 50 * (Math.Exp(-(x - 2) * (x - 2)) + Math.Exp(-(x + 2) * (x + 2))), new(-5.5, 5.5));

    /// <summary>(5.3) with A = 14 and x_a = 0.2.</summary>
    public static AbsorbingProblem Nonsymmetric { get; } = new(
        1, (x, _) => x is <= 0 or >= 1 ? 0 : 14 * (x < 0.2 ? double.SinPi(x / 0.4) : double.CosPi((x - 0.2) / 1.6)), new(-2, 3));

    /// <summary>A hump whose heat reaches the ends long before it could blow up.</summary>
    public static AbsorbingProblem Hump { get; } = new(1, (x, _) => 2 * Math.Exp(-4 * x * x), new(-1.5, 1.5)) { EndTime = 0.5 };

    public static AbsorbingProblem Hump2D { get; } =
        new(2, (x, y) => 8 * Math.Exp(-4 * ((x * x) + (y * y))), new(-1.5, 1.5)) { EndTime = 0.5 };

    public static AbsorbingProblem Gaussian2D { get; } =
        new(2, (x, y) => 100 * Math.Exp(-(x * x) - (y * y)), new(-2, 2)) { Threshold = 1e10 };

    /// <summary>Section 5.6.</summary>
    public static AbsorbingProblem SignChange(double a) => new(1, (x, _) => a * Math.Sin(x) * Math.Exp(-x * x), new(-4, 4));

    /// <summary>Positive humps, unchanged by a reflection in either axis and, in two dimensions, by swapping the axes.</summary>
    public static AbsorbingProblem RandomHumps(int dimension, int seed)
    {
        var random = new Random(seed);
        (double Height, double Centre, double Sharpness)[] humps =
            [.. Enumerable.Range(0, 3)
                .Select(_ => (random.NextDouble(), 0.8 * random.NextDouble(), 4 + (8 * random.NextDouble())))];
        double Profile(double x) =>
            humps.Sum(hump => hump.Height * Math.Exp(-hump.Sharpness * Math.Pow(Math.Abs(x) - hump.Centre, 2)));
        return new(dimension, (x, y) => Profile(x) * (dimension == 2 ? Profile(y) : 1), new(-2, 2)) { EndTime = 0.1 };
    }

    public static AbsorbingProblem On(this AbsorbingProblem problem, double start, double end) =>
        problem with { Domain = new(start, end) };

    /// <summary>The settings that give this problem the spacing h.</summary>
    public static AbsorbingSettings Spaced(this AbsorbingProblem problem, double h, double s0) =>
        new((int)Math.Round(problem.Domain.Length / h), new(s0));

    /// <summary>A run to the end time, or to the threshold if there is none.</summary>
    public static Measurement<AbsorbingResult> Solve(this Plan plan, AbsorbingProblem problem, AbsorbingSettings settings) =>
        plan.Solve(AbsorbingSolver.Solve, problem, settings, problem.EndTime is null ? StopReason.BlowUp : StopReason.Finished);

    /// <summary>The time of the last level below M.</summary>
    public static double LastTimeBelow(this AbsorbingResult run, double threshold) =>
        run.History["t"][run.History.EveryStep("max").Y.TakeWhile(max => max < threshold).Count() - 1];

    /// <summary>The value at the node nearest to x.</summary>
    public static double At(this BoxField u, double x) => u[(int)Math.Round((x - u.Domain.Start) / u.Spacing)];

    public static double[] ErrorsFrom(this BoxField u, Func<double, double, double> exact) =>
        [.. u.Values.Select((value, node) => value - exact(u.Position(node).X, u.Position(node).Y))];
}
