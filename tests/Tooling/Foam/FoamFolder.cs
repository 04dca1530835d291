using CliWrap.Buffered;
using Harness.External;

namespace Harness.Tests.Tooling;

/// <summary>A case in a fresh folder. Not a <see cref="Scratch"/>, since OpenFOAM refuses a path with a space.</summary>
internal sealed class FoamFolder : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("harness-foam-").FullName;

    public static string Header(string kind, string name, string more = "format ascii;") =>
        $"FoamFile {{ version 2.0; {more} class {kind}; object {name}; }}\n";

    public string PathOf(string name) => Path.Combine(Folder, name);

    public void Write(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name))!);
        File.WriteAllBytes(PathOf(name), bytes);
    }

    public void Write(string name, string kind, string text) =>
        Write(name, System.Text.Encoding.UTF8.GetBytes(Header(kind, Path.GetFileName(name)) + text));

    public FileContents Read(string name) => TableFile.Read(DataFile.At(PathOf(name), name, Folder));

    public Table Cells(string name) => Read(name).Tables.Single(table => table.Centring == Centring.Cells);

    public async Task Run(params string[] commands)
    {
        foreach (string[] words in commands.Select(command => command.Split(' ')))
        {
            var result = await Programs.Command(Programs.Require(words[0]), words[1..]).WithWorkingDirectory(Folder)
                .WithEnvironmentVariables(variables => variables
                    .Set("PWD", Folder)
                    .Set("WM_PROJECT_DIR", Environment.GetEnvironmentVariable("WM_PROJECT_DIR") ?? "/usr/share/openfoam"))
                .ExecuteBufferedAsync();
            result.ExitCode.ShouldBe(0, result.StandardOutput + result.StandardError);
        }
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
