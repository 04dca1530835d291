namespace Harness.Reference.Numerics;

/// <summary>The boundary conditions of a ghost-point method: a sparse row and a relaxation parameter Δτ for each ghost.</summary>
/// <param name="Rows">Row g is the discrete condition of ghost g.</param>
/// <param name="Slots">Where each ghost stands in the arrays of unknowns, right-hand sides and residuals.</param>
/// <param name="Steps">Δτ.</param>
internal sealed record GhostEquations(SparseRows Rows, int[] Slots, double[] Steps)
{
    /// <summary>
    /// One step of ∂u/∂τ = g − B u at each ghost in turn. Gauss–Seidel would divide by a diagonal that may vanish.
    /// </summary>
    public void Relax(Span<double> u, ReadOnlySpan<double> rightHandSide)
    {
        for (int g = 0; g < Slots.Length; g++)
        {
            u[Slots[g]] += Steps[g] * (rightHandSide[Slots[g]] - Rows.Dot(g, u));
        }
    }

    public void Residual(ReadOnlySpan<double> u, ReadOnlySpan<double> rightHandSide, Span<double> residual)
    {
        for (int g = 0; g < Slots.Length; g++)
        {
            residual[Slots[g]] = rightHandSide[Slots[g]] - Rows.Dot(g, u);
        }
    }
}
