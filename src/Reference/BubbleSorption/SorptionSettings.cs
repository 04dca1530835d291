using Harness.Reference.Numerics;

namespace Harness.Reference.BubbleSorption;

/// <summary>The discrete Laplace–Beltrami operator Δ_s.</summary>
internal enum SurfaceOperator
{
    /// <summary>τᵀHτ of (27), which leaves out the curvature.</summary>
    Printed,

    /// <summary>The whole operator, from the same interpolant. Like the printed one, it is stable only for M ≤ h.</summary>
    Full,

    /// <summary>Differences along the chain of surface points. It is not in the paper, and is stable for any M.</summary>
    Chain,
}

/// <param name="Cells">N, the cells along each side.</param>
/// <param name="Stepping">The time steps.</param>
internal sealed record SorptionSettings(int Cells, EqualSteps Stepping)
{
    public SurfaceOperator Surface { get; init; } = SurfaceOperator.Printed;

    /// <summary>Whether the bubble's level set is first turned into a distance on the grid, as in Section 3.3.</summary>
    public bool Reinitialises { get; init; }

    /// <summary>
    /// Solves each step by W-cycles. By default the matrix is factored once, which is faster for a steady bubble.
    /// </summary>
    public bool UsesMultigrid { get; init; }

    /// <summary>β of (34), from the bound after (43) and the row's own diagonal.</summary>
    public Func<double, double, double> Beta { get; init; } = (bound, diagonal) => diagonal < 0 ? -bound : bound;
}
