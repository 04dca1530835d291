using Harness.Reference.Numerics;

namespace Harness.Reference.ParticleField;

/// <summary>
/// Independent samples of u₀/M₀: a cell of a fixed lattice is drawn by its mass, and a point in it by rejection. The solver's
/// grid plays no part, so one seed gives the same particles on every grid.
/// </summary>
internal sealed class ParticleSampler
{
    /// <summary>The data may rise this much above the largest value that was seen in a cell.</summary>
    private const double Headroom = 1.1;

    /// <summary>A cell whose mass came from isolated points would refuse every try; its last one is then kept.</summary>
    private const int MostTries = 1 << 18;

    private readonly PeriodicGrid lattice;
    private readonly Func<double, double, double, double> density;
    private readonly double[] highest;
    private readonly Lottery cells;

    public ParticleSampler(HaptotaxisProblem problem)
    {
        lattice = new PeriodicGrid(problem.Domain, problem.Dimension, problem.Dimension switch { 1 => 4096, 2 => 256, _ => 64 });
        var averages = new CellAverages(lattice, density = problem.Cells);
        (highest, Mass) = (averages.Highest, lattice.Integral(averages.Means));
        cells = new Lottery(averages.Means);
    }

    /// <summary>M₀.</summary>
    public double Mass { get; }

    public Particles Draw(int count, Noise noise)
    {
        var particles = new Particles(lattice.Dimension, count);
        Array.Fill(particles.Weights, Mass / count);

        // In the order of their cells, particles that follow one another meet nodes that are already in the cache.
        int[] homes = [.. Enumerable.Range(0, count).Select(p => cells.Draw(noise.Uniform(p)))];
        Array.Sort(homes);
        Threads.Split(Threads.Worthwhile(count), count, particles, (all, _, start, end) =>
        {
            for (int p = start; p < end; p++)
            {
                Place(all, p, homes[p], noise.Stream(p));
            }
        });
        return particles;
    }

    private void Place(Particles particles, int p, int cell, Noise noise)
    {
        Span<double> at = [0, 0, 0];
        for (int tries = 1; tries <= MostTries; tries++)
        {
            for (int axis = 0; axis < lattice.Dimension; axis++)
            {
                particles.Positions[axis][p] = at[axis] = lattice.Coordinate(cell, axis, noise.Uniform((4 * tries) + axis));
            }

            if (Headroom * highest[cell] * noise.Uniform((4 * tries) + 3) <= density(at[0], at[1], at[2]))
            {
                return;
            }
        }
    }
}

/// <summary>Draws an index with a probability in proportion to its chance. It takes over the array of chances.</summary>
internal sealed class Lottery
{
    private readonly double[] sums;

    public Lottery(double[] chances)
    {
        sums = chances;
        for (int i = 1; i < sums.Length; i++)
        {
            sums[i] += sums[i - 1];
        }
    }

    /// <summary>The first index whose running sum exceeds this fraction of the total.</summary>
    public int Draw(double uniform)
    {
        double target = uniform * sums[^1];
        int low = 0, high = sums.Length - 1;
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            (low, high) = sums[middle] > target ? (low, middle) : (middle + 1, high);
        }

        return low;
    }
}
