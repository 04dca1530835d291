using System.Xml.Linq;

namespace Harness.External;

/// <summary>Decodes the arrays of a VTK XML file straight from the file: ASCII, base64 or raw, compressed or not.</summary>
internal sealed class XmlArrays
{
    private readonly ByteCursor cursor;
    private readonly XmlOutline outline;
    private readonly bool bigEndian;
    private readonly BinaryType sizeType;
    private readonly bool appendedAsText;

    /// <summary>Where each appended array starts, rising, and then where the last one ends.</summary>
    private readonly long[] bounds = [];

    public XmlArrays(XmlOutline outline)
    {
        this.outline = outline;
        cursor = outline.Cursor;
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
    public VtkArray Read(XElement array, double? declared = null) => Decode(
        array,
        declared,
        (count, next) => VtkArray.FromText(NameOf(array), ComponentsOf(array), count, next),
        (count, type, bytes) => VtkArray.FromBytes(NameOf(array), ComponentsOf(array), count, type, bytes));

    /// <summary>Reads whole numbers, which may be -1 for none, in half the memory.</summary>
    public int[] ReadIndices(XElement array) => Decode(
        array,
        null,
        (count, next) =>
        {
            int[] indices = Room.For<int>(count * ComponentsOf(array));
            foreach (ref int index in indices.AsSpan())
            {
                index = BinaryType.Index(next());
            }

            return indices;
        },
        (count, type, bytes) => type.ReadIndices(bytes, count * ComponentsOf(array)));

    /// <summary>The time, if this is field data that gives it.</summary>
    public double? TimeIn(XElement array) =>
        VtkArray.NamesTime(NameOf(array)) && Refusal(array) is null && Read(array) is { IsTime: true } time
            ? time.Components[0][0]
            : null;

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

    private long? StartOf(XElement array) =>
        Numbers(array, "offset", 1) is [>= 0 and < 1e18 and double offset] ? outline.Appended + (long)offset : null;

    private T Decode<T>(
        XElement array, double? declared, Func<long, Func<double>, T> fromText, Func<long, BinaryType, Stream, T> fromBytes)
    {
        if (Refusal(array) is { } why)
        {
            throw new NotSupportedException($"the array '{NameOf(array)}' is not read: {why}");
        }

        try
        {
            string format = array.Attribute("format")?.Value.ToLowerInvariant() ?? "ascii";
            return format == "ascii" ? FromText(array, declared, fromText) : FromBytes(array, declared, format, fromBytes);
        }
        catch (InvalidDataException error)
        {
            throw outline.At(array, error.Message);
        }
    }

    private T FromBytes<T>(XElement array, double? declared, string format, Func<long, BinaryType, Stream, T> read)
    {
        (long Start, long End)[] parts = format == "appended" ? [AppendedPart(array)] : XmlOutline.TextOf(array);
        IEnumerable<ReadOnlyMemory<byte>> raw = parts.SelectMany(part => cursor.Chunks(part.Start, part.End));
        using var stored = new ChunkStream(format == "appended" && !appendedAsText ? raw : Decoding.FromBase64(raw));
        BinaryType type = BinaryType.OfVtk(array.Attribute("type")?.Value ?? "", bigEndian)
            ?? throw new InvalidDataException($"'{NameOf(array)}' has no type");
        (double length, IEnumerable<ReadOnlyMemory<byte>> chunks) =
            Unpacked(stored, parts.Sum(part => part.End - part.Start), declared * ComponentsOf(array), type.Size);
        using var bytes = new ChunkStream(chunks);
        long entries = Entries(array, length / type.Size, declared);
        T decoded = read(entries, type, bytes);
        return bytes.ReadByte() < 0 && (format == "appended" || stored.ReadByte() < 0)
            ? decoded
            : throw new InvalidDataException($"'{NameOf(array)}' holds more data than it declares");
    }

    private (long Start, long End) AppendedPart(XElement array) =>
        StartOf(array) is { } start && Array.BinarySearch(bounds, start) is >= 0 and int i && i + 1 < bounds.Length
            ? (start, bounds[i + 1])
            : throw new EndOfStreamException();

    private T FromText<T>(XElement array, double? declared, Func<long, Func<double>, T> read)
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

        return read(Entries(array, count, declared), Next);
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

        var method = Compressor.Called(compressor);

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

        return blocks.TrueForAll(block => block.Size <= method.MostCompression * block.Packed)
            ? (blocks.Sum(block => (double)block.Size), method.Unpack(stored, blocks))
            : throw new InvalidDataException("a compressed block declares more bytes than it could hold");
    }
}
