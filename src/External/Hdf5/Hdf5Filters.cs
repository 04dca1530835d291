using PureHDF.Filters;

namespace Harness.External;

/// <summary>The ways in which an HDF5 array may be compressed.</summary>
internal static class Hdf5Filters
{
    private const ushort Deflate = 1, Shuffle = 2, Checksum = 3, ScaleOffset = 6, Lzf = 32000;

    /// <summary>What other filters may add to a chunk before it is compressed.</summary>
    private const int Slack = 64;

    /// <summary>The library's own deflate does not notice damage, and it has no LZF.</summary>
    static Hdf5Filters()
    {
        H5Filter.Register(new Unpacker(Deflate, "deflate", (packed, most) => Zlib.Inflate(packed.Span, most) ?? default));
        H5Filter.Register(new Unpacker(Lzf, "lzf", (packed, most) => UndoLzf(packed.Span, new byte[most])));
    }

    /// <summary>Why an array with these filters is left out; null if it is not.</summary>
    public static string? Refusal(IEnumerable<ushort> filters) => filters
        .Select(filter => filter switch
        {
            Deflate or Shuffle or Checksum or Lzf => null,
            ScaleOffset => "scale-offset",
            4 => "szip",
            307 => "bzip2",
            32001 => "Blosc",
            32015 => "Zstandard",
            _ => $"filter {filter}",
        })
        .FirstOrDefault(name => name is not null) is { } unknown
            ? $"compressed with {unknown}, which is not read; use gzip"
            : null;

    /// <summary>Each step is a run of plain bytes, or a copy of some that came before.</summary>
    private static Memory<byte> UndoLzf(ReadOnlySpan<byte> packed, byte[] bytes)
    {
        int length = 0;
        for (int at = 0; at < packed.Length;)
        {
            int control = packed[at++], run = control >> 5;
            if (run == 0)
            {
                packed.Slice(at, control + 1).CopyTo(bytes.AsSpan(length));
                (at, length) = (at + control + 1, length + control + 1);
                continue;
            }

            run += run == 7 ? packed[at++] : 0;
            int distance = ((control & 31) << 8) + packed[at++] + 1;
            for (int end = length + run + 2; length < end; length++)
            {
                bytes[length] = bytes[length - distance];
            }
        }

        return bytes.AsMemory(0, length);
    }

    private sealed class Unpacker(ushort id, string name, Func<Memory<byte>, int, Memory<byte>> unpack) : IH5Filter
    {
        public ushort FilterId => id;

        public string Name => name;

        public Memory<byte> Filter(FilterInfo info)
        {
            Memory<byte> bytes = unpack(info.Buffer, info.ChunkSize + Slack);
            return bytes.Length >= info.ChunkSize ? bytes : throw Zlib.Damaged();
        }

        public uint[] GetParameters(uint[] chunkDimensions, uint typeSize, Dictionary<string, object>? options) => [];
    }
}
