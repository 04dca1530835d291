using CliWrap;
using Harness.Verification;

namespace Harness.Tests.Tooling.Commands;

public class RunTests
{
    [Test]
    public async Task CtrlCKeepsTheFinishedChecksAndWritesTheReport()
    {
        using var scratch = new Scratch();
        using var interrupt = new CancellationTokenSource();

        // The first line of progress shows that the run is under way; the paper tier is far from done by then.
        Command run = Programs.HarnessCommand("run", "parabolic-ldg", "--tier", "paper").WithWorkingDirectory(scratch.Folder)
            .WithStandardErrorPipe(PipeTarget.ToDelegate(_ => interrupt.Cancel()));
        await Should.ThrowAsync<OperationCanceledException>(async () =>
            await run.ExecuteAsync(CancellationToken.None, interrupt.Token));

        ResultsDocument results = ResultsJson.Read(scratch.PathOf("reports/latest/results.json"));
        results.Verdict.ShouldBe(Verdict.Inconclusive);
        results.Studies[0].Checks.ShouldContain(check => check.Reason.Contains("interrupted"));
        results.Runs[0].Command.ShouldBe("harness run parabolic-ldg --tier paper");
        scratch.Read("reports/latest/index.html").ShouldContain("parabolic-ldg");
    }
}
