using System.CommandLine;
using System.Globalization;
using Harness.Reporting;
using Harness.Verification;

namespace Harness.Cli;

internal static class CompareVerb
{
    public static Command Create()
    {
        var usual = new ChangeTolerances();
        var before = new Argument<string>("BASE.json") { Description = "The results before the change." };
        var after = new Argument<string>("HEAD.json") { Description = "The results after it." };
        var order = Tolerance("--order-tolerance", "The drop allowed in an observed order.", usual.Order);
        var error = Tolerance("--error-tolerance", "The growth allowed in an error, as a fraction.", usual.Error);
        var value = Tolerance("--value-tolerance", "The movement allowed in a value, as a fraction.", usual.Value);
        var roundOff = Tolerance("--round-off", "Errors and movements below this are noise.", usual.RoundOff);
        var markdown = new Option<bool>("--markdown") { Description = "Print Markdown that fits a review comment." };
        var verb = new Command("compare", "Did a change make a solver worse?")
        {
            before, after, order, error, value, roundOff, markdown,
        };
        var output = new ResultsOutput(verb);

        verb.SetAction(parsed =>
        {
            bool json = parsed.GetValue<bool>("--json");
            if (json && parsed.GetValue(markdown))
            {
                throw new InputException("--json and --markdown both print to standard output: choose one, or use --out.");
            }

            string[] files = [parsed.GetRequiredValue(before), parsed.GetRequiredValue(after)];
            var comparison = ResultsComparison.Of(
                ResultsJson.Read(files[0]),
                ResultsJson.Read(files[1]),
                new(parsed.GetValue(order), parsed.GetValue(error), parsed.GetValue(value), parsed.GetValue(roundOff)));
            string? folder = output.Prepare(parsed);
            RequireInputsSurvive(files, folder);
            return Publish(comparison, json, parsed.GetValue(markdown), folder);
        });
        return verb;
    }

    private static int Publish(ResultsComparison comparison, bool json, bool markdown, string? folder)
    {
        var results = comparison.ToDocument() with { Runs = [Provenance.OfThisProcess()] };
        if (json)
        {
            Console.Out.WriteLine(ResultsJson.Serialize(results));
        }
        else if (markdown)
        {
            Console.Out.Write(ComparisonReport.Markdown(comparison));
        }
        else
        {
            ComparisonReport.Write(comparison, Console.Out);
        }

        if (folder is not null)
        {
            ReportFolder.Write(results, folder, ComparisonReport.Markdown(comparison));
            Console.Error.WriteLine($"Report: {Path.Combine(folder, "index.html")}");
        }

        return ExitCode.Of(results.Verdict);
    }

    private static void RequireInputsSurvive(string[] files, string? folder)
    {
        if (folder is not null && files.Select(RealPath.Of).Contains(RealPath.Of(Path.Combine(folder, "results.json"))))
        {
            throw new InputException($"--out '{folder}' would replace results that are being compared: name another folder.");
        }
    }

    private static Option<double> Tolerance(string name, string description, double byDefault) => new(name)
    {
        Description = description,
        HelpName = "X",
        DefaultValueFactory = _ => byDefault,
        CustomParser = result =>
        {
            string text = result.Tokens[0].Value;
            if (!double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double size)
                || !double.IsFinite(size) || size < 0)
            {
                result.AddError($"{name} takes a number that is not negative, such as {Numbers.Short(byDefault)}, not '{text}'.");
            }

            return size;
        },
    };
}
