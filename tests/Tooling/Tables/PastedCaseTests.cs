using System.Text.Json;
using CliWrap.Buffered;

namespace Harness.Tests.Tooling;

/// <summary>Tables in the shapes that people paste, through the command. <c>Cases/cases.json</c> has the right answers.</summary>
public sealed class PastedCaseTests
{
    private static readonly string Folder = Repository.PathOf("tests/Tooling/Tables/Cases");

    private static IEnumerable<TestCaseData> Cases() =>
        JsonElement.Parse(File.ReadAllText(Path.Combine(Folder, "cases.json"))).EnumerateArray()
            .Select(entry => new TestCaseData(entry).SetArgDisplayNames(entry.GetProperty("kind").GetString()!));

    [TestCaseSource(nameof(Cases))]
    public async Task TheVerdictIsRight(JsonElement entry)
    {
        string[] arguments = [.. entry.GetProperty("args").EnumerateArray().Select(word => word.GetString()!)];
        if (arguments[0] == "check")
        {
            Programs.Require("python3");
        }

        BufferedCommandResult result =
            await Programs.HarnessCommand([.. arguments, "--json"]).WithWorkingDirectory(Folder).ExecuteBufferedAsync();
        string said = result.StandardOutput + result.StandardError;

        result.ExitCode.ShouldBe(entry.GetProperty("exit").GetInt32(), said);
        if (entry.TryGetProperty("says", out JsonElement pattern))
        {
            said.ShouldMatch(pattern.GetString()!);
        }

        if (entry.TryGetProperty("observed", out JsonElement order))
        {
            JsonElement check = result.Json().GetProperty("studies")[0].GetProperty("checks")[0];
            check.GetProperty("observed").GetDouble().ShouldBe(order.GetDouble(), 0.005, said);
        }
    }
}
