using System.IO.Enumeration;
using Harness.Verification;

namespace Harness.External;

/// <summary>
/// Where the solvers' logs go: <c>logs</c> in the report's folder, or else a temporary folder that goes unless it is kept.
/// </summary>
internal sealed class LogFolder(string? report) : IDisposable
{
    private readonly string root = report is null
        ? Directory.CreateTempSubdirectory("harness-logs-").FullName
        : Path.Combine(report, "logs");
    private readonly UniqueIds names = new();
    private bool kept = report is not null;

    /// <summary>Whether this is a log that we wrote, in any run.</summary>
    public static bool IsLog(string path) => Path.GetFileName(path) is var name
        && (name == "build.log" || FileSystemName.MatchesSimpleExpression("level-*.log", name))
        && ReportList.Opening(path) is ['$', ' ', ..];

    /// <summary>The folder for one study, cleared of the logs of an earlier run, which may have had more levels.</summary>
    public string For(string study)
    {
        string name = string.Concat(
            study.Take(60).Select(letter => char.IsAsciiLetterOrDigit(letter) ? char.ToLowerInvariant(letter) : '-'));
        DirectoryInfo folder = Directory.CreateDirectory(Path.Combine(root, names.Take(name)));
        foreach (FileInfo log in folder.GetFiles("*.log").Where(file => IsLog(file.FullName)))
        {
            log.Delete();
        }

        return folder.FullName;
    }

    public string Keep()
    {
        kept = true;
        return root;
    }

    public void Dispose()
    {
        if (!kept)
        {
            Directory.Delete(root, recursive: true);
        }
    }
}
