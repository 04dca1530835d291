using System.CommandLine;
using Harness.Verification;

namespace Harness.Cli;

internal static class ReportVerb
{
    public static Command Create()
    {
        var files =
            new Argument<string[]>("RESULTS.json") { Description = "The results to merge.", Arity = ArgumentArity.OneOrMore };
        var verb = new Command("report", "Merge results and render them again.") { files };
        var output = new ResultsOutput(verb);

        verb.SetAction(parsed =>
            output.Publish(parsed, ResultsMerge.Merge(Array.ConvertAll(parsed.GetRequiredValue(files), ResultsJson.Read))));
        return verb;
    }
}
