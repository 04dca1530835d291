using CliWrap.Buffered;

namespace Harness.Tests.Tooling;

/// <summary><c>harness init --code</c>, and what it writes, on the real programs.</summary>
public sealed class CodeStarterTests
{
    /// <summary>The faults are those that examples/README.md lists.</summary>
    [TestCase("dolfinx", "diffusion.py", "k = 1 + x[0] * x[1]", "k = 1 + 1.01 * x[0] * x[1]", "gradient/h1")]
    [TestCase("openfoam", "case/system/fvSchemes", "default backward", "default Euler", "T/l2")]
    [TestCase("openfoam", "case/0/T", "type zeroGradient", "type fixedGradient; gradient uniform 3e-6", "heat")]
    [TestCase("octave", "heat.m", "t - dt / 2", "t", "u/l2")]
    [TestCase("freefem", "diffusion.edp", "k*(dx(u)*dx(v) + dy(u)*dy(v))", "k*dx(u)*dx(v) + dy(u)*dy(v)", "L2 error")]
    public async Task TheStudyPassesAndItsFaultIsCaught(string code, string file, string sound, string faulty, string caughtBy)
    {
        _ = code switch
        {
            "dolfinx" => await Programs.RequirePython(code),
            "openfoam" => Programs.Require("laplacianFoam"),
            "octave" => Programs.Require("octave-cli"),
            _ => Programs.Require("FreeFem++-nw"),
        };
        using var scratch = new Scratch();
        (await scratch.Harness("init", "--code", code)).ExitCode.ShouldBe(0);
        BufferedCommandResult passed = await scratch.Harness("check", "study.toml", "--out", "sound");
        passed.ExitCode.ShouldBe(0, passed.StandardOutput + passed.StandardError);

        File.ReadAllText(Repository.PathOf("examples/README.md")).ShouldContain($"`{sound}` | `{faulty}` | `{caughtBy}`");
        scratch.Write(file, scratch.Read(file).Replace(sound, faulty, StringComparison.Ordinal));
        BufferedCommandResult failed = await scratch.Harness("check", "study.toml", "--out", "faulty");
        failed.ExitCode.ShouldBe(1, failed.StandardOutput + failed.StandardError);
        failed.StandardOutput.ShouldContain($"FAIL {caughtBy}");

        // A crash would fail too.
        string[] logs = Directory.GetFiles(scratch.PathOf("faulty/logs"), "level-4.log", SearchOption.AllDirectories);
        logs.ShouldNotBeEmpty();
        logs.Select(File.ReadAllText).ShouldAllBe(log => log.Contains("exited with code 0"));
    }

    [Test]
    public async Task NothingIsAddedToAFolderThatIsThere()
    {
        using var scratch = new Scratch();
        string mine = scratch.Write("case/notes.txt", "mine");
        BufferedCommandResult result = await scratch.Harness("init", "--code", "openfoam");
        result.ExitCode.ShouldBe(2);
        result.StandardError.ShouldContain("case already exists");
        Directory.GetFiles(scratch.Folder, "*", SearchOption.AllDirectories).ShouldBe([mine]);
    }

    [TestCase("dolfinx", "--code", "fenics")]
    [TestCase("neither PROBLEM nor --lang", "--code", "octave", "--lang", "c")]
    [TestCase("neither PROBLEM nor --lang", "--code", "octave", "heat")]
    public async Task ARequestThatCannotBeMetWritesNothing(string words, params string[] arguments)
    {
        using var scratch = new Scratch();
        BufferedCommandResult result = await scratch.Harness(["init", .. arguments]);
        result.ExitCode.ShouldBe(2);
        result.StandardError.ShouldContain(words);
        Directory.GetFileSystemEntries(scratch.Folder).ShouldBeEmpty();
    }
}
