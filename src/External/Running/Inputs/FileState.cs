using System.Collections.Concurrent;
using Harness.Verification;

namespace Harness.External;

/// <summary>A file as it was at one moment, with any links followed.</summary>
/// <param name="Stamp">Its size and time.</param>
/// <param name="Content">A digest; null if it was not read.</param>
/// <param name="IsCode">Whether it is plainly a program, a library or source code.</param>
internal sealed record FileState(string Stamp, string? Content, bool IsCode)
{
    /// <summary>A larger file is known by its size and time, since reading it might cost more than the solve.</summary>
    public const long LargestRead = 1 << 28;

    private const string Runnable = " +x";

    /// <summary>A file's time is coarse, so one that was written this recently may change again under the same time.</summary>
    private static readonly TimeSpan Settled = TimeSpan.FromSeconds(3);

    private static readonly ConcurrentDictionary<(string, string, long), FileState?> Known = [];

    /// <summary>A state that no file has, nor ever will.</summary>
    public static FileState Unknown(bool isCode) => new(Guid.NewGuid().ToString(), null, isCode);

    /// <summary>Null if the file is absent or blank. One that cannot be read is known by its size and time.</summary>
    /// <param name="path">The file.</param>
    /// <param name="largest">The largest that is read whole. If it is 0, the file is not opened.</param>
    public static FileState? Of(string path, long largest = LargestRead)
    {
        FileInfo file = new(path);
        FileState? state = Unknown(isCode: false);
        WorkStore.Quietly(() =>
        {
            file = file.Exists && file.Attributes.HasFlag(FileAttributes.ReparsePoint) ? new(RealPath.Of(path)) : file;

            // A pipe has no length either, and opening it would block.
            state = file is { Exists: true, Length: > 0 }
                ? new($"{file.Length} {file.LastWriteTimeUtc.Ticks} {file.FullName}{Mode(file)}", null, Code.HasSuffix(path))
                : null;
            if (state is { } stamped && largest > 0)
            {
                state = DateTime.UtcNow - file.LastWriteTimeUtc < Settled
                    ? Read(file, stamped, largest)
                    : Known.GetOrAdd((path, stamped.Stamp, largest), _ => Read(file, stamped, largest));
            }
        });
        return state;
    }

    /// <summary>A text that changes whenever the file does.</summary>
    public static string Key(string path) =>
        Of(path) is { } state ? state.Content ?? state.Stamp : File.Exists(path) ? "blank" : "absent";

    /// <summary>The same without its permissions, which a copy to another machine may lose.</summary>
    public static string PortableKey(string path) => Key(path).Replace(Runnable, "", StringComparison.Ordinal);

    public bool Matches(FileState other) =>
        Content is not null && other.Content is not null ? Content == other.Content : Stamp == other.Stamp;

    /// <summary>A script that may no longer be run has changed, though its text has not.</summary>
    private static string Mode(FileInfo file) =>
        !OperatingSystem.IsWindows() && file.UnixFileMode.HasFlag(UnixFileMode.UserExecute) ? Runnable : "";

    private static FileState? Read(FileInfo file, FileState stamped, long largest)
    {
        string opening = ReportList.Opening(file.FullName);
        if (opening.Length == file.Length && string.IsNullOrWhiteSpace(opening))
        {
            return null;
        }

        bool isCode = stamped.IsCode || Code.IsProgram(opening);
        if (file.Length > largest)
        {
            return stamped with { IsCode = isCode };
        }

        using var content = new FileStream(file.FullName, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        return stamped with { IsCode = isCode, Content = Digest.Of(content) + Mode(file) };
    }
}
