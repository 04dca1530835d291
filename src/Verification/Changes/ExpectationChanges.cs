namespace Harness.Verification;

/// <summary>Notices a check that passes only because it now asks for less.</summary>
internal static class ExpectationChanges
{
    public static Change[] Between(Check before, Check after)
    {
        var (was, now) = (ExpectationTerms.Reference(before), ExpectationTerms.Reference(after));

        // Where there are comparisons, the reference repeats one of their targets, which are compared with their tolerances.
        if (before.Comparisons is null or [] && was is { } reference && !was.Equals(now)
            && !(Math.Abs((now ?? double.NaN) - reference) <= 1e-9 * Math.Abs(reference)))
        {
            string text = now is { } value ? Numbers.Exact(value) : "none";
            return [Change.Worse($"The reference value went from {Numbers.Exact(reference)} to {text}.")];
        }

        if (before.Expectation == after.Expectation && (before.Kind != CheckKind.Order || before.Expected.Equals(after.Expected)))
        {
            return [];
        }

        if (was is null && now is not null)
        {
            return [Change.Neutral("The value now has a reference.")];
        }

        string span = $"from \"{Words(before)}\" to \"{Words(after)}\"";
        var (old, current) = (ExpectationTerms.Of(before), ExpectationTerms.Of(after));
        return (before.Kind == CheckKind.Order && after.Expected < before.Expected)
            || (old is not null && current?.AsksLessThan(old) == true)
            ? [Change.Worse($"The expectation was weakened {span}.")]
            : (old is not null && current?.IsComparableTo(old) == true) || (before.Expectation, before.Expected) is (null, null)
            ? [Change.Neutral($"The expectation went {span}, which asks no less.")]
            : [Change.Unclear($"The expectation went {span}: see whether it asks less.")];
    }

    private static string Words(Check check) =>
        check.Expectation ?? (check.Expected is { } order ? $"order {Numbers.Exact(order)}" : "none");
}
