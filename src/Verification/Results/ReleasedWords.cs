using System.Globalization;
using System.Text.RegularExpressions;

namespace Harness.Verification;

/// <summary>The migration for checks that lack <c>asked</c>, and hold what they were asked only in words.</summary>
internal static partial class ReleasedWords
{
    private const string Number = @"-?[0-9]+(?:\.[0-9]+)?(?:e[-+]?[0-9]+)?";

    /// <summary>Null if the words are in no known form.</summary>
    public static Asked? Read(Check check)
    {
        string words = check.Expectation ?? "";
        Asked? asked = check switch
        {
            { Kind: CheckKind.Invariant } => Law(InvariantWords().Match(words)),
            { Kind: CheckKind.Value, Expected: { } reference } when words.Length == 0 || !OrderWords().IsMatch(words) =>
                Value(reference, words),
            _ => Order(OrderWords().Match(words), check.Expected),
        };
        return asked is null ? null : asked with { Subject = SubjectOf(check) };
    }

    /// <summary>As much of what a check was asked as words would have kept, to set beside one that has only those.</summary>
    public static Asked? Blur(Check check) => check.Asked is not { } asked ? Read(check) : asked with
    {
        Order = asked is { Reference: null, Order: { } order } ? Blur(order) : null,
        Magnitude = null,
        Tolerance = Short(asked.Tolerance),
        Scale = asked.Tolerance == 0 ? null : Short(asked.Scale),
        Subject = asked.Subject is { Against: not null } field
            ? new() { Name = field.Name, Against = field.Against, Sampling = field.Sampling }
            : SubjectOf(check),
    };

    /// <summary>An expected order was also kept as a number, with all its digits.</summary>
    private static AskedOrder Blur(AskedOrder order) => order with
    {
        Low = order.Form == OrderForm.Order ? order.Low : Short(order.Low),
        High = Short(order.High),
        Tolerance = Short(order.Tolerance),
        Floor = Short(order.Floor),
    };

    private static double? Short(double? value) => value is { } number ? Parse(Numbers.Short(number)) : null;

    private static double Parse(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static double? Find(this Match match, string name) =>
        match.Groups[name].Success ? Parse(match.Groups[name].Value) : null;

    private static Asked? Value(double reference, string words) =>
        ValueWords().Match(words) is var match && (match.Success || words.Length == 0)
            ? new() { Reference = reference, Tolerance = match.Find("tolerance") }
            : null;

    private static Asked? Order(Match match, double? expected)
    {
        AskedOrder order = match.Groups["measure"].Success
            ? new(OrderForm.Band)
            {
                Low = match.Find("low"),
                High = match.Find("high"),
                Measure = match.Groups["measure"].Value == "last pair" ? OrderMeasure.LastPair : OrderMeasure.Fit,
            }
            : (expected ?? match.Find("low")) is { } low
            ? new(OrderForm.Order) { Low = low, Tolerance = match.Find("tolerance") ?? OrderExpectation.DefaultTolerance }
            : new(match.Groups["spectral"].Success ? OrderForm.Spectral : OrderForm.Any);
        return match.Success ? new() { Order = order with { Floor = match.Find("floor") } } : null;
    }

    private static Asked? Law(Match match) => !match.Success ? null : new()
    {
        Law = match.Groups["law"].Value switch
        {
            "conserved" => InvariantLaw.Conserved,
            "nonincreasing" => InvariantLaw.NonIncreasing,
            "nondecreasing" => InvariantLaw.NonDecreasing,
            _ => InvariantLaw.Bounded,
        },
        Min = match.Groups["law"].Value == "nonnegative" ? 0 : match.Find("low"),
        Max = match.Find("high"),
        Tolerance = match.Find("tolerance") ?? 0,
        Scale = match.Find("scale"),
    };

    private static Subject? SubjectOf(Check check) => check switch
    {
        { Kind: CheckKind.Invariant, History: { } history } => new() { Name = history.Name },
        { Kind: CheckKind.Order, Title: { } title } when FieldTitle().Match(title) is { Success: true } match => new()
        {
            Name = match.Groups["name"].Value,
            Against = match.Groups["exact"].Success ? Yardstick.Exact : Yardstick.NextLevel,
            Sampling = match.Groups["averages"].Success ? FieldSampling.CellAverage : FieldSampling.Point,
        },
        _ => null,
    };

    [GeneratedRegex(
        $@"^(?:(?:at least (?<low>{Number})|(?<low>{Number}) to (?<high>{Number}))"
        + @" on the (?<measure>fitted slope|last pair) \(.*?\)"
        + $@"|order (?<low>{Number})(?: to within (?<tolerance>{Number}))?|(?<spectral>spectral)|any order|)"
        + $@"(?:, above a floor of (?<floor>{Number}) \(.*\))?$",
        RegexOptions.Singleline)]
    private static partial Regex OrderWords();

    [GeneratedRegex(
        $"^(?:(?<law>conserved|nonincreasing|nondecreasing|nonnegative)|at least (?<low>{Number})|at most (?<high>{Number})"
        + $"|between (?<low>{Number}) and (?<high>{Number}))"
        + $"(?:, to (?<tolerance>{Number}) of (?:(?<scale>{Number})|its largest magnitude))?$")]
    private static partial Regex InvariantWords();

    [GeneratedRegex($"^{Number} to within (?<tolerance>{Number})$")]
    private static partial Regex ValueWords();

    [GeneratedRegex("^(?<averages>cell averages of )?(?<name>.+) against the (?:(?<exact>exact solution)|next finer level)$")]
    private static partial Regex FieldTitle();
}
