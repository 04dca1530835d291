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
        bool identical = levels is [{ Error: > 0 } first, _, ..] && levels.All(level => level.Error == first.Error);
        return check.WithNote(identical && check.Remedy is not (Remedy.MoreDigits or Remedy.AnotherSolution)
            ? Identical
            : Diagnosis.Plateau(check));
    }
}
