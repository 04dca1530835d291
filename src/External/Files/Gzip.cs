using System.IO.Compression;

namespace Harness.External;

/// <summary>Unpacks a gzip file to a temporary one, since the readers must be able to seek.</summary>
internal static class Gzip
{
    private const long Largest = 1L << 34;

    /// <summary>
    /// The library ends in silence where a file is cut short. So a member that holds this is put after the file's own, and it
    /// comes out only if those were whole.
    /// </summary>
    private static readonly byte[] Seal = [.. "the end of the data"u8];

    /// <summary>Null if the stream is not in gzip. It is left at its start.</summary>
    public static Stream? Unpack(Stream stream)
    {
        stream.Position = 0;
        bool isPacked = stream.ReadByte() == 0x1F && stream.ReadByte() == 0x8B;
        stream.Position = 0;
        if (!isPacked)
        {
            return null;
        }

        var copy = new FileStream(
            Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 0, FileOptions.DeleteOnClose);
        try
        {
            Inflate(stream, copy);
            Unseal(copy);
            return copy;
        }
        catch
        {
            copy.Dispose();
            throw;
        }
    }

    private static void Inflate(Stream stream, Stream copy)
    {
        using var packed = new GZipStream(new ChunkStream(Sealed(stream)), CompressionMode.Decompress);
        byte[] buffer = new byte[1 << 16];
        try
        {
            for (int count; (count = packed.Read(buffer)) > 0;)
            {
                copy.Write(buffer, 0, count);
                if (copy.Position > Largest)
                {
                    throw new NotSupportedException($"it unpacks to more than the limit of {Largest >> 30} GiB");
                }
            }
        }
        catch (InvalidDataException)
        {
            throw Damaged();
        }
    }

    private static IEnumerable<ReadOnlyMemory<byte>> Sealed(Stream stream)
    {
        using var member = new MemoryStream();
        using (var packer = new GZipStream(member, CompressionMode.Compress))
        {
            packer.Write(Seal);
        }

        return new ByteCursor(stream).Chunks(0, stream.Length).Append(member.ToArray());
    }

    private static void Unseal(Stream copy)
    {
        byte[] end = new byte[Seal.Length];
        copy.Position = Math.Max(0, copy.Length - end.Length);
        copy.ReadAtLeast(end, end.Length, throwOnEndOfStream: false);
        copy.SetLength(end.SequenceEqual(Seal) ? copy.Length - end.Length : throw Damaged());
        copy.Position = 0;
    }

    private static InvalidDataException Damaged() => new("its gzip data is cut short or damaged");
}
