using System.Buffers;
using System.Buffers.Text;
using System.IO.Compression;
using System.Xml.Linq;

namespace Harness.External;

/// <summary>Decodes the arrays of a VTK XML file straight from the file: ASCII, base64 or raw, with or without zlib.</summary>
internal sealed class XmlArrays
{
    private const int Chunk = 1 << 14;

    private readonly ByteCursor cursor;
    private readonly XmlOutline outline;
    private readonly bool bigEndian;
    private readonly BinaryType sizeType;
    private readonly bool appendedAsText;

    /// <summary>Where each appended array starts, rising, and then where the last one ends.</summary>
    private readonly long[] bounds = [];

    /// <summary>An array that several time steps share is read once.</summary>
    private readonly Dictionary<XElement, VtkArray> read = [];

    public XmlArrays(ByteCursor cursor, XmlOutline outline)
    {
        (this.cursor, this.outline) = (cursor, outline);
        bigEndian = outline.Root.Attribute("byte_order")?.Value == "BigEndian";
        sizeType = new('u', outline.Root.Attribute("header_type")?.Value == "UInt64" ? 8 : 4, bigEndian);
        appendedAsText = outline.Root.Element("AppendedData")?.Attribute("encoding")?.Value == "base64";
        if (outline.Appended is { } start)
        {
            cursor.Position = appendedAsText ? start : cursor.Length;
            cursor.SkipTo("<"u8);
            long end = cursor.Position;
            IEnumerable<long> starts = outline.Root.Descendants().Select(StartOf).OfType<long>();
            bounds = [.. starts.Where(place => place < end).Distinct().Order(), end];
        }
    }

