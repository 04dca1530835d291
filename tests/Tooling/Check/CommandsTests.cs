using Harness.External;
using Harness.Verification;

namespace Harness.Tests.Tooling;

/// <summary><c>commands</c>, <c>env</c>, and formulas in what a check expects.</summary>
internal sealed class CommandsTests
{
    /// <summary>The error is h, so the order is 1.</summary>
    private const string Ladder = "\n[levels]\nn = [1, 2, 4]\nh = '1/n'\np = 1\n[[order]]\nerror = 'error'\n";

    [Test]
    public async Task CommandsRunInTurnAndShareOneLog()
    {
        using var scratch = new Scratch();
        const string Commands = """
            workdir = "{dir}"
            commands = ["sh -c 'echo error = {h} > mesh; printf meshed'", ["cat", "mesh"], "true error=7"]
            """;
        (await scratch.RunStudy($"{Commands}{Ladder}expect = 1")).ShouldAllHave(Verdict.Pass);
        scratch.Read("logs/level-2.log").ShouldEndWith("meshed\n$ cat mesh\nerror = 0.5\n$ true error=7\n");
        (await scratch.RunStudy($"{Commands}{Ladder}expect = 2")).ShouldAllHave(Verdict.Fail);
    }

    [TestCase("sh -c \"exit 3\"", "exited with code 3, in command 2 of 3 (sh -c 'exit 3')")]
    [TestCase("no-such-mesher", "'no-such-mesher' was not found, in command 2 of 3")]
    public async Task TheFirstThatFailsIsNamedAndEndsTheLevel(string command, string words)
    {
        using var scratch = new Scratch();
        (await scratch.RunStudy($"commands = ['echo error = {{h}}', '{command}', 'touch later']{Ladder}expect = 1"))
            .ShouldAllHave(Verdict.Fail, words);
        File.Exists(scratch.PathOf("later")).ShouldBeFalse();
    }

    [Test]
    public async Task TheTimeLimitIsForAllTheCommandsTogether()
    {
        using var scratch = new Scratch();
        (await scratch.RunStudy($"timeout = 1\ncommands = ['sleep 0.7', 'sleep 0.7', 'echo error = {{h}}']{Ladder}expect = 1"))
            .ShouldAllHave(Verdict.Fail, "timed out after 1 s");
    }

    [Test]
    public async Task VariablesHoldValuesAndMayExtendThePath()
    {
        using var scratch = new Scratch();
        scratch.Write("bin/solve", "#!/bin/sh\n[ \"$TEXT $THREADS\" = '$HOME; a b 2' ] && env true && echo error = $ERROR");
        await scratch.Run("chmod", "+x", "bin/solve");
        const string Keys = """
            build = "sh -c 'test $THREADS$ERROR = 2'"
            command = "solve"
            env = { PATH = "{study}/bin:$PATH", ERROR = "{h}", TEXT = "$HOME; a b", THREADS = 2 }
            """;
        (await scratch.RunStudy($"{Keys}{Ladder}expect = 1")).ShouldAllHave(Verdict.Pass);
        (await scratch.RunStudy($"{Keys.Replace("{h}", "{p}")}{Ladder}expect = 1")).ShouldAllHave(Verdict.Fail, "identical");
    }

    [TestCase("env = { PYTHONPATH = '{dir}' }", Verdict.Pass, "")]
    [TestCase("", Verdict.Fail, "No module named 'manufactured'")]
    public async Task PythonFindsTheManufacturedModuleByItsPath(string env, Verdict verdict, string words)
    {
        await Programs.RequirePython();
        using var scratch = new Scratch();
        scratch.Write("solve.py", """
            import sys
            from manufactured import exact_u, source_u
            u = lambda x: exact_u(x, 0, 0, 0)
            h = float(sys.argv[1])
            print("error =", abs((2 * u(0.3) - u(0.3 - h) - u(0.3 + h)) / h**2 - source_u(0.3, 0, 0, 0)))
            """);
        (await scratch.RunStudy($$"""
            command = "python3 solve.py {h}"
            {{env}}
            manufactured = { equation = "-laplacian(u)", solution = "u = sin(2*x + 1)", lang = "python" }
            levels.h = [0.1, 0.05, 0.025]
            order = [{ error = "error", expect = 2 }]
            """)).ShouldAllHave(verdict, words);
    }

    [TestCase("expect = 'p'", Verdict.Pass)]
    [TestCase("expect = 'n*h'", Verdict.Pass)]
    [TestCase("expect = 'p + 1'", Verdict.Fail)]
    [TestCase("within = ['p - 0.2', 'p + 0.2']\nreason = 'a kink'", Verdict.Pass)]
    [TestCase("at-least = 'p + 0.5'\nreason = 'a kink'", Verdict.Fail)]
    public async Task AnExpectationMayUseTheNamesOfTheLevels(string keys, Verdict verdict)
    {
        using var scratch = new Scratch();
        (await scratch.RunStudy($"command = 'echo error = {{h}}'{Ladder}{keys}")).ShouldAllHave(verdict);
    }

    [TestCase("command = 'a'\ncommands = ['b']", "1", "1: 'command' has no meaning beside 'commands'")]
    [TestCase("commands = []", "1", "1: 'commands' must list at least one")]
    [TestCase("commands = ['a', 'b {m}']", "1", "1: {m} is not a name")]
    [TestCase("", "1", "1: the study needs 'command'")]
    [TestCase("command = 'a'\nenv = 'A=1'", "1", "2: 'env' must be a table")]
    [TestCase("command = 'a'\nenv.'A=B' = 1", "1", "2: 'A=B' cannot be the name of a variable")]
    [TestCase("command = 'a'\nenv.A = '{dri}'", "1", "2: {dri} is not a name")]
    [TestCase("command = 'a'", "'n + 1'", "8: 'expect' must be the same at every level, but is 2 where n = 1")]
    [TestCase("command = 'a'", "'q + 1'", "8: in 'expect': Unknown")]
    [TestCase("command = 'a'", "'p - 1'", "8: 'expect' must be positive")]
    [TestCase("command = 'a'", "'spectrall'", "8: 'spectrall' is not a choice")]
    public void AFaultIsNamedWithItsLine(string keys, string expect, string message) =>
        Should.Throw<InputException>(() => StudyFile.Parse($"{keys}{Ladder}expect = {expect}", "study.toml"))
            .Message.ShouldStartWith($"study.toml:{message}");
}
