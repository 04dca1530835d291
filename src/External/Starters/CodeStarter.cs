using System.Diagnostics;

namespace Harness.External;

/// <summary>A working study for a program that many people run. Its files are those of the example with the same name.</summary>
/// <param name="Code">As <c>--code</c> spells it.</param>
/// <param name="ForThisMachine">Changes the study file to suit the way in which the program is installed.</param>
internal sealed record CodeStarter(string Code, Func<string, string> ForThisMachine)
{
    private const string Python = "python3";
    private const string DebiansOpenFoam = "/usr/share/openfoam";

    public static IReadOnlyList<CodeStarter> All { get; } =
    [
        new("dolfinx", WithDolfinxsPython),
        new("openfoam", WithOpenFoamsFolder),
        new("octave", study => study),
        new("freefem", study => study),
    ];

    public (string Name, string Text)[] Files() =>
    [
        .. from resource in Embedded.Names.Order(StringComparer.Ordinal)
           where resource.StartsWith($"{Code}/", StringComparison.Ordinal)
           let name = resource[(Code.Length + 1)..].Replace('\\', '/')
           let text = Embedded.Text(resource)
           orderby name != Starter.StudyName
           select (name, name == Starter.StudyName ? ForThisMachine(text) : text),
    ];

    /// <summary>A system's DOLFINx is seen only by the system's Python, which need not be the first on the path.</summary>
    private static string WithDolfinxsPython(string study)
    {
        string[] folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        string[] pythons =
            [.. folders.Where(Path.IsPathRooted).Select(folder => Path.Combine(folder, Python)).Where(File.Exists)];
        return Array.FindIndex(pythons, HasDolfinx) is > 0 and int found && pythons[found].AsSpan().IndexOfAny("'\"\\{}") < 0
            ? study.Replace($"command = \"{Python} ", $"command = \"'{pythons[found]}' ", StringComparison.Ordinal)
            : study;
    }

    private static bool HasDolfinx(string python)
    {
        const string Search = "import importlib.util, sys; sys.exit(not importlib.util.find_spec('dolfinx'))";
        try
        {
            // Away from the working folder, so that none of the user's files is taken for a module.
            var start = new ProcessStartInfo(python, ["-c", Search]) { RedirectStandardError = true, WorkingDirectory = "/" };
            using Process process = Process.Start(start)!;
            process.StandardError.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0;
        }
        catch (System.ComponentModel.Win32Exception)
        {
            return false;
        }
    }

    /// <summary>Debian's package has no script to source, and its programs stop unless they are told where it is.</summary>
    private static string WithOpenFoamsFolder(string study) =>
        Environment.GetEnvironmentVariable("WM_PROJECT_DIR") is null && Directory.Exists(DebiansOpenFoam)
            ? study.Replace(
                "\ncommands", $"\nenv = {{ WM_PROJECT_DIR = \"{DebiansOpenFoam}\" }}\ncommands", StringComparison.Ordinal)
            : study;
}
