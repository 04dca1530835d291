using System.Runtime.CompilerServices;

namespace Harness.Reference.ParticleField;

/// <param name="Cells">Cells along each axis.</param>
/// <param name="Step">τ.</param>
internal sealed record FiniteVolumeSettings(int Cells, double Step) : HaptotaxisSettings(Cells, Step)
{
    /// <summary>Otherwise nothing crosses the walls.</summary>
    public bool IsPeriodic { get; init; } = true;

    /// <summary>The run has diverged once a field's minimum is below minus this fraction of its maximum.</summary>
    public double Undershoot { get; init; } = 1e-3;

    /// <summary>A control can put another in its place.</summary>
    public FaceValues Faces { get; init; } = FaceValues.Limited;
}

/// <summary>Reconstructs u at both faces of each cell, along one axis.</summary>
internal class FaceValues
{
    private const double Theta = 2;

    public static FaceValues Limited { get; } = new();

    /// <summary>With minmod slopes. Beyond a wall a cell is its own neighbour.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public virtual void Reconstruct(ReadOnlySpan<double> u, int[] previous, int[] next, Span<double> atEnd, Span<double> atStart)
    {
        for (int i = 0; i < u.Length; i++)
        {
            double back = u[i] - u[previous[i]], ahead = u[next[i]] - u[i], centred = (back + ahead) / 2;
            double least = double.MinNative(Theta * double.MinNative(back, ahead), centred);
            double most = double.MaxNative(Theta * double.MaxNative(back, ahead), centred);
            double slope = double.MaxNative(least, 0) + double.MinNative(most, 0);
            (atEnd[i], atStart[i]) = (u[i] + (slope / 2), u[i] - (slope / 2));
        }
    }
}
