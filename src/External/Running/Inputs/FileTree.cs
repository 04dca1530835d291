using Harness.Verification;

namespace Harness.External;

/// <summary>Lists the files in a folder and below it, through links, but not in caches or a repository's records.</summary>
internal static class FileTree
{
    private const int MostFiles = 100_000;

    private static readonly EnumerationOptions Everything = new() { AttributesToSkip = 0 };

    /// <summary>All of them, in order. Too many are given as one that is never the same twice.</summary>
    public static IEnumerable<string> All(string folder, Func<string, bool>? enter = null) =>
        Nearest(folder, MostFiles, enter) is (var files, IsWhole: true)
            ? files.Order(StringComparer.Ordinal)
            : [Path.Combine(folder, $"{Guid.NewGuid()}.sh")];

    /// <summary>Those down to the greatest depth that holds no more than <paramref name="most"/>, the shallowest first.</summary>
    public static (List<string> Files, bool IsWhole) Nearest(string folder, int most, Func<string, bool>? enter = null)
    {
        List<string> files = [];
        HashSet<string> seen = [];
        int count = 0;
        for (string[] layer = [folder]; layer.Length > 0;)
        {
            // A link may lead back to a folder above it.
            FileSystemInfo[] entries = [.. layer.Where(path => seen.Add(RealPath.Of(path)))
                .SelectMany(path => Entries(path, most)).Take(most - count + 1)];
            if ((count += entries.Length) > most)
            {
                return (files, false);
            }

            files.AddRange(entries.OfType<FileInfo>().Select(file => file.FullName));
            layer = [.. entries.OfType<DirectoryInfo>().Where(inner => !IsKeptByATool(inner.Name))
                .Select(inner => inner.FullName).Where(enter ?? (_ => true))];
        }

        return (files, true);
    }

    /// <summary>What one folder holds, in order, up to one more than <paramref name="most"/>.</summary>
    public static List<FileSystemInfo> Entries(string folder, int most = MostFiles)
    {
        List<FileSystemInfo> entries = [];
        WorkStore.Quietly(() => entries.AddRange(
            new DirectoryInfo(folder).EnumerateFileSystemInfos("*", Everything).Take(most + 1)));
        entries.Sort((one, other) => string.CompareOrdinal(one.Name, other.Name));
        return entries;
    }

    private static bool IsKeptByATool(string folder) =>
        folder is ".git" or ".hg" or ".svn" or ".idea" or ".vs" or ".vscode" or ".harness-work" or "__pycache__"
        || (folder is ['.', ..] && folder.EndsWith("cache", StringComparison.Ordinal));
}
