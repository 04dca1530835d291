using System.Globalization;

namespace Harness.Verification;

/// <summary>The rising end of a history, ready for fitting.</summary>
/// <param name="Before">s: how long each sample is before the last. It falls to 0.</param>
/// <param name="LogNorm">The logarithm of the norm's magnitude.</param>
/// <param name="End">The time of the last sample.</param>
/// <param name="TimeResolution">One unit in the last digit to which the times seem to have been rounded.</param>
internal sealed record Growth(double[] Before, double[] LogNorm, double End, double TimeResolution)
{
    private const int MostSamples = 240;

    public int Count => Before.Length;

    /// <summary>How long the whole growth lasts, of which these samples may be only the end.</summary>
    public double Duration { get; } = Before[0];

    public double Rise => LogNorm[^1] - LogNorm[0];

    /// <summary>Everything from the lowest point after the last zero, thinned evenly in the logarithm of the time left.</summary>
    public static Growth Of(Series history)
    {
        List<int> rows = DistinctTimes(history);
        rows = rows[(rows.FindLastIndex(row => history.Y[row] == 0) + 1)..];
        if (rows.Count < 2)
        {
            return new([0], [0], history.X[^1], 0);
        }

        double lowest = rows.Min(row => Math.Abs(history.Y[row])), end = history.X[rows[^1]];
        double resolution = Resolution([.. rows.TakeLast(40).Select(row => history.X[row])]);
        rows = rows[rows.FindLastIndex(row => Math.Abs(history.Y[row]) == lowest)..];
        int[] kept = [.. Thinned([.. rows.Select(row => end - history.X[row])]).Select(i => rows[i])];
        return new(
            Array.ConvertAll(kept, row => end - history.X[row]),
            Array.ConvertAll(kept, row => Math.Log(Math.Abs(history.Y[row]))),
            end,
            resolution);
    }

    public Growth Last(int count) => this with { Before = Before[^count..], LogNorm = LogNorm[^count..] };

    /// <summary>
    /// Rows that share a printed time are taken at their middle one. If the norm changes within the last such group, the
    /// digits of the time ran out before the run did, and the last few ticks of the clock are left out too.
    /// </summary>
    private static List<int> DistinctTimes(Series history)
    {
        const int UnreliableTicks = 30;
        (IReadOnlyList<double> t, IReadOnlyList<double> y) = (history.X, history.Y);
        List<int> rows = [];
        bool hasStalled = false;
        for (int first = 0, row = 0; row < t.Count; row++)
        {
            if (row == t.Count - 1 || t[row + 1] != t[row])
            {
                rows.Add((first + row) / 2);
                (hasStalled, first) = (y[first] != y[row], row + 1);
            }
        }

        if (rows.Count < 2)
        {
            return rows;
        }

        // A clock that adds steps of a few roundings also runs at the wrong speed, and did so long before it stalled.
        double tick = t[^1] - t[rows[^2]], rounding = Math.BitIncrement(Math.Abs(t[^1])) - Math.Abs(t[^1]);
        double unreliable = tick <= 16 * rounding ? 1e6 * rounding : hasStalled ? UnreliableTicks * tick : 0;
        return rows[..Math.Max(rows.Count(row => t[^1] - t[row] >= unreliable), rows.Count / 2)];
    }

    private static IEnumerable<int> Thinned(double[] before)
    {
        if (before.Length <= MostSamples)
        {
            return Enumerable.Range(0, before.Length);
        }

        double ratio = Math.Pow(before[0] / before[^2], 1.0 / MostSamples);
        List<int> kept = [0];
        for (int i = 1; i < before.Length; i++)
        {
            if (before[i] * ratio <= before[kept[^1]])
            {
                kept.Add(i);
            }
        }

        return kept;
    }

    /// <summary>Evenly spaced times are taken as exact, however few digits they need.</summary>
    private static double Resolution(double[] t)
    {
        bool NeedAtMost(int digits) => t.All(time =>
            double.Parse(time.ToString($"E{digits - 1}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) == time);

        double last = Math.Abs(t[^1]), rounding = Math.BitIncrement(last) - last;
        if (t.Skip(1).Zip(t, (time, before) => time - before).All(step => Math.Abs(step - (t[1] - t[0])) <= 1e-9 * step))
        {
            return rounding;
        }

        int needed = Enumerable.Range(1, 16).FirstOrDefault(NeedAtMost, 17);
        double printed = Math.Pow(10, Math.Floor(Math.Log10(last)) + 1 - needed);
        double single = t.All(time => (float)time == time) ? MathF.BitIncrement((float)last) - last : 0;
        return Math.Max(rounding, Math.Max(printed, single));
    }
}
