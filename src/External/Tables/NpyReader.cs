using System.IO.Compression;

namespace Harness.External;

/// <summary>Reads NumPy's <c>.npy</c> files, and <c>.npz</c> archives of them. Pickled objects are never read.</summary>
internal static class NpyReader
{
    private const int LargestEntry = 1 << 26;

    public static FileContents Read(OpenFile file)
    {
        (Stream stream, string source, ArrayHint hint) = (file.Stream, file.Name, file.Hint);
        NpyLayout layout = NpyLayout.Read(stream, stream.Length);
        if (layout.Count == 0)
        {
            throw new InvalidDataException("the array is empty");
        }

        if (layout.Fields is [{ Name: null, Type: null } only])
        {
            throw new NotSupportedException(
                $"the NumPy type '{only.Code}' is not read, since it holds {only.Content}; save real numbers of up to 64 bits");
        }

        List<Omission> leftOut = [];
        Table table = layout is { Fields: [{ Name: null, Type: { } type }], Shape.Length: 2 } && !hint.IsGrid
            ? new(source, ReadMatrix(stream, layout, type, hint))
            : new(source, [.. ReadArrays(stream, layout, "", leftOut).Select(array => array.ToColumn())])
            {
                Shape = layout.Shape,
            };
        return new("NumPy array", [table]) { LeftOut = leftOut };
    }

    public static FileContents ReadArchive(OpenFile file)
    {
        Stream stream = file.Stream;
        using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        static bool IsArray(ZipArchiveEntry entry) => entry.Name.EndsWith(".npy", StringComparison.Ordinal);
        if (!archive.Entries.Any(IsArray))
        {
            throw new NotSupportedException("this is a zip archive with no NumPy arrays; save a spreadsheet as CSV");
        }

        List<NamedArray> arrays = [];
        List<Omission> leftOut = [.. archive.Entries.Where(entry => !IsArray(entry) && entry.Name.Length > 0)
            .Select(entry => new Omission($"member '{entry.FullName}'", "not a NumPy array"))];
        foreach (ZipArchiveEntry entry in archive.Entries.Where(IsArray))
        {
            using Stream content = entry.Open();
            NpyLayout layout = NpyLayout.Read(content, Math.Min(entry.Length, BinaryType.MostCompression * stream.Length));
            arrays.AddRange(ReadArrays(content, layout, entry.Name[..^".npy".Length], leftOut));
        }

        return new("NumPy archive", ArrayTables.Of(file.Name, arrays)) { LeftOut = leftOut };
    }

    private static Column[] ReadMatrix(Stream stream, NpyLayout layout, BinaryType type, ArrayHint hint)
    {
        // np.column_stack([x, u]) is tall and np.array([x, u]) is wide.
        (int rows, int columns) = (layout.Shape[0], layout.Shape[1]);
        bool wide = hint.Columns is { } count ? rows == count && columns != count : rows < columns;
        int width = wide ? rows : columns, length = wide ? columns : rows;
        if (width > Table.MostColumns)
        {
            throw new NotSupportedException($"there are more columns than the limit of {Table.MostColumns}");
        }

        double[][] data = wide == layout.IsFortran
            ? type.ReadRows(stream, width, length)
            : [.. Enumerable.Range(0, width).Select(_ => type.ReadRows(stream, 1, length)[0])];
        CheckEnd(stream);
        return [.. data.Select(column => new Column("", column) { Precision = type.PrecisionOf(column) })];
    }

    private static NamedArray[] ReadArrays(Stream stream, NpyLayout layout, string name, List<Omission> leftOut)
    {
        string? whole = layout.IsPickled ? "pickled objects"
            : layout.Count == 0 ? "empty"
            : layout.Count > Table.MostRows || layout.EntrySize > LargestEntry ? $"over the limit of {Table.MostRows} entries"
            : null;
        leftOut.AddRange(layout.Fields.Where(field => whole is not null || field.Type is null)
            .Select(field => Omission.OfArray(field.Name ?? name, whole ?? field.Content)));
        NpyField[] fields = [.. layout.Fields.Where(field => whole is null && field.Type is not null)];
        if (fields.Length == 0)
        {
            return [];
        }

        (BinaryType, int)[] places = [.. fields.Select(field => (field.Type!.Value, (int)field.Offset))];
        double[][] data = BinaryType.ReadRecords(stream, places, (int)layout.EntrySize, (long)layout.Count);
        CheckEnd(stream);
        double[] ByRows(double[] numbers) => layout.IsFortran ? NamedArray.Transposed(numbers, layout.Shape) : numbers;
        return [.. fields.Zip(data, (field, numbers) =>
            new NamedArray(field.Name ?? name, layout.Shape, ByRows(numbers))
            {
                Precision = field.Type!.Value.PrecisionOf(numbers),
            })];
    }

    /// <summary>Saving to one open file at each step leaves many arrays, and the first is hardly the one meant.</summary>
    private static void CheckEnd(Stream stream)
    {
        if (stream.ReadByte() is >= 0 and int next)
        {
            throw next == 0x93
                ? new NotSupportedException("it holds several arrays, one after another; save only the last, or use an .npz")
                : new InvalidDataException("there is more data than the array's shape declares");
        }
    }
}
