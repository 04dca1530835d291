using Harness.Verification;

namespace Harness.External;

/// <summary>Says what the shape of a failure points to, and says nothing where the evidence does not bear it out.</summary>
internal static class Diagnosis
{
    public const string Identical =
        "The output is identical at every level, so the solver ignores its resolution: check that the command or a template "
            + "passes it on.";

    public const string OnAPlateau =
        "The error has reached a plateau, as it does when a solver converges to something else. Look for a source term, boundary "
            + "data or final time that does not match the exact solution; then for an error that is not refined, such as a fixed "
            + "time step, a loose solver tolerance or too few printed digits.";

    /// <summary>An error that falls at a small but steady order, as beside a singularity, is on no plateau.</summary>
    public static string? Plateau(Check check) =>
        check is { Verdict: Verdict.Fail, Levels: [.., var before, { Order: { } last } finest] } && !IsBlurred(finest)
            && Math.Abs(last) < Math.Min(0.5, 0.4 * check.Expected ?? 0.5)
            && (before.Order is not { } earlier ? Math.Abs(last) < 0.1
                : Math.Abs(last) < 0.75 * Math.Abs(earlier) || Math.Max(Math.Abs(last), Math.Abs(earlier)) < 0.1)
            ? OnAPlateau
            : null;

    /// <summary>The likeliest reason why a field's check is as it is; null if nothing stands out.</summary>
    public static string? Cause(FieldLadder ladder, Check check, FieldNorm norm)
    {
        // A scheme that is exact at some fixed points rightly writes the same at every level.
        if (ladder.IsIdentical && (check.Verdict == Verdict.Fail || ladder.IsSelfCompared))
        {
            return ladder.Precision.IsFull ? Identical : "The output is identical at every level. Either the solver ignores its "
                + $"resolution, or the levels differ by less than {ladder.Precision} can show.";
        }

        if (check.Remedy == Remedy.MoreDigits)
        {
            return ladder.IsLimitedByPositions(norm) ? "Most of that rounding is in the coordinates." : null;
        }

        if (norm == FieldNorm.Max && MaxNormOnly(check, ladder.Judge(FieldNorm.L1), ladder.Judge(FieldNorm.L2)) is { } local)
        {
            return local;
        }

        // Differences between levels that stop falling show no limit at all, and say nothing of an exact solution.
        return ladder.IsSelfCompared ? null : Plateau(check);
    }

    /// <summary>Where the finest level's error is largest. An error spreads, so that need not be where it is made.</summary>
    public static string? Place(FieldLadder ladder, Check check) =>
        ladder.Errors is [.., { Worst: not null, Open.Max: > 0 } finest] && !IsBlurred(check.Levels![^1])
            ? $"The error is largest at {finest.Worst}."
            : null;

    /// <summary>Whether a level's error may be largely the rounding of its output, which says nothing of the solver.</summary>
    private static bool IsBlurred(Level level) => level.Rounding is { } rounding && level.Error <= 3 * rounding.Noise;

    /// <summary>Where the maximum norm falls short, but a mean norm does clearly better.</summary>
    private static string? MaxNormOnly(Check max, Check l1, Check l2)
    {
        (string name, Check mean) = l2.Verdict == Verdict.Pass ? ("l2", l2) : ("l1", l1);
        if (max.Verdict != Verdict.Fail || max.Observed >= max.Expected || mean.Verdict == Verdict.Fail
            || !(mean.Observed > max.Observed + 0.2))
        {
            return null;
        }

        return $"The order is lost {(name == "l2" ? "only " : "")}in the maximum norm, while {name} has "
            + $"{Numbers.Order(mean.Observed.Value)}. So the largest errors are confined to a shrinking part of the domain, "
            + "as at a boundary closure, a corner, a jump, or a limiter at an extremum.";
    }
}
