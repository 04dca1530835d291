using System.CommandLine;
using Harness.External;

namespace Harness.Cli;

/// <summary>What each task of a Slurm array runs. It is no part of the interface: its files may change in any release.</summary>
internal static class WorkVerb
{
    public static Command Create()
    {
        var kind = new Argument<string>("KIND").AcceptOnlyFromAmong(LevelTask.Kind, ReferenceRun.Kind);
        var file = new Argument<string>("TASK");
        var verb = new Command("work", "Do one task of a job array.") { kind, file };
        verb.Hidden = true;

        verb.SetAction(async (parsed, cancellation) =>
        {
            string path = parsed.GetRequiredValue(file);
            try
            {
                bool isDone = parsed.GetValue(kind) == LevelTask.Kind
                    ? await LevelTask.Work(path, Console.Error.WriteLine, cancellation)
                    : ReferenceRun.Work(path, cancellation);
                return isDone ? ExitCode.Pass : ExitCode.Fail;
            }
            catch (System.Text.Json.JsonException)
            {
                throw new Verification.InputException($"{path}: this is not a task of this harness.");
            }
        });
        return verb;
    }
}
