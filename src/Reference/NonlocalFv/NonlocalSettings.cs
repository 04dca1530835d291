using Harness.Reference.Numerics;

namespace Harness.Reference.NonlocalFv;

internal enum EndCells
{
    /// <summary>A node on a wall owns half a cell.</summary>
    Half,

    /// <summary>It owns a whole one, as (2.1) is printed. That is of first order where mass meets a wall.</summary>
    Full,
}

/// <param name="Cells">The intervals n along each axis. The nodes are 0 to n.</param>
/// <param name="Step">Δt.</param>
internal sealed record NonlocalSettings(int Cells, double Step)
{
    public const int DefaultStepCap = 1_000_000;

    public EndCells EndCells { get; init; } = EndCells.Half;

    /// <summary>A run that needs more steps stops before its first.</summary>
    public long StepCap { get; init; } = DefaultStepCap;

    /// <summary>Makes the convolution with a kernel. The comparator (4.7) puts <see cref="PointSum"/> here.</summary>
    public Func<NonlocalMesh, Func<double, double>, IInteraction> Convolution { get; init; } = HatConvolution.Of;

    /// <summary>Makes the drift and diffusion, so that a control can put a broken one in its place.</summary>
    public Func<NonlocalMesh, Transport> Transport { get; init; } = mesh => new Transport(mesh);

    public void Validate()
    {
        Require.That(Cells >= 2, "There must be 2 cells or more.");
        Require.That(Step > 0 && double.IsFinite(Step), "The time step must be positive.");
    }
}
