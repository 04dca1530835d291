using System.CommandLine;
using Harness.External;

namespace Harness.Cli;

internal static class InitVerb
{
    public static Command Create()
    {
        var problem = new Argument<string>("PROBLEM") { Description = "What is solved.", DefaultValueFactory = _ => "heat" };
        var language = new Option<string>("--lang") { Description = "Its language.", DefaultValueFactory = _ => "python" };
        var folder = new Option<string?>("--out") { Description = "Write here, not in the working folder.", HelpName = "DIR" };
        problem.AcceptOnlyFromAmong("heat");
        language.AcceptOnlyFromAmong([.. Starter.All.Select(starter => starter.Language)]);
        var verb = new Command("init", "Write a study file and a working solver to start from. It never overwrites.")
        {
            problem, language, folder,
        };

        verb.SetAction(parsed =>
        {
            Starter starter = Starter.All.Single(known => known.Language == parsed.GetValue(language));
            string? target = OutputFolder.Create(parsed.GetValue(folder));
            starter.WriteTo(target ?? ".");
            Console.WriteLine($"Wrote {Starter.StudyName} and {starter.Solver}. Next:");
            Console.WriteLine($"  harness check {CommandWords.Show([Path.Combine(target ?? "", Starter.StudyName)])}");
            return ExitCode.Pass;
        });
        return verb;
    }
}
