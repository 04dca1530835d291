using Harness.Reference.Numerics;

namespace Harness.Reference.ParticleField;

/// <summary>Algorithm 4, residual resampling: as many particles as before, all of the mean weight.</summary>
internal class Resampler
{
    /// <summary>Without it, equal weights can all round down to no copy at all.</summary>
    private const double Rounding = 1e-9;

    private int[] copies = [];
    private double[] chances = [];

    public void Apply(Particles particles, Noise noise)
    {
        double mean = particles.Mass / particles.Count;
        if (mean > 0)
        {
            CountCopies(particles.Weights, mean, noise);
            Rearrange(particles);
            Array.Fill(particles.Weights, mean);
        }
    }

    /// <summary>A particle's chance of one more copy, from the fraction of a copy that it has left.</summary>
    protected virtual double Chance(double residual) => residual;

    private void CountCopies(double[] weights, double mean, Noise noise)
    {
        if (copies.Length != weights.Length)
        {
            (copies, chances) = (new int[weights.Length], new double[weights.Length]);
        }

        int left = weights.Length;
        for (int p = 0; p < weights.Length; p++)
        {
            left -= copies[p] = (int)((weights[p] / mean) + Rounding);
            chances[p] = Chance(Math.Max((weights[p] / mean) - copies[p], 0));
        }

        var lottery = new Lottery(chances);
        for (int draw = 0; draw < left; draw++)
        {
            copies[lottery.Draw(noise.Uniform(draw))]++;
        }
    }

    /// <summary>A survivor keeps its place, and its further copies take those of particles that have none.</summary>
    private void Rearrange(Particles particles)
    {
        int vacant = -1;
        for (int p = 0; p < copies.Length; p++)
        {
            for (int copy = 1; copy < copies[p]; copy++)
            {
                vacant = Array.IndexOf(copies, 0, vacant + 1);
                foreach (double[] x in particles.Positions)
                {
                    x[vacant] = x[p];
                }
            }
        }
    }
}
