using Harness.External;
using Harness.Verification;

namespace Harness.Tests.Tooling;

internal static class UserStudies
{
    /// <summary>Runs a study file in this process, with its logs in <c>logs</c>.</summary>
    public static async Task<IReadOnlyList<Check>> RunStudy(
        this Scratch scratch, string toml, int jobs = 1, CancellationToken cancellation = default)
    {
        StudyFile study = StudyFile.ReadCases(scratch.Write("study.toml", toml)).Single();
        var options = new RunOptions(jobs, scratch.PathOf("logs"), Keep: false, _ => { }, new(scratch.PathOf(".harness-work")));
        return (await StudyRunner.Run(study, study.Name, options, cancellation)).Checks;
    }

    public static void ShouldAllHave(this IReadOnlyList<Check> checks, Verdict verdict, string words = "")
    {
        checks.ShouldNotBeEmpty();
        string all = string.Join("\n\n", checks.Select(Ladders.Describe));
        checks.Select(check => check.Verdict).Distinct().ShouldBe([verdict], all);
        all.Contains(words, StringComparison.Ordinal).ShouldBeTrue($"'{words}' is not in:\n{all}");
    }
}
