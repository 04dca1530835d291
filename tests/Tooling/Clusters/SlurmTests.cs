using CliWrap;
using CliWrap.Buffered;

namespace Harness.Tests.Tooling.Clusters;

/// <summary>These use the cluster that <c>.ci/slurm</c> has started, and never any other.</summary>
[Platform("Linux")]
public sealed class SlurmTests
{
    private static readonly string[] Check = ["check", "study.toml", "--json", "--executor", "slurm"];

    private readonly string name = $"test-{Guid.NewGuid():N}";
    private string configuration = "";

    [SetUp]
    public void FindTheCluster()
    {
        configuration = $"{Environment.GetEnvironmentVariable("HARNESS_TEST_SLURM")}/slurm.conf";
        if (!File.Exists(configuration) || !File.ReadLines(configuration).Contains("SlurmctldHost=localhost(127.0.0.1)"))
        {
            Programs.Missing("The cluster of .ci/slurm, named in HARNESS_TEST_SLURM,");
        }
    }

    [Test]
    public async Task TheChecksAreThoseOfALocalRunAndEachLevelGetsItsOptions()
    {
        using Scratch scratch = Ladder.Create("sbatch = ['--time={minutes}', '--comment', \"$(touch hacked) 'a b'\"]");
        scratch.Write("study.toml", scratch.Read("study.toml").Replace("[levels]", "[levels]\nminutes = [9, 9, 11]"));
        var result = await Start(scratch, [.. Check, "--out", "100%j \\ '$(touch hacked)"]);

        result.Findings().ShouldBe((await scratch.Harness("check", "study.toml", "--json")).Findings());
        result.ExitCode.ShouldBe(0);
        (await Queue("%K %T %l %k")).ShouldBe(
            new[] { "1 COMPLETED 9:00", "2 COMPLETED 9:00", "3 COMPLETED 11:00" }.Select(job => $"{job} $(touch hacked) 'a b'"));
        (await Queue("%F")).Distinct().Count().ShouldBe(2);
        File.Exists(scratch.PathOf("hacked")).ShouldBeFalse();
        Directory.GetDirectories(scratch.Folder, "slurm-*", SearchOption.AllDirectories).ShouldBeEmpty();
    }

    [Test]
    public async Task CasesCommandsAndVariablesGiveTheChecksOfALocalRun()
    {
        using Scratch scratch = Workflow.Create();
        var result = await Start(scratch, [.. Check, "--out", "report"]);
        result.ExitCode.ShouldBe(0, result.StandardOutput);
        scratch.Calls();

        (await scratch.Harness("check", "study.toml", "--json", "--out", "report", "--resume"))
            .Findings().ShouldBe(result.Findings());
        scratch.Calls().ShouldBe("");
        (await scratch.Harness("check", "study.toml", "--json")).Findings().ShouldBe(result.Findings());
    }

    [Test]
    public async Task SuspectsAndAddedLevelsRunAsJobsToo()
    {
        using Scratch scratch = await Corpus.Copy("rod/order-2", "reaction=0.01", text => text.Replace(", 64, 128", ""));
        var result = await Start(scratch, [.. Check, "--explain", "--refine", "3000"]);
        result.Json().GetProperty("studies")[0].GetProperty("suspects")[0].GetProperty("term").GetString().ShouldBe("0.6*u^3");
        (await Queue("%F")).Length.ShouldBeGreaterThanOrEqualTo(6);
    }

