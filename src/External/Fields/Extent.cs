using System.Runtime.CompilerServices;
using Harness.Verification;

namespace Harness.External;

/// <summary>
/// How many points a field has, the box that they fill, and the gap that a boundary cell may leave along each axis.
/// </summary>
internal sealed record Extent(int Count, (double Low, double High)[] Box, double[] Gaps)
{
    /// <summary>Ghost cells put a coarse level's box this many cells outside a finer one's.</summary>
    private const double GhostCells = 3;

    /// <summary>The least and the greatest; zeros if there are none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (double Low, double High) Range(ReadOnlySpan<double> values)
    {
        double low = values.IsEmpty ? 0 : values[0], high = low;
        foreach (double value in values)
        {
            (low, high) = (double.MinNative(low, value), double.MaxNative(high, value));
        }

        return (low, high);
    }

    public static bool AllPositive(ReadOnlySpan<double> values) => Range(values).Low > 0;

    /// <summary>Whether the boxes are the same but for the gaps at their ends.</summary>
    public bool Matches(Extent other) => !FallsShortOf(other) && !other.FallsShortOf(this);

    public bool HasSameEnds(Extent other) => Box.Zip(other.Box).All(pair =>
        Math.Abs(pair.First.Low - pair.Second.Low) + Math.Abs(pair.First.High - pair.Second.High)
            <= 1e-7 * (pair.First.High - pair.First.Low));

    public bool FallsShortOf(Extent other) => Enumerable.Range(0, 3).Any(axis =>
    {
        double lowEnd = Box[axis].Low - other.Box[axis].Low, highEnd = other.Box[axis].High - Box[axis].High;
        double gap = Math.Max(Gaps[axis], other.Gaps[axis]), length = other.Box[axis].High - other.Box[axis].Low;

        // The centres of one layer of cells differ by round-off.
        double flat = 1e-12 * other.Box.Max(range => Math.Max(Math.Abs(range.Low), Math.Abs(range.High)));

        // Ghost cells lie at both ends, and a file is cut at one.
        return length > flat && (Math.Max(lowEnd, highEnd) > Math.Max(GhostCells * gap, 0.05 * length)
            || Math.Max(lowEnd, highEnd) - Math.Max(0, Math.Min(lowEnd, highEnd)) > Math.Max(1.25 * gap, 0.3 * length));
    });

    public override string ToString() =>
        string.Join(", ", Box.Select((range, axis) => (range, axis)).Where(pair => pair.range.High > pair.range.Low)
            .Select(pair => $"{"xyz"[pair.axis]} from {Numbers.Short(pair.range.Low)} to {Numbers.Short(pair.range.High)}")
            .Prepend($"{Count} rows"));
}
