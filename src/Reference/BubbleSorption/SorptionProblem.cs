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
