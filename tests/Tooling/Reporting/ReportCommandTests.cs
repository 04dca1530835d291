using Harness.Verification;

namespace Harness.Tests.Tooling.Reporting;

public class ReportCommandTests
{
    [Test]
    public async Task ItMergesRendersAndExitsWithTheWorstVerdict()
    {
        using var scratch = new Scratch();
        scratch.Write("a.json", ResultsJson.Serialize(Samples.Of(Samples.Order("sound"))));
        scratch.Write("b.json", ResultsJson.Serialize(Samples.Of(Samples.Order("lost", 1))));

        var result = await scratch.Harness("report", "a.json", "b.json", "--out", "merged", "--json");

        result.ExitCode.ShouldBe(1);
        result.Json().GetProperty("studies")[0].GetProperty("checks").GetArrayLength().ShouldBe(2);
        scratch.Read("merged/index.html").ShouldContain("heat: lost");
    }

    [Test]
    public async Task AMissingFileIsBadInput()
    {
        using var scratch = new Scratch();

        var result = await scratch.Harness("report", "absent.json");

        result.ExitCode.ShouldBe(2);
        result.StandardError.ShouldContain("absent.json: there is no such file");
    }
}
