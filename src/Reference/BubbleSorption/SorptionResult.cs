using Harness.Reference.Numerics;

namespace Harness.Reference.BubbleSorption;

/// <param name="Stop">Why the run ended.</param>
/// <param name="Grid">The grid and the surface.</param>
/// <param name="Values">c at each node of the grid.</param>
/// <param name="History">
/// For each step: <c>t</c>, the whole <c>mass</c>, the <c>surface-mass</c>, and the extremes <c>max</c> and <c>min</c>.
/// </param>
internal sealed record SorptionResult(StopReason Stop, BubbleGrid Grid, double[] Values, History History) : IRecordedResult;
