using Harness.Reference.Numerics;

namespace Harness.Reference.AbsorbingBoundaries;

/// <summary>The equations of one step: K = Δ_h W + W^p inside, with W = V + cτK, and the conditions on the boundary.</summary>
internal interface ICollocation
{
    /// <summary>Finds the slope K = (V^(m+1) − V^m)/τ, starting from the one given. It allocates nothing.</summary>
    /// <param name="v">V^m.</param>
    /// <param name="k">K.</param>
    /// <param name="lead">cτ.</param>
    /// <returns><see cref="StopReason.Finished"/>, or why there is no solution.</returns>
    StopReason Solve(double[] v, double[] k, double lead);
}
