using Harness.Reference.Numerics;
using Harness.Reference.ParticleField;
using Field = System.Func<double, double, double, double>;

namespace Harness.Studies.ParticleField;

/// <summary>The experiments of Section 4, cases with known answers, and rough random data.</summary>
internal static class ParticleExamples
{
    public static readonly int[] Dimensions = [1, 2, 3];
    public static readonly Interval Circle = new(0, Math.Tau);

    private static readonly Field Nothing = (_, _, _) => 0;
    private static readonly HaptotaxisProblem[] CoupledCases = [.. Dimensions.Select(MakeCoupled)];

    /// <summary>(4.1).</summary>
    public static HaptotaxisProblem Section41 { get; } =
        new(2, (x, y, _) => 5 * Math.Max(0.3 - FromCentre(x, y, 3), 0), Tissue, EndTime: 6);

    /// <summary>(4.3).</summary>
    public static HaptotaxisProblem Section42 { get; } =
        new(3, (x, y, z) => FromCentre(x, y, z) <= 0.3 ? 3 : 0, Tissue, EndTime: 6);

    /// <summary>(4.3) in uniform tissue, so that the solution is radial.</summary>
    public static HaptotaxisProblem Radial { get; } = new(3, Section42.Cells, (_, _, _) => 0.3, EndTime: 1);

    /// <summary>Smooth data that bring every term into play.</summary>
    public static HaptotaxisProblem Coupled(int dimension) => CoupledCases[dimension - 1];

    /// <summary>With no oxygen every weight decays alike, and v = Σ cos x_j never changes.</summary>
    public static HaptotaxisProblem Starved(int dimension, double chi, double diffusion) => new(
        dimension, (x, _, _) => 1 + (Math.Cos(x) / 2), (x, y, z) => Math.Cos(x) + Math.Cos(y) + Math.Cos(z), EndTime: 1)
    {
        Domain = Circle,
        Enzyme = Nothing,
        Oxygen = Nothing,
        Chi = chi,
        Diffusion = diffusion,
        Alpha = 0,
        Beta = 0.5,
        Gamma = 0,
    };

    /// <summary>Cells in random patches, some of them empty, on smooth tissue.</summary>
    public static HaptotaxisProblem RandomSteps(int dimension, int seed)
    {
        const int Patches = 4;
        var random = new Random(seed);
        double[] heights =
            [1, .. Enumerable.Range(1, Patches * Patches * Patches).Select(_ => Math.Max(0, (3 * random.NextDouble()) - 1))];
        double phase = Math.Tau * random.NextDouble();
        static int Patch(double x) => (int)(x / 6 * Patches) % Patches;
        return new(
            dimension, (x, y, z) => heights[Patch(x) + (Patches * (Patch(y) + (Patches * Patch(z))))],
            (x, y, z) => 0.3 + (0.3 * Math.Sin(phase + (Math.PI / 3 * (x + y - z)))), EndTime: 0.5);
    }

    private static HaptotaxisProblem MakeCoupled(int dimension) => new(
        dimension, (x, y, z) => 1 + (Math.Cos(x) * Math.Cos(y) * Math.Cos(z) / 2),
        (x, y, z) => 0.5 + (0.2 * Math.Sin(x + y + z)), EndTime: 1)
    {
        Domain = Circle,
        Diffusion = 0.1,
        Alpha = 1,
        Beta = 0.5,
        Gamma = 2,
    };

    private static double FromCentre(double x, double y, double z) =>
        ((x - 3) * (x - 3)) + ((y - 3) * (y - 3)) + ((z - 3) * (z - 3));

    private static double Tissue(double x, double y, double z) =>
        (0.05 * double.CosPi(5 * x * x / 18) * double.SinPi(13 * y * y / 72) * double.CosPi(z * z / 12)) + 0.3;
}
