using Harness.Verification;

namespace Harness.External;

/// <summary>What a bare array holds, where the study file says.</summary>
/// <param name="IsGrid">One field on a grid, and not a table.</param>
/// <param name="Columns">How many columns the table has, which tells rows from columns.</param>
internal sealed record ArrayHint(bool IsGrid = false, int? Columns = null);

/// <summary>Reads the tables in a file of any known format, which it tells by the first bytes and not by the name.</summary>
internal static class TableFile
{
    /// <summary>JSON and VTK are held in memory whole.</summary>
    private const long LargestWhole = 1 << 30;

    /// <summary>Returns at least one table. Messages call the file <paramref name="source"/>.</summary>
    /// <exception cref="InputException">The file is missing, malformed or holds no numbers.</exception>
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
            throw new InputException($"{source}: cannot be read: {error.Message}");
        }
    }

    /// <inheritdoc cref="Read(string, string, ArrayHint?)"/>
    public static FileContents Read(Stream stream, string source, ArrayHint? hint = null)
    {
        if (!stream.CanSeek)
        {
            return Read(new MemoryStream(Whole(stream, source)), source, hint);
        }

        FileContents contents;
        try
        {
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

        contents.Tables.RemoveAll(table => table.RowCount == 0);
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
            [0x93, (byte)'N', (byte)'U', (byte)'M', ..] => new("NumPy array", [NpyReader.Read(stream, source, hint)]),
            [(byte)'P', (byte)'K', 3, 4, ..] => new("NumPy archive", NpyReader.ReadArchive(stream, source)),
            _ when text.StartsWith("# vtk", StringComparison.OrdinalIgnoreCase) =>
                new("legacy VTK", LegacyVtkReader.Read(Whole(stream, source), source)),
            _ when text.StartsWith("<?xml", StringComparison.Ordinal) || text.Contains("<VTKFile", StringComparison.Ordinal) =>
                new("VTK XML", XmlVtkReader.Read(Whole(stream, source), source)),
            _ when JsonTableReader.Recognises(text) =>
                JsonTableReader.Read(LineReader.ReadAll(new MemoryStream(Whole(stream, source))), source),
            _ => TextTableReader.Read(stream, source),
        };
    }

    private static byte[] Whole(Stream stream, string source)
    {
        using var copy = new MemoryStream();
        byte[] buffer = new byte[1 << 16];
        for (int count; (count = stream.Read(buffer)) > 0;)
        {
            if ((stream.CanSeek ? stream.Length : copy.Length + count) > LargestWhole)
            {
                throw new InputException($"{source}: this is larger than the limit of 1 GiB for JSON, VTK and piped input");
            }

            copy.Write(buffer, 0, count);
        }

        return copy.ToArray();
    }
}
