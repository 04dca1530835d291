using Harness.Reference.Numerics;

namespace Harness.Reference.ParabolicLdg;

/// <param name="Stop">Why the run ended.</param>
/// <param name="Time">When it ended. For a blow-up this is the blow-up time, with no tail added.</param>
/// <param name="Steps">The steps taken.</param>
/// <param name="Solution">u at that time.</param>
/// <param name="History">
/// For each step: <c>t</c>, the largest average <c>max</c>, the <c>mass</c>, and <c>min</c>, the lowest average in any of its
/// stages.
/// </param>
/// <param name="DiffusionNumber">The largest A Δt/Δx² of any step, which decides stability.</param>
internal sealed record LdgResult(
    StopReason Stop, double Time, long Steps, ModalField Solution, History History, double DiffusionNumber)
    : IRecordedResult;
