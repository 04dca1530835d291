namespace Harness.Verification;

/// <summary>Relates the levels of two ladders, which need not have the same spacings.</summary>
internal static class LadderChanges
{
    /// <summary>
    /// A mesh generator gives a slightly different h from run to run, so a level this much coarser is still there.
    /// </summary>
    public const double Remeshing = 1.05;

    /// <summary>The digits that a table prints leave this much doubt in a spacing.</summary>
    public const double Printing = 1e-4;

    /// <summary>The levels that have an error or a value, coarsest first.</summary>
    public static List<Level> Of(Check check) =>
    [
        .. (check.Levels ?? []).Where(level => level.H is > 0 and <= double.MaxValue && (level.Error ?? level.Value) is not null)
            .OrderByDescending(level => level.H),
    ];

    /// <summary>Whether two spacings are one.</summary>
    public static bool Same(double h, double other) => Math.Abs(h - other) <= Printing * h;

    /// <summary>
    /// The index of the first level, in a ladder that is coarsest first, that is at <paramref name="h"/> or finer.
    /// </summary>
    public static int Reach(List<Level> levels, double h)
    {
        var (low, high) = (0, levels.Count);
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = levels[middle].H > h && !Same(h, levels[middle].H) ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    public static Level? At(List<Level> levels, double h) =>
        levels.ElementAtOrDefault(Reach(levels, h)) is { } level && Same(h, level.H) ? level : null;

    public static bool EndAlike(List<Level> before, List<Level> after) =>
        before.Count == 0 || after.Count == 0 || Math.Max(before[^1].H / after[^1].H, after[^1].H / before[^1].H) <= Remeshing;

    public static Change[] Levels(Check before, Check after)
    {
        var (old, current) = (Of(before), Of(after));
        if (old.Count > 0 && (current.Count == 0 || current[^1].H > Remeshing * old[^1].H))
        {
            return [Change.Worse($"The finest level, h = {Numbers.Short(old[^1].H)}, has vanished.")];
        }

        return old.Count == current.Count ? [] : [Change.Neutral($"The ladder went from {old.Count} to {current.Count} levels.")];
    }
}
