using Harness.Reference.Numerics;

namespace Harness.Reference.GhostMultigrid;

internal enum CycleKind
{
    TwoGrid,
    V,
    W,
}

/// <param name="Cells">N, the cells along each side of the box.</param>
internal sealed record PoissonSettings(int Cells)
{
    public CycleKind Cycle { get; init; } = CycleKind.W;

    /// <summary>N is halved while it is even and stays at least this. The last grid is solved directly.</summary>
    public int Coarsest { get; init; } = 16;

    /// <summary>ν₁ and ν₂.</summary>
    public (int Before, int After) Sweeps { get; init; } = (2, 1);

    public RelaxationRule Relaxation { get; init; } = new RelaxationRule.Exponential();

    /// <summary>The paper prints the ghosts last, but its factors appear only with them first.</summary>
    public bool GhostsFirst { get; init; } = true;

    /// <summary>s, the nodes along each axis of a ghost's stencil: 3, or 2.</summary>
    public int StencilSize { get; init; } = 3;

    /// <summary>REL-BC (12), which solves for the internal points in place of sweeping them. It is for analysis only.</summary>
    public bool SolvesInterior { get; init; }

    /// <summary>
    /// Whether a coarse node, internal or not, takes the residual of a fine one. The two kinds scale differently with h.
    /// </summary>
    public Func<bool, bool, bool> Restricts { get; init; } = (coarseIsInternal, fineIsInternal) =>
        coarseIsInternal == fineIsInternal;

    /// <summary>Where the normal is taken, given G and its projection Q. At G it would cost the gradient an order.</summary>
    public Func<Point, Point, Point> NormalAt { get; init; } = (_, projection) => projection;

    /// <summary>A solve stops once its residual has fallen by this factor.</summary>
    public double Reduction { get; init; } = 1e-10;

    /// <summary>For the random start from which a factor is measured.</summary>
    public int Seed { get; init; } = 1;

    public void Validate()
    {
        Require.That(Cells >= 4 && Coarsest >= 2, "There must be 4 cells or more, and 2 or more on the coarsest grid.");
        Require.That(StencilSize is 2 or 3, "A stencil has 2 or 3 nodes along each axis.");
    }
}
