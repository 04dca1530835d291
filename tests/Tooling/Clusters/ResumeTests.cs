using CliWrap.Buffered;
using Harness.External;
using Harness.Verification;

namespace Harness.Tests.Tooling.Clusters;

[Platform(Exclude = "Win")]
public sealed class ResumeTests
{
    [Test]
    public async Task AKilledRunGoesOnFromItsFinishedLevels()
    {
        using Scratch scratch = Ladder.Create();
        string whole = (await scratch.Harness("check", "study.toml", "--json")).Findings();
        Directory.Exists(scratch.PathOf(".harness-work")).ShouldBeFalse();

        // The killed run cannot remove its temporary folders, so they are put where the test will.
        scratch.Write("fault-4", Ladder.Hold);
        var killed = Programs.HarnessCommand("check", "study.toml").WithWorkingDirectory(scratch.Folder)
            .WithEnvironmentVariables(variables => variables.Set("TMPDIR", scratch.Folder)).ExecuteBufferedAsync();
        await killed.Until(() => File.Exists(scratch.PathOf("held.txt")));
        await killed.Signal("KILL");
        File.Delete(scratch.PathOf("fault-4"));
        scratch.Calls();

        var resumed = await scratch.Harness("check", "study.toml", "--json", "--resume");
        resumed.Findings().ShouldBe(whole);
        resumed.StandardError.ShouldContain("reused 2 of 3 levels");
        scratch.Calls().ShouldBe("4");
    }

    [TestCase("", "solver.sh")]
    [TestCase("", "module.py")]
    [TestCase("", "package/inner.py")]
    [TestCase("", "libsolver.so.1")]
    [TestCase("inputs = 'data'", "data/deep/mesh.msh")]
    [TestCase("templates = 'deck.in'", "deck.in")]
    [TestCase("templates = 'deck.in'", "mesh.msh")]
    [TestCase("build = 'cp mesh.msh {build}'", "mesh.msh")]
    [TestCase("build = 'sh build.sh {build}'", "data/deep/mesh.msh")]
    [TestCase("build = 'test -d data'", "data/deep/mesh.msh")]
    [TestCase("build = \"sh -c 'true --mesh=mesh.msh'\"", "mesh.msh")]
    public async Task AChangedFileIsNeverReusedEvenWithItsOldSizeAndTime(string keys, string file)
    {
        using Scratch scratch = Ladder.Create(keys);
        scratch.Write("package/__init__.py", "");
        scratch.Write("build.sh", "cp data/deep/mesh.msh \"$1\"");
        scratch.Write("deck.in", "mesh '{study}/mesh.msh'\n");
        string text = File.Exists(scratch.PathOf(file)) ? scratch.Read(file) : "";
        DateTime time = DateTime.UtcNow.AddHours(1);
        File.SetLastWriteTimeUtc(scratch.Write(file, text + "# a"), time);
        (await Resume(scratch)).ShouldBe("1 2 4");
        (await Resume(scratch)).ShouldBe("");

        File.SetLastWriteTimeUtc(scratch.Write(file, text + "# b"), time);
        (await Resume(scratch)).ShouldBe("1 2 4");
    }

    [TestCase("{dir}\"", "{dir} more\"", "1 2 4")]
    [TestCase("[1, 2, 4]", "[1, 2, 8]", "8")]
    [TestCase("[1, 2, 4]", "[1, 2, 4, 8]", "8")]
    [TestCase("[1, 2, 4]", "[2, 4, 8]", "8")]
    [TestCase("[levels]", "[levels]\nnu = 1", "1 2 4")]
    [TestCase("expect = 1", "expect = 1\ntolerance = 0.05", "")]
    public async Task OnlyTheLevelsThatAnEditTouchesRunAgain(string before, string after, string calls)
    {
        using Scratch scratch = Ladder.Create();
        await Resume(scratch);
        scratch.Write("study.toml", Ladder.Study.Replace(before, after, StringComparison.Ordinal));
        (await Resume(scratch)).ShouldBe(calls);
    }

    [Test]
    public async Task ANamedVariableIsAnInput()
    {
        using Scratch scratch = Ladder.Create("inputs = ['$HARNESS_TEST_SCHEME']");
        await Resume(scratch);
        Environment.SetEnvironmentVariable("HARNESS_TEST_SCHEME", Guid.NewGuid().ToString());
        (await Resume(scratch)).ShouldBe("1 2 4");
    }

    [TestCase("exit 7")]
    [TestCase("echo error = $2; printf 1, >> \"$3/u.csv\"; exit 0")]
    [TestCase("printf 't,mass\\n0,1\\n1,1\\n' > \"$3/history.csv\"")]
    public async Task AFailedOrHalfWrittenLevelIsNeverReused(string fault)
    {
        using Scratch scratch = Ladder.Create();
        scratch.Write("fault-4", fault);
        await Resume(scratch, Verdict.Fail);
        File.Delete(scratch.PathOf("fault-4"));
        (await Resume(scratch)).ShouldBe("4");
    }

    [Test]
    public async Task ALevelWhoseProgramChangedWhileItRanIsNeverReused()
    {
        using Scratch scratch = Ladder.Create();
        scratch.Write("module.py", "a");
        scratch.Write("fault-4", "echo b > module.py");
        await Resume(scratch);
        File.Delete(scratch.PathOf("fault-4"));
        scratch.Write("module.py", "a");
        (await Resume(scratch)).ShouldBe("4");
    }

    [Test]
    public async Task ASavedLevelDoesNotEscapeAShorterTimeout()
    {
        using Scratch scratch = Ladder.Create();
        scratch.Write("fault-1", "sleep 0.5");
        await Resume(scratch);
        scratch.Write("study.toml", $"timeout = 0.1\n{Ladder.Study}");
        await Resume(scratch, Verdict.Fail);
    }

