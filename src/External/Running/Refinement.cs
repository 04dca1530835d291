using Harness.Verification;

namespace Harness.External;

/// <summary>
/// Decides when <c>--refine</c> has added enough levels. Stopping at the first pass would give a faulty solver a fresh chance at
/// each level, so a check that could not tell from its orders must pass twice in a row.
/// </summary>
internal sealed class Refinement
{
    /// <summary>How many more passes in a row each such check needs.</summary>
    private readonly Dictionary<string, int> owed = [];

    /// <summary>How long the next level may take, from these levels' spacings and times.</summary>
    public static double Forecast(IReadOnlyList<Level> levels, double h)
    {
        if (levels is not [.., { Seconds: { } earlier } before, { Seconds: { } latest } last])
        {
            return levels[^1].Seconds ?? 0;
        }

        // A program's start costs the same at each level, so the work is in the differences. It grows as h⁻¹ to h⁻⁵.
        double step = Math.Max(0, latest - earlier), former = levels.Count > 2 ? earlier - levels[^3].Seconds!.Value : 0;
        double power = former > 0 && step > 0 ? Math.Clamp(Math.Log(step / former) / Math.Log(before.H / last.H), 1, 5) : 3;
        double work = Math.Min(latest, step / (1 - Math.Pow(last.H / before.H, power)));
        return latest + (work * (Math.Pow(last.H / h, power) - 1));
    }

    /// <summary>Takes note of a ladder's checks, and says whether another level is wanted.</summary>
    public bool WantsMore(IReadOnlyList<Check> checks)
    {
        foreach (Check check in checks)
        {
            if (check is { Verdict: Verdict.Inconclusive, Levels.Count: >= 3, Observed: not null })
            {
                owed[check.Id] = 2;
            }
            else if (check.Verdict == Verdict.Pass && owed.GetValueOrDefault(check.Id) > 0)
            {
                owed[check.Id]--;
            }
        }

        return checks.All(check => check.Verdict != Verdict.Fail)
            && checks.Any(check => Confirmed(check) is { Verdict: Verdict.Inconclusive, Remedy: Remedy.FinerLevels });
    }

    /// <summary>A check of the last ladder that was noted. It is no pass while it owes one.</summary>
    public Check Confirmed(Check check) => check.Verdict == Verdict.Pass && owed.GetValueOrDefault(check.Id) > 0
        ? check.WithNote(check.Reason) with
        {
            Verdict = Verdict.Inconclusive,
            Reason = "It passes with the level that was added last, but not without it: one more must confirm that.",
            Remedy = Remedy.FinerLevels,
        }
        : check;
}

/// <summary>The time that added levels may take, which all the studies of a command share.</summary>
internal sealed class Allowance(double seconds)
{
    private readonly Lock gate = new();

    public double Left { get; private set; } = seconds;

    public void Spend(TimeSpan time)
    {
        lock (gate)
        {
            Left -= time.TotalSeconds;
        }
    }
}