    [TestCase("FAILED", "the solver exited with code 7")]
    [TestCase("CANCELLED", "the solver did not finish")]
    [TestCase("TIMEOUT", "TimeLimit")]
    public async Task ALevelWhoseJobFailsGivesSlurmsReasonAndIsNeverReused(string state, string words)
    {
        using Scratch scratch = Ladder.Create();

        // Told to end, this solver writes the rest of its output and claims success.
        scratch.Write("fault-4", state == "FAILED" ? "exit 7" : $"trap 'rm fault-4' TERM; {Ladder.Hold}");
        var running = Start(scratch, Check);
        if (state != "FAILED")
        {
            await running.Until(() => File.Exists(scratch.PathOf("held.txt")));

            // The last task of an array has the array's own id, which would name them all.
            string task = $"{(await Queue("%F"))[0]}_3";
            await (state == "CANCELLED" ? Slurm("scancel", task) : Slurm("scontrol", "update", $"JobId={task}", "EndTime=now+2"));
        }

        var result = await running;
        result.ExitCode.ShouldBe(1, result.StandardError);
        string reason = result.Json().GetProperty("studies")[0].GetProperty("checks")[0].GetProperty("reason").GetString()!;
        reason.ShouldMatch($@"^At level 3 \(n = 4.*Slurm job \d+_3: {state}");
        reason.ShouldContain(words);

        File.Delete(scratch.PathOf("fault-4"));
        scratch.Calls();
        (await scratch.Harness("check", "study.toml", "--resume")).ExitCode.ShouldBe(0);
        scratch.Calls().ShouldBe("4");
    }

    [Test]
    public async Task AJobCancelledBeforeItStartsFails([Values] bool reference)
    {
        using Scratch scratch = Ladder.Create();
        string[] verb = reference ? ["run", "parabolic-ldg", "--executor", "slurm"] : Check;
        var running = Start(scratch, [.. verb, "--sbatch", "--hold"]);
        string array = await Submitted(running);
        await Slurm("scancel", reference ? array : $"{array}_1");

        var result = await running;
        result.ExitCode.ShouldBe(1, result.StandardError);
        result.StandardOutput.ShouldContain("CANCELLED");
        (await Queue("%T")).ShouldAllBe(state => state == "CANCELLED");
    }

    [TestCase("INT", false)]
    [TestCase("TERM", true)]
    public async Task AnInterruptionCancelsOurJobsAndNoOthers(string signal, bool reference)
    {
        using Scratch scratch = Ladder.Create();
        scratch.Write("fault-1", Ladder.Hold);
        var running = Start(scratch, reference ? ["run", "parabolic-ldg", "--executor", "slurm", "--sbatch=--hold"] : Check);
        string ours = await Submitted(running);
        string other = await Slurm("sbatch", "--parsable", "--hold", $"--job-name={name}", "--output=/dev/null", "--wrap=true");
        await running.Until(() => reference || File.Exists(scratch.PathOf("held.txt")));

        var result = await running.Signal(signal);
        result.ExitCode.ShouldBe(3, result.StandardError);
        string[] jobs = await Queue("%F %T");
        jobs.ShouldContain($"{ours} CANCELLED");
        jobs.Except([$"{ours} CANCELLED", $"{ours} COMPLETED"]).ShouldBe([$"{other} PENDING"]);
        await Slurm("scancel", other);
    }

    [Test]
    public async Task AResumedRunTakesOverTheJobsOfAKilledOne()
    {
        using Scratch scratch = Ladder.Create();
        scratch.Write("fault-4", Ladder.Hold);
        var killed = Start(scratch, Check);
        await killed.Until(() => File.Exists(scratch.PathOf("held.txt"))
            && Directory.GetFiles(scratch.Folder, "jobs", SearchOption.AllDirectories).Length > 0);
        await killed.Signal("KILL");

        var resumed = await InCluster(Programs.HarnessCommand([.. Check, "--resume"])).WithWorkingDirectory(scratch.Folder)
            .WithStandardErrorPipe(PipeTarget.ToDelegate(line =>
                File.Delete(scratch.PathOf(line.Contains("waits for it") ? "fault-4" : "nothing")))).ExecuteBufferedAsync();
        resumed.ExitCode.ShouldBe(0, resumed.StandardError);
        resumed.StandardError.ShouldContain("reused 3 of 3 levels");
        scratch.Calls().ShouldBe("1 2 4");
    }

