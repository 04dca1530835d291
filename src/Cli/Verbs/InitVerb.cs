using System.CommandLine;
using Harness.External;
using Harness.Studies;
using Harness.Verification;

namespace Harness.Cli;

internal static class InitVerb
{
    private const string Heat = "heat";

    public static Command Create()
    {
        var problem = new Argument<string>("PROBLEM")
        {
            Description = $"{Heat}, or a benchmark problem from 'harness list'.",
            DefaultValueFactory = _ => Heat,
        };
        var language = new Option<string?>("--lang") { Description = $"The language of {Heat}'s solver; python by default." };
        var code = new Option<string?>("--code") { Description = "Write a study that runs this program." };
        var folder = new Option<string?>("--out") { Description = "Write here, not in the working folder.", HelpName = "DIR" };
        language.AcceptOnlyFromAmong([.. Starter.All.Select(starter => starter.Language)]);
        code.AcceptOnlyFromAmong([.. CodeStarter.All.Select(starter => starter.Code)]);
        var verb = new Command("init", "Write a study file and a working solver to start from. It never overwrites.")
        {
            problem, language, code, folder,
        };

        verb.SetAction(parsed =>
        {
            (string Name, string Text)[] files = parsed.GetValue(code) is { } program
                ? FilesFor(program, isAlone: parsed.GetResult(problem)!.Tokens.Count == 0 && parsed.GetValue(language) is null)
                : Files(parsed.GetRequiredValue(problem), parsed.GetValue(language));
            string? target = OutputFolder.Create(parsed.GetValue(folder));
            NewFiles.Write(target ?? ".", files);
            Console.WriteLine($"Wrote {string.Join(" and ", NewFiles.Entries(files))}. Next:");
            Console.WriteLine($"  harness check {CommandWords.Show([Path.Combine(target ?? "", Starter.StudyName)])}");
            return ExitCode.Pass;
        });
        return verb;
    }

    private static (string Name, string Text)[] FilesFor(string code, bool isAlone) => isAlone
        ? CodeStarter.All.Single(starter => starter.Code == code).Files()
        : throw new InputException($"--code {code} has its own problem and language: give neither PROBLEM nor --lang with it.");

    private static (string Name, string Text)[] Files(string name, string? language)
    {
        if (name == Heat)
        {
            return Starter.All.Single(starter => starter.Language == (language ?? "python")).Files();
        }

        Names.Require(name, "problem", [Heat, .. BenchmarkFiles.Problems.Select(known => known.Name)]);
        BenchmarkProblem problem = BenchmarkFiles.Problems.Single(known => known.Name == name);
        return language is null
            ? [(Starter.StudyName, problem.StudyText()), (BenchmarkFiles.StatementName, problem.Statement())]
            : throw new InputException($"--lang is for {Heat} alone: {name} starts from the reference solver, so leave it out.");
    }
}
