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
        var jobs = new JobsOption(
            $"How many solves run at once: by default one a core. Under Slurm, the array's tasks: {ReferenceRun.DefaultTasks}.");
        var verb = new Command("run", "Run the reference studies and write the report.") { names, tier, jobs };
        var output = new ResultsOutput(verb, Path.Combine("reports", "latest"));
        var workOptions = new WorkOptions(verb);

        verb.SetAction(async (parsed, cancellation) =>
        {
            var run = new ReferenceRun(parsed.GetValue(names) ?? [], Enum.Parse<Tier>(parsed.GetRequiredValue(tier), true));
            using var progress = new ProgressLine();
            WorkSettings work = workOptions.Read(parsed, output, progress);
            var (results, shard) = await run.Run(work, parsed.GetValue(jobs), progress, cancellation);
            progress.Dispose();
            return output.Publish(parsed, results, shard);
        });
        return verb;
    }
}
