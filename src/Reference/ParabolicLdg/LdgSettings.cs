using Harness.Reference.Numerics;

namespace Harness.Reference.ParabolicLdg;

internal enum Limiter
{
    None,

    /// <summary>The flux limiter alone, which keeps the cell averages positive.</summary>
    Flux,

    /// <summary>The flux limiter and the scaling limiter, which together keep u positive everywhere.</summary>
    Full,
}

internal enum StepRule
{
    /// <summary>Δt = Δx² min(cfl / A, u_max / s(u_max)), where A is the largest diffusivity, or 1 if that is more.</summary>
    Stable,

    /// <summary>The rule of Section 3, which has no A and is unstable once the diffusivity exceeds 1 by enough.</summary>
    Printed,
}

/// <param name="Cells">Cells along each side.</param>
/// <param name="Degree">The total degree k, from 0 to 2.</param>
internal sealed record LdgSettings(int Cells, int Degree)
{
    /// <summary>C on the last face along each axis.</summary>
    public double Penalty { get; init; } = 1;

    public Limiter Limiter { get; init; } = Limiter.Full;

    /// <summary>The multistep method keeps the first step throughout, so it needs an end time.</summary>
    public SspMethod Method { get; init; } = SspMethod.RungeKutta3;

    public StepRule StepRule { get; init; } = StepRule.Stable;

    /// <summary>By default the paper's value for the degree.</summary>
    public double Cfl { get; init; } = Degree switch { 0 => 0.1, 1 => 0.05, _ => 0.01 };

    /// <summary>A step below this is taken as blow-up.</summary>
    public double SmallestStep { get; init; } = 1e-13;

    /// <summary>A blow-up on the unit interval takes about 20 N² steps; by default a run may take a hundred times that.</summary>
    public long StepCap { get; init; } = Math.Max(200_000, 2000L * Cells * Cells);

    /// <summary>Makes the flux limiter, so that a control can put a broken one in its place.</summary>
    public Func<int, Face[], FluxLimiter> FluxLimiter { get; init; } = (cells, faces) => new FluxLimiter(cells, faces);

    /// <summary>Makes the time stepper, likewise.</summary>
    public Func<SspMethod, IEulerStage, int, SspStepper> Stepper { get; init; } =
        (method, stage, size) => new(method, stage, size);

    public void Validate()
    {
        Require.That(Cells >= 2, "There must be 2 cells or more.");
        Require.That(Degree is >= 0 and <= 2, "The degree must be 0, 1 or 2.");
        Require.That(Cfl > 0 && Penalty >= 0, "The cfl number must be positive, and the penalty must not be negative.");
    }
}
