using Harness.Reference.Numerics;

namespace Harness.Reference.AdaptiveImexDg;

/// <summary>A way to read Algorithm 3.</summary>
/// <param name="TimePoints">The Gauss points for integrals of residuals over a step.</param>
/// <param name="GrowthPower">The tolerances are multiplied by this power of G.</param>
/// <param name="DeltaFactor">The factor on the first term of (5.19).</param>
internal sealed record Reading(int TimePoints, int GrowthPower, double DeltaFactor)
{
    public static Reading Printed { get; } = new(3, 1, 1);

    /// <summary>The reading that gives the paper's tables.</summary>
    public static Reading Tables { get; } = new(1, 2, 0.5);
}

/// <param name="FirstStep">τ₁.</param>
/// <param name="TimeTolerance">ttol⁺.</param>
/// <param name="SpaceTolerance">stol⁺.</param>
internal sealed record AdaptiveSettings(double FirstStep, double TimeTolerance, double SpaceTolerance = 1e-4)
{
    public DgScheme Scheme { get; init; } = new();

    public Reading Reading { get; init; } = Reading.Tables;

    public int StepCap { get; init; } = 5000;

    public int CellCap { get; init; } = 4000;

    public void Validate()
    {
        Scheme.Validate();
        Require.That(FirstStep > 0 && TimeTolerance > 0 && SpaceTolerance > 0, "The first step and tolerances must be positive.");
        Require.Memory(UniformSolver.BytesPerCell(Scheme) * CellCap);
    }
}
