using System.Collections.Concurrent;
using Harness.Reference.NonlocalFv;
using Harness.Reference.Numerics;

namespace Harness.Studies.NonlocalFv;

/// <summary>The experiments of Section 4, each named for its subsection, and rough random data.</summary>
internal static class NonlocalExamples
{
    public static readonly Func<double, double> InverseRoot = r => 1 / Math.Sqrt(r);
    public static readonly Func<double, double> InverseRootCubed = r => 1 / (r * Math.Sqrt(r));
    public static readonly Func<double, double> Coulomb = r => -Math.Log(r) / Math.Tau;

    private static readonly double Gauss = 1 / Math.Sqrt(Math.Tau);
    private static readonly ConcurrentDictionary<(Func<double, double>, double), Func<double, double>> Multiples = new();

    public static NonlocalProblem Section411 { get; } = new(1, [Bump(1, Gauss / 2, 0.5, 2), Bump(-1, Gauss, 0.5, -2)], 0.1)
    {
        Domain = new Interval(-10, 10),
        ElectricKernel = r => Math.Exp(-r),
        StericKernel = InverseRoot,
        Potential = (x, _) => x * x / 2,
    };

    public static NonlocalProblem Section421 { get; } = new(1, [Bump(1, Gauss / 2, 20, 0.2), Bump(-1, Gauss, 20, -0.2)], 0.4)
    {
        ElectricKernel = Section411.ElectricKernel,
        StericKernel = InverseRoot,
        Potential = (x, y) => 10 * ((x * x) + (y * y)),
    };

    public static NonlocalProblem Section423 { get; } =
        Section421 with { Potential = null, ElectricPotential = (x, _) => 10 * x, EndTime = 1 };

    public static NonlocalProblem Section424 { get; } =
        Section421 with { Potential = null, Robin = new RobinEnds(1, 0.01, -10, 10), EndTime = 1 };

    public static NonlocalProblem Section43 { get; } =
        new(2, [Bump(1, 1 / Math.Tau, 20, 0.2, 0.2), Bump(-1, 1 / Math.Tau, 20, -0.2, -0.2)], 1)
        {
            ElectricKernel = Coulomb,
            StericKernel = InverseRootCubed,
            Potential = Section421.Potential,
        };

    public static NonlocalProblem Section413 { get; } = Section43 with { EndTime = 0.01 };

    public static NonlocalProblem Section433 { get; } = Section43 with
    {
        Species = [Bump(1, 5 / Math.Tau, 20, 0.2, 0.2), Bump(-1, 5 / Math.PI, 20, -0.3, -0.2)],
        Potential = (x, y) => (x * x) + (y * y) - (3 * Bell(10, x - 0.2, y - 0.2)) - (2 * Bell(10, x + 0.3, y + 0.2)),
        EndTime = 3,
    };

    public static NonlocalProblem Section441 { get; } =
        KellerSegel(50, Bump(0, 3 / Math.Tau, 0.125, 2), Bump(0, 3 / Math.Tau, 0.125, -2));

    /// <summary>(4.16), of mass 32π.</summary>
    public static NonlocalProblem OneBump { get; } = KellerSegel(0.15, Bump(0, 4, 0.25, 0), Bump(0, 8, 0.5, 0));

    /// <summary>(4.17), of mass 24π.</summary>
    public static NonlocalProblem TwoBumps { get; } = KellerSegel(0.4, Bump(0, 12, 1, 2), Bump(0, 12, 1, -2));

    /// <summary>
    /// The problem with η times its steric kernel. Equal multiples are one function, so that their solves are shared.
    /// </summary>
    public static NonlocalProblem Repelling(this NonlocalProblem problem, double eta) => eta == 1 ? problem : problem with
    {
        StericKernel = eta == 0 ? null : Multiples.GetOrAdd((problem.StericKernel!, eta), key => r => eta * key.Item1(r)),
    };

    /// <summary>Three species that are piecewise constant, with empty patches, in a tilted well.</summary>
    public static NonlocalProblem RandomSteps(int dimension, int seed)
    {
        const int Patches = 7;
        var random = new Random(seed);
        static int Patch(double x) => Math.Min((int)((x + 1) / 2 * Patches), Patches - 1);
        Species Draw(int valence)
        {
            double[] heights =
                [.. Enumerable.Range(0, Patches * Patches).Select(_ => Math.Max(0, random.NextDouble() - 0.3) / 4)];
            heights[random.Next(Patches) + (Patches * Patch(0))] = 0.25;
            return new Species(valence, (x, y) => heights[Patch(x) + (Patches * Patch(y))]);
        }

        double tilt = 4 * random.NextDouble();
        return (dimension == 1 ? Section421 : Section43) with
        {
            Species = [Draw(1), Draw(-1), Draw(2)],
            ElectricPotential = (x, y) => tilt * (x - y),
            EndTime = 0.02,
        };
    }

    public static Species Bump(double valence, double height, double sharpness, double centreX, double centreY = 0) =>
        new(valence, (x, y) => height * Bell(sharpness, x - centreX, y - centreY));

    private static double Bell(double sharpness, double x, double y) => Math.Exp(-sharpness * ((x * x) + (y * y)));

    private static NonlocalProblem KellerSegel(double endTime, params Species[] species) =>
        new(2, species, endTime) { Domain = new Interval(-10, 10), StericKernel = r => Math.Log(r) / Math.Tau };
}
