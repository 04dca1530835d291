using System.Text;
using System.Text.Unicode;
using Harness.Verification;

namespace Harness.External;

/// <summary>
/// Splits a stream into lines of UTF-8 bytes, whatever its encoding and line ends, holding one buffer at a time.
/// </summary>
internal sealed class LineReader
{
    public const int LongestLine = 1 << 22;

    private readonly Stream stream;
    private readonly string source;
    private byte[] buffer = new byte[1 << 16];
    private int start;
    private int end;
    private bool exhausted;
    private bool fresh;

    /// <summary>The stream must be able to seek.</summary>
    public LineReader(Stream stream, string source) => (this.stream, this.source) = (AsUtf8(stream), source);

    /// <summary>The number of the line last read, from 1.</summary>
    public long Line { get; private set; }

    /// <summary>
    /// Skips a byte-order mark, and converts UTF-16 and UTF-32. Without a mark, UTF-16 shows by its zero bytes.
    /// </summary>
    public static Stream AsUtf8(Stream stream)
    {
        Span<byte> head = stackalloc byte[4];
        stream.Position = 0;
        (Encoding? encoding, int mark) = head[..stream.ReadAtLeast(head, 4, throwOnEndOfStream: false)] switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (null, 3),
            [0xFF, 0xFE, 0, 0] => (Encoding.UTF32, 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            [not 0, 0, not 0, 0] => (Encoding.Unicode, 0),
            [0, not 0, 0, not 0] => (Encoding.BigEndianUnicode, 0),
            _ => ((Encoding?)null, 0),
        };
        stream.Position = mark;
        return encoding is null ? stream : Encoding.CreateTranscodingStream(stream, encoding, Encoding.UTF8, leaveOpen: true);
    }

    /// <summary>
    /// Text that is not UTF-8 is in a legacy code page, where at least the digits and separators are Latin-1's.
    /// </summary>
    public static string Decode(ReadOnlySpan<byte> bytes) =>
        (Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1).GetString(bytes);

    /// <summary>The whole of a stream that can seek, as text.</summary>
    public static string ReadAll(Stream stream)
    {
        using var copy = new MemoryStream();
        AsUtf8(stream).CopyTo(copy);
        return Decode(copy.GetBuffer().AsSpan(0, (int)copy.Length));
    }

    /// <summary>The next line, valid until the next call.</summary>
    public bool TryRead(out ReadOnlySpan<byte> line)
    {
        while (true)
        {
            ReadOnlySpan<byte> rest = buffer.AsSpan(start, end - start);
            int stop = rest.IndexOfAny((byte)'\n', (byte)'\r');

            // A carriage return at the end of the buffer may be half of a line end.
            if (exhausted || (stop >= 0 && stop + 1 < rest.Length))
            {
                line = stop < 0 ? rest : rest[..stop];
                start += stop < 0 ? rest.Length : stop + (rest[stop..].StartsWith("\r\n"u8) ? 2 : 1);
                Line++;
                return !rest.IsEmpty;
            }

            Fill();
        }
    }

    /// <summary>
    /// The whole lines that have been buffered since this was last asked; empty until the buffer is filled again.
    /// </summary>
    public ReadOnlyMemory<byte> Fresh()
    {
        int length = fresh ? buffer.AsSpan(start, end - start).LastIndexOf((byte)'\n') + 1 : 0;
        fresh = false;
        return buffer.AsMemory(start, length);
    }

    /// <summary>Moves past what was read from <see cref="Fresh"/>.</summary>
    public void Skip(Progress progress) => (start, Line) = (start + progress.Bytes, Line + progress.Lines);

    private void Fill()
    {
        fresh = true;
        buffer.AsSpan(start, end - start).CopyTo(buffer);
        (start, end) = (0, end - start);
        if (end == LongestLine)
        {
            throw InputException.At(source, Line + 1, $"the line is longer than the limit of {LongestLine >> 20} MiB");
        }

        // A long file earns a large buffer, which is worth sharing among threads.
        if (end == buffer.Length || (Line > buffer.Length / 64 && buffer.Length < LongestLine))
        {
            Array.Resize(ref buffer, 2 * buffer.Length);
        }

        int count = stream.Read(buffer, end, buffer.Length - end);
        (end, exhausted) = (end + count, count == 0);
    }
}
