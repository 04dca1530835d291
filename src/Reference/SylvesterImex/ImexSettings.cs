using Harness.Reference.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Harness.Reference.SylvesterImex;

internal enum Basis
{
    Hermite,
    Sinc,

    /// <summary>With the coefficient matrix (A.23), which the paper's tables use.</summary>
    RationalChebyshev,

    /// <summary>The same nodes with the collocation matrix (A.20b).</summary>
    RationalCollocation,

    /// <summary>The comparator: a periodic box, always stepped by ETDRK4.</summary>
    Fourier,
}

internal enum ImexScheme
{
    Sbdf4,
    Euler,
}

internal enum SylvesterMethod
{
    Diagonal,
    Schur,
    Adi,
}

/// <param name="Basis">The functions along each axis.</param>
/// <param name="Nodes">n, along each axis.</param>
/// <param name="Scale">L, which multiplies the nodes; for sinc and Fourier, the spacing h.</param>
/// <param name="Step">Δt.</param>
internal sealed record ImexSettings(Basis Basis, int Nodes, double Scale, double Step)
{
    /// <summary>The decompositions cost n³, and the Hermite functions underflow not far above this.</summary>
    public const int MostNodes = 1025;

    private static readonly (int, double)[] Richardson = [(1, -1.0 / 21), (2, 2.0 / 3), (4, -8.0 / 3), (8, 64.0 / 21)];

    public ImexScheme Scheme { get; init; } = ImexScheme.Sbdf4;

    public SylvesterMethod Method { get; init; } = SylvesterMethod.Diagonal;

    /// <summary>Whether negative values are set to 0 after every step and substep.</summary>
    public bool Clips { get; init; } = true;

    /// <summary>The first level whose maximum exceeds this is taken as blow-up.</summary>
    public double Threshold { get; init; } = 1e10;

    public long StepCap { get; init; } = 100_000;

    /// <summary>Whether data that are even in each variable are solved on half of each axis. Only rounding changes.</summary>
    public bool UsesSymmetry { get; init; } = true;

    /// <summary>A starting level is a weighted sum of Euler runs with so many substeps; by default (2.15).</summary>
    public IReadOnlyList<(int Substeps, double Weight)> Start { get; init; } = Richardson;

    /// <summary>Makes the matrix of (A.23), so that a control can put a broken one in its place.</summary>
    public Func<int, Matrix<double>> CoefficientMatrix { get; init; } = Bases.CoefficientMatrix;

    public void Validate(int dimension)
    {
        Require.That(Nodes is >= 2 and <= MostNodes, $"There must be from 2 to {MostNodes} nodes.");
        Require.That(Scale is >= 1e-50 and <= 1e50, "The scale must lie between 1e-50 and 1e50.");
        Require.That(Step > 0 && Threshold > 0, "The step and the threshold must be positive.");
        Require.That(Basis != Basis.Fourier || Nodes % 2 == 0, "The Fourier basis needs an even number of nodes.");
        Require.That(Method != SylvesterMethod.Adi || dimension == 2, "ADI works in two dimensions only.");
    }
}
