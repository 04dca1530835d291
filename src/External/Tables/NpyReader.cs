using System.Globalization;
using System.IO.Compression;
using System.Text.RegularExpressions;

namespace Harness.External;

/// <summary>
/// Reads NumPy's <c>.npy</c> format, versions 1 to 3, and <c>.npz</c> archives of it. Pickled objects are never read.
/// </summary>
internal static partial class NpyReader
{
    private const int LongestHeader = 1 << 20;

    /// <summary>The most that deflate can shrink data.</summary>
    private const int MostCompression = 1032;

    public static Table Read(Stream stream, string source, ArrayHint hint)
    {
        Layout layout = ReadHeader(stream, stream.Length);
        if (layout.Names.Length > 0 || hint.IsGrid || layout.Shape is not [int rows, int columns])
        {
            Column[] whole = [.. ReadArrays(stream, layout, "").Select(array => new Column(array.Name, array.Data))];
            return new(source, whole) { Shape = layout.Shape };
        }

        // np.column_stack([x, u]) is tall and np.array([x, u]) is wide.
        bool wide = hint.Columns is { } count ? rows == count && columns != count : rows < columns;
        int width = wide ? rows : columns, length = wide ? columns : rows;
        if (width > Table.MostColumns)
        {
            throw new InvalidDataException($"there are more columns than the limit of {Table.MostColumns}");
        }

        BinaryType type = layout.Types[0];
        double[][] data = wide == layout.Fortran
            ? ReadRecords(stream, [.. Enumerable.Repeat(type, width)], length)
            : [.. Enumerable.Range(0, width).Select(_ => ReadRecords(stream, [type], length)[0])];
        return new(source, [.. data.Select(column => new Column("", column))]);
    }

    public static List<Table> ReadArchive(Stream stream, string source)
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        List<NamedArray> arrays = [];
        foreach (ZipArchiveEntry entry in archive.Entries.Where(entry => entry.Name.EndsWith(".npy", StringComparison.Ordinal)))
        {
            using Stream content = entry.Open();
            Layout layout = ReadHeader(content, Math.Min(entry.Length, MostCompression * stream.Length));
            arrays.AddRange(ReadArrays(content, layout, entry.Name[..^4]));
        }

        return arrays.Count > 0
            ? NamedArray.ToTables(source, null, arrays)
            : throw new InvalidDataException("this is a zip archive with no NumPy arrays; save a spreadsheet as CSV");
    }

    private static Layout ReadHeader(Stream stream, long available)
    {
        byte[] start = new byte[8];
        stream.ReadExactly(start);
        byte[] size = new byte[start[6] == 1 ? 2 : 4];
        stream.ReadExactly(size);
        double length = new BinaryType('u', size.Length, BigEndian: false).Read(size);
        byte[] bytes = length <= LongestHeader
            ? new byte[(int)length]
            : throw new InvalidDataException("the NumPy header is too long");
        stream.ReadExactly(bytes);

        string header = LineReader.Decode(bytes);
        if (ShapePattern().Match(header) is not { Success: true } shapeText)
        {
            throw new InvalidDataException("the NumPy header gives no shape");
        }

        int[] shape = [.. shapeText.Groups[1].Captures.Select(extent => int.Parse(extent.Value, CultureInfo.InvariantCulture))];
        Match[] fields = FieldPattern().Matches(header).ToArray();
        string[] codes = fields.Length > 0
            ? [.. fields.Select(field => field.Groups[2].Value)]
            : [TypePattern().Match(header).Groups[1].Value];
        BinaryType[] types = [.. codes.Select(TypeOf)];
        if (fields.Length > 0 && fields.Length != header.Count(letter => letter == '(') - 1)
        {
            throw new InvalidDataException("a structured array's fields must be plain numbers, with no brackets in their names");
        }

        double count = shape.Aggregate(1.0, (product, extent) => product * Math.Max(extent, 1));
        if (shape.Contains(0) || count > Table.MostRows)
        {
            throw new InvalidDataException(shape.Contains(0)
                ? "the array is empty"
                : $"there are more entries than the limit of {Table.MostRows}");
        }

        bool fortran = header.Contains("'fortran_order': True", StringComparison.Ordinal);
        return count * types.Sum(type => type.Size) > available
            ? throw new EndOfStreamException()
            : new(shape, [.. fields.Select(field => field.Groups[1].Value)], types, fortran);
    }

    private static BinaryType TypeOf(string code) =>
        code is [var order, var kind, var size] && new BinaryType(kind, size - '0', order == '>') is { IsKnown: true } type
            ? type
            : throw new InvalidDataException($"the NumPy type '{code}' is not read; save real numbers of up to 64 bits");

    private static IEnumerable<NamedArray> ReadArrays(Stream stream, Layout layout, string name) =>
        ReadRecords(stream, layout.Types, layout.Shape.Aggregate(1, (product, extent) => product * extent))
            .Select(data => layout.Fortran ? Transposed(data, layout.Shape) : data)
            .Select((data, i) => new NamedArray(layout.Names.ElementAtOrDefault(i) ?? name, layout.Shape, data));

    private static double[][] ReadRecords(Stream stream, BinaryType[] types, int count)
    {
        double[][] columns = Array.ConvertAll(types, _ => GC.AllocateUninitializedArray<double>(count));
        int size = types.Sum(type => type.Size), batch = Math.Clamp((1 << 16) / size, 1, count);
        byte[] buffer = new byte[batch * size];
        for (int done = 0; done < count; done += batch)
        {
            int rows = Math.Min(batch, count - done), at = 0;
            stream.ReadExactly(buffer, 0, rows * size);
            for (int row = done; row < done + rows; row++)
            {
                for (int i = 0; i < types.Length; at += types[i++].Size)
                {
                    columns[i][row] = types[i].Read(buffer.AsSpan(at));
                }
            }
        }

        return columns;
    }

    /// <summary>From first index fastest to last index fastest.</summary>
    private static double[] Transposed(double[] data, int[] shape)
    {
        double[] result = new double[data.Length];
        for (int i = 0; i < data.Length; i++)
        {
            int rest = i, place = 0;
            foreach (int extent in shape)
            {
                (place, rest) = ((place * extent) + (rest % extent), rest / extent);
            }

            result[place] = data[i];
        }

        return result;
    }

    [GeneratedRegex(@"'shape':\s*\((?:\s*([0-9]{1,9})L?\s*(?:,|(?=\))))*\s*\)")]
    private static partial Regex ShapePattern();

    [GeneratedRegex(@"'descr':\s*'([^']*)'")]
    private static partial Regex TypePattern();

    [GeneratedRegex(@"\('([^']*)',\s*'([^']*)'\)")]
    private static partial Regex FieldPattern();

    private sealed record Layout(int[] Shape, string[] Names, BinaryType[] Types, bool Fortran);
}
