using Harness.External;
using Harness.Verification;

namespace Harness.Tests.Tooling;

/// <summary>Runs one <c>[[order]]</c> on a field u, whose files at n = 8, 16, 32 and 64 are made beforehand.</summary>
internal static class FieldStudies
{
    public static readonly int[] Ladder = [8, 16, 32, 64];

    private static readonly Lazy<Task<Dictionary<string, byte[]>>> Written = new(Write);

    /// <summary>On a text table with a row for each of n + 1 evenly spaced points of [0, 1].</summary>
    public static Task<IReadOnlyList<Check>> OnRows(string header, Func<int, double, string> row, string keys) => OnText(
        n => string.Join('\n', Enumerable.Range(0, n + 1).Select(i => row(n, (double)i / n)).Prepend(header)), keys);

    public static Task<IReadOnlyList<Check>> OnText(Func<int, string> text, string keys) =>
        Run(n => System.Text.Encoding.UTF8.GetBytes(text(n)), keys);

    /// <summary>On one of the cases in <c>write_fields.py</c>.</summary>
    public static async Task<IReadOnlyList<Check>> OnSaved(string name, string keys)
    {
        Dictionary<string, byte[]> files = await Written.Value;
        return await Run(n => files[$"{name}-{n}"], keys);
    }

    private static async Task<IReadOnlyList<Check>> Run(Func<int, byte[]> file, string keys)
    {
        using var scratch = new Scratch();
        StudyFile study = StudyFile.Parse(
            $"command = 'true'\nlevels = {{ n = [8, 16, 32, 64], h = '1/n' }}\n[[order]]\nfile = 'out'\nfield = 'u'\n{keys}",
            "study.toml");
        Probe probe = study.Probes.Single();
        foreach ((int i, LevelSettings level) in study.Plan.Levels.Index())
        {
            await File.WriteAllBytesAsync(scratch.PathOf("out"), file(Ladder[i]));
            probe.Measure(new(i, level, scratch.Folder, new("true", new([]), 0, null)));
        }

        return [.. probe.Judge()];
    }

    private static async Task<Dictionary<string, byte[]>> Write()
    {
        using var scratch = new Scratch();
        var result = await scratch.Run(
            await Programs.RequirePython("numpy", "meshio"), Repository.PathOf("tests/Tooling/Check/write_fields.py"));
        result.ExitCode.ShouldBe(0, result.StandardError);
        return Directory.GetFiles(scratch.Folder).ToDictionary(path => Path.GetFileName(path), File.ReadAllBytes);
    }
}
