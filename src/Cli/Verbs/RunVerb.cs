using System.CommandLine;
using Harness.Studies;

namespace Harness.Cli;

internal static class RunVerb
{
    public static Command Create()
    {
        var names = new Argument<string[]>("STUDY") { Description = "The studies to run; all the papers if none is named." };
        var tier = new Option<string>("--tier")
        {
            Description = "quick takes seconds for each paper; paper uses the printed sizes.",
            DefaultValueFactory = _ => "quick",
        }.AcceptOnlyFromAmong("quick", "paper");
        var jobs = new JobsOption(Environment.ProcessorCount);
        var verb = new Command("run", "Run the reference studies and write the report.") { names, tier, jobs };
        var output = new ResultsOutput(verb, Path.Combine("reports", "latest"));

        verb.SetAction((parsed, cancellation) =>
        {
            Study[] studies = parsed.GetValue(names) is [_, ..] named
                ? [.. named.Select(Catalogue.Study).Distinct()] : [.. Catalogue.Papers];
            output.Prepare(parsed);
            using var progress = new ProgressLine();
            var runner = new Runner(parsed.GetValue(jobs), progress.Show);
            var results = runner.Run(studies, Enum.Parse<Tier>(parsed.GetRequiredValue(tier), ignoreCase: true), cancellation);
            progress.Dispose();
            return Task.FromResult(output.Publish(parsed, results));
        });
        return verb;
    }
}
