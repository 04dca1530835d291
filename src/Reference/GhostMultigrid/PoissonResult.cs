using Harness.Reference.Numerics;

namespace Harness.Reference.GhostMultigrid;

/// <param name="Stop">Why the cycles ended.</param>
/// <param name="Solution">u after the last.</param>
/// <param name="History">The <c>residual</c> norm after each <c>cycle</c>, from 0.</param>
/// <param name="ReducedStencils">How many ghosts of the finest grid had no room for the full stencil.</param>
internal sealed record PoissonResult(StopReason Stop, NodalSolution Solution, History History, int ReducedStencils)
    : IRecordedResult
{
    public int Cycles => History["residual"].Count - 1;
}

/// <summary>A measurement of convergence on the homogeneous problem. One that diverges still has its factor.</summary>
/// <param name="Stop">Whether the cycle converges.</param>
/// <param name="Factor">The mean ratio of successive residual norms over cycles 11 to 15.</param>
/// <param name="History">The <c>residual</c> norm after each <c>cycle</c>, from 0.</param>
internal sealed record FactorResult(StopReason Stop, double Factor, History History) : IRecordedResult;

/// <summary>u at the nodes in and around the domain.</summary>
internal sealed class NodalSolution(GhostGrid grid, LineLayout layout, double[] values)
{
    public GhostGrid Grid => grid;

    public double this[int node] => values[layout.Slot(node)];

    /// <summary>The multilinear interpolant; null outside the domain, where the nodes around the point hold no values.</summary>
    public double? At(Point point)
    {
        (int Node, double Weight)[] terms = [.. grid.Nodes.Multilinear(point)];
        bool inBox = terms.All(term => term.Weight > -1e-9);
        bool inDomain = grid.Domain[point] <= 1e-12 && terms.Any(term => grid[term.Node] != NodeKind.Inactive);
        return inBox && inDomain ? terms.Sum(term => term.Weight * this[term.Node]) : null;
    }
}
