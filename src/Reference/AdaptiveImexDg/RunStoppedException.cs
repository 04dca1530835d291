using Harness.Reference.Numerics;

namespace Harness.Reference.AdaptiveImexDg;

/// <summary>Ends a run from deep inside a step. The message is for the user.</summary>
internal sealed class RunStoppedException(StopReason stop, string message) : Exception(message)
{
    public StopReason Stop => stop;
}
