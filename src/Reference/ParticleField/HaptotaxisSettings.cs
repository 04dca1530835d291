using Harness.Reference.Numerics;

namespace Harness.Reference.ParticleField;

/// <summary>What both methods are told.</summary>
/// <param name="Cells">H, along each axis.</param>
/// <param name="Step">τ.</param>
internal abstract record HaptotaxisSettings(int Cells, double Step)
{
    public const int DefaultStepCap = 20_000;

    /// <summary>A run that needs more steps stops before its first.</summary>
    public long StepCap { get; init; } = DefaultStepCap;

    /// <summary>Checks the input, and that a run of this many bytes can fit.</summary>
    public PeriodicGrid Grid(HaptotaxisProblem problem, double bytesPerNode, double otherBytes = 0)
    {
        problem.Validate();
        Require.That(Cells >= 2, "There must be 2 cells or more.");
        Require.That(Step > 0 && double.IsFinite(Step), "The time step must be positive.");
        double nodes = Math.Pow(Cells + 3, problem.Dimension);
        Require.Memory((bytesPerNode * nodes) + otherBytes);
        Require.That(nodes < Array.MaxLength / 4, "A grid may have at most 500 million nodes.");
        return new PeriodicGrid(problem.Domain, problem.Dimension, Cells);
    }
}