    /// <summary>The numbers of an attribute; none if it is absent.</summary>
    public static double[] Numbers(XElement element, string name) => Array.ConvertAll(
        element.Attribute(name)?.Value.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) ?? [],
        word => NumberParser.TryParse(word, out double value)
            ? value
            : throw new InvalidDataException($"'{word[..Math.Min(40, word.Length)]}' in {name} is not a number"));

    /// <summary>An attribute that holds this many numbers; null if it is absent.</summary>
    public static double[]? Numbers(XElement element, string name, int count) => Numbers(element, name) switch
    {
        [] => null,
        var given when given.Length == count => given,
        _ => throw new InvalidDataException($"{name} should hold {Verification.Numbers.Count(count, "number")}"),
    };

    public static string NameOf(XElement array) => array.Attribute("Name")?.Value ?? "";

    /// <inheritdoc cref="VtkArray.Refusal"/>
    public static string? Refusal(XElement array) =>
        VtkArray.Refusal(array.Attribute("type")?.Value ?? "Float64", ComponentsOf(array));

    /// <summary>Reads an array, which must have the declared count of entries if there is one.</summary>
    public VtkArray Read(XElement array, double? declared = null)
    {
        try
        {
            return read.GetValueOrDefault(array) ?? (read[array] = Decode(array, declared));
        }
        catch (InvalidDataException error)
        {
            throw outline.At(array, error.Message);
        }
    }

    private static int ComponentsOf(XElement array) =>
        Math.Max(1, VtkArray.Whole(Numbers(array, "NumberOfComponents", 1)?[0] ?? 1));

    /// <summary>How many entries this many numbers make, checked before any memory is taken for them.</summary>
    private static long Entries(XElement array, double numbers, double? declared)
    {
        double entries = numbers / ComponentsOf(array);
        VtkPiece.CheckCount($"'{NameOf(array)}'", entries, declared ?? Math.Ceiling(entries));
        VtkPiece.CheckCount($"'{NameOf(array)}'", entries, Numbers(array, "NumberOfTuples", 1)?[0] ?? entries);
        return (long)entries;
    }

    /// <summary>The sizes and the data may be encoded apart, which leaves padding in the middle.</summary>
    private static IEnumerable<ReadOnlyMemory<byte>> FromBase64(IEnumerable<ReadOnlyMemory<byte>> chunks)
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
            for (int i = 0; i < chunk.Length; i++)
            {
                byte next = text[held] = chunk.Span[i];
                held += next > ' ' ? 1 : 0;
                if (held == Chunk || (next == '=' && held % 4 == 0))
                {
                    yield return Flush();
                }
            }
        }

        yield return Flush();
    }

    private static IEnumerable<ReadOnlyMemory<byte>> Inflated(ChunkStream stored, List<(long Packed, long Size)> blocks)
    {
        byte[] buffer = new byte[Chunk];
        foreach ((long packed, long size) in blocks)
        {
            using var block = new ChunkStream(stored.Take(packed));
            using var zlib = new ZLibStream(block, CompressionMode.Decompress);
            long total = 0;
            for (int count; total <= size && (count = zlib.Read(buffer)) > 0; total += count)
            {
                yield return buffer.AsMemory(0, count);
            }

            if (total != size || block.ReadByte() >= 0)
            {
                throw new InvalidDataException($"a compressed block does not hold the {size} bytes that it declares");
            }
        }
    }

    private long? StartOf(XElement array) =>
        Numbers(array, "offset", 1) is [>= 0 and < 1e18 and double offset] ? outline.Appended + (long)offset : null;

    private VtkArray Decode(XElement array, double? declared)
    {
        if (Refusal(array) is { } why)
        {
            throw new NotSupportedException($"the array '{NameOf(array)}' is not read: {why}");
        }

        string format = array.Attribute("format")?.Value.ToLowerInvariant() ?? "ascii";
        if (format == "ascii")
        {
            return FromText(array, declared);
        }

        (long Start, long End)[] parts = format == "appended" ? [AppendedPart(array)] : XmlOutline.TextOf(array);
        IEnumerable<ReadOnlyMemory<byte>> raw = parts.SelectMany(part => cursor.Chunks(part.Start, part.End));
        using var stored = new ChunkStream(format == "appended" && !appendedAsText ? raw : FromBase64(raw));
        BinaryType type = BinaryType.OfVtk(array.Attribute("type")?.Value ?? "", bigEndian)
            ?? throw new InvalidDataException($"'{NameOf(array)}' has no type");
        (double length, IEnumerable<ReadOnlyMemory<byte>> chunks) =
            Unpacked(stored, parts.Sum(part => part.End - part.Start), declared * ComponentsOf(array), type.Size);
        using var bytes = new ChunkStream(chunks);
        long entries = Entries(array, length / type.Size, declared);
        VtkArray decoded = VtkArray.FromBytes(NameOf(array), ComponentsOf(array), entries, type, bytes);
        return bytes.ReadByte() < 0 && (format == "appended" || stored.ReadByte() < 0)
            ? decoded
            : throw new InvalidDataException($"'{NameOf(array)}' holds more data than it declares");
    }

    private (long Start, long End) AppendedPart(XElement array) =>
        StartOf(array) is { } start && Array.BinarySearch(bounds, start) is >= 0 and int i && i + 1 < bounds.Length
            ? (start, bounds[i + 1])
            : throw new EndOfStreamException();

    private VtkArray FromText(XElement array, double? declared)
    {
        (long Start, long End)[] parts = XmlOutline.TextOf(array);
        long count = 0;
        foreach ((long start, long end) in parts)
        {
            for (cursor.Position = start; !cursor.Word(end).IsEmpty;)
            {
                count++;
            }
        }

        int part = 0;
        cursor.Position = parts.FirstOrDefault().Start;
        double Next()
        {
            double? number;
            while ((number = cursor.Number(parts[part].End)) is null)
            {
                cursor.Position = ++part < parts.Length ? parts[part].Start : throw new EndOfStreamException();
            }

            return number.Value;
        }

        return VtkArray.FromText(NameOf(array), ComponentsOf(array), Entries(array, count, declared), Next);
    }

    /// <summary>How many bytes the array declares, which the file must have room for, and those bytes.</summary>
    /// <param name="stored">The array's sizes, and then its data.</param>
    /// <param name="room">The most bytes that those can take.</param>
    /// <param name="numbers">How many numbers its piece leads us to expect, if it does.</param>
    /// <param name="numberSize">The bytes of each.</param>
    private (double Length, IEnumerable<ReadOnlyMemory<byte>> Chunks) Unpacked(
        ChunkStream stored, long room, double? numbers, int numberSize)
    {
        byte[] word = new byte[sizeType.Size];
        long Size(double most)
        {
            stored.ReadExactly(word);
            return sizeType.Read(word) <= most ? (long)sizeType.Read(word) : throw new EndOfStreamException();
        }

        string compressor = outline.Root.Attribute("compressor")?.Value ?? "";
        if (compressor.Length == 0)
        {
            // GetFEM writes the count of the numbers, as a float, in place of that of their bytes. VTK reads such files.
            stored.ReadExactly(word);
            double asFloat = (sizeType with { Kind = 'f' }).Read(word);
            double length = asFloat == numbers ? asFloat * numberSize : sizeType.Read(word);
            return length <= room ? (length, stored.Take((long)length)) : throw new EndOfStreamException();
        }

        if (compressor != "vtkZLibDataCompressor")
        {
            throw new NotSupportedException($"{compressor} is not read; write with zlib or with no compression");
        }

        // The count of blocks, the size of each and of a shorter last one, and then each block's size when compressed.
        (long count, long each, long last) = (Size(room), Size(long.MaxValue), Size(long.MaxValue));
        List<(long Packed, long Size)> blocks = [];
        while (blocks.Count < count)
        {
            blocks.Add((Size(room), blocks.Count == count - 1 && last > 0 ? last : each));
        }

        if (blocks.Sum(block => (double)block.Packed) > room)
        {
            throw new EndOfStreamException();
        }

        return blocks.TrueForAll(block => block.Size <= BinaryType.MostCompression * block.Packed)
            ? (blocks.Sum(block => (double)block.Size), Inflated(stored, blocks))
            : throw new InvalidDataException("a compressed block declares more bytes than it could hold");
    }
}
