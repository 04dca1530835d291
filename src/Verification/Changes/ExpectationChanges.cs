using System.Globalization;
using System.Text.RegularExpressions;

namespace Harness.Verification;

/// <summary>Notices a check that passes only because it now asks for less.</summary>
internal static class ExpectationChanges
{
    public static Change[] Between(Check before, Check after)
    {
        if (before.Kind == CheckKind.Value && before.Expected is { } reference && !reference.Equals(after.Expected)
            && !(Math.Abs((after.Expected ?? double.NaN) - reference) <= 1e-9 * Math.Abs(reference)))
        {
            string now = after.Expected is { } value ? Numbers.Exact(value) : "none";
            return [Change.Worse($"The reference value went from {Numbers.Exact(reference)} to {now}.")];
        }

        if (before.Expectation == after.Expectation && (before.Kind != CheckKind.Order || before.Expected.Equals(after.Expected)))
        {
            return [];
        }

        string span = $"from \"{Words(before)}\" to \"{Words(after)}\"";
        var (old, current) = (ExpectationTerms.Of(before), ExpectationTerms.Of(after));
        return after.Expected < before.Expected || (old is not null && current?.AsksLessThan(old) == true)
            ? [Change.Worse($"The expectation was weakened {span}.")]
            : (old is not null && current?.IsComparableTo(old) == true) || (before.Expectation, before.Expected) is (null, null)
            ? [Change.Neutral($"The expectation went {span}, which asks no less.")]
            : [Change.Unclear($"The expectation went {span}: see whether it asks less.")];
    }

    private static string Words(Check check) =>
        check.Expectation ?? (check.Expected is { } order ? $"order {Numbers.Exact(order)}" : "none");
}

/// <summary>The numbers in an expectation, read back from the words that the judges write.</summary>
/// <param name="Law">What is asked, without its numbers.</param>
/// <param name="Low">The lowest order or value that is asked for.</param>
/// <param name="High">The highest.</param>
/// <param name="Slack">The tolerance.</param>
/// <param name="Floor">The declared floor of the errors.</param>
internal sealed partial record ExpectationTerms(string Law, double Low, double High, double Slack, double Floor)
{
    private const string Number = @"-?[0-9]+(?:\.[0-9]+)?(?:e[-+]?[0-9]+)?";

    /// <summary>How the order is measured, or what a tolerance is relative to; null where any will do.</summary>
    private string? Basis { get; init; }

    /// <summary>Null if the words are not in a known form.</summary>
    public static ExpectationTerms? Of(Check check)
    {
        string words = check.Expectation ?? "";
        var match = (check.Kind switch
        {
            CheckKind.Order => OrderWords(),
            CheckKind.Invariant => InvariantWords(),
            _ => ValueWords(),
        }).Match(words);
        if (!match.Success)
        {
            return null;
        }

        double? Read(string name) => match.Groups[name].Success ? double.Parse(match.Groups[name].Value, CultureInfo.InvariantCulture) : null;

        string law = match.Groups["law"].Value;
        double low = Read("low") ?? (law, check.Kind) switch
        {
            ("spectral", _) => double.MaxValue,
            ("nonnegative", _) => 0,
            (_, CheckKind.Order) => check.Expected ?? double.NegativeInfinity,
            _ => double.NegativeInfinity,
        };
        double slack = Read("slack") ?? (check.Kind == CheckKind.Order && words.Length == 0 ? OrderExpectation.DefaultTolerance : 0);
        return new(law is "spectral" or "nonnegative" ? "" : law, low, Read("high") ?? double.PositiveInfinity, slack, Read("floor") ?? 0)
        {
            Basis = match.Groups["basis"].Success ? match.Groups["basis"].Value : null,
        };
    }

    public bool AsksLessThan(ExpectationTerms other) =>
        Law != other.Law || Low < other.Low || High > other.High || Floor > other.Floor
        || (Slack > other.Slack && !(Basis is null && Low - Slack >= other.Low - other.Slack && Low > other.Low));

    public bool IsComparableTo(ExpectationTerms other) => Basis is null || other.Basis is null || Basis == other.Basis;

    [GeneratedRegex(
        $@"^(?:(?:at least (?<low>{Number})|(?<low>{Number}) to (?<high>{Number})) on the (?<basis>fitted slope|last pair) \(.*?\)"
        + $@"|order (?<low>{Number}) to within (?<slack>{Number})|(?<law>spectral)|any order|)"
        + $@"(?:, above a floor of (?<floor>{Number}) \(.*\))?$",
        RegexOptions.Singleline)]
    private static partial Regex OrderWords();

    [GeneratedRegex(
        $"^(?:(?<law>conserved|nonincreasing|nondecreasing|nonnegative)|at least (?<low>{Number})|at most (?<high>{Number})"
        + $"|between (?<low>{Number}) and (?<high>{Number}))(?:, to (?<slack>{Number}) of (?<basis>.*))?$")]
    private static partial Regex InvariantWords();

    [GeneratedRegex($"within (?:a relative )?±?(?<slack>{Number})(?<law>%?)")]
    private static partial Regex ValueWords();
}
