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
        H5Filter.Register(new Unpacker(Deflate, "deflate", (packed, size) => Zlib.Inflate(packed.Span, size + Slack) ?? default));
        H5Filter.Register(new Unpacker(Lzf, "lzf", UnpackLzf));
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

    /// <summary>A chunk that LZF could not shrink is stored as it was. The library does not heed the mark for that.</summary>
    private static Memory<byte> UnpackLzf(Memory<byte> packed, int size)
    {
        Memory<byte> bytes = UndoLzf(packed.Span, new byte[size]);
        return bytes.Length < size && packed.Length == size ? packed : bytes;
    }

    /// <summary>Each step is a run of plain bytes, or a copy of some that came before. Empty if one does not fit.</summary>
    private static Memory<byte> UndoLzf(ReadOnlySpan<byte> packed, byte[] bytes)
    {
        int length = 0;
        for (int at = 0; at < packed.Length;)
        {
            int control = packed[at++], kind = control >> 5;
            int taken = kind switch { 0 => control + 1, 7 => 2, _ => 1 };
            if (taken > packed.Length - at)
            {
                return default;
            }

            int run = kind switch { 0 => taken, 7 => packed[at] + 9, _ => kind + 2 };
            int distance = kind == 0 ? 0 : ((control & 31) << 8) + packed[at + taken - 1] + 1;
            if (run > bytes.Length - length || distance > length)
            {
                return default;
            }

            for (int i = 0; i < run; i++, length++)
            {
                bytes[length] = kind == 0 ? packed[at + i] : bytes[length - distance];
            }

            at += taken;
        }

        return bytes.AsMemory(0, length);
    }

    private sealed class Unpacker(ushort id, string name, Func<Memory<byte>, int, Memory<byte>> unpack) : IH5Filter
    {
        public ushort FilterId => id;

        public string Name => name;

        public Memory<byte> Filter(FilterInfo info)
        {
            Memory<byte> bytes = unpack(info.Buffer, info.ChunkSize);
            return bytes.Length >= info.ChunkSize ? bytes : throw Zlib.Damaged();
        }

        public uint[] GetParameters(uint[] chunkDimensions, uint typeSize, Dictionary<string, object>? options) => [];
    }
}
