using CliWrap.Buffered;
using Harness.External;
using Harness.Verification;

namespace Harness.Tests.Tooling.Clusters;

public sealed class CaseTests
{
    private static readonly string[] Check = ["check", "study.toml", "--json"];

    [Test]
    public async Task EachCaseIsAStudyAndAFaultInOneIsFoundThere()
    {
        using Scratch scratch = Workflow.Create();
        Verdicts(await scratch.Harness([.. Check, "--jobs", "2", "--out", "base"]))
            .ShouldBe(["study/P1 u/max pass", "study/P2 u/max pass", "study/P2 error pass"]);

        scratch.Edit("p = 2", "p = 2\nenv.FLAW = 0.1");
        Verdicts(await scratch.Harness([.. Check, "--out", "head"]))
            .ShouldBe(["study/P1 u/max pass", "study/P2 u/max fail", "study/P2 error fail"]);
        Verdicts(await scratch.Harness("compare", "base/results.json", "head/results.json", "--json"))
            .ShouldBe(["study/P1 u/max pass", "study/P2 u/max fail", "study/P2 error fail"]);
    }

    [Test]
    public async Task ShardsShareTheCases()
    {
        using Scratch scratch = Workflow.Create();
        string whole = (await scratch.Harness(Check)).Findings();
        scratch.Calls();
        await scratch.Harness([.. Check, "--shard", "2/2", "--out", "two"]);
        scratch.Calls().ShouldBe("2:16 2:4 2:8");
        await scratch.Harness([.. Check, "--shard", "1/2", "--out", "one"]);
        (await scratch.Harness("report", "two/results.json", "one/results.json", "--out", "all")).ExitCode.ShouldBe(0);
        Ladder.Findings(scratch.Read("all/results.json")).ShouldBe(whole);
    }

    [Test]
    public async Task ResumingRepeatsOnlyWhatACommandOrAVariableHasChanged()
    {
        using Scratch scratch = Workflow.Create();
        string[] resume = [.. Check, "--resume"];
        string first = (await scratch.Harness(resume)).Findings();
        scratch.Calls();
        (await scratch.Harness(resume)).Findings().ShouldBe(first);
        scratch.Calls().ShouldBe("");

        scratch.Edit("name = \"P1\"", "name = \"P1\"\nenv.FLAW = 10");
        (await scratch.Harness(resume)).ExitCode.ShouldBe(1);
        scratch.Calls().ShouldBe("1:2 1:4 1:8");

        scratch.Edit("^/error", "^/ error");
        await scratch.Harness(resume);
        scratch.Calls().ShouldBe("1:2 1:4 1:8 2:16 2:4 2:8");
    }

    [Test]
    public async Task ResumingNoticesAModuleThatAVariableLeadsTo()
    {
        using var scratch = new Scratch();
        scratch.Write("lib/scheme.sh", "echo error = $1");
        scratch.Write("study/study.toml", """
            command = "sh -c '. $LIBRARY/scheme.sh' sh {h}"
            env.LIBRARY = "../lib"
            levels.h = [1, 0.5, 0.25]
            order = [{ error = "error", expect = 1 }]
            """);
        (await scratch.Harness("check", "study/study.toml", "--resume")).ExitCode.ShouldBe(0);
        scratch.Write("lib/scheme.sh", "echo error = 1");
        (await scratch.Harness("check", "study/study.toml", "--resume")).ExitCode.ShouldBe(1);
    }

    [Test]
    public void ACaseMayTurnALadderInSpaceIntoOneInTime()
    {
        string text =
            Workflow.Study.Replace("n = [4, 8, 16]", "n = 8\nsteps = [16, 32]\nh = '1/steps'", StringComparison.Ordinal);
        StudyFile.ParseCases(text, "study.toml").Select(study => $"{study.Plan.Levels[^1]}")
            .ShouldBe(["n = 8, h = 0.125, p = 1", "n = 8, h = 0.03125, p = 2, steps = 32"]);
    }

    [TestCase("name = \"P1\"", "", "7: [[case]] needs 'name'")]
    [TestCase("name = \"P1\"", "name = \"a/b\"", "8: a case's name is one line")]
    [TestCase("name = \"P1\"", "name = \"p2\"", "10: there is a case called 'P2' already")]
    [TestCase("[\"P2\"]", "[\"P3\"]", "20: there is no case 'P3'")]
    [TestCase("[\"P2\"]", "[]", "20: 'cases' must name a case")]
    [TestCase("field = ", "cases = 'P2'\nfield = ", "7: no check uses the case 'P1'")]
    [TestCase("p = 2", "pp = 2", "11: 'pp' is not in [levels], and nothing uses it")]
    [TestCase("p = 2", "timeout = 2", "11: 'timeout' is not in [levels]")]
    [TestCase("p = 2", "p = [2, 3]", "11: 'p' has 2 entries, but 'n' has 3: the lists must be of one length (in the case 'P2')")]
    public void AFaultIsNamedWithItsLine(string sound, string faulty, string message) => Should.Throw<InputException>(() =>
            StudyFile.ParseCases(Workflow.Study.Replace(sound, faulty, StringComparison.Ordinal), "study.toml"))
        .Message.ShouldStartWith($"study.toml:{message}");

    [Test]
    public void CasesCannotBeChosenWhereThereAreNone() =>
        Should.Throw<InputException>(() => StudyFile.ParseCases($"{Ladder.Study}\ncases = ['P1']", "study.toml"))
            .Message.ShouldContain("without a [[case]]");

    private static IEnumerable<string> Verdicts(BufferedCommandResult result)
    {
        result.ExitCode.ShouldNotBe(2, result.StandardError);
        return from study in result.Json().GetProperty("studies").EnumerateArray()
               from check in study.GetProperty("checks").EnumerateArray()
               select $"{study.GetProperty("id")} {check.GetProperty("id")} {check.GetProperty("verdict")}";
    }
}
