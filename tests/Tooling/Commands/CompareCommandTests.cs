using Harness.Tests.Tooling.Reporting;
using Harness.Verification;

namespace Harness.Tests.Tooling.Commands;

public class CompareCommandTests
{
    [Test]
    public async Task AGrownErrorFailsAndIsReportedInEveryFormat()
    {
        using var scratch = WithDoubledError();

        var result = await scratch.Harness("compare", "base/results.json", "head.json", "--json", "--out", "change");

        result.ExitCode.ShouldBe(1);
        result.Json().GetProperty("verdict").GetString().ShouldBe("fail");
        scratch.Read("change/summary.md").ShouldContain("### Worse");
        scratch.Read("change/junit.xml").ShouldContain("2 times what it was");
    }

    [TestCase(1, "2 times what it was")]
    [TestCase(0, "0 worse", "--error-tolerance", "1.5", "--markdown")]
    [TestCase(2, "not negative", "--error-tolerance", "NaN")]
    [TestCase(2, "would replace", "--out", "base")]
    public async Task FlagsSetTheTolerancesAndAreChecked(int exitCode, string text, params string[] flags)
    {
        using var scratch = WithDoubledError();

        var result = await scratch.Harness(["compare", "base/results.json", "head.json", .. flags]);

        result.ExitCode.ShouldBe(exitCode);
        (result.StandardOutput + result.StandardError).ShouldContain(text);
    }

    private static Scratch WithDoubledError()
    {
        var scratch = new Scratch();
        scratch.Write("base/results.json", ResultsJson.Serialize(Samples.Of(Samples.Order("u"))));
        scratch.Write("head.json", ResultsJson.Serialize(Samples.Of(Samples.Order("u", constant: 2))));
        return scratch;
    }
}
