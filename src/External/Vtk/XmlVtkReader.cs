using System.IO.Compression;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using Harness.Verification;

namespace Harness.External;

/// <summary>
/// Reads <c>.vtu</c>, <c>.vti</c>, <c>.vtr</c> and <c>.vts</c> files: ASCII, base64 or appended, with or without zlib.
/// </summary>
internal sealed class XmlVtkReader
{
    private const int MostDepth = 32;
    private const int LargestArray = 1 << 30;

    private readonly XElement root;
    private readonly ReadOnlyMemory<byte> appended;
    private readonly bool appendedAsText;
    private readonly bool bigEndian;
    private readonly BinaryType countType;

    private XmlVtkReader(byte[] bytes)
    {
        // Raw appended data is not XML, so the document is closed before it.
        int tag = bytes.AsSpan().IndexOf("<AppendedData"u8), mark = tag < 0 ? -1 : Array.IndexOf(bytes, (byte)'_', tag);
        root = Parse(mark < 0 ? bytes : [.. bytes.AsSpan(0, mark), .. "</AppendedData></VTKFile>"u8]);
        appended = mark < 0 ? default : bytes.AsMemory(mark + 1);
        appendedAsText = root.Element("AppendedData")?.Attribute("encoding")?.Value == "base64";
        bigEndian = root.Attribute("byte_order")?.Value == "BigEndian";
        countType = new('u', root.Attribute("header_type")?.Value == "UInt64" ? 8 : 4, bigEndian);
    }

    public static List<Table> Read(byte[] bytes, string source)
    {
        try
        {
            var reader = new XmlVtkReader(bytes);
            string type = reader.root.Attribute("type")?.Value ?? "";
            return type is "UnstructuredGrid" or "ImageData" or "RectilinearGrid" or "StructuredGrid"
                ? VtkPiece.ToTables([.. reader.root.Elements(type).Elements("Piece").Select(reader.ReadPiece)], source)
                : throw new InvalidDataException(
                    $"VTK files of type '{type}' are not read; write one .vtu, .vti, .vtr or .vts file");
        }
        catch (XmlException error)
        {
            throw InputException.At(source, Math.Max(1, error.LineNumber), $"this is not complete, valid XML: {error.Message}");
        }
        catch (FormatException)
        {
            throw new InvalidDataException("an array is not valid base64");
        }
    }

    private static XElement Parse(byte[] bytes)
    {
        XmlReader Open() => XmlReader.Create(new MemoryStream(bytes), new() { DtdProcessing = DtdProcessing.Prohibit });

        using XmlReader scan = Open(), reader = Open();
        while (scan.Read())
        {
            if (scan.Depth > MostDepth)
            {
                throw new InvalidDataException($"elements are nested deeper than the limit of {MostDepth}");
            }
        }

        return XElement.Load(reader);
    }

    private VtkPiece ReadPiece(XElement element)
    {
        List<XElement> ArraysIn(string name) =>
            [.. element.Elements(name).Elements("DataArray").Where(array => array.Attribute("type")?.Value != "String")];
        double[] CellArray(string name) => ArraysIn("Cells").Find(array => array.Attribute("Name")?.Value == name) is { } found
            ? Numbers(found)
            : [];

        var piece = new VtkPiece { Points = [.. ArraysIn("Points").Take(1).SelectMany(Numbers)] };
        piece.PointData.AddRange(ArraysIn("PointData").Select(Named));
        piece.CellData.AddRange(ArraysIn("CellData").Select(Named));
        if (element.Attribute("Extent") is null)
        {
            double[] types = CellArray("types");
            piece.AddCells(CellArray("connectivity"), CellArray("offsets"), i => VtkPiece.Whole(types.ElementAtOrDefault(i)));
            return piece;
        }

        double[] extent = Attribute(element, "Extent", 6, 0), origin = Attribute(element.Parent!, "Origin", 3, 0);
        double[] spacing = Attribute(element.Parent!, "Spacing", 3, 1);
        double[][] axes = [.. ArraysIn("Coordinates").Select(Numbers)];
        double Coordinate(int axis, int index) => axes.Length == 0
            ? origin[axis] + ((extent[2 * axis] + index) * spacing[axis])
            : index < axes.ElementAtOrDefault(axis)?.Length
                ? axes[axis][index]
                : throw new InvalidDataException("an axis has too few coordinates");

        int[] size = [.. Enumerable.Range(0, 3).Select(axis => VtkPiece.Whole(extent[(2 * axis) + 1] - extent[2 * axis] + 1))];
        piece.AddGrid(size, piece.Points.Length > 0 ? null : Coordinate);
        return piece;
    }

