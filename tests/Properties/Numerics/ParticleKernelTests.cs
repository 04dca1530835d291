using Harness.Reference.Numerics;

namespace Harness.Tests.Properties.Numerics;

[Category("Portable")]
public class ParticleKernelTests
{
    [Test]
    public void DepositAndGatherUseThePlainWeights([Values(1, 2, 3)] int dimension, [Values(2, 4)] int order,
        [Values(5, 7)] int cells)
    {
        var grid = new PeriodicGrid(new Interval(-1, 2), dimension, cells);
        Particles particles = Scatter(grid, 13);
        (particles.Positions[0][0], particles.Positions[^1][1]) = (grid.Domain.Start, grid.Domain.End);
        double[] density = new double[grid.Count], samples = new double[ParticleGather.Fields * particles.Count];
        double[] field = grid.Sample((x, y, z) => Math.Sin(x + (2 * y * y) + (3 * z)));
        var gather = new ParticleGather(grid, (Assignment)order);
        double Share(int p, int node) => Weight(grid, order, particles, p, node);

        new ParticleDeposit(grid, (Assignment)order, particles.Count).Apply(particles, density);
        gather.Load(2, field);
        gather.Read(particles, 0, samples);

        density.ShouldBe(
            density.Select((_, node) => particles.Weights.Select((a, p) => a * Share(p, node)).Sum() / grid.CellVolume), 1e-12);
        samples.Chunk(particles.Count).ElementAt(2)
            .ShouldBe(particles.Weights.Select((_, p) => field.Select((value, node) => value * Share(p, node)).Sum()), 1e-14);
    }

    [Test]
    public void TheDepositDoesNotDependOnTheNumberOfThreads()
    {
        var grid = new PeriodicGrid(Interval.Unit, 2, 9);
        Particles particles = Scatter(grid, 70_001);
        double[] one = new double[grid.Count], three = new double[grid.Count];

        new ParticleDeposit(grid, Assignment.FourthOrder, particles.Count, threads: 1).Apply(particles, one);
        new ParticleDeposit(grid, Assignment.FourthOrder, particles.Count, threads: 3).Apply(particles, three);

        three.ShouldBe(one);
        grid.Integral(one).ShouldBe(particles.Mass, 1e-13 * particles.Mass);
    }

    [Test]
    public void NormalNumbersAreBoxMullerOfTheUniformOnes()
    {
        var noise = new Noise(7);
        double[] normals = new double[3 * Noise.Group];

        noise.Normals(32, normals);

        for (int i = 0; i < normals.Length; i++)
        {
            long first = 32 + (i / 16 * 16) + (i % 8);
            double radius = Math.Sqrt(-2 * Math.Log(1 - noise.Uniform(first))),
            angle = Math.Tau * (noise.Uniform(first + 8) - 0.5);
            normals[i].ShouldBe(radius * (i % 16 < 8 ? Math.Cos(angle) : Math.Sin(angle)), 1e-13);
        }
    }

    [Test]
    public void NeighbouringStreamsAreStandardAndUncorrelated()
    {
        const int Count = 1 << 14;
        double[] a = new double[Count], b = new double[Count];
        double sixDeviations = 6 / Math.Sqrt(Count);

        new Noise(1).Stream(0).Normals(0, a);
        new Noise(1).Stream(1).Normals(0, b);

        a.Average().ShouldBe(0, sixDeviations);
        a.Average(x => x * x).ShouldBe(1, Math.Sqrt(2) * sixDeviations);
        a.Zip(b, (x, y) => x * y).Average().ShouldBe(0, sixDeviations);
    }

    /// <summary>The weights case by case, from the distances in cells along each axis.</summary>
    private static double Weight(PeriodicGrid grid, int order, Particles particles, int particle, int node)
    {
        double[] p = [.. particles.Positions.Select((x, axis) =>
            Math.Abs(Math.IEEERemainder(x[particle] - grid.Coordinate(node, axis), grid.Domain.Length)) / grid.Spacing)];
        double near = p.Where(d => d <= 1).Aggregate(1.0, (product, d) => product * (1 - d));
        return (order, p.Where(d => d > 1).ToArray()) switch
        {
            (2, []) => near,
            (4, []) => near * (1 + p.Sum(d => d * (1 - d) / 2)),
            (4, [<= 2 and var d]) => -near * (d - 1) * (2 - d) * (3 - d) / 6,
            _ => 0,
        };
    }

    private static Particles Scatter(PeriodicGrid grid, int count)
    {
        var random = new Random(count);
        var particles = new Particles(grid.Dimension, count);
        for (int p = 0; p < count; p++)
        {
            particles.Weights[p] = random.NextDouble();
            foreach (double[] x in particles.Positions)
            {
                x[p] = grid.Domain.Start + (grid.Domain.Length * random.NextDouble());
            }
        }

        return particles;
    }
}
