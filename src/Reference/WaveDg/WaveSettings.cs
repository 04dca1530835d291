using Harness.Reference.Numerics;

namespace Harness.Reference.WaveDg;

internal enum WaveScheme
{
    Galerkin,

    /// <summary>The paper's comparator [41]: degree 0, with each node at the left end of its cell.</summary>
    FiniteDifference,
}

/// <summary>Which u the source |u|^p is taken from.</summary>
internal enum SourceLevel
{
    /// <summary>The one just computed, as (12b) has it.</summary>
    New,

    /// <summary>The one before the step, which Table 2 fits.</summary>
    Old,
}

/// <param name="Cells">I, or for finite differences the number of points.</param>
/// <param name="Degree">k, from 0 to 7.</param>
/// <param name="Sigma">σ in the step size (16).</param>
internal sealed record WaveSettings(int Cells, int Degree, double Sigma)
{
    public const int DefaultStepCap = 40_000_000;

    public WaveScheme Scheme { get; init; } = WaveScheme.Galerkin;

    public SourceLevel Source { get; init; } = SourceLevel.New;

    /// <summary>ν in (16).</summary>
    public double Nu { get; init; }

    /// <summary>A constant step in place of (16).</summary>
    public double? FixedStep { get; init; }

    /// <summary>A largest nodal |u| of this size is taken as blow-up.</summary>
    public double Threshold { get; init; } = 1e9;

    /// <summary>R, if the blow-up curve ξ_R is wanted.</summary>
    public double? CurveLevel { get; init; }

    public long StepCap { get; init; } = DefaultStepCap;

    /// <summary>Makes the matrices of a degree, so that a control can put broken ones in their place.</summary>
    public Func<int, WaveMatrices> Matrices { get; init; } = WaveMatrices.Of;

    public static WaveSettings FiniteDifferences(int points, double sigma) =>
        new(points, 0, sigma) { Scheme = WaveScheme.FiniteDifference };

    public void Validate()
    {
        Require.That(Cells >= 1, "There must be a cell.");
        Require.That(Degree is >= 0 and <= 7, "The degree must be from 0 to 7.");
        Require.That(Scheme == WaveScheme.Galerkin || Degree == 0, "Finite differences have degree 0.");
        Require.That(Sigma >= 0 && Nu >= 0, "sigma and nu must not be negative.");
        Require.That(Threshold > 0 && FixedStep is null or > 0, "The threshold and the step must be positive.");
    }
}
