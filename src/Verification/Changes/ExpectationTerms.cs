using System.Globalization;
using System.Text.RegularExpressions;

namespace Harness.Verification;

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

    /// <summary>A value's reference. In a value check that expects an order instead, the expected number is that order.</summary>
    public static double? Reference(Check check) =>
        check.Kind == CheckKind.Value && (check.Expectation is null || !OrderWords().IsMatch(check.Expectation))
            ? check.Expected
            : null;

    /// <summary>Null if the words are not in a known form.</summary>
    public static ExpectationTerms? Of(Check check)
    {
        string words = check.Expectation ?? "";
        var match =
            (check.Kind == CheckKind.Invariant ? InvariantWords() : Reference(check) is null ? OrderWords() : ValueWords())
            .Match(words);
        if (!match.Success)
        {
            return null;
        }

        double? Read(string name) => match.Groups[name].Success
            ? double.Parse(match.Groups[name].Value, CultureInfo.InvariantCulture)
            : null;

        string law = match.Groups["law"].Value;
        double low = Read("low") ?? (law, check.Kind) switch
        {
            ("spectral", _) => double.MaxValue,
            ("nonnegative", _) => 0,
            (_, CheckKind.Order) => check.Expected ?? double.NegativeInfinity,
            _ => double.NegativeInfinity,
        };
        bool bareOrder = check.Kind != CheckKind.Invariant && check.Expected is not null;
        double slack = Read("slack") ?? (bareOrder ? OrderExpectation.DefaultTolerance : 0);

        // Those two are only names for a lower limit.
        string kept = law is "spectral" or "nonnegative" ? "" : law;
        return new(kept, low, Read("high") ?? double.PositiveInfinity, slack, Read("floor") ?? 0)
        {
            Basis = match.Groups["basis"].Success ? match.Groups["basis"].Value : null,
        };
    }

    public bool AsksLessThan(ExpectationTerms other) =>
        Law != other.Law || Low < other.Low || High > other.High || Floor > other.Floor
        || (Slack > other.Slack
            && !(Law.Length == 0 && Basis is null && Low > other.Low && Low - Slack >= other.Low - other.Slack));

    public bool IsComparableTo(ExpectationTerms other) => Basis is null || other.Basis is null || Basis == other.Basis;

    [GeneratedRegex(
        $@"^(?:(?:at least (?<low>{Number})|(?<low>{Number}) to (?<high>{Number}))"
        + @" on the (?<basis>fitted slope|last pair) \(.*?\)"
        + $@"|order (?<low>{Number})(?: to within (?<slack>{Number}))?|(?<law>spectral)|any order|)"
        + $@"(?:, above a floor of (?<floor>{Number}) \(.*\))?$",
        RegexOptions.Singleline)]
    private static partial Regex OrderWords();

    [GeneratedRegex(
        $"^(?:(?<law>conserved|nonincreasing|nondecreasing|nonnegative)|at least (?<low>{Number})|at most (?<high>{Number})"
        + $"|between (?<low>{Number}) and (?<high>{Number}))(?:, to (?<slack>{Number}) of (?<basis>.*))?$")]
    private static partial Regex InvariantWords();

    [GeneratedRegex($"^{Number} to within (?<slack>{Number})$")]
    private static partial Regex ValueWords();
}
