namespace Harness.Verification;

/// <summary>The error below which refining tells nothing: round-off, or a floor that the user declares.</summary>
internal sealed class ErrorFloor(double magnitude, double declared)
{
    private const double Epsilon = 2.220446049250313e-16;

    /// <summary>An error this small is at the floor, whatever its neighbours do.</summary>
    public double Certain { get; } = Math.Max(declared, 1e3 * Epsilon * magnitude);

    /// <summary>
    /// Long runs and linear solves amplify round-off, so up to here an error that stops falling is at the floor too.
    /// </summary>
    public double Possible { get; } = Math.Max(declared, 5e4 * Epsilon * magnitude);

    public string Name => declared >= Possible ? $"the declared floor of {Numbers.Short(declared)}" : "round-off";

    /// <summary>The levels, coarsest first, that the floor has not touched. Their errors must be finite.</summary>
    public List<Level> Above(IReadOnlyList<Level> levels, double expectedOrder)
    {
        double[] errors = [.. levels.Select(level => level.Error!.Value)];

        double Trend(int i) => levels[i - 1].Order ?? Math.Min(expectedOrder, 1);
        bool Bends(int i) => i > 0 && levels[i].Order < Math.Min(Trend(i) - Ladder.Flat, expectedOrder - Ladder.Flat);
        double Excess(int i) => errors[i] - (errors[i - 1] * Math.Pow(levels[i].H / levels[i - 1].H, Trend(i)));

        int kept = levels.Count;
        for (int i = levels.Count - 1; i >= 0 && errors[i] <= Possible; i--)
        {
            kept = errors[i] <= Certain || Bends(i) ? i : kept;
        }

        // A floor also adds to the error just above it. Such a level goes only if the floor's size explains its bend.
        double size = Math.Max(declared, kept < levels.Count ? Math.Min(2 * errors[^1], Possible) : 0);
        if (kept > 2 && Bends(kept - 1) && Excess(kept - 1) <= size)
        {
            kept--;
        }

        return [.. levels.Take(kept).Where(level => level.Error > Certain)];
    }
}
