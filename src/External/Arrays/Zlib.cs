using System.Buffers.Binary;
using System.IO.Compression;

namespace Harness.External;

/// <summary>Unpacks a block of zlib data that is in memory.</summary>
internal static class Zlib
{
    /// <summary>Null if it unpacks to more than so many bytes.</summary>
    /// <exception cref="InvalidDataException">It is damaged, or cut short.</exception>
    public static Memory<byte>? Inflate(ReadOnlySpan<byte> packed, long most)
    {
        using var source = new ZLibStream(new MemoryStream(packed.ToArray()), CompressionMode.Decompress);
        byte[] bytes = new byte[Math.Min(most + 1, (4L * packed.Length) + 1)];
        int length = 0;
        try
        {
            while ((length += source.ReadAtLeast(bytes.AsSpan(length), bytes.Length - length, false)) == bytes.Length)
            {
                if (length > most)
                {
                    return null;
                }

                byte[] larger = Room.For<byte>(Math.Min(most + 1, 2L * length), Array.MaxLength);
                bytes.CopyTo(larger, 0);
                bytes = larger;
            }
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw Damaged();
        }

        // The library ends in silence where the data is cut short, so the sum at its end is checked here.
        return packed.Length > 4 && BinaryPrimitives.ReadUInt32BigEndian(packed[^4..]) == Adler(bytes.AsSpan(0, length))
            ? bytes.AsMemory(0, length)
            : throw Damaged();
    }

    public static InvalidDataException Damaged() => new("its compressed data is damaged");

    private static uint Adler(ReadOnlySpan<byte> bytes)
    {
        const int Modulus = 65521, Batch = 1 << 20;
        ulong low = 1, high = 0;
        for (; !bytes.IsEmpty; bytes = bytes[Math.Min(Batch, bytes.Length)..])
        {
            foreach (byte next in bytes[..Math.Min(Batch, bytes.Length)])
            {
                high += low += next;
            }

            (low, high) = (low % Modulus, high % Modulus);
        }

        return (uint)((high << 16) | low);
    }
}
