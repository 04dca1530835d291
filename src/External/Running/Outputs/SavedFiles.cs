using Harness.Verification;

namespace Harness.External;

/// <summary>What is kept of a level's folder for <c>--resume</c>.</summary>
internal static class SavedFiles
{
    /// <summary>The files that the checks will read; null if one is missing, or there are too many to keep.</summary>
    public static string[]? Of(string folder, IEnumerable<FilePattern> outputs)
    {
        string[][] matches = [.. outputs.Select(output => output.In(folder))];
        if (matches.Any(found => found.Length == 0))
        {
            return null;
        }

        // Only a file's reader can tell which others it needs. Another rank's file is kept as the sign that there are ranks.
        IEnumerable<string> others = matches.Any(found => PointsElsewhere(folder, found[0]))
            ? Everything(folder, "", [RealPath.Of(folder)])
            : matches.Select(found => new NumberedName(found[0]).OtherPiece(folder)).OfType<string>();
        string[] names = [.. matches.SelectMany(found => found).Union(others).Take(Frame.Most + 1)];
        return names.Length <= Frame.Most ? names : null;
    }

    public static void Pack(string folder, string[] names, BinaryWriter writer)
    {
        writer.Write(names.Length);
        byte[] buffer = new byte[1 << 16];
        foreach (string name in names)
        {
            using var file = new FileStream(Path.Combine(folder, name), FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            writer.Write(name);
            for (int count = 1; count > 0;)
            {
                writer.Write(count = file.Read(buffer));
                writer.Write(buffer, 0, count);
            }
        }
    }

    /// <summary>Leaves nothing else in the folder, since a pattern would take a template there for output.</summary>
    public static void Unpack(BinaryReader reader, string folder)
    {
        Directory.Delete(folder, recursive: true);
        Directory.CreateDirectory(folder);
        for (int files = reader.ReadInt32(); files > 0; files--)
        {
            string path = Path.Combine(folder, reader.ReadString());
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            using FileStream file = File.Create(path);
            for (int count; (count = reader.ReadInt32()) > 0;)
            {
                file.Write(reader.ReadBytes(count));
            }
        }
    }

    private static bool HasBytes(string path) => new FileInfo(RealPath.Of(path)) is { Exists: true, Length: > 0 };

    private static bool PointsElsewhere(string folder, string name)
    {
        try
        {
            string path = Path.Combine(folder, name);
            return HasBytes(path) && TableFile.PointsElsewhere(DataFile.At(path, name));
        }
        catch (InputException)
        {
            // The check that reads it will say what is wrong.
            return false;
        }
    }

    /// <summary>Links are followed, but not to a folder that holds one on the way there.</summary>
    private static IEnumerable<string> Everything(string folder, string reached, string[] way)
    {
        static bool Holds(string outer, string inner) =>
            !Path.GetRelativePath(outer, inner).StartsWith("..", StringComparison.Ordinal);

        return FileTree.Entries(Path.Combine(folder, reached), Frame.Most).SelectMany(entry => entry switch
        {
            // No reader follows an empty file. A pipe has no length either, and opening it would block.
            FileInfo => HasBytes(entry.FullName) ? [reached + entry.Name] : [],
            _ when RealPath.Of(entry.FullName) is var real && !way.Any(passed => Holds(real, passed)) =>
                Everything(folder, $"{reached}{entry.Name}/", [.. way, real]),
            _ => [],
        });
    }
}
