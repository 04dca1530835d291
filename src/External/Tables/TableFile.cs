using Harness.Verification;

namespace Harness.External;

/// <summary>What a bare array holds, where the study file says.</summary>
/// <param name="IsGrid">One field on a grid, and not a table.</param>
/// <param name="Columns">How many columns the table has, which tells rows from columns.</param>
internal sealed record ArrayHint(bool IsGrid = false, int? Columns = null);

/// <summary>Reads the tables in a file of any known format, which it tells by the first bytes and not by the name.</summary>
internal static class TableFile
{
    /// <summary>JSON is held in memory whole.</summary>
    private const long LargestWhole = 1 << 30;

    /// <summary>Returns at least one table. Messages call the file <paramref name="source"/>.</summary>
    /// <exception cref="InputException">The file is missing, malformed or holds no numbers.</exception>
    /// <exception cref="UnreadableException">It may be sound, but is beyond the readers, their limits or the memory.</exception>
    public static FileContents Read(string path, string source, ArrayHint? hint = null)
    {
        if (!File.Exists(path))
        {
            throw new InputException(
                $"{source}: {(Directory.Exists(path) ? "this is a folder, not a file" : "there is no such file")}");
        }

        try
        {
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
            return Read(stream, source, hint);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new UnreadableException($"{source}: cannot be read: {error.Message}");
        }
    }

    /// <inheritdoc cref="Read(string, string, ArrayHint?)"/>
    public static FileContents Read(Stream stream, string source, ArrayHint? hint = null)
    {
        FileContents contents;
        try
        {
            stream = stream.CanSeek ? stream : Whole(stream, source);
            contents = ByContent(stream, source, hint ?? new());
        }
        catch (EndOfStreamException)
        {
            throw new InputException($"{source}: the file ends before its data does");
        }
        catch (InvalidDataException error)
        {
            throw new InputException($"{source}: {error.Message}");
        }
        catch (NotSupportedException error)
        {
            throw new UnreadableException($"{source}: {error.Message}");
        }
        catch (Exception error) when (Room.RanOut(error))
        {
            throw Room.Refusal(source, "read");
        }

        contents.Tables.RemoveAll(table => table.RowCount == 0);
        if (contents.Tables.Count == 0 && contents.LeftOut.Any(omission => omission.Name is not null))
        {
            string arrays = string.Join("; ", Omission.Listed(contents.LeftOut)!);
            throw new UnreadableException($"{source}: none of its arrays can be used: {arrays}");
        }

        return contents.Tables.Count > 0
            ? contents
            : throw new InputException(
                $"{source}: {(stream.Length == 0 ? "the file is empty" : "there are no rows of numbers")}");
    }

    private static FileContents ByContent(Stream stream, string source, ArrayHint hint)
    {
        byte[] buffer = new byte[512];
        Span<byte> head =
            buffer.AsSpan(0, LineReader.AsUtf8(stream).ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false));
        string text = LineReader.Decode(head).TrimStart();
        stream.Position = 0;
        return head switch
        {
            [0x93, (byte)'N', (byte)'U', (byte)'M', ..] => NpyReader.Read(stream, source, hint),
            [(byte)'P', (byte)'K', 3, 4, ..] => NpyReader.ReadArchive(stream, source),
            _ when OtherFormat(head) is { } format =>
                throw new NotSupportedException($"{format} files are not read; write text, JSON, NumPy or VTK"),
            _ when text.StartsWith("# vtk", StringComparison.OrdinalIgnoreCase) =>
                LegacyVtkReader.Read(InUtf8(stream, source), source),
            _ when text.StartsWith("<?xml", StringComparison.Ordinal) || text.Contains("<VTKFile", StringComparison.Ordinal) =>
                XmlVtkReader.Read(InUtf8(stream, source), source),
            _ when JsonTableReader.Recognises(text) =>
                JsonTableReader.Read(LineReader.ReadAll(Whole(stream, source)), source),
            _ => TextTableReader.Read(stream, source),
        };
    }

    /// <summary>Formats that solvers do write, and that must not be taken for text with no numbers in it.</summary>
    private static string? OtherFormat(ReadOnlySpan<byte> head) => head switch
    {
        [0x89, (byte)'H', (byte)'D', (byte)'F', ..] => "HDF5",
        [(byte)'C', (byte)'D', (byte)'F', 1 or 2 or 5, ..] => "NetCDF",
        [0x1F, 0x8B, ..] => "gzip",
        _ when head.StartsWith("MATLAB "u8) && head[..Math.Min(20, head.Length)].IndexOf(" MAT-file"u8) > 0 => "MAT",
        _ when head.StartsWith("#!TDV"u8) => "binary Tecplot",
        _ => null,
    };

    /// <summary>A stream that can seek, converted if it is in UTF-16 or UTF-32.</summary>
    private static Stream InUtf8(Stream stream, string source) =>
        LineReader.AsUtf8(stream) is { CanSeek: false } converted ? Whole(converted, source) : stream;

    private static MemoryStream Whole(Stream stream, string source)
    {
        var copy = new MemoryStream();
        byte[] buffer = new byte[1 << 16];
        for (int count; (count = stream.Read(buffer)) > 0;)
        {
            if ((stream.CanSeek ? stream.Length : copy.Length + count) > LargestWhole)
            {
                throw new UnreadableException($"{source}: this is larger than the limit of 1 GiB for JSON and piped input");
            }

            copy.Write(buffer, 0, count);
        }

        copy.Position = 0;
        return copy;
    }
}
