using Harness.Verification;

namespace Harness.External;

/// <summary>A file to be read as often as need be, and the way to the files that it points to. Gzip is undone unseen.</summary>
internal sealed class DataFile
{
    /// <summary>The folder that other files must lie in; null if they may be anywhere.</summary>
    private readonly string? root;

    /// <summary>The bytes, if they cannot be had from the path again.</summary>
    private Stream? held;

    private DataFile(string name, string? fullPath, string? root)
    {
        Name = name;
        FullPath = fullPath;
        this.root = root;
    }

    /// <summary>What messages call it.</summary>
    public string Name { get; }

    /// <summary>Null for piped input.</summary>
    public string? FullPath { get; }

    /// <param name="path">Where it is.</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="root">A level's folder. A file anywhere else may be left from an earlier run, so none is followed.</param>
    /// <exception cref="InputException">There is no such file.</exception>
    public static DataFile At(string path, string name, string? root = null) => Existing(path) is { } found
        ? new(name, Path.GetFullPath(found), root is null ? null : Path.GetFullPath(root))
        : throw new InputException(
            $"{name}: {(Directory.Exists(path) ? "this is a folder, not a file" : "there is no such file")}");

    public static DataFile Of(Stream stream, string name) => new(name, null, null) { held = stream };

    /// <summary>This path, or else that of its gzipped copy; null if neither is a file.</summary>
    public static string? Existing(string path) => Array.Find([path, $"{path}.gz"], File.Exists);

    /// <summary>All of a stream, in memory.</summary>
    public static MemoryStream Whole(Stream stream)
    {
        const long Largest = 1 << 30;
        var copy = new MemoryStream();
        byte[] buffer = new byte[1 << 16];
        for (int count; (count = stream.Read(buffer)) > 0;)
        {
            if ((stream.CanSeek ? stream.Length : copy.Length + count) > Largest)
            {
                throw new NotSupportedException("this is larger than the limit of 1 GiB for JSON and piped input");
            }

            copy.Write(buffer, 0, count);
        }

        copy.Position = 0;
        return copy;
    }

    /// <summary>The file that this one names, from its own folder.</summary>
    /// <exception cref="InputException">It is missing or empty.</exception>
    /// <exception cref="UnreadableException">It may not be followed.</exception>
    public DataFile Beside(string reference) =>
        Find(reference) ?? throw new InputException($"{Name}: it points to '{reference}', which is missing or empty");

    /// <summary>The file that this one names, or null if it is missing or empty.</summary>
    /// <exception cref="UnreadableException">It may not be followed.</exception>
    public DataFile? Find(string reference)
    {
        string folder = Path.GetDirectoryName(FullPath)
            ?? throw new UnreadableException($"{Name}: it points to '{reference}', so it must be given by its path");
        string path = Path.GetFullPath(reference.Replace('\\', '/').Replace('\0', ' '), folder);

        // A folder that has been moved, or restored by --resume, still holds the paths that it was written under.
        bool isAstray = Path.IsPathRooted(reference) && (!MayFollow(path) || Existing(path) is null);
        string moved = Path.Combine(folder, Path.GetFileName(path));
        path = isAstray && Existing(moved) is not null ? moved : path;
        if (!MayFollow(path))
        {
            throw new UnreadableException($"{Name}: it points to '{reference}', which is not in the level's own folder");
        }

        // A pipe or a device has no length either, and reading one might never end.
        return Existing(path) is { } found && new FileInfo(RealPath.Of(found)) is { Exists: true, Length: > 0 }
            ? new(NameOf(found, folder), found, root)
            : null;
    }

    /// <summary>Hands the bytes, from their start, to a reader. What it throws is put down as <see cref="Blame"/> says.</summary>
    public T Read<T>(Func<Stream, T> read) => Blame.On(Name, () =>
    {
        using FileStream? opened = held is null
            ? new(FullPath!, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0)
            : null;
        Stream stream = held ?? opened!;
        if (!stream.CanSeek)
        {
            stream = held = Whole(stream);
        }

        using Stream? unpacked = Gzip.Unpack(stream);
        return read(unpacked ?? stream);
    });

    private bool MayFollow(string path) =>
        root is null || path.StartsWith(root + Path.DirectorySeparatorChar, StringComparison.Ordinal);

    private string NameOf(string path, string folder) => root is not null
        ? Path.GetRelativePath(root, path)
        : Path.Combine(Path.GetDirectoryName(Name) ?? "", Path.GetRelativePath(folder, path));
}
