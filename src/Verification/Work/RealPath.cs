namespace Harness.Verification;

/// <summary>Finds the one path that a file has, however it is reached.</summary>
internal static class RealPath
{
    /// <summary>Linux gives up after as many.</summary>
    private const int MostLinks = 40;

    private static readonly char[] Separators = [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar];

    /// <summary>The full path, with every symbolic link in it followed. The file need not exist.</summary>
    public static string Of(string path)
    {
        int links = 0;
        return Follow("", Path.GetFullPath(path), ref links);
    }

    // FileSystemInfo.ResolveLinkTarget would take a ".." in a link's target from the folder's name, which may be a link too.
    private static string Follow(string folder, string path, ref int links)
    {
        string root = Path.GetPathRoot(path) ?? "";
        string reached = root.Length > 0 ? root : folder;
        foreach (string part in path[root.Length..].Split(Separators, StringSplitOptions.RemoveEmptyEntries))
        {
            string next = Path.GetFullPath(part, reached);
            reached = new FileInfo(next).LinkTarget is { } target && links++ < MostLinks
                ? Follow(reached, target, ref links)
                : next;
        }

        return reached;
    }
}
