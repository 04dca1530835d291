using System.Numerics.Tensors;
using Harness.Reference.Numerics;

namespace Harness.Reference.SylvesterImex;

/// <summary>
/// IMEX Euler, and SBDF4 with its start. Diffusion is implicit, and the source is taken at the time of its own level.
/// </summary>
internal sealed class ImexStepper : ITimeStepper
{
    private const int Levels = 4;

    private readonly ImexSettings settings;
    private readonly NodalSource source;
    private readonly ISylvesterSolver sylvester;
    private readonly double[] weights;

    /// <summary>Uⁿ to Uⁿ⁻³, and then their sources in the same order.</summary>
    private readonly double[][] terms;

    public ImexStepper(ImexSettings settings, NodalSource source, ISylvesterSolver sylvester, double[] initial)
    {
        (this.settings, this.source, this.sylvester) = (settings, source, sylvester);
        double dt = settings.Step;
        weights = [4, -3, 4.0 / 3, -1.0 / 4, 4 * dt, -6 * dt, 4 * dt, -dt];
        terms = [initial, .. Enumerable.Range(1, (2 * Levels) - 1).Select(_ => new double[initial.Length])];
    }

    public double[] U => terms[0];

    public void Step(long level)
    {
        double time = level * settings.Step;
        if (settings.Scheme == ImexScheme.Euler)
        {
            Euler(U, time, settings.Step, work: terms[Levels]);
            return;
        }

        // The new level takes the place of the oldest.
        double[] next = terms[Levels - 1];
        source(time, U, terms[Levels]);
        if (level < Levels - 1)
        {
            Start(time, next);
        }
        else
        {
            Pointwise.Combine(weights, terms, next); // The right side of (2.14).
            sylvester.Solve(25.0 / 12, settings.Step, next);
        }

        Clip(next);
        Rotate(terms.AsSpan(0, Levels));
        Rotate(terms.AsSpan(Levels));
    }

    private static void Rotate(Span<double[]> levels)
    {
        double[] oldest = levels[^1];
        levels[..^1].CopyTo(levels[1..]);
        levels[0] = oldest;
    }

    /// <summary>(2.8) and (4.5), in place.</summary>
    private void Euler(double[] u, double time, double step, double[] work)
    {
        source(time, u, work);
        TensorPrimitives.MultiplyAdd<double>(work, step, u, u);
        sylvester.Solve(1, step, u);
        Clip(u);
    }

    /// <summary>(2.15). Each starting level is made from the one before it, and not from U⁰.</summary>
    private void Start(double time, double[] next)
    {
        double[] u = new double[next.Length];
        Array.Clear(next);
        foreach ((int substeps, double weight) in settings.Start)
        {
            U.CopyTo(u, 0);
            for (int k = 0; k < substeps; k++)
            {
                Euler(u, time + (k * settings.Step / substeps), settings.Step / substeps, work: terms[^1]);
            }

            TensorPrimitives.MultiplyAdd<double>(u, weight, next, next);
        }
    }

    private void Clip(double[] u)
    {
        if (settings.Clips)
        {
            Pointwise.Clip(u);
        }
    }
}
