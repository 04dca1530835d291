using System.Text.RegularExpressions;
using Harness.Verification;

namespace Harness.Reporting;

/// <summary>
/// The files of a report whose names depend on the results. A list of them is kept in the folder, so that the next report
/// replaces or removes exactly these, and takes no name that a file of the user's has.
/// </summary>
internal sealed partial class ReportFiles
{
    private const int LongestStem = 80;

    private readonly string folder;
    private readonly HashSet<string> previous;
    private readonly Dictionary<string, int> lastNumbers = [];
    private readonly Dictionary<string, string> contents = [];

    public ReportFiles(string folder)
    {
        this.folder = folder;
        previous = [.. ReportList.Listed(folder)];
    }

    /// <summary>
    /// A free path, relative to the folder, that resembles <paramref name="name"/> and is safe on every system.
    /// </summary>
    public string Reserve(string subfolder, string name, string extension)
    {
        string words = NotPlain().Replace(name.ToLowerInvariant(), "-").Trim('-');
        string stem = words.Length == 0 || WindowsDevice().IsMatch(words) ? $"study-{words}" : words;
        stem = subfolder + stem[..Math.Min(stem.Length, LongestStem)].TrimEnd('-');
        string path;
        do
        {
            int number = lastNumbers[stem + extension] = lastNumbers.GetValueOrDefault(stem + extension) + 1;
            path = number == 1 ? stem + extension : $"{stem}-{number}{extension}";
        }
        while ((!previous.Contains(path) && Path.Exists(PathOf(path))) || !contents.TryAdd(path, ""));

        return path;
    }

    /// <summary>Sets the text of a path that <see cref="Reserve"/> gave.</summary>
    public void Add(string path, string text) => contents[path] = text;

    public void Save()
    {
        // Old and new are listed together meanwhile, so that an interrupted run leaves no file that we would later disown.
        WriteList(previous.Union(contents.Keys));
        foreach (var (path, text) in contents)
        {
            AtomicFile.Write(PathOf(path), text);
        }

        foreach (string stale in previous.Except(contents.Keys).Select(PathOf).Where(File.Exists))
        {
            File.Delete(stale);
        }

        WriteList(contents.Keys);
    }

    [GeneratedRegex("[^a-z0-9]+")]
    private static partial Regex NotPlain();

    [GeneratedRegex(@"^(con|prn|aux|nul|com\d|lpt\d)$")]
    private static partial Regex WindowsDevice();

    private string PathOf(string relative) => Path.Combine(folder, relative);

    private void WriteList(IEnumerable<string> paths) => AtomicFile.Write(
        PathOf(ReportList.Name),
        $"# The next report replaces or removes these files.\n{string.Join('\n', paths.Order(StringComparer.Ordinal))}\n");
}
