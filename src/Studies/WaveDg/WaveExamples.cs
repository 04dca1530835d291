using Harness.Reference.Numerics;
using Harness.Reference.WaveDg;

namespace Harness.Studies.WaveDg;

/// <summary>The solution (41), u = μ (T − t + dx)^(−2/(p−1)). With d = 0 it is that of Example 1.</summary>
internal sealed record TiltedBlowUp(double Power, double T, double D)
{
    private double Exponent => 2 / (Power - 1);

    private double Mu => Math.Pow(2 * (1 - D * D) * (Power + 1) / ((Power - 1) * (Power - 1)), 1 / (Power - 1));

    public double U(double x, double t) => Mu / Powers.Raise(T - t + D * x, Exponent);

    public double Phi(double x, double t) => Exponent * (1 - D) * U(x, t) / (T - t + D * x);

    /// <summary>ξ_R, the time at which u(x) reaches R.</summary>
    public double Curve(double x, double level) => T - Math.Pow(Mu / level, 1 / Exponent) + D * x;

    /// <summary>The problem with this solution. Unless d = 0 it is not periodic, and takes inflow data.</summary>
    public WaveProblem Problem() =>
        new(x => U(x, 0), x => Phi(x, 0), Power) { Inflow = D == 0 ? null : t => (U(0, t), Phi(1, t)) };
}

/// <summary>The paper's examples, and the problems that we add.</summary>
internal static class WaveExamples
{
    public static readonly int[] Exponents = [2, 3];

    private static readonly Dictionary<int, WaveProblem> Tilted = Exponents.ToDictionary(p => p, p => Solution2(p).Problem());

    /// <summary>Here φ₀ = u₀.</summary>
    public static WaveProblem Example3 { get; } = new(Wave, Wave, 3);

    public static WaveProblem Example4 { get; } = new(Wave, x => 20 * Math.PI + 5 + 20 * Math.PI * double.CosPi(4 * x), 3);

    /// <summary>Example 4 with p = 2, while it is smooth.</summary>
    public static WaveProblem Smooth { get; } = Example4 with { Power = 2, EndTime = 0.1 };

    /// <summary>A narrow bump on a low background, which every degree above 0 undershoots.</summary>
    public static WaveProblem Bump { get; } =
        new(x => 0.001 + Math.Exp(-400 * (x - 0.5) * (x - 0.5)), _ => 0.001, 2) { EndTime = 0.2 };

    public static TiltedBlowUp Solution1(int power) => new(power, 0.1, 0);

    public static TiltedBlowUp Solution2(int power) => new(power, 0.5, 0.01);

    public static WaveProblem Example2(int power, double endTime = 0.25) => Tilted[power] with { EndTime = endTime };

    /// <summary>Positive steps of random height in u and in φ.</summary>
    public static WaveProblem RandomSteps(int seed)
    {
        const int Steps = 7;
        var random = new Random(seed);
        double[] heights = [.. Enumerable.Range(0, 2 * Steps).Select(_ => 3 * Math.Pow(random.NextDouble(), 3))];
        static int StepAt(double x) => (int)(x * Steps) % Steps;
        return new(x => heights[StepAt(x)], x => heights[Steps + StepAt(x)], 2.5) { EndTime = 0.1 };
    }

    public static Measurement<WaveResult> Solve(
        this Plan plan, WaveProblem problem, WaveSettings settings, StopReason? stop = StopReason.Finished) =>
        plan.Solve(WaveSolver.Solve, problem, settings, stop);

    /// <summary>The error at each node.</summary>
    public static double[] NodalErrors(this WaveResult run, TiltedBlowUp exact) =>
        [.. run.Nodes.Zip(run.U, (x, u) => u - exact.U(x, run.Time))];

    private static double Wave(double x) => 5 * (double.SinPi(4 * x) + 2);
}
