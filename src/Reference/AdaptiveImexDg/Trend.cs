using System.Numerics.Tensors;

namespace Harness.Reference.AdaptiveImexDg;

/// <summary>
/// The last few Aᵏ that share a mesh and a step, newest first. Their extrapolation starts the linear solver close to its answer,
/// which saves most of its iterations once the steps are short.
/// </summary>
internal sealed record Trend(double Step, double[][] Levels)
{
    private const int MostLevels = 4;

    public Trend With(double[] newest) => this with { Levels = [newest, .. Levels.Take(MostLevels - 1)] };

    /// <summary>The next value of the polynomial through the levels; null if there are none.</summary>
    public double[]? Next()
    {
        double[]? next = null;
        double weight = -1;
        for (int k = 0; k < Levels.Length; k++)
        {
            weight *= (k - Levels.Length) / (k + 1.0);
            TensorPrimitives.MultiplyAdd<double>(Levels[k], weight, next ??= new double[Levels[k].Length], next);
        }

        return next;
    }
}
