using System.Text.Json;
using CliWrap.Buffered;

namespace Harness.Tests.Tooling;

/// <summary>The solvers of <c>benchmarks/faults/tuning</c>, each copied with one study and one switch.</summary>
internal static class Corpus
{
    /// <param name="study">As in <c>rod/order-2</c>.</param>
    /// <param name="fault">The solver's switch.</param>
    /// <param name="edit">Changes the study file.</param>
    public static async Task<Scratch> Copy(string study, string fault, Func<string, string>? edit = null)
    {
        string python = await Programs.RequirePython("numpy"), path = Repository.PathOf($"benchmarks/faults/tuning/{study}.toml");
        var scratch = new Scratch();
        foreach (string solver in Directory.GetFiles(Path.GetDirectoryName(path)!, "*.py"))
        {
            File.Copy(solver, scratch.PathOf(Path.GetFileName(solver)));
        }

        string text = File.ReadAllText(path).Replace("python3", $"'{python}'", StringComparison.Ordinal);
        scratch.Write("study.toml", $"env = {{ SWITCH = '{fault}', OPENBLAS_NUM_THREADS = '1' }}\n{edit?.Invoke(text) ?? text}");
        return scratch;
    }

    /// <summary>The first study of the results.</summary>
    public static async Task<JsonElement> Checked(this Scratch scratch, params string[] flags)
    {
        BufferedCommandResult result = await scratch.Harness(["check", "study.toml", "--json", .. flags]);
        result.ExitCode.ShouldNotBe(2, result.StandardError);
        return result.Json().GetProperty("studies")[0];
    }

    public static string Verdict(this JsonElement study) => study.GetProperty("verdict").GetString()!;

    /// <summary>All the reasons and notes of its checks.</summary>
    public static string Words(this JsonElement study) => string.Join(
        '\n',
        from check in study.GetProperty("checks").EnumerateArray()
        let notes = check.TryGetProperty("notes", out JsonElement list) ? list.EnumerateArray().ToArray() : []
        from sentence in notes.Prepend(check.GetProperty("reason"))
        select sentence);
}
