using Harness.Reference.Numerics;

namespace Harness.Reference.SylvesterImex;

/// <param name="Stop">Why the run ended.</param>
/// <param name="Time">When it ended: the steps times Δt, with no interpolation.</param>
/// <param name="Steps">The levels made, the three starting ones included.</param>
/// <param name="Grid">The nodes, which may be half of each axis.</param>
/// <param name="Values">U on that grid.</param>
/// <param name="History">For each level: <c>t</c>, <c>max</c>, <c>min</c>, and the <c>mass</c> by the basis's quadrature.</param>
internal sealed record ImexResult(StopReason Stop, double Time, long Steps, TensorGrid Grid, double[] Values, History History)
    : IRecordedResult
{
    public double Max => History["max"][^1];

    public double Min => History["min"][^1];

    /// <summary>U at every node of <see cref="TensorGrid.Whole"/>.</summary>
    public double[] WholeValues() => Grid.Unfold(Values);
}
