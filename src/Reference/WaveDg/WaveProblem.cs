using Harness.Reference.Numerics;

namespace Harness.Reference.WaveDg;

/// <summary>u_tt − u_xx = |u|^p as the system (2): u_t + u_x = φ and φ_t − φ_x = |u|^p.</summary>
/// <param name="Initial">u₀.</param>
/// <param name="InitialPhi">φ₀ = u₁ + u₀′.</param>
/// <param name="Power">p.</param>
internal sealed record WaveProblem(Func<double, double> Initial, Func<double, double> InitialPhi, double Power)
{
    public Interval Domain { get; init; } = Interval.Unit;

    /// <summary>u at the left end and φ at the right end, at a time. Without them the problem is periodic.</summary>
    public Func<double, (double U, double Phi)>? Inflow { get; init; }

    /// <summary>Without one, the run goes on until it blows up or meets its step cap.</summary>
    public double? EndTime { get; init; }

    public void Validate()
    {
        Require.That(Power > 1, "The power must be above 1.");
        Require.That(EndTime is null or >= 0, "The end time must not be negative.");
    }
}
