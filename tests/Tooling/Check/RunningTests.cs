using System.Diagnostics;
using System.Globalization;
using Harness.External;
using Harness.Verification;

namespace Harness.Tests.Tooling;

[Platform(Exclude = "Win")]
public sealed class RunningTests
{
    private const string Study = """
        command = "sh solver.sh {n} {h} {dir}"
        [levels]
        n = [1, 2, 4, 8]
        h = "1/n"
        [[order]]
        error = "error"
        expect = 1
        [[order]]
        file = "u.csv"
        field = "u"
        exact = "0"
        norms = ["max"]
        expect = 1
        [[invariant]]
        file = "history.csv"
        column = "mass"
        is = "conserved"
        """;

    private const string Sound = """
        echo "error = $2"
        printf 'x,u\n0,%s\n1,0\n' "$2" > "$3/u.csv"
        printf 't,mass\n0,1\n1,1\n2,1\n' > "$3/history.csv"

        """;

    [Test]
    public async Task EachLevelKeepsItsLogAndItsTime([Values(1, 3)] int jobs)
    {
        using var scratch = new Scratch();
        scratch.Write("solver.sh", Sound + "cat");
        IReadOnlyList<Check> checks = await scratch.RunStudy(Study, jobs);
        checks.ShouldAllHave(Verdict.Pass);
        checks.Select(check => check.Id).ShouldBe(["error", "u/max", "mass/conserved"]);
        checks[0].Levels!.ShouldAllBe(level => level.Seconds > 0);
        scratch.Read("logs/level-4.log").ShouldContain("error = 0.125");
    }

    [TestCase("echo out of memory >&2; exit 7", "the solver exited with code 7", 0, 1, 2)]
    [TestCase("kill -SEGV $$", "segmentation fault", 0, 1, 2)]
    [TestCase("echo error = nan", "printed error = NaN", 0)]
    [TestCase("echo error = -1", "negative", 0)]
    [TestCase("rm $3/u.csv", "did not write u.csv in {dir}, which holds history.csv", 1)]
    [TestCase(": > $3/u.csv", "u.csv: the file is empty", 1)]
    [TestCase("printf 2 >> $3/u.csv", "u.csv:4:", 1)]
    [TestCase("echo 2,inf >> $3/u.csv", "u.csv:4: u is Infinity", 1)]
    [TestCase("printf 'x,v\\n0,1\\n1,1\\n' > $3/u.csv", "there is no column 'u'", 1)]
    [TestCase("echo 3,NaN >> $3/history.csv", "mass is NaN at step 3", 2)]
    [TestCase("printf 't,mass\\n0,1\\n1,1\\n' > $3/history.csv", "history.csv is incomplete", 2)]
    public async Task ABadLevelFailsWithItsCommandAndItsLog(string fault, string cause, params int[] spoiled)
    {
        using var scratch = new Scratch();
        scratch.Write("solver.sh", $"{Sound}if [ $1 = 4 ]; then {fault}; fi");
        IReadOnlyList<Check> checks = await scratch.RunStudy(Study);
        Check[] failed = [.. spoiled.Select(i => checks[i])];
        foreach (string words in new[] { cause, "At level 3 (n = 4, h = 0.25)", "Command: sh solver.sh 4 0.25", "error = 0.25" })
        {
            failed.ShouldAllHave(Verdict.Fail, words);
        }

        checks.Except(failed).ShouldAllBe(check => check.Verdict == Verdict.Pass);
        checks[0].Levels!.Count.ShouldBeGreaterThanOrEqualTo(2);
    }

    [Test]
    public async Task ALeakAtOneLevelIsFound()
    {
        using var scratch = new Scratch();
        scratch.Write("solver.sh", Sound + "if [ $1 = 2 ]; then printf 't,mass\\n3,0.5\\n' >> $3/history.csv; fi");
        Check check = (await scratch.RunStudy(Study))[2];
        check.Reason.ShouldStartWith("At level 2 (n = 2, h = 0.5), mass is not conserved");
        check.Violation.ShouldBe(new Violation(3, 0.5, 3));
    }

    [Test]
    public async Task StaleOutputIsNeverRead()
    {
        using var scratch = new Scratch();
        scratch.Write("u.csv", "x,u\n0,0\n1,0\n");
        scratch.Write("solver.sh", "true");
        (await scratch.RunStudy(Study)).ShouldAllHave(Verdict.Fail, "which is empty");
    }