    [Test]
    public async Task ARunThatDoesNotResumeDropsWhatWasSavedBeforeIt()
    {
        using Scratch scratch = Ladder.Create();
        await Resume(scratch);
        scratch.Write("fault-1", "exit 7");
        (await scratch.Harness("check", "study.toml", "--out", ".")).ExitCode.ShouldBe(1);
        File.Delete(scratch.PathOf("fault-1"));
        scratch.Calls();
        (await Resume(scratch)).ShouldBe("1 2 4");
    }

    [Test]
    public async Task AKillWhileALevelIsBeingSavedLosesOnlyThatLevel()
    {
        using Scratch scratch = Ladder.Create();

        // The harness blocks in mid-save when it opens this pipe to copy it.
        scratch.Write("fault-4", "rm \"$3/u.csv\"; mkfifo \"$3/u.csv\"; exit 0");
        string[] Drafts() => Directory.GetFiles(scratch.Folder, "*.draft", SearchOption.AllDirectories);
        var killed = Programs.HarnessCommand("check", "study.toml", "--out", "out").WithWorkingDirectory(scratch.Folder)
            .WithEnvironmentVariables(variables => variables.Set("TMPDIR", scratch.Folder)).ExecuteBufferedAsync();
        await killed.Until(() => File.Exists(scratch.PathOf("calls.txt")) && scratch.Read("calls.txt").Contains('4')
            && Directory.GetFiles(scratch.PathOf("out/.harness-work"), "*.draft").Length > 0);
        await killed.Signal("KILL");
        Drafts().ShouldHaveSingleItem();
        File.Delete(scratch.PathOf("fault-4"));
        scratch.Calls();

        (await scratch.Harness("check", "study.toml", "--out", "out", "--resume")).ExitCode.ShouldBe(0);
        scratch.Calls().ShouldBe("4");
        Drafts().ShouldBeEmpty();
    }

    [Test]
    [Platform("Linux")]
    public async Task AFullDiskIsAClearErrorThatLosesNothing()
    {
        using Scratch scratch = Ladder.Create();
        Directory.CreateDirectory(scratch.PathOf("disk"));
        scratch.Write("larger.toml", Ladder.Study.Replace("[1, 2, 4]", "[1, 2, 4, 8]", StringComparison.Ordinal));

        // A small file system, which only this script sees and which goes with it. Links keep the old report's space in use.
        var script = await scratch.Run(Programs.Require("unshare"), "--map-root-user", "--mount", "sh", "-c", """
            mount -t tmpfs -o size=1m small disk && touch mounted || exit
            check() { dotnet "$0" check study.toml --out disk --resume >&2; echo "$?: $(xargs < calls.txt)"; : > calls.txt; }
            check
            cp -al disk/*.* disk/plots disk/studies disk/tables disk/.harness-work
            cp larger.toml study.toml
            cat /dev/zero > disk/filler 2> /dev/null
            check
            [ ! -f disk/results.json ] || echo stale
            rm disk/filler
            check
            """, Path.Combine(AppContext.BaseDirectory, "harness.dll"));
        Assume.That(File.Exists(scratch.PathOf("mounted")), $"This system lets no test mount a disk: {script.StandardError}");

        script.StandardOutput.ShouldBe("0: 1 2 4\n2: 8\n0: 8\n", script.StandardError);
        script.StandardError.ShouldContain("No space left on device");
        script.StandardError.ShouldNotContain("Exception");
    }

    [Test]
    public async Task WorkThatCannotBeSavedIsAWarningAndIsStillJudged()
    {
        using Scratch scratch = Ladder.Create();
        scratch.Write(".harness-work", "a file of the user's");
        var result = await scratch.Harness("check", "study.toml", "--resume");
        result.ExitCode.ShouldBe(0);
        result.StandardError.ShouldContain("finished work cannot be saved");
        scratch.Read(".harness-work").ShouldBe("a file of the user's");
    }

    [Test]
    public async Task AKilledReferenceRunGoesOnFromItsFinishedChecks()
    {
        using var scratch = new Scratch();
        string[] run = ["run", "parabolic-ldg", "--shard", "8/12", "--jobs", "1", "--json", "--out", "out"];
        string[] Saved() => Directory.GetFiles(scratch.Folder, "*.saved", SearchOption.AllDirectories);
        var killed = Programs.HarnessCommand(run).WithWorkingDirectory(scratch.Folder).ExecuteBufferedAsync();
        await killed.Until(() => Directory.Exists(scratch.PathOf("out/.harness-work")) && Saved().Length >= 2);
        await killed.Signal("KILL");
        string[] saved = Saved();
        File.WriteAllBytes(saved[0], File.ReadAllBytes(saved[0])[..^10]);

        var resumed = await scratch.Harness([.. run, "--resume"]);
        resumed.StandardError.ShouldContain($"reused {saved.Length - 1} of");
        resumed.Findings().ShouldBe((await scratch.Harness(run)).Findings());
    }

    /// <summary>Resumes in this process, and returns the levels that had to be solved.</summary>
    private static async Task<string> Resume(Scratch scratch, Verdict verdict = Verdict.Pass)
    {
        var options = new RunOptions(1, scratch.PathOf("logs"), Keep: false, _ => { }, new(scratch.PathOf(".harness-work")));
        StudyResult result =
            await StudyRunner.Run(
                StudyFile.ReadCases(scratch.PathOf("study.toml"))[0], "study", options with { Resume = true }, default);
        result.Verdict.ShouldBe(verdict, string.Join('\n', result.Checks.Select(Ladders.Describe)));
        return scratch.Calls();
    }
}
