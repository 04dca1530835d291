using Harness.External;
using Harness.Studies;
using Harness.Verification;

namespace Harness.Cli;

/// <summary>Runs the reference solver on the benchmark problem that a study file names, to set beside the user's.</summary>
internal static class BenchmarkRun
{
    private const string Unchanged = "The study's command still runs the reference solver, so nothing of yours was checked.";

    /// <summary>Reads a study file, and refuses one whose problem is unknown.</summary>
    public static StudyFile[] Read(string path)
    {
        StudyFile[] cases = StudyFile.ReadCases(path);
        ProblemOf(cases[0]);
        return cases;
    }

    /// <summary>The same result with the comparison, if the study names a problem. Its checks stay as they are.</summary>
    public static async Task<StudyResult> AddTo(
        StudyResult result, StudyFile study, RunOptions options, LogFolder logs, CancellationToken cancellation)
    {
        if (ProblemOf(study) is not { } problem || cancellation.IsCancellationRequested)
        {
            return result;
        }

        bool isAsWritten = study.Text == problem.StudyText();
        IReadOnlyList<Check> reference = isAsWritten
            ? result.Checks
            : await Solve(problem, options, logs.For($"reference {result.Id}"), cancellation);

        BenchmarkResult benchmark = BenchmarkResult.Of(problem.Name, problem.Solver, result.Checks, reference);
        string?[] remarks =
        [
            string.Join(' ', study.Commands[^1]).EndsWith(problem.Arguments, StringComparison.Ordinal) ? Unchanged : null,
            options.Slurm is null || isAsWritten ? null : "Yours ran under Slurm, and the reference on the submitting machine.",
            reference.FirstOrDefault(check => check.Verdict != Verdict.Pass) is { } missed
                ? $"The reference solver did not pass {missed.Id} here. {missed.Reason}"
                : null,
            .. benchmark.Measures.Where(measure => measure.Yours.Count == 0)
                .Select(measure => $"Your study has no levels for {measure.Id}."),
        ];
        string[] notes = [.. remarks.OfType<string>()];
        return result with { Benchmark = benchmark with { Notes = notes.Length > 0 ? notes : null } };
    }

    /// <summary>On this machine, and in a folder of its own, so that nothing of the user's saved work is touched.</summary>
    private static async Task<IReadOnlyList<Check>> Solve(
        BenchmarkProblem problem, RunOptions yours, string logs, CancellationToken cancellation)
    {
        string folder = Directory.CreateTempSubdirectory("harness-reference-").FullName;
        try
        {
            StudyFile study = StudyFile.Parse(problem.StudyText(), Path.Combine(folder, Starter.StudyName));
            var options = new RunOptions(Jobs: 1, logs, Keep: false, yours.Progress, new(folder, warn: _ => { }));
            return (await StudyRunner.Run(study, problem.Solver, options, cancellation)).Checks;
        }
        finally
        {
            WorkStore.Quietly(() => Directory.Delete(folder, recursive: true));
        }
    }

    private static BenchmarkProblem? ProblemOf(StudyFile study)
    {
        if (study.Problem is not { } entry)
        {
            return null;
        }

        string name = entry.Text();
        return BenchmarkFiles.Problems.FirstOrDefault(problem => problem.Name == name) ?? throw entry.Error(
            $"there is no problem '{name}'{TomlSection.Hint(name, BenchmarkFiles.Problems.Select(problem => problem.Name))}");
    }
}
