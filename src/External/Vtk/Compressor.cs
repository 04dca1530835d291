using System.IO.Compression;
using K4os.Compression.LZ4;
using SharpCompress.Compressors.Xz;

namespace Harness.External;

/// <summary>One of the ways in which VTK compresses the blocks of an array.</summary>
/// <param name="MostCompression">The most that it can shrink data.</param>
/// <param name="Expand">Fills the second array from the first, and returns whether that held just so much.</param>
internal sealed record Compressor(long MostCompression, Func<ArraySegment<byte>, ArraySegment<byte>, bool> Expand)
{
    /// <summary>A block is held whole. VTK's have 32 KiB, but some writers make one of each array.</summary>
    private const long LargestBlock = 1 << 30;

    /// <summary>Blocks are expanded side by side, up to about this many bytes at a time.</summary>
    private const long Round = 1 << 20;

    public static Compressor Called(string name) => name switch
    {
        "vtkZLibDataCompressor" =>
            new(BinaryType.MostCompression, Streamed(packed => new ZLibStream(packed, CompressionMode.Decompress))),
        "vtkLZMADataCompressor" => new(10_000, Streamed(packed => new XZStream(packed))),
        "vtkLZ4DataCompressor" => new(256, (packed, block) => LZ4Codec.Decode(packed, block) == block.Count),
        _ => throw new NotSupportedException($"{name} is not read; write with zlib, LZ4, LZMA or no compression"),
    };

    /// <summary>The bytes of these blocks, which follow each other in the stream.</summary>
    public IEnumerable<ReadOnlyMemory<byte>> Unpack(Stream stored, List<(long Packed, long Size)> blocks)
    {
        long largest = blocks.Select(block => Math.Max(block.Packed, block.Size)).Append(1).Max();
        if (largest > LargestBlock)
        {
            throw new NotSupportedException($"a compressed block is larger than the limit of {LargestBlock >> 30} GiB");
        }

        int each = (int)Math.Clamp(Round / largest, 1, Math.Max(1, blocks.Count)), room = (int)largest;
        byte[] packed = Room.For<byte>(each * largest, LargestBlock), plain = Room.For<byte>(each * largest, LargestBlock);
        foreach ((long Packed, long Size)[] round in blocks.Chunk(each))
        {
            ArraySegment<byte> Packed(int i) => new(packed, i * room, (int)round[i].Packed);
            ArraySegment<byte> Plain(int i) => new(plain, i * room, (int)round[i].Size);
            for (int i = 0; i < round.Length; i++)
            {
                stored.ReadExactly(Packed(i));
            }

            bool[] areWhole = Batches.Of(round.Length, 1, (i, _) => Expand(Packed(i), Plain(i)));
            for (int i = 0; i < round.Length; i++)
            {
                yield return areWhole[i] ? Plain(i) : throw new InvalidDataException(
                    $"a compressed block is damaged, or does not hold the {round[i].Size} bytes that it declares");
            }
        }
    }

    private static Func<ArraySegment<byte>, ArraySegment<byte>, bool> Streamed(Func<Stream, Stream> open) => (packed, block) =>
    {
        try
        {
            using Stream plain = open(new MemoryStream(packed.Array!, packed.Offset, packed.Count));
            return plain.ReadAtLeast(block, block.Count, throwOnEndOfStream: false) == block.Count
                && plain.Read(new byte[1]) == 0;
        }
        catch (Exception error) when (!Room.RanOut(error))
        {
            // The libraries throw many kinds of exception at damaged data.
            return false;
        }
    };
}
