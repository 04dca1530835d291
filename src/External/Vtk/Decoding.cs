using System.Buffers;
using System.Buffers.Text;

namespace Harness.External;

/// <summary>Undoes base64, a chunk at a time.</summary>
internal static class Decoding
{
    private const int Chunk = 1 << 16;

    /// <summary>The sizes and the data may be encoded apart, which leaves padding in the middle.</summary>
    public static IEnumerable<ReadOnlyMemory<byte>> FromBase64(IEnumerable<ReadOnlyMemory<byte>> chunks)
    {
        byte[] text = new byte[Chunk], data = new byte[Chunk];
        int held = 0;
        ReadOnlyMemory<byte> Flush()
        {
            OperationStatus status = Base64.DecodeFromUtf8(text.AsSpan(0, held), data, out _, out int written);
            held = 0;
            return status == OperationStatus.Done
                ? data.AsMemory(0, written)
                : throw new InvalidDataException("it is not valid base64");
        }

        foreach (ReadOnlyMemory<byte> chunk in chunks)
        {
            for (ReadOnlyMemory<byte> rest = chunk; !rest.IsEmpty;)
            {
                int run = RunOf(rest.Span[..Math.Min(rest.Length, Chunk - held)]);
                rest.Span[..run].CopyTo(text.AsSpan(held));
                held += run;
                rest = rest[Math.Max(run, 1)..];
                if (held == Chunk || (held % 4 == 0 && run > 0 && text[held - 1] == '='))
                {
                    yield return Flush();
                }
            }
        }

        yield return Flush();
    }

    /// <summary>How many characters there are before a blank, or up to and with one of padding.</summary>
    private static int RunOf(ReadOnlySpan<byte> text)
    {
        text = text.IndexOfAny("= \n\r\t"u8) is >= 0 and int stop ? text[..(stop + 1)] : text;
        return text[^1] > ' ' ? text.Length : text.Length - 1;
    }
}
