using System.Runtime.Versioning;
using Harness.External;
using Harness.Reporting;
using Harness.Verification;
using static Harness.Tests.Tooling.Reporting.Samples;

namespace Harness.Tests.Tooling.Clusters;

/// <summary>The study lies in <c>study/</c>, so that its solver can reach outside.</summary>
[Platform(Exclude = "Win")]
public sealed class SurroundingsTests
{
    private const string Study = """
        command = "sh launch.sh {n} {h} {mesh}"
        levels = { n = [1, 2, 4], h = "1/n", mesh = ["a.msh", "b.msh", "c.msh"] }
        order = [{ error = "error", expect = 1 }]
        """;

    [TestCase("study/main2d.gnu.ex", "")]
    [TestCase("study/deep/er/scheme.awk", "")]
    [TestCase("study/Allrun", "")]
    [TestCase("study/.settings/scheme", "")]
    [TestCase("study/.build/solver", "./.build/solver")]
    [TestCase("bin/solver.v2", "$(dirname $0)/../bin/solver.v2")]
    [TestCase("lib/pkg/flux.py", "sys.path.append('../lib'); from pkg import flux")]
    public async Task AnyFileThatTheSolverMayRunIsWatched(string file, string mention)
    {
        using Scratch scratch = Create($"# {mention}");
        scratch.Write(file, "a");
        await SolvesOnceAndAgainAfter(scratch, () => scratch.Write(file, "b"));
    }

    [Test]
    public async Task ALinkIsFollowedEvenThroughALinkedFolder([Values] bool retarget)
    {
        using Scratch scratch = Create();
        scratch.Write("tree/opt/solver", "a");
        scratch.Write("tree/opt/other", "b");
        Directory.CreateDirectory(scratch.PathOf("tree/bin"));
        File.CreateSymbolicLink(scratch.PathOf("tree/bin/solver"), "../opt/solver");
        Directory.CreateSymbolicLink(scratch.PathOf("study/bin"), "../tree/bin");
        Directory.CreateSymbolicLink(scratch.PathOf("study/loop"), ".");
        await SolvesOnceAndAgainAfter(scratch, () =>
        {
            File.Delete(scratch.PathOf(retarget ? "tree/bin/solver" : "tree/opt/solver"));
            File.CreateSymbolicLink(scratch.PathOf(retarget ? "tree/bin/solver" : "tree/opt/solver"), "../opt/other");
        });
    }

    [TestCase("local.conf", "x=1")]
    [TestCase("conf.d/b.cfg", "x=1")]
    [TestCase("plugins/new", "\u007fELF")]
    public async Task ANewFileCountsIfItIsNamedOrIsAProgram(string file, string text)
    {
        using Scratch scratch = Create("[ ! -f local.conf ] || . ./local.conf # and conf.d/*.cfg");
        await SolvesOnceAndAgainAfter(scratch, () => scratch.Write($"study/{file}", text));
    }

    [Test]
    public async Task ALibraryIsFoundThroughTheProgramThatNeedsIt()
    {
        using Scratch scratch = Create("# ./solver");
        scratch.Write("study/solver", "\u007fELF\0libflux.so\0$ORIGIN/../lib\0");
        scratch.Write("lib/libflux.so", "a");
        await SolvesOnceAndAgainAfter(scratch, () => scratch.Write("lib/libflux.so", "b"));
    }

    [Test]
    [UnsupportedOSPlatform("windows")]
    public async Task TheRightToRunAFileCounts()
    {
        using Scratch scratch = Create();
        const UnixFileMode Mode = UnixFileMode.UserRead | UnixFileMode.UserExecute;
        await SolvesOnceAndAgainAfter(scratch, () => File.SetUnixFileMode(scratch.PathOf("study/launch.sh"), Mode));
    }

    [Test]
    public async Task TheSolversOwnFilesAndOurReportsAreNotInputs()
    {
        using Scratch scratch = Create("mkdir -p runs; echo $$ > runs/out-$1.dat; echo $$ >> old.log");
        scratch.Write("study/old.log", "from a run by hand");
        void Report(double order) => ReportFolder.Write(Of(Order("u", order)), scratch.PathOf("study"));
        Report(1);
        (await Resume(scratch)).ShouldBe("1 2 4");
        Report(2);
        scratch.Write("study/notes.txt", "new, and named nowhere");
        (await Resume(scratch)).ShouldBe("");

        scratch.Write("study/b.msh", "another mesh");
        (await Resume(scratch)).ShouldBe("2");
        (await Resume(scratch)).ShouldBe("");
    }

    [Test]
    public async Task AFileThatIsEditedWhileALevelRunsIsNotTakenForOutput()
    {
        using Scratch scratch = Create("[ $1 != 2 ] || echo edited > scheme.awk");
        scratch.Write("study/scheme.awk", "a");
        await Resume(scratch);
        List<string> said = [];
        (await Resume(scratch, said.Add)).ShouldBe("1 2");
        said.ShouldBe(["study: reused 1 of 3 levels, since scheme.awk has changed."]);
    }

    private static Scratch Create(string line = "")
    {
        var scratch = new Scratch();
        scratch.Write("study/study.toml", Study);
        scratch.Write("study/launch.sh", $"echo $1 >> calls.txt; echo error = $2\n{line}\n");
        Array.ForEach(["a", "b", "c"], mesh => scratch.Write($"study/{mesh}.msh", mesh));
        return scratch;
    }

    private static async Task SolvesOnceAndAgainAfter(Scratch scratch, Action change)
    {
        (await Resume(scratch)).ShouldBe("1 2 4");
        (await Resume(scratch)).ShouldBe("");
        change();
        (await Resume(scratch)).ShouldBe("1 2 4");
    }

    /// <summary>Resumes in this process, and returns the levels that had to be solved.</summary>
    private static async Task<string> Resume(Scratch scratch, Action<string>? say = null)
    {
        var options = new RunOptions(1, scratch.PathOf("study/logs"), Keep: false, _ => { }, new(scratch.PathOf("study/work")));
        StudyFile study = StudyFile.ReadCases(scratch.PathOf("study/study.toml")).Single();
        (await StudyRunner.Run(study, "study", options with { Resume = true, Say = say }, default))
            .Verdict.ShouldBe(Verdict.Pass);
        string calls = scratch.PathOf("study/calls.txt");
        string solved = File.Exists(calls) ? string.Join(' ', File.ReadAllLines(calls)) : "";
        File.Delete(calls);
        return solved;
    }
}
