using Harness.Verification;

namespace Harness.External;

/// <summary>Says what the shape of a failure points to.</summary>
internal static class Diagnosis
{
    public const string Identical =
        "The output is identical at every level, so the solver ignores its resolution: check that the command or a template "
            + "passes it on.";

    public static string? Plateau(Check check) =>
        check is { Verdict: Verdict.Fail, Levels: [_, .., { Order: { } last }] }
            && Math.Abs(last) < Math.Min(0.5, 0.4 * check.Expected ?? 0.5)
            ? "The error has reached a plateau, so the solver converges to something else. Look for a source term, boundary data "
                + "or final time that does not match the exact solution; then for an error that is not refined, such as a fixed "
                + "time step, a loose solver tolerance or too few printed digits."
            : null;

    /// <summary>Where the maximum norm does not pass, but a mean norm does clearly better.</summary>
    public static string? MaxNormOnly(Check max, Check l1, Check l2)
    {
        (string name, Check mean) = l2.Verdict == Verdict.Pass ? ("l2", l2) : ("l1", l1);
        if (max.Verdict == Verdict.Pass || mean.Verdict == Verdict.Fail || !(mean.Observed > max.Observed + 0.2))
        {
            return null;
        }

        return $"The order is lost {(name == "l2" ? "only " : "")}in the maximum norm, while {name} has "
            + $"{Numbers.Order(mean.Observed.Value)}. So the fault is confined to a few points: a boundary closure, a corner, "
            + "a jump, or a limiter at an extremum.";
    }

    /// <summary>
    /// Where the finest level's error is largest, and the order of the largest error near the boundary and away from it.
    /// </summary>
    public static string? Place(IReadOnlyList<FieldError> errors, IReadOnlyList<Level> levels)
    {
        FieldError finest = errors[^1];
        if (finest.Worst is null || !(finest.Open.Max > 0))
        {
            return null;
        }

        string place = $"The error is largest at {finest.Worst}, "
            + $"{(finest.NearBoundary >= finest.Interior ? "near the boundary" : "in the interior")}.";
        if (errors is not [.., { NearBoundary: > 0, Interior: > 0 } coarser, { NearBoundary: > 0, Interior: > 0 }])
        {
            return place;
        }

        double width = Math.Log(levels[errors.Count - 2].H / levels[errors.Count - 1].H);
        string Order(Func<FieldError, double> size) => Numbers.Order(Math.Log(size(coarser) / size(finest)) / width);
        return $"{place} Its order is {Order(error => error.NearBoundary)} near the boundary and "
            + $"{Order(error => error.Interior)} in the interior.";
    }
}
