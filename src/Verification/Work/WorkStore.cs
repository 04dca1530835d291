using System.Security.Cryptography;

namespace Harness.Verification;

/// <summary>
/// Finished work, in a folder that several processes may share. A slot holds one piece of work, under a key that names all
/// that went into it. It is read back only whole, and only under that key.
/// </summary>
/// <param name="folder">It is made when it is first needed.</param>
/// <param name="warn">Is told, once, that work cannot be saved. Without it, that is an <see cref="InputException"/>.</param>
internal sealed class WorkStore(string folder, Action<string>? warn = null)
{
    private const string Ending = ".saved";
    private const string DraftEnding = ".draft";
    private const string IgnoreFile = ".gitignore";

    private int warnings;

    public string Folder => folder;

    public void Create()
    {
        Directory.CreateDirectory(folder);
        if (new FileInfo(Path.Combine(folder, IgnoreFile)) is not { Exists: true, Length: > 0 } and var ignore)
        {
            Quietly(() => File.WriteAllText(ignore.FullName, "*\n"));
        }
    }

    /// <summary>Replaces what the slot holds. A kill or a full disk leaves it as it was.</summary>
    public void Save(string slot, string key, Action<BinaryWriter> write)
    {
        string draft = Path.Combine(folder, $"{slot}.{Path.GetRandomFileName()}{DraftEnding}");
        try
        {
            Create();

            // The lock tells a draft that is being written from one that a kill has left.
            using (var file = new FileStream(draft, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None))
            using (var writer = new BinaryWriter(file))
            {
                // The checksum comes first, but is known last. It finds what a power cut or a network file system has lost.
                writer.Write(new byte[SHA256.HashSizeInBytes]);
                writer.Write(key);
                write(writer);
                file.Position = SHA256.HashSizeInBytes;
                byte[] checksum = SHA256.HashData(file);
                file.Position = 0;
                writer.Write(checksum);
            }

            File.Move(draft, PathOf(slot), overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            Quietly(() => File.Delete(draft));
            Complain($"finished work cannot be saved, so --resume will do it again: {error.Message.Split(" : '")[0]}");
        }
    }

    /// <summary>Null if the slot is empty or damaged, or was filled under another key.</summary>
    public T? Load<T>(string slot, string key, Func<BinaryReader, T?> read)
        where T : class
    {
        FileStream? opened = null;
        if (!File.Exists(PathOf(slot)) || !Quietly(() => opened = File.OpenRead(PathOf(slot))))
        {
            return null;
        }

        using FileStream file = opened!;
        using var reader = new BinaryReader(file);
        if (!reader.ReadBytes(SHA256.HashSizeInBytes).SequenceEqual(SHA256.HashData(file)))
        {
            return null;
        }

        file.Position = SHA256.HashSizeInBytes;
        return reader.ReadString() == key ? read(reader) : null;
    }

    public void Forget(string slot) => Remove(PathOf(slot));

    /// <summary>The filled slots whose names start in this way.</summary>
    public IEnumerable<string> Slots(string start) =>
        Files($"{start}*{Ending}").Select(path => Path.GetFileName(path)[..^Ending.Length]);

    /// <summary>Empties every slot whose name starts in this way.</summary>
    public void ForgetAll(string start) => Array.ForEach(Files($"{start}*{Ending}"), Remove);

    /// <summary>Removes the drafts of killed runs, and the folder itself if it then holds nothing.</summary>
    public void Tidy()
    {
        foreach (string draft in Files($"*{DraftEnding}"))
        {
            Quietly(() => File.OpenHandle(draft, share: FileShare.None, options: FileOptions.DeleteOnClose).Dispose());
        }

        Quietly(() =>
        {
            if (Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).All(IsIgnoreFile))
            {
                File.Delete(Path.Combine(folder, IgnoreFile));
                Directory.Delete(folder);
            }
        });
    }

    /// <summary>Does something that may fail at no cost to any result, and says whether it worked.</summary>
    public static bool Quietly(Action action)
    {
        try
        {
            action();
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    private static bool IsIgnoreFile(string path) => Path.GetFileName(path) == IgnoreFile;

    private string PathOf(string slot) => Path.Combine(folder, slot + Ending);

    private string[] Files(string pattern)
    {
        string[] found = [];
        Quietly(() => found = Directory.Exists(folder) ? Directory.GetFiles(folder, pattern) : []);
        return found;
    }

    private void Remove(string path)
    {
        if (File.Exists(path) && !Quietly(() => File.Delete(path)))
        {
            Complain("earlier work cannot be removed; remove the folder before you use --resume");
        }
    }

    private void Complain(string cause)
    {
        if (warn is null)
        {
            throw new InputException($"{folder}: {cause}.");
        }

        if (Interlocked.Increment(ref warnings) == 1)
        {
            warn($"{folder}: {cause}.");
        }
    }
}
