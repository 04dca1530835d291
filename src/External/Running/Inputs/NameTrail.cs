using System.Text.RegularExpressions;
using Harness.Verification;

namespace Harness.External;

/// <summary>
/// Follows names from file to file: from a launch script to its program, and from a module to those that it imports. It knows no
/// language. A file is reached if a text on the trail holds its name, in a folder that the trail has reached.
/// </summary>
internal sealed partial class NameTrail
{
    private const int MostSteps = 8;
    private const int MostTexts = 200;
    private const int LargestText = 1 << 18;

    /// <summary>Where programs, libraries and modules are sought by name.</summary>
    private static readonly string[] SearchPaths =
        ["PATH", "LD_LIBRARY_PATH", "PYTHONPATH", "JULIA_LOAD_PATH", "OCTAVE_PATH", "MATLABPATH", "FF_INCLUDEPATH"];

    private readonly Dictionary<string, List<FileSystemInfo>> listings = [];
    private readonly Dictionary<string, Clues> clues = [];

    /// <summary>The files that these lead to, and these themselves.</summary>
    /// <param name="files">What the study file names.</param>
    /// <param name="told">What the solver is told in its command and its templates, which may name a module.</param>
    /// <param name="starts">Where it lives and runs.</param>
    public SortedSet<string> From(IEnumerable<string> files, string told, string[] starts)
    {
        SortedSet<string> reached = new(files, StringComparer.Ordinal);
        HashSet<string> folders = [.. starts, .. Searched(starts[^1])];
        HashSet<string> words = [.. Clues.In(told).Words], read = [], suffixes = [];
        for (int step = 0, known = -1; step < MostSteps && known < reached.Count + folders.Count; step++)
        {
            known = reached.Count + folders.Count;
            foreach (string file in reached.Where(file => read.Count < MostTexts && read.Add(file)).ToList())
            {
                words.UnionWith(CluesIn(file).Words);
                suffixes.Add(Path.GetExtension(file));
                string[] places = Places(file, starts);
                folders.UnionWith(places.Where(Directory.Exists));
                reached.UnionWith(places.Where(File.Exists));
            }

            FileSystemInfo[] met = [.. folders.SelectMany(Listing)
                .Where(entry => words.Contains(entry.Name) || (entry is FileInfo file && IsImported(file, words, suffixes)))];
            reached.UnionWith(met.OfType<FileInfo>().Select(file => file.FullName));
            folders.UnionWith(met.OfType<DirectoryInfo>().Select(folder => folder.FullName).Where(folder => !IsSystem(folder)));
        }

        return reached;
    }

    private static IEnumerable<string> Searched(string start) =>
        SearchPaths.SelectMany(name => (Environment.GetEnvironmentVariable(name) ?? "").Split(Path.PathSeparator))
            .Where(path => path.Length > 0 && !IsSystem(path)).Select(path => Path.GetFullPath(path, start));

    /// <summary>An import leaves out the suffix, and a linker the "lib" too. It brings in code, or a file like its own.</summary>
    private static bool IsImported(FileInfo file, HashSet<string> words, HashSet<string> suffixes)
    {
        string stem = file.Name.Split('.')[0];
        bool isNamed =
            words.Contains(stem) || stem == "__init__" || (stem is ['l', 'i', 'b', .. var rest] && words.Contains(rest));
        return isNamed && (suffixes.Contains(file.Extension) || FileState.Of(file.FullName, largest: 1)?.IsCode == true);
    }

    /// <summary>Devices, and installed packages, which may differ between a cluster's nodes.</summary>
    private static bool IsSystem(string path) => SystemPath().IsMatch(path);

    [GeneratedRegex(@"^/(?:$|(?:dev(?!/shm)|proc|sys|etc|s?bin|lib\w*|usr(?!/local|/src))(?:/|$))")]
    private static partial Regex SystemPath();

    [GeneratedRegex(@"[\w+-][\w.+-]*|(?<![\w.])\.\w[\w.+-]*")]
    private static partial Regex FileName();

    [GeneratedRegex(@"\w+")]
    private static partial Regex Identifier();

    /// <summary>A whole path from the root, or the dots that lead to a folder above.</summary>
    [GeneratedRegex(@"(?<![\w.)}/])/\w[\w./+-]{0,500}|(?<![\w.])\.\.(?:/\.\.){0,20}(?![\w.])")]
    private static partial Regex Place();

    private List<FileSystemInfo> Listing(string folder) =>
        listings.TryGetValue(folder, out var entries) ? entries : listings[folder] = FileTree.Entries(folder);

    /// <summary>A file's own folder, and the paths in its text, taken from there and from where the solver runs.</summary>
    private string[] Places(string file, string[] starts)
    {
        string home = Path.GetDirectoryName(RealPath.Of(file))!;
        return
        [
            .. CluesIn(file).Places.SelectMany(place => starts.Append(home).Select(start => Path.GetFullPath(place, start)))
                .Append(home).Select(Path.TrimEndingDirectorySeparator).Where(place => !IsSystem(place)),
        ];
    }

    private Clues CluesIn(string file)
    {
        if (!clues.TryGetValue(file, out Clues? found))
        {
            string text = "";
            WorkStore.Quietly(() =>
                text = new FileInfo(RealPath.Of(file)).Length is > 0 and <= LargestText ? File.ReadAllText(file) : "");
            clues[file] = found = Clues.In(text.Contains('\0') ? "" : text);
        }

        return found;
    }

    private sealed record Clues(HashSet<string> Words, HashSet<string> Places)
    {
        public static Clues In(string text) => new(
            [.. FileName().Matches(text).Concat(Identifier().Matches(text)).Select(word => word.Value)],
            [.. Place().Matches(text).Select(place => place.Value)]);
    }
}
