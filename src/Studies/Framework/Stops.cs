using Harness.Reference.Numerics;

namespace Harness.Studies;

/// <summary>A solve ended otherwise than its check assumes. The check fails, with this as its reason.</summary>
internal sealed class UnexpectedStopException(StopReason stop, StopReason expected)
    : Exception($"The solver has {stop.Describe()}, where it should have {expected.Describe()}.");

internal static class Stops
{
    public static bool IsFailure(this StopReason stop) => stop is not (StopReason.Finished or StopReason.BlowUp);

    /// <summary>The solve, which fails whatever reads it unless it stopped for this reason; null accepts any.</summary>
    public static Measurement<TResult> Expecting<TResult>(this Measurement<TResult> solve, StopReason? stop)
        where TResult : ISolverResult =>
        solve.Select(run =>
            stop is { } expected && run.Stop != expected ? throw new UnexpectedStopException(run.Stop, expected) : run);

    public static string Describe(this StopReason stop) => stop switch
    {
        StopReason.Finished => "run to its end",
        StopReason.BlowUp => "blown up",
        StopReason.NonFinite => "met a value that is not finite (NaN or infinity)",
        StopReason.StepCap => "reached its step cap",
        StopReason.Singular => "met a singular system",
        _ => "diverged",
    };
}
