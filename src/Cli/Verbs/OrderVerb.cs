using System.CommandLine;
using Harness.External;
using Harness.Formulas;
using Harness.Verification;

namespace Harness.Cli;

internal sealed class OrderVerb
{
    private readonly Argument<string?> table = new("TABLE")
    {
        Description = "A text, JSON or .npy table; - or nothing for standard input.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string[]> expect =
        Flag<string[]>("--expect", "P", "The order, or spectral. NAME=P is for one column or ladder. Repeatable.");
    private readonly Option<string?> spacing =
        Flag<string?>("--h", "COLUMN", "The column of spacings, by name or by number from 1.");
    private readonly Option<string?> cells = Flag<string?>("--cells", "COLUMN", "The column of cell counts: h = cells^(-1/D).");
    private readonly Option<string?> dimension = Flag<string?>("--dim", "D", "How many dimensions the cells are counted over.");
    private readonly Option<string?> ratio =
        Flag<string?>("--ratio", "R", "With no such column: h shrinks by R from row to row.");
    private readonly Option<string[]> errors = Flag<string[]>("--error", "COLUMN", "A column of errors. Repeatable.");
    private readonly Option<string[]> values =
        Flag<string[]>("--value", "COLUMN", "A computed quantity, for Richardson and GCI. Repeatable.");
    private readonly Option<string?> groupBy =
        Flag<string?>("--by", "COLUMN", "A column that sorts the rows into separate ladders.");
    private readonly Option<string?> tolerance =
        Flag<string?>("--tolerance", "T", "Of the order (0.1), or relative to --reference (1e-3).");
    private readonly Option<string?> reference = Flag<string?>("--reference", "V", "The quantity's true value.");
    private readonly Option<string?> target =
        Flag<string?>("--target", "E", "Give the spacing for this error, or this GCI as a fraction.");
    private readonly Option<string?> atLeast =
        Flag<string?>("--at-least", "P", "Expect a fitted slope of P or more. Needs --reason.");
    private readonly Option<string?> within =
        Flag<string?>("--within", "A,B", "Expect a fitted slope from A to B. Needs --reason.");
    private readonly Option<string?> floor =
        Flag<string?>("--floor", "E", "Leave out errors that have reached E. Needs --reason.");
    private readonly Option<string?> reason = Flag<string?>("--reason", "TEXT", "Why the band or the floor is right.");
    private readonly Option<string?> magnitude =
        Flag<string?>("--magnitude", "M", "The solution's size, which sets round-off (1).");

    public static Command Create() => new OrderVerb().Build();

    private static Option<T> Flag<T>(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    private Command Build()
    {
        var verb = new Command("order", "Judge a table of errors, or of a computed quantity, at several resolutions.")
        {
            table, expect, spacing, cells, dimension, ratio, errors, values, groupBy, tolerance, reference, target,
            atLeast, within, floor, reason, magnitude,
        };
        var output = new ResultsOutput(verb);
        verb.SetAction(parsed =>
        {
            OrderRequest request = RequestOf(parsed);
            string? path = parsed.GetValue(table);
            if (path is null && !Console.IsInputRedirected)
            {
                throw new InputException("Name a table, or pipe one in. See 'harness order --help'.");
            }

            string name = path is null or InputFile.Piped ? "table" : Path.GetFileNameWithoutExtension(path);
            FileContents contents = InputFile.Read(path ?? InputFile.Piped).Contents.WithTables();
            return output.Publish(parsed, TableJudge.Judge(contents, name, request));
        });
        return verb;
    }

    private OrderRequest RequestOf(ParseResult parsed)
    {
        Require(
            new[] { spacing, cells, ratio }.Count(flag => parsed.GetValue(flag) is not null) <= 1,
            "Give only one of --h, --cells and --ratio.");
        Require(
            parsed.GetValue(cells) is null || parsed.GetValue(dimension) is not null, "--cells needs --dim D: h = cells^(-1/D).");
        Require(
            parsed.GetValue(dimension) is null || (parsed.GetValue(spacing) ?? parsed.GetValue(ratio)) is null,
            "--dim goes with --cells.");
        double? trueValue = Number(parsed, reference, _ => true, "a number");
        double? allowed = Number(parsed, tolerance, value => value >= 0, "a number that is not negative");
        return new()
        {
            Spacing = parsed.GetValue(spacing),
            Cells = parsed.GetValue(cells),
            Dimension = (int?)Number(parsed, dimension, value => value is 1 or 2 or 3 or 4, "1, 2, 3 or 4"),
            Ratio = Number(parsed, ratio, value => value > 1, "a number above 1"),
            Errors = parsed.GetValue(errors) ?? [],
            Values = parsed.GetValue(values) ?? [],
            GroupBy = parsed.GetValue(groupBy),
            Expectations = Expectations(parsed, (trueValue is null ? allowed : null) ?? OrderExpectation.DefaultTolerance),
            Floor = Positive(parsed, floor) is { } size ? (size, Reason(parsed, floor)) : null,
            Magnitude = Positive(parsed, magnitude) ?? 1,
            Reference = trueValue,
            ReferenceTolerance = allowed ?? ValueExpectation.DefaultTolerance,
            Target = Positive(parsed, target),
        };
    }

    private List<(string? Column, OrderExpectation Order)> Expectations(ParseResult parsed, double allowed)
    {
        List<(string? Column, OrderExpectation Order)> found = [];
        foreach (string text in parsed.GetValue(expect) ?? [])
        {
            int cut = text.LastIndexOf('=');
            string order = text[(cut + 1)..];
            found.Add((cut < 0 ? null : text[..cut], order.Equals("spectral", StringComparison.OrdinalIgnoreCase)
                ? OrderExpectation.Spectral
                : OrderExpectation.Of(
                    Number(order, expect, value => value > allowed, "spectral, or an order above its tolerance"), allowed)));
        }

        if (Positive(parsed, atLeast) is { } low)
        {
            found.Add((null, OrderExpectation.AtLeast(low, Reason(parsed, atLeast))));
        }

        if (parsed.GetValue(within) is { } band)
        {
            double[] ends = Formula.Constants(band);
            Require(ends.Length == 2 && ends[0] < ends[1], $"--within takes two rising orders, as in 1.8,2.1, not '{band}'.");
            found.Add((null, OrderExpectation.Within(ends[0], ends[1], Reason(parsed, within))));
        }

        Require(
            found.DistinctBy(pair => pair.Column).Count() == found.Count,
            "Give one expectation, or one for each column: --expect L2=2 --expect H1=1.");
        return found;
    }

    private string Reason(ParseResult parsed, Option flag) =>
        parsed.GetValue(reason) is { } text && !string.IsNullOrWhiteSpace(text)
            ? text
            : throw new InputException($"{flag.Name} needs --reason TEXT, which the report shows.");

    private static double? Positive(ParseResult parsed, Option<string?> flag) =>
        Number(parsed, flag, value => value > 0, "a positive number");

    private static double? Number(ParseResult parsed, Option<string?> flag, Func<double, bool> valid, string wanted) =>
        parsed.GetValue(flag) is { } text ? Number(text, flag, valid, wanted) : null;

    private static double Number(string text, Option flag, Func<double, bool> valid, string wanted)
    {
        double value;
        try
        {
            value = NumberParser.TryParse(text, out double plain) ? plain : Formula.Constant(text);
        }
        catch (FormulaException)
        {
            value = double.NaN;
        }

        Require(double.IsFinite(value) && valid(value), $"{flag.Name} takes {wanted}, not '{text}'.");
        return value;
    }

    private static void Require(bool condition, string message)
    {
        if (!condition)
        {
            throw new InputException(message);
        }
    }
}
