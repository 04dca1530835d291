using Harness.Reference.Numerics;

namespace Harness.Reference.BubbleSorption;

/// <summary>(47) and (50): c_t = D Δc + f in the fluid, and M c_t = M D Δ_s c − D ∂c/∂n + f_B on the bubble.</summary>
/// <param name="Geometry">The box and its coordinates.</param>
/// <param name="Bubble">Positive inside the bubble, which must be star-shaped about the origin.</param>
/// <param name="Initial">c(x, y) at time 0.</param>
internal sealed record SorptionProblem(Geometry Geometry, LevelSet Bubble, Func<double, double, double> Initial)
{
    /// <summary>M.</summary>
    public double Capacity { get; init; } = 2e-4;

    /// <summary>D.</summary>
    public double Diffusivity { get; init; } = 0.1;

    /// <summary>For manufactured solutions.</summary>
    public SorptionSources? Sources { get; init; }

    public void Validate() => Require.That(Capacity > 0 && Diffusivity > 0, "The capacity and the diffusivity must be positive.");
}

/// <summary>The data of (47), each a function of x, y and t.</summary>
/// <param name="Bulk">f.</param>
/// <param name="Surface">f_B.</param>
/// <param name="WallGradient">c_x and c_y, of which the normal one is imposed on the walls.</param>
internal sealed record SorptionSources(
    Func<double, double, double, double> Bulk, Func<double, double, double, double> Surface,
        Func<double, double, double, double>[] WallGradient);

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
internal sealed record SorptionSettings(int Cells, Stepping Stepping)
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

/// <param name="Stop">Why the run ended.</param>
/// <param name="Grid">The grid and the surface.</param>
/// <param name="Values">c at each node of the grid.</param>
/// <param name="History">
/// For each step: <c>t</c>, the whole <c>mass</c>, the <c>surface-mass</c>, and the extremes <c>max</c> and <c>min</c>.
/// </param>
internal sealed record SorptionResult(StopReason Stop, BubbleGrid Grid, double[] Values, History History) : ISolverResult;