    private NamedArray Named(XElement array) =>
        VtkPiece.ArrayOf(
            array.Attribute("Name")?.Value ?? "",
            VtkPiece.Whole(Attribute(array, "NumberOfComponents", 1, 1)[0]),
            Numbers(array));

    private static double[] Attribute(XElement element, string name, int count, double otherwise) =>
        FromText(element.Attribute(name)?.Value ?? "") switch
        {
            [] => [.. Enumerable.Repeat(otherwise, count)],
            var given when given.Length == count => given,
            _ => throw new InvalidDataException($"{name} should hold {count} numbers"),
        };

    private static double[] FromText(string text) => Array.ConvertAll(
        text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries),
        word => NumberParser.TryParse(word, out double value)
            ? value
            : throw new InvalidDataException($"'{word[..Math.Min(40, word.Length)]}' is not a number"));

    private double[] Numbers(XElement array)
    {
        string text = string.Concat(array.Nodes().OfType<XText>().Select(node => node.Value));
        string format = array.Attribute("format")?.Value ?? "ascii";
        if (format.Equals("ascii", StringComparison.OrdinalIgnoreCase))
        {
            return FromText(text);
        }

        ReadOnlyMemory<byte> stored = format == "appended" ? Appended(array) : FromBase64(text);
        return BinaryType.OfVtk(array.Attribute("type")?.Value ?? "", bigEndian).ReadAll(Unpacked(stored.Span));
    }

    private ReadOnlyMemory<byte> Appended(XElement array)
    {
        static int OffsetOf(XElement element) => VtkPiece.Whole(Attribute(element, "offset", 1, 0)[0]);

        int start = OffsetOf(array);
        int end = root.Descendants("DataArray").Select(OffsetOf).Where(offset => offset > start).Append(appended.Length).Min();
        ReadOnlyMemory<byte> part = start < end ? appended[start..end] : throw new EndOfStreamException();
        return appendedAsText ? FromBase64(Encoding.ASCII.GetString(part.Span).Split('<')[0]) : part;
    }

    /// <summary>The sizes and the data may be encoded apart, which leaves padding in the middle.</summary>
    private static byte[] FromBase64(string text)
    {
        int padding = text.IndexOf('=');
        int cut = padding < 0 ? text.Length : padding + (text.AsSpan(padding).StartsWith("==") ? 2 : 1);
        return [.. Convert.FromBase64String(text[..cut]), .. Convert.FromBase64String(text[cut..])];
    }

    private ReadOnlySpan<byte> Unpacked(ReadOnlySpan<byte> stored)
    {
        string? compressor = root.Attribute("compressor")?.Value;
        int count = CountAt(stored, 0);
        if (string.IsNullOrEmpty(compressor))
        {
            return Slice(stored, countType.Size, count);
        }

        if (compressor != "vtkZLibDataCompressor")
        {
            throw new InvalidDataException($"{compressor} is not read; write with zlib or with no compression");
        }

        // The count of blocks, two sizes before compression, and then each block's size after it.
        var unpacked = new MemoryStream();
        byte[] buffer = new byte[1 << 16];
        long at = (3L + count) * countType.Size;
        for (int block = 0; block < count; block++)
        {
            int length = CountAt(stored, 3 + block);
            using var zlib = new ZLibStream(new MemoryStream(Slice(stored, at, length).ToArray()), CompressionMode.Decompress);
            for (int read; (read = zlib.Read(buffer)) > 0;)
            {
                unpacked.Write(buffer, 0, read);
                if (unpacked.Length > LargestArray)
                {
                    throw new InvalidDataException("an array is larger than the limit of 1 GiB");
                }
            }

            at += length;
        }

        return unpacked.GetBuffer().AsSpan(0, (int)unpacked.Length);
    }

    private int CountAt(ReadOnlySpan<byte> stored, int index) =>
        VtkPiece.Whole(countType.Read(Slice(stored, (long)index * countType.Size, countType.Size)));

    private static ReadOnlySpan<byte> Slice(ReadOnlySpan<byte> bytes, long start, int length) =>
        start + length <= bytes.Length ? bytes.Slice((int)start, length) : throw new EndOfStreamException();
}
