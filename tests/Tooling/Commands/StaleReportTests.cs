using CliWrap.Buffered;
using Harness.Reporting;
using Harness.Tests.Tooling.Clusters;
using Harness.Tests.Tooling.Reporting;

namespace Harness.Tests.Tooling.Commands;

[Platform(Exclude = "Win")]
public sealed class StaleReportTests
{
    [TestCase("check missing.toml --out out")]
    [TestCase("check --jobs many --out=out")]
    [TestCase("chek study.toml --out out")]
    [TestCase("order missing.csv --out out")]
    [TestCase("run no-such-paper --out out")]
    [TestCase("report out/results.json missing.json --out out", "results.json")]
    [TestCase("compare link/results.json link/results.json --out out", "results.json")]
    [TestCase("order out/tables/heat-u.csv --expect many --out out", "heat-u.csv")]
    public async Task ARefusalLeavesOnlyItsInputsAndTheUsersFiles(string command, params string[] inputs)
    {
        using Scratch scratch = WithPassingReport();
        (await scratch.Harness(command.Split(' '))).ExitCode.ShouldBe(2);
        Left(scratch).ShouldBe(["mine.svg", .. inputs], ignoreOrder: true);
    }

    [TestCase("check --help --out out")]
    [TestCase("init --lang cobol --out out")]
    [TestCase("report out/results.json --out out")]
    public async Task HelpOtherVerbsAndARenderingInPlaceLoseNothing(string command)
    {
        using Scratch scratch = WithPassingReport();
        string[] before = Left(scratch);
        await scratch.Harness(command.Split(' '));
        Left(scratch).ShouldBe(before, ignoreOrder: true);
    }

    [Test]
    public void AUsersFileIsKeptEvenUnderOneOfOurNames()
    {
        using Scratch scratch = WithPassingReport();
        string[] names = ["results.json", "index.html", "summary.md", "junit.xml"];
        Array.ForEach(names, name => scratch.Write($"out/{name}", "{\"verdict\": \"pass\"}"));
        ReportFolder.Remove(scratch.PathOf("out"), _ => false);
        Left(scratch).ShouldBe(["mine.svg", .. names], ignoreOrder: true);
    }

    [Test]
    public void AComparisonsSummaryIsOursToo()
    {
        using var scratch = new Scratch();
        var comparison = Verification.ResultsComparison.Of(Samples.Of(Runs.Sound), Samples.Of(Runs.Sound), new());
        ReportFolder.Write(comparison.ToDocument(), scratch.PathOf("out"), ComparisonReport.Markdown(comparison));
        ReportFolder.Remove(scratch.PathOf("out"), _ => false);
        Left(scratch).ShouldBeEmpty();
    }

    [Test]
    public async Task AKilledRunLeavesNoReport()
    {
        using Scratch scratch = WithPassingReport();
        scratch.Write("study.toml", Ladder.Study);
        scratch.Write("solver.sh", "kill -KILL $PPID");
        await Programs.HarnessCommand("check", "study.toml", "--out", "out").WithWorkingDirectory(scratch.Folder)
            .WithEnvironmentVariables(variables => variables.Set("TMPDIR", scratch.Folder)).ExecuteBufferedAsync();
        Left(scratch).ShouldBe(["mine.svg"]);
    }

    [Test]
    public async Task TooLittleMemoryIsBadInputAndNoCrash()
    {
        using Scratch scratch = WithPassingReport();
        using (FileStream large = File.Create(scratch.PathOf("large.json")))
        {
            large.SetLength(200 << 20);
        }

        var result = await Programs.HarnessCommand("report", "large.json", "--out", "out").WithWorkingDirectory(scratch.Folder)
            .WithEnvironmentVariables(variables => variables.Set("DOTNET_GCHeapHardLimit", "0x4000000")).ExecuteBufferedAsync();
        result.ExitCode.ShouldBe(2, result.StandardError);
        result.StandardError.ShouldContain("not enough memory");
        Left(scratch).ShouldBe(["mine.svg"]);
    }

    private static Scratch WithPassingReport()
    {
        var scratch = new Scratch();
        ReportFolder.Write(Samples.Of(Samples.Order("u")), scratch.PathOf("out"));
        scratch.Write("out/plots/mine.svg", "mine");
        Directory.CreateSymbolicLink(scratch.PathOf("link"), "out");
        return scratch;
    }

    private static string[] Left(Scratch scratch) =>
    [
        .. Directory.GetFiles(scratch.PathOf("out"), "*", SearchOption.AllDirectories).Select(path => Path.GetFileName(path))
            .Where(name => name[0] != '.'),
    ];
}
