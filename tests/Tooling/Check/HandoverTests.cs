using Harness.External;
using Harness.Verification;

namespace Harness.Tests.Tooling;

/// <summary>What a solver is given, and what is taken for its answer.</summary>
[Platform(Exclude = "Win")]
public sealed class HandoverTests
{
    private const string History = "t,mass\n0,1\n1,1\n2,1\n";
    private const string Conserved = "invariant = [{ file = 'case/history.csv', column = 'mass', is = 'conserved' }]";

    [TestCase("echo STOP", false)]
    [TestCase("cat case/history.csv; : >> case/history.csv", false)]
    [TestCase("touch case/history.csv", false)]
    [TestCase("echo t,mass >> case/history.csv", false)]
    [TestCase("echo 3,1 >> case/history.csv", true)]
    [TestCase("mv case old; ln -s old case", false)]
    [TestCase("cp case/history.csv same; cat same > case/history.csv", true)]
    public async Task AFileFromATemplateIsOutputOnlyIfTheSolverWritesIt(string solver, bool writes)
    {
        using var scratch = new Scratch();
        scratch.Write("case/history.csv", History);
        (await scratch.RunStudy($"command = ['sh', '-c', '{solver}']\ntemplates = 'case'\nworkdir = '{{dir}}'\n{Conserved}"))
            .ShouldAllHave(writes ? Verdict.Pass : Verdict.Fail, writes ? "" : "came with the templates");
        scratch.Read("case/history.csv").ShouldBe(History);
    }

    [TestCase("n={n}; echo ${n}", "n=16; echo ${n}", null)]
    [TestCase("t {t};\nend #eval{t};", "t 0.5;\nend #eval{t};", null)]
    [TestCase("${{n}} #eval{{t}} #eval{2*{n}} ${HOME}", "${n} #eval{t} #eval{2*16} ${HOME}", null)]
    [TestCase("cells ${n};", "cells ${n};", "${n} is left as it is")]
    [TestCase("n = ${n}", "n = ${n}", "${n} is left as it is")]
    [TestCase("end #eval {t};", "end #eval {t};", "#eval {t} is left as it is")]
    [TestCase("cd ${dir}", "cd ${dir}", "${dir} is left as it is")]
    [TestCase("div ${scheme};", "div $upwind;", "${scheme} becomes a dollar sign and the value")]
    [TestCase("awk '{print ${n}}'", "awk '{print $16}'", "${n} becomes a dollar sign and the value")]
    public void AnotherLanguagesBracesAreKeptOrRemarkedOn(string template, string filled, string? warning)
    {
        using var scratch = new Scratch();
        scratch.Write("deck", template);
        StudyFile study = StudyFile.Parse(
            $"command = 'true'\ntemplates = 'deck'\nlevels = {{ n = 16, t = 0.5, scheme = ['upwind'] }}\n{Conserved}",
            scratch.PathOf("study.toml"));
        Dictionary<string, string> values = new(study.Plan.Levels[0].Texts()) { ["dir"] = "d" };
        study.Templates[0].WriteTo(scratch.PathOf("level"), values);

        scratch.Read("level/deck").ShouldBe(filled);
        study.Warnings.Select(text => text.Contains(warning ?? "?")).ShouldBe(warning is null ? [] : [true]);
    }

    [Test]
    public async Task ACommandsOwnVariablesAreKeptAndAWarningReachesTheResults()
    {
        using var scratch = new Scratch();
        (await scratch.RunStudy("command = \"sh -c 'n={n}; echo got ${n}${m}.'\"\nlevels = { n = 16, m = 2 }\n" + Conserved))
            .ShouldAllHave(Verdict.Fail, "In the command, ${m} is left as it is");
        scratch.Read("logs/level-1.log").ShouldContain("got 16.");
    }

    [TestCase("9007199254740993", "9007199254740993")]
    [TestCase("[-9_223_372_036_854_775_807]", "-9223372036854775807")]
    [TestCase("0x7FFFFFFFFFFFFFFF", "9223372036854775807")]
    [TestCase("0xFFFFFFFFFFFFFFFF", "18446744073709551615")]
    [TestCase("'9007199254740993'", "9007199254740993")]
    [TestCase("'seed'", "1234567890123456789")]
    [TestCase("1.000000000000002", "1.000000000000002")]
    [TestCase("0.123456789012345678901234567", "0.123456789012345678901234567")]
    [TestCase("1.2345678901234567e17", "1.2345678901234567e17")]
    [TestCase("1.23456789012345e17", "123456789012345000")]
    [TestCase("4.0", "4")]
    [TestCase("1e3", "1000")]
    [TestCase("2.50e-1", "0.25")]
    [TestCase("'10^20'", "1e+20")]
    public void ANumberReachesTheSolverAsItWasWritten(string written, string given) =>
        Levels($"x = {written}").Plan.Levels[0].Texts()["x"].ShouldBe(given);

    [Test]
    public void ArithmeticThatWouldRoundAWholeNumberIsRefused(
        [Values("seed + 1", "2^53 + 1", "2^63 - 1", "3*seed")] string formula) =>
        Should.Throw<InputException>(() => Levels($"x = '{formula}'")).Message.ShouldContain("write the number itself");

    [Test]
    public void ANumberInACommandKeepsItsDigits() => Levels("").Commands[0][1].ShouldBe("9007199254740993");

    [Test]
    [Platform("Linux")]
    public async Task ATimeOutEndsADaemonThatTheSolverStarted()
    {
        using var scratch = new Scratch();
        scratch.Write("solver.sh", "(setsid sleep 60 >/dev/null 2>&1 & echo $! > pid); sleep 60");
        (await scratch.RunStudy($"command = 'sh solver.sh'\ntimeout = 2\n{Conserved}")).ShouldAllHave(Verdict.Fail, "timed out");

        // A process that has ended but that nothing has reaped has no command.
        string command = "";
        WorkStore.Quietly(() => command = File.ReadAllText($"/proc/{scratch.Read("pid").Trim()}/cmdline"));
        command.ShouldBeEmpty();
    }

    private static StudyFile Levels(string line) => StudyFile.Parse(
        $"command = ['solve', 9007199254740993]\n{Conserved}\n[levels]\nseed = 1234567890123456789\n{line}", "study.toml");
}
