using Harness.Reference.Numerics;

namespace Harness.Reference.GhostFem;

/// <param name="Stop">Why the run ended.</param>
/// <param name="Flow">The last flow.</param>
/// <param name="History">For each step: <c>t</c>, the kinetic <c>energy</c>, and the monitor's quantities.</param>
internal sealed record FemResult(StopReason Stop, FlowField Flow, History History) : IRecordedResult;
