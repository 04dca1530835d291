using CliWrap.Buffered;

namespace Harness.Tests.Tooling.Clusters;

/// <summary>What a sound cluster cannot be made to do, on scripts that stand in for all of Slurm's commands.</summary>
[Platform("Linux")]
public sealed class TroubledClusterTests
{
    /// <summary>It runs the tasks as job 7. The hooks <c>before</c>, <c>task</c> and <c>after</c> add the trouble.</summary>
    private const string Sbatch = """
        echo x >> "$MOCK/attempts"
        while [ "${1#-}" != "$1" ]; do case $1 in --array=*) tasks=${1#--array=} ;; esac; shift; done
        . "$MOCK/before"
        for i in $(echo "$tasks" | tr , ' '); do
          state=
          . "$MOCK/task"
          [ -n "$state" ] || { SLURM_ARRAY_TASK_ID=$i sh "$@" && state=COMPLETED || state=FAILED; }
          echo "7_$i|$state|None" >> "$MOCK/queue"
        done
        echo "7|$1 $2" >> "$MOCK/scripts"
        . "$MOCK/after"
        echo 7
        """;

    private const string Squeue = """
        . "$MOCK/asked"
        case $* in *%o*) cat "$MOCK/scripts" ;; *) cat "$MOCK/queue" ;; esac
        """;

    private const string TimeOut =
        "{ echo 'sbatch: error: Batch job submission failed: Socket timed out on send/recv operation' >&2; exit 1; }";

    private const string Once = "[ -f \"$MOCK/once\" ] || ! touch \"$MOCK/once\" ||";

    private Scratch scratch = null!;

    /// <summary>Apart from the study, in whose folder any change counts for <c>--resume</c>.</summary>
    private Scratch mocks = null!;

    [SetUp]
    [System.Runtime.Versioning.SupportedOSPlatform("linux")]
    public void SetUpTheMocks()
    {
        (scratch, mocks) = (Ladder.Create(), new());
        foreach ((string name, string text) in new[] { ("sbatch", Sbatch), ("squeue", Squeue), ("scancel", ""), ("sacct", "") })
        {
            File.SetUnixFileMode(mocks.Write($"{name}", $"#!/bin/sh\n{text}\n"), (UnixFileMode)0b111_000_000);
        }

        Array.ForEach(["before", "task", "after", "asked", "scripts", "queue"], name => Hook(name, ""));
    }

    [TearDown]
    public void RemoveThem()
    {
        scratch.Dispose();
        mocks.Dispose();
    }

    [TestCase("after", TimeOut, 1)]
    [TestCase("before", $"{Once} {TimeOut}", 2)]
    public async Task AfterATimeOutTheJobIsSubmittedAgainOnlyIfItIsNotThere(string hook, string trouble, int attempts)
    {
        Hook(hook, trouble);
        var result = await Check();
        result.ExitCode.ShouldBe(0, result.StandardError);
        Attempts().ShouldBe(attempts);
        scratch.Calls().ShouldBe("1 2 4");
    }

    [Test]
    public async Task AJobThatArrivesAfterItWasGivenUpDoesNothing()
    {
        Hook("before", $"{Once} {{ printf '%s\\n' \"$@\" > \"$MOCK/late\"; {TimeOut}; }}");
        Hook("after", "SLURM_ARRAY_TASK_ID=1 xargs -d '\\n' sh < \"$MOCK/late\"");
        (await Check()).ExitCode.ShouldBe(0);
        scratch.Calls().ShouldBe("1 2 4");
    }

    [TestCase("", "sbatch timed out 3 times", 3)]
    [TestCase("sleep 600", "squeue does not tell whether the job was accepted", 1)]
    public async Task CommandsThatHangAreEnded(string squeue, string words, int attempts)
    {
        Hook("before", "sleep 600");
        Hook("asked", squeue);
        var result = await Check(limit: "1");
        result.ExitCode.ShouldBe(2);
        result.StandardError.ShouldContain(words);
        Attempts().ShouldBe(attempts);
    }

    [Test]
    public async Task AFailedTasksLogIsWaitedFor()
    {
        Hook("task", "state=FAILED; (sleep 2; echo 'no runtime on this node' > \"$2/task-$i.log\") > /dev/null 2>&1 &");
        var result = await Check();
        result.ExitCode.ShouldBe(1);
        result.StandardOutput.ShouldContain("no runtime on this node");
    }

    [Test]
    public async Task ALostLevelIsInconclusiveAndIsAllThatResumingRepeats([Values("PREEMPTED", "NODE_FAIL")] string state)
    {
        Hook("task", $"[ $i != 2 ] || state={state}");
        var result = await Check();
        result.ExitCode.ShouldBe(3, result.StandardOutput);
        result.StandardOutput.ShouldContain($"At level 2 (n = 2, h = 0.5), the solver did not finish (Slurm job 7_2: {state})");
        scratch.Calls().ShouldBe("1 4");

        (await scratch.Harness("check", "study.toml", "--resume")).ExitCode.ShouldBe(0);
        scratch.Calls().ShouldBe("2");
    }

    [Test]
    public async Task ALostLevelDoesNotHideACrashAtAnother()
    {
        Hook("task", "[ $i != 1 ] || state=PREEMPTED");
        scratch.Write("fault-2", "exit 7");
        (await Check()).ExitCode.ShouldBe(1);
    }

    [Test]
    public async Task ALostShareOfAReferenceRunIsInconclusive()
    {
        Hook("task", "state=NODE_FAIL");
        var result = await Run("30", "run", "parabolic-ldg", "--executor", "slurm");
        result.ExitCode.ShouldBe(3, result.StandardError);
        result.StandardOutput.ShouldContain("NODE_FAIL");
    }

    private void Hook(string name, string text) => mocks.Write($"{name}", text.Length == 0 ? "" : $"{text}\n");

    private int Attempts() => File.ReadAllLines(mocks.PathOf("attempts")).Length;

    private Task<BufferedCommandResult> Check(string limit = "30") =>
        Run(limit, "check", "study.toml", "--executor", "slurm", "--work", ".");

    private async Task<BufferedCommandResult> Run(string limit, params string[] arguments) =>
        await Programs.HarnessCommand(arguments).WithWorkingDirectory(scratch.Folder)
            .WithEnvironmentVariables(variables => variables
                .Set("PATH", $"{mocks.Folder}:{Environment.GetEnvironmentVariable("PATH")}")
                .Set("MOCK", mocks.Folder).Set("TMPDIR", mocks.Folder)
                .Set("HARNESS_SLURM_TIMEOUT", limit)).ExecuteBufferedAsync();
}
