using CliWrap.Buffered;
using Harness.External;
using Harness.Verification;

namespace Harness.Tests.Tooling;

/// <summary>What the scripts of this folder write: one field, at n = 4, 8 and 16, whose error is 3/n² at every point.</summary>
internal sealed class SavedFields(Func<Scratch, Task<BufferedCommandResult>> write)
{
    public const string Exact = "exp(-t)*sin(2*x + 1)*cos(3*y) + x";

    private readonly Lazy<Task<Dictionary<string, byte[]>>> files = new(async () =>
    {
        using var scratch = new Scratch();
        BufferedCommandResult result = await write(scratch);
        result.ExitCode.ShouldBe(0, result.StandardError);
        return Directory.GetFiles(scratch.Folder, "*", SearchOption.AllDirectories)
            .ToDictionary(path => Path.GetRelativePath(scratch.Folder, path).Replace('\\', '/'), File.ReadAllBytes);
    });

    public static SavedFields Grids { get; } = ByPython("write_grids.py", "h5py", "netCDF4", "scipy", "xarray");

    public static SavedFields Meshes { get; } = ByPython("write_meshes.py", "h5py", "meshio", "netCDF4", "vtk");

    public static SavedFields Dolfinx { get; } = ByPython("write_xdmf.py", "dolfinx");

    public static SavedFields Octave { get; } =
        new(scratch => scratch.Run(Programs.Require("octave"), "--no-gui", "--quiet", Script("write_octave.m")));

    public async Task<byte[]> Bytes(string name, int n = 4, string file = "out") => (await files.Value)[$"{name}/{n}/{file}"];

    /// <summary>Puts the files of one level in a folder, and returns the path of the main one.</summary>
    public async Task<string> CopyTo(Scratch scratch, string name, int n = 4)
    {
        foreach ((string path, byte[] bytes) in await files.Value)
        {
            if (path.StartsWith($"{name}/{n}/", StringComparison.Ordinal))
            {
                await File.WriteAllBytesAsync(scratch.PathOf(Path.GetFileName(path)), bytes);
            }
        }

        return scratch.PathOf("out");
    }

    /// <summary>The checks of a study that has these tables.</summary>
    public async Task<IReadOnlyList<Check>> Study(string name, string tables, params int[] levels)
    {
        levels = levels is [] ? [4, 8, 16] : levels;
        using var scratch = new Scratch();
        StudyFile study = StudyFile.Parse(
            $"command = 'true'\nlevels = {{ n = [{string.Join(", ", levels)}], h = '1/n' }}\n{tables}", "study.toml");
        Probe probe = study.Probes.Single();
        foreach ((int i, LevelSettings level) in study.Plan.Levels.Index())
        {
            await CopyTo(scratch, name, levels[i]);
            probe.Measure(new(i, level, scratch.Folder, new("true", new([]), 0, null)));
        }

        return [.. probe.Judge()];
    }

    public async Task<Check> Order(string name, string field = "u", string keys = "", string exact = Exact, double t = 0.7) =>
        (await Study(name, $"""
            [[order]]
            file = 'out'
            field = '{field}'
            exact = '{exact}'
            t = {t}
            norms = 'max'
            expect = 2
            {keys}
            """)).Single();

    private static string Script(string name) => Repository.PathOf($"tests/Tooling/Arrays/{name}");

    private static SavedFields ByPython(string script, params string[] modules) =>
        new(async scratch => await scratch.Run(await Programs.RequirePython(modules), Script(script)));
}

internal static class SavedFieldChecks
{
    public static void ShouldHaveTheTrueErrors(this Check check, double tolerance = 1e-12)
    {
        check.Levels!.Select(level => level.Error!.Value).ShouldBe([3.0 / 16, 3.0 / 64, 3.0 / 256], tolerance, check.Read);
        check.Verdict.ShouldBe(Verdict.Pass, check.Reason);
    }

    /// <summary>The file may be sound, so the exit code is 2.</summary>
    public static async Task ShouldBeBeyondUs(this Task task, string words) =>
        (await Should.ThrowAsync<UnreadableException>(task)).Message.ShouldContain(words);

    public static async Task ShouldBeTheSolversFault(this Task task, string words)
    {
        InputException error = await Should.ThrowAsync<InputException>(task);
        error.ShouldNotBeOfType<UnreadableException>(error.Message);
        error.Message.ShouldContain(words);
    }
}
