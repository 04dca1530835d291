namespace Harness.Reference.Numerics;

/// <summary>
/// Steps of one size up to an end time. The last is shortened if need be; rounding never adds a sliver of a step.
/// </summary>
internal readonly record struct FixedSteps(double Size, double EndTime)
{
    private const double Sliver = 1e-6;

    /// <summary>It saturates, so a hopeless count can be compared with a cap.</summary>
    public long Count => EndTime == 0 ? 0 : Math.Max(1, (long)Math.Ceiling((EndTime / Size) - Sliver));

    public double TimeAfter(long steps) => steps == Count ? EndTime : steps * Size;

    /// <summary>The size of the step that follows so many others.</summary>
    public double SizeAfter(long steps) =>
        EndTime - (steps * Size) is var left && left > 0 && left < Size * (1 - Sliver) ? left : Size;
}
