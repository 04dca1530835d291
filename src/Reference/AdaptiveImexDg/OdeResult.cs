using Harness.Reference.Numerics;

namespace Harness.Reference.AdaptiveImexDg;

/// <summary>The history has t, max (which is U) and estimator, up to the last step that has a δ.</summary>
internal sealed record OdeResult(StopReason Stop, History History) : IRecordedResult
{
    public long Steps => History.Rows - 1;

    public double Time => History["t"][^1];
}
