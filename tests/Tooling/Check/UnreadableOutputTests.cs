using Harness.Tests.Tooling.Clusters;

namespace Harness.Tests.Tooling;

[Platform(Exclude = "Win")]
public sealed class UnreadableOutputTests
{
    [Test]
    public async Task AFileThatIsBeyondUsIsNotTheSolversFaultAndLosesNoWork()
    {
        using Scratch scratch = Ladder.Create("timeout = 30");

        // The start of a binary Tecplot file, while the next level is still running.
        scratch.Write("fault-2", "printf '#!TDV112\\0\\0' > \"$3/u.csv\"; echo error = $2; exit 0");
        scratch.Write("fault-4", Ladder.Hold);
        var result = await scratch.Harness("check", "study.toml", "--jobs", "2", "--out", "out");

        result.ExitCode.ShouldBe(2, result.StandardOutput);
        result.StandardError.ShouldContain("the study 'study' cannot judge u.csv at level 2 (n = 2, h = 0.5)");
        result.StandardError.ShouldContain("Logs: out");
        scratch.Read("out/logs/study/level-2.log").ShouldContain("error = 0.5");
        scratch.Read("out/logs/study/level-3.log").ShouldContain("was stopped");

        scratch.Calls();
        (await scratch.Harness("check", "study.toml", "--out", "out", "--resume")).ExitCode.ShouldBe(2);
        scratch.Calls().ShouldBeEmpty();
    }
}
