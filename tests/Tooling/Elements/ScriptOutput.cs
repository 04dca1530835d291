using CliWrap.Buffered;

namespace Harness.Tests.Tooling;

/// <summary>The files that a Python script writes, made once for all the tests of a fixture.</summary>
internal sealed class ScriptOutput : IDisposable
{
    private readonly Scratch scratch = new();

    private ScriptOutput()
    {
    }

    public string Folder => scratch.Folder;

    /// <param name="script">Its path in the repository.</param>
    /// <param name="modules">What it imports.</param>
    public static async Task<ScriptOutput> By(string script, params string[] modules)
    {
        string python = await Programs.RequirePython(modules);
        var output = new ScriptOutput();
        BufferedCommandResult result = await output.scratch.Run(python, Repository.PathOf(script));
        result.ExitCode.ShouldBe(0, result.StandardError);
        return output;
    }

    public string PathOf(string name) => scratch.PathOf(name);

    public void Dispose() => scratch.Dispose();
}
