using Harness.Verification;

namespace Harness.External;

/// <summary>The files that a solver may run, import or read.</summary>
/// <param name="Folders">Where it lives and runs. All that is in them is watched.</param>
/// <param name="Named">The files that its command leads to by name, wherever they are.</param>
/// <param name="Ignored">Files and folders that are ours, or another level's.</param>
internal sealed record Surroundings(string[] Folders, string[] Named, string[] Ignored)
{
    /// <summary>Of a larger tree, the deepest folders are watched only through <see cref="Named"/>.</summary>
    public const int MostFiles = 20_000;

    // What nothing names is mostly data that the solver never reads, so it must cost little.
    private const int MostRead = 2000;
    private const long LargestRead = 1 << 20;

    /// <summary>The files as they are now.</summary>
    public Snapshot Take()
    {
        string[] nearby = [.. Folders.SelectMany(folder => FileTree.Nearest(folder, MostFiles).Files)];
        HashSet<string> named = [.. Named], ours = [.. nearby.Concat(Named).SelectMany(Report)];
        Dictionary<string, Watched> files = [];
        foreach ((int place, string path) in Named.Concat(nearby).Distinct().Where(path => !ours.Contains(path)).Index())
        {
            long largest = named.Contains(path) ? FileState.LargestRead : place < Named.Length + MostRead ? LargestRead : 0;
            bool isOurs = IsIgnored(path) || LogFolder.IsLog(path) || (largest > 0 && IsResults(path));
            if (!isOurs && FileState.Of(path, largest) is { } state)
            {
                files[path] = new(state, named.Contains(path));
            }
        }

        return new(files);
    }

    /// <summary>The files of a report, if this is their list. It may be any run's.</summary>
    private static IEnumerable<string> Report(string path) =>
        Path.GetFileName(path) == ReportList.Name ? ReportList.Files(Path.GetDirectoryName(path)!).Append(path) : [];

    /// <summary>Results that were printed to a file, or copied as a base to compare with.</summary>
    private static bool IsResults(string path) => Path.GetExtension(path) == ".json" && ReportList.IsResults(path);

    private bool IsIgnored(string path) => Ignored.Any(ignored => path.StartsWith(ignored, StringComparison.Ordinal)
        && (path.Length == ignored.Length || path[ignored.Length] == Path.DirectorySeparatorChar));
}
