using Harness.Reference.Numerics;

namespace Harness.Reference.AbsorbingBoundaries;

/// <param name="Stop">Why the run ended.</param>
/// <param name="Time">When it ended. For a blow-up this is the first level at or above the threshold.</param>
/// <param name="PreviousTime">The level before, which is the one that the paper's tables give.</param>
/// <param name="Steps">The steps taken.</param>
/// <param name="Solution">u at the last level.</param>
/// <param name="History">For each level: <c>t</c>, <c>max</c>, <c>min</c> and <c>mass</c>.</param>
/// <param name="IsStable">Whether the step kept to the stability limit of diffusion, which binds only for c below 1/2.</param>
internal sealed record AbsorbingResult(
    StopReason Stop, double Time, double PreviousTime, long Steps, BoxField Solution, History History, bool IsStable)
    : IRecordedResult;
