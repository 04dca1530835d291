namespace Harness.Verification;

/// <summary>
/// The error below which refining tells nothing: round-off, a floor that the user declares, or the digits of the output.
/// </summary>
internal sealed class ErrorFloor(double magnitude, double declared)
{
    private const double Epsilon = 2.220446049250313e-16;

    /// <summary>An error of three units in its last place, or less, leaves its order in doubt by a quarter or more.</summary>
    private const double Blurred = 6.5;

    /// <summary>An error of two significant digits is at least this many times its rounding.</summary>
    private const double Sharp = 19.5;

    /// <summary>An error this small is at the floor, whatever its neighbours do.</summary>
    private readonly double certain = Math.Max(declared, 1e3 * Epsilon * magnitude);

    /// <summary>
    /// Long runs and linear solves amplify round-off, so up to here an error that stops falling is at the floor too.
    /// </summary>
    private readonly double possible = Math.Max(declared, 5e4 * Epsilon * magnitude);

    public bool IsDeclared => declared >= possible;

    public double Certain(Level level) => Math.Max(certain, Blurred * (level.Rounding?.Size ?? 0));

    public double Possible(Level level) => Math.Max(Math.Max(possible, Certain(level)), 2 * Noise(level));

    /// <summary>What a level at the floor was written to, if more digits would lower the floor there.</summary>
    public Precision? Digits(Level level) => Possible(level) > possible ? level.Rounding!.Cause : null;

    /// <summary>The floor that a level has reached, in words.</summary>
    public string Name(Level level) => Digits(level) is { } digits ? $"the rounding of {digits}"
        : IsDeclared ? $"the declared floor of {Numbers.Short(declared)}"
        : "round-off";

    /// <summary>The levels, coarsest first, that the floor has not touched. Their errors must be finite.</summary>
    public List<Level> Above(IReadOnlyList<Level> levels, double expectedOrder)
    {
        double[] errors = [.. levels.Select(level => level.Error!.Value)];

        double Trend(int i) => levels[i - 1].Order ?? Math.Min(expectedOrder, 1);
        bool Bends(int i, double by) => i > 0 && levels[i].Order < Math.Min(Trend(i), expectedOrder) - by;
        double Excess(int i) => errors[i] - (errors[i - 1] * Math.Pow(levels[i].H / levels[i - 1].H, Trend(i)));

        int kept = levels.Count;
        for (int i = levels.Count - 1; i >= 0 && errors[i] <= Possible(levels[i]); i--)
        {
            kept = errors[i] <= Certain(levels[i]) || Bends(i, Ladder.Flat) ? i : kept;
        }

        // A floor also adds to the error just above it. Such a level goes only if the floor's size explains its bend.
        if (kept > 2 && levels[kept - 1] is var last)
        {
            double size = Math.Max(declared, kept < levels.Count ? Math.Min(2 * errors[^1], possible) : 0);
            double rounding = kept < levels.Count || last.Error < Sharp * Noise(last) ? Noise(last) : 0;
            bool explained = (Bends(kept - 1, Ladder.Flat) && Excess(kept - 1) <= size)
                || (Bends(kept - 1, OrderExpectation.DefaultTolerance) && Excess(kept - 1) <= rounding);
            kept -= explained ? 1 : 0;
        }

        return [.. levels.Take(kept).Where(level => level.Error > Certain(level))];
    }

    /// <summary>
    /// Whether a level says something in spite of its digits. It may be too blurred to show an order, and yet rule one out.
    /// </summary>
    public bool Shows(Level level) => level.Error > Math.Max(possible, 2.01 * Noise(level));

    /// <summary>The level with the least error that its digits allow, if they are few.</summary>
    public static Level AtBest(Level level) =>
        level.Error < Sharp * Noise(level) ? level with { Error = level.Error - Noise(level) } : level;

    private static double Noise(Level level) => level.Rounding?.Noise ?? 0;
}