    [Test]
    public async Task AReferenceRunFromTheApphostHasTheChecksAndFiguresOfALocalOne()
    {
        using var scratch = new Scratch();
        string[] run = ["run", "parabolic-ldg", "--shard", "8/12", "--json", "--jobs", "2"];
        Command apphost = Programs.Command(Path.Combine(AppContext.BaseDirectory, "harness"), [.. run, "--executor", "slurm"]);
        var result = await InCluster(apphost).WithWorkingDirectory(scratch.Folder).ExecuteBufferedAsync();

        result.StandardError.ShouldContain("with 2 tasks");
        result.Findings().ShouldBe((await scratch.Harness(run)).Findings());
        result.ExitCode.ShouldBe(0);
    }

    [Test]
    public async Task ARefusalIsBadInputAndLeavesNoJobBehind()
    {
        using Scratch scratch = Ladder.Create("sbatch = '--hold -p {queue}'");
        scratch.Write("study.toml", scratch.Read("study.toml").Replace("[levels]", "[levels]\nqueue = ['main', 'main', 'none']"));
        var result = await Start(scratch, Check);

        result.ExitCode.ShouldBe(2);
        result.StandardError.ShouldContain("sbatch refused the job: sbatch: error: invalid partition specified: none");
        (await Queue("%T")).Distinct().ShouldBe(["CANCELLED"]);
    }

    [Test]
    public async Task AJobWhoseReplyWasLostIsFoundInTheQueue()
    {
        using Scratch scratch = Ladder.Create();
        string sbatch = scratch.Write(".bin/sbatch", $"""
            #!/bin/sh
            '{Programs.Require("sbatch")}' "$@" > /dev/null
            echo 'sbatch: error: Batch job submission failed: Socket timed out on send/recv operation' >&2
            exit 1
            """);
        await scratch.Run("chmod", "+x", sbatch);
        string path = $"PATH={scratch.PathOf(".bin")}:{Environment.GetEnvironmentVariable("PATH")}";
        string harness = Path.Combine(AppContext.BaseDirectory, "harness.dll");
        var result = await InCluster(Programs.Command("env", [path, "dotnet", harness, .. Check, $"--sbatch=--job-name={name}"]))
            .WithWorkingDirectory(scratch.Folder).ExecuteBufferedAsync();

        result.ExitCode.ShouldBe(0, result.StandardError);
        result.StandardError.ShouldContain("sbatch timed out");
        (await Queue("%F")).Distinct().ShouldHaveSingleItem();
    }

    private CommandTask<BufferedCommandResult> Start(Scratch scratch, string[] arguments) =>
        InCluster(Programs.HarnessCommand([.. arguments, $"--sbatch=--job-name={name}"])).WithWorkingDirectory(scratch.Folder)
            .ExecuteBufferedAsync();

    /// <summary>A developer's own settings could lead to another cluster.</summary>
    private Command InCluster(Command command) => command.WithEnvironmentVariables(variables =>
    {
        foreach (string variable in Environment.GetEnvironmentVariables().Keys.Cast<string>()
            .Where(variable => variable.Split('_')[0] is "SLURM" or "SBATCH" or "SQUEUE" or "SCANCEL" or "SCONTROL" or "SACCT"))
        {
            variables.Set(variable, null);
        }

        variables.Set("SLURM_CONF", configuration);
    });

    private async Task<string> Slurm(string program, params string[] arguments)
    {
        var result = await InCluster(Programs.Command(program, arguments)).ExecuteBufferedAsync();
        result.ExitCode.ShouldBe(0, result.StandardError);
        return result.StandardOutput.Trim();
    }

    /// <summary>A line for each task of this test's jobs.</summary>
    private async Task<string[]> Queue(string format) =>
    [
        .. (await Slurm("squeue", "--noheader", "--array", "--states=all", $"--name={name}", $"--format={format}"))
            .Split('\n', StringSplitOptions.RemoveEmptyEntries).Order(),
    ];

    private async Task<string> Submitted(CommandTask<BufferedCommandResult> running)
    {
        while (await Queue("%F") is [] && !running.Task.IsCompleted)
        {
            await Task.Delay(250);
        }

        return (await Queue("%F")).FirstOrDefault() ?? throw new AssertionException((await running).StandardError);
    }
}
