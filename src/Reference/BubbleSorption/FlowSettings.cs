using Harness.Reference.Numerics;

namespace Harness.Reference.BubbleSorption;

/// <param name="Cells">N, the cells along each side.</param>
/// <param name="Stepping">The time steps.</param>
internal sealed record FlowSettings(int Cells, EqualSteps Stepping)
{
    /// <summary>The paper prints the plane Laplacian and divergence, (58) and (59), for its axisymmetric flow.</summary>
    public Geometry Operators { get; init; } = Geometry.Axisymmetric;

    /// <summary>
    /// A start from rest is impulsive, and Crank–Nicolson keeps its second order only after two backward Euler half steps.
    /// </summary>
    public bool DampsStart { get; init; } = true;
}
