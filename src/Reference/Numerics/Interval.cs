namespace Harness.Reference.Numerics;

/// <summary>A finite interval of positive length.</summary>
internal sealed record Interval
{
    public Interval(double start, double end)
    {
        Require.That(start < end && double.IsFinite(end - start), "An interval must be finite, and start below its end.");
        (Start, End) = (start, end);
    }

    public static Interval Unit { get; } = new(0, 1);

    public double Start { get; }

    public double End { get; }

    public double Length => End - Start;
}
