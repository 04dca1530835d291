using System.CommandLine;
using Harness.External;
using Harness.Verification;

namespace Harness.Cli;

internal static class CheckVerb
{
    public static Command Create()
    {
        var files = new Argument<string[]>("STUDY.toml") { Description = "The study files.", Arity = ArgumentArity.OneOrMore };
        var jobs = new JobsOption(1);
        var keep = new Option<bool>("--keep") { Description = "Keep each level's folder, and say where it is." };
        var verb = new Command(
            "check", "Run your solver up a refinement ladder and judge it. The study's command runs with your rights.")
        {
            files, jobs, keep,
        };
        var output = new ResultsOutput(verb);

        verb.SetAction(async (parsed, cancellation) =>
        {
            // Every file is read before any solver runs, so that a slip in the last one costs no time.
            StudyFile[] studies = [.. parsed.GetRequiredValue(files).Select(StudyFile.Read)];
            using var logs = new LogFolder(output.Prepare(parsed));
            using var progress = new ProgressLine();
            var ids = new UniqueIds();
            List<StudyResult> results = [];
            foreach (StudyFile study in studies)
            {
                string id = ids.Take(study.Name);
                var options = new RunOptions(parsed.GetValue(jobs), logs.For(id), parsed.GetValue(keep), progress.Show);
                results.Add(await StudyRunner.Run(study, id, options, cancellation));
            }

            progress.Dispose();
            int code = output.Publish(parsed, results);
            if (code != ExitCode.Pass || parsed.GetValue(keep))
            {
                Console.Error.WriteLine($"Logs: {logs.Keep()}");
            }

            return code;
        });
        return verb;
    }
}
