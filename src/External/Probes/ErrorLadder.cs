using Harness.Verification;

namespace Harness.External;

/// <summary>Judges errors that the user has worked out, in a table or a log, and says what their shape points to.</summary>
internal static class ErrorLadder
{
    private const string Identical = "The error is identical at every level: check that the solver does not ignore its "
        + "resolution. If it uses it, an error that is not refined hides the rest.";

    public static Check Judge(IReadOnlyList<Level> levels, OrderExpectation expectation, double magnitude)
    {
        Check check = OrderJudge.Judge(levels, expectation, magnitude);
        if (check.Verdict == Verdict.Fail && AreDifferencesOfSingles(check.Levels!, magnitude))
        {
            Rounding? rounding = Precision.Single.At(magnitude);
            check = OrderJudge.Judge([.. levels.Select(level => level with { Rounding = rounding })], expectation, magnitude);
        }

        bool identical = levels is [{ Error: > 0 } first, _, ..] && levels.All(level => level.Error == first.Error);
        return check.WithNote(identical && check.Remedy is not (Remedy.MoreDigits or Remedy.AnotherSolution)
            ? Identical
            : Diagnosis.Plateau(check));
    }

    /// <summary>
    /// Whether the two finest errors are a few units in the last place of a single float, against odds of a thousand to one. The
    /// maximum norm of a single-precision field ends so, however many digits it is printed with.
    /// </summary>
    private static bool AreDifferencesOfSingles(IReadOnlyList<Level> levels, double magnitude)
    {
        // The largest error may lie where the solution is only an eighth of its size.
        double unit = Precision.Single.HalfUnit(magnitude) / 4;
        double Written(Level level) => Math.Max(level.Rounding?.Size ?? 0, 1e-9 * unit);
        bool IsFewUnits(Level level) => level.Error is { } error
            && error > unit / 2 && error <= 256 * unit
            && Math.Abs(Math.IEEERemainder(error, unit)) <= Written(level);

        return levels is [.., var before, var finest] && IsFewUnits(before) && IsFewUnits(finest)
            && 4 * Written(before) * Written(finest) < 1e-3 * unit * unit;
    }
}
