using System.Collections.Concurrent;
using Harness.Verification;

namespace Harness.External;

/// <summary>All that is known to go into one level.</summary>
/// <param name="Recipe">A digest of what is fixed once the level is planned.</param>
/// <param name="Files">What may yet change, while the level waits in a queue or runs.</param>
internal sealed record Fingerprint(string Recipe, string[] Files)
{
    /// <summary>A larger file is known by its size and time, since reading it might cost more than the solve.</summary>
    private const long LargestRead = 1 << 28;

    /// <summary>A file's time is coarse, so one that was written this recently may change again under the same time.</summary>
    private static readonly TimeSpan Settled = TimeSpan.FromSeconds(3);

    private static readonly ConcurrentDictionary<string, string> Known = [];

    /// <summary>The key under which the level is saved, as the files are now.</summary>
    public string Key() => Digest.Of([Recipe, .. Files.SelectMany(path => new[] { path, Of(path) })]);

    /// <summary>A digest of a file's content. One that cannot be read is never the same twice.</summary>
    public static string Of(string path)
    {
        try
        {
            FileInfo file = new(path);
            file = file.LinkTarget is null ? file : (FileInfo)file.ResolveLinkTarget(returnFinalTarget: true)!;

            // A pipe has no length either, and opening it would block.
            if (!file.Exists || file.Length == 0)
            {
                return file.Exists ? "empty" : "absent";
            }

            string stamp = $"{file.Length} {file.LastWriteTimeUtc.Ticks} {file.FullName}";
            return file.Length > LargestRead ? stamp
                : DateTime.UtcNow - file.LastWriteTimeUtc < Settled ? Read(file)
                : Known.GetOrAdd(stamp, _ => Read(file));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return Guid.NewGuid().ToString();
        }
    }

    private static string Read(FileInfo file)
    {
        using var content = new FileStream(file.FullName, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        return Digest.Of(content);
    }
}
