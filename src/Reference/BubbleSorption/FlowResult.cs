using Harness.Reference.Numerics;

namespace Harness.Reference.BubbleSorption;

/// <param name="Stop">Why the run ended.</param>
/// <param name="Grid">The staggered grid at the end.</param>
/// <param name="Values">u, v and p on it; p is half a step behind.</param>
/// <param name="Solute">The solute, if there is one.</param>
/// <param name="History">
/// For each step: <c>t</c>, the divergence <c>zeta</c>, and <c>c</c> at the detector (0 with no solute).
/// </param>
internal sealed record FlowResult(StopReason Stop, StaggeredGrid Grid, double[] Values, SorptionResult? Solute, History History)
    : IRecordedResult;
