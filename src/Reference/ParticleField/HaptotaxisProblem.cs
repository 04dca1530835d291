using Harness.Reference.Numerics;

namespace Harness.Reference.ParticleField;

/// <summary>
/// (1.1) on a box: u_t + χ∇·(u∇v) = DΔu + (ρ(w) − 1)u, v_t = −αmv, m_t = DΔm − βm + u and w_t = DΔw − η(u)w + γv − w.
/// Initial data are functions of x, y and z, of which those beyond the dimension are 0. The defaults are Section 4.1's.
/// </summary>
/// <param name="Dimension">1, 2 or 3.</param>
/// <param name="Cells">u at time 0.</param>
/// <param name="Matrix">v at time 0.</param>
/// <param name="EndTime">When to stop.</param>
internal sealed record HaptotaxisProblem(
    int Dimension, Func<double, double, double, double> Cells, Func<double, double, double, double> Matrix, double EndTime)
{
    /// <summary>m at time 0; by default u.</summary>
    public Func<double, double, double, double> Enzyme { get; init; } = Cells;

    /// <summary>w at time 0; by default 4v.</summary>
    public Func<double, double, double, double> Oxygen { get; init; } = (x, y, z) => 4 * Matrix(x, y, z);

    public Interval Domain { get; init; } = new(0, 6);

    public double Chi { get; init; } = 0.4;

    /// <summary>D, of u, m and w alike.</summary>
    public double Diffusion { get; init; } = 0.01;

    public double Alpha { get; init; } = 5;

    public double Beta { get; init; } = 0.01;

    public double Gamma { get; init; } = 5;

    /// <summary>Both ρ and η.</summary>
    public static double Saturation(double s) => 2 * s / (1 + s);

    public void Validate()
    {
        Require.That(Dimension is >= 1 and <= 3, "The dimension must be 1, 2 or 3.");
        Require.That(Diffusion >= 0 && Alpha >= 0 && Beta >= 0 && Gamma >= 0, "D, alpha, beta and gamma must not be negative.");
        Require.That(double.IsFinite(Chi) && EndTime >= 0, "Chi must be finite, and the end time must not be negative.");
    }
}