    [TestCase("sh solver.sh", "no-such-solver", "the program 'no-such-solver' was not found")]
    [TestCase("[levels]", "build = \"sh -c 'echo bad syntax; exit 1'\"\n[levels]", "bad syntax")]
    public async Task ASolverThatCannotRunFails(string sound, string faulty, string words)
    {
        using var scratch = new Scratch();
        (await scratch.RunStudy(Study.Replace(sound, faulty, StringComparison.Ordinal))).ShouldAllHave(Verdict.Fail, words);
    }

    [Test]
    [Platform("Linux")]
    public async Task ATimeOutOrAnInterruptionEndsEvenOrphansAndKeepsFinishedLevels([Values] bool interrupt)
    {
        using var scratch = new Scratch();
        using var stop = new CancellationTokenSource();
        scratch.Write("solver.sh", Sound + "if [ $1 = 8 ]; then (sleep 300 & echo $! > pid; mv pid orphan); sleep 300; fi");
        Task<IReadOnlyList<Check>> running =
            scratch.RunStudy($"timeout = {(interrupt ? 200 : 3)}\n{Study}", cancellation: stop.Token);
        await Eventually(() => File.Exists(scratch.PathOf("orphan")));
        await (interrupt ? stop.CancelAsync() : Task.CompletedTask);

        IReadOnlyList<Check> checks = await running;
        checks.ShouldAllHave(interrupt ? Verdict.Inconclusive : Verdict.Fail, interrupt
            ? "interrupted after 3 of 4"
            : "timed out after 3 s");
        checks[0].Levels!.Count.ShouldBe(3);
        await Eventually(() => HasEnded(int.Parse(scratch.Read("orphan"), CultureInfo.InvariantCulture)));
    }

    [Test]
    public async Task AHugeLogIsCutButStillSearched()
    {
        using var scratch = new Scratch();
        scratch.Write("solver.sh", $"yes iterating | head -c 5000000; echo\n{Sound}head -c 5000000 /dev/zero | tr '\\0' x");
        (await scratch.RunStudy(Study)).ShouldAllHave(Verdict.Pass);
        new FileInfo(scratch.PathOf("logs/level-1.log")).Length.ShouldBeLessThan((2 * SolverLog.KeptBytes) + 1000);
    }

    [Test]
    public async Task ValuesStayOneWordAndTemplatesKeepTheirOwnBraces()
    {
        using var scratch = new Scratch();
        scratch.Write("deck.in", "grid { cells {n}; } {{n}} ${HOME} {x} é\r\n");
        scratch.Write("solver.sh", "cp \"$2/deck.in\" filled; printf %s \"$1\" > word; printf 'u\\n1\\n' > \"$2/u.csv\"");
        IReadOnlyList<Check> checks = await scratch.RunStudy("""
            command = "sh solver.sh {label} {dir}"
            templates = ["deck.in"]
            levels = { n = 4.0, label = ["a b; $(c) {n}"] }
            invariant = [{ file = "u.csv", column = "u", is = "nonnegative" }]
            """);
        checks.ShouldAllHave(Verdict.Pass);
        scratch.Read("filled").ShouldBe("grid { cells 4; } {n} ${HOME} {x} é\r\n");
        scratch.Read("word").ShouldBe("a b; $(c) {n}");
    }

    [Test]
    public async Task TheCommandJudgesSeveralStudiesAndWritesOneReport()
    {
        using var scratch = new Scratch();
        scratch.Write("solver.sh", Sound);
        scratch.Write("sound.toml", Study);
        scratch.Write("faulty.toml", Study.Replace("expect = 1", "expect = 2", StringComparison.Ordinal));
        var result = await scratch.Harness("check", "sound.toml", "faulty.toml", "--json", "--out", "report", "--jobs", "2");
        result.ExitCode.ShouldBe(1, result.StandardError);
        result.Json().GetProperty("studies").EnumerateArray().Select(study => study.GetProperty("verdict").GetString())
            .ShouldBe(["pass", "fail"]);
        scratch.Read("report/logs/faulty/level-1.log").ShouldContain("error = 1");
    }

    private static async Task Eventually(Func<bool> condition)
    {
        for (int tries = 0; !condition(); tries++)
        {
            tries.ShouldBeLessThan(1200, "It did not happen within a minute.");
            await Task.Delay(50);
        }
    }

    /// <summary>A process that has ended but that nothing has reaped is still listed, with no memory.</summary>
    private static bool HasEnded(int id)
    {
        try
        {
            using var process = Process.GetProcessById(id);
            return process.HasExited || process.VirtualMemorySize64 == 0;
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException)
        {
            return true;
        }
    }
}
