namespace Harness.Reference.Numerics;

/// <summary>A step that a solver has chosen as it goes, shortened if it would pass the end time.</summary>
/// <param name="Size">The step to take.</param>
/// <param name="End">The time after it. After the last step, that is exactly the end time.</param>
internal readonly record struct ClippedStep(double Size, double End)
{
    /// <summary>Rounding in the clock must not leave a sliver for an extra step, so the last may be this much longer.</summary>
    private const double Sliver = 1e-4;

    public static ClippedStep From(double time, double size, double? endTime) =>
        endTime is { } end && end - time <= size * (1 + Sliver) ? new(end - time, end) : new(size, time + size);
}
