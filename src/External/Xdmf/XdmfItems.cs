using System.Text;
using System.Xml.Linq;
using Harness.Verification;

namespace Harness.External;

/// <summary>Reads the numbers of XDMF's data items: from the XML, from HDF5 or from raw binary files.</summary>
internal sealed class XdmfItems(XdmfDocument document)
{
    /// <summary>The arrays of each HDF5 file that has been met, by their paths.</summary>
    private readonly Dictionary<string, (Hdf5Store Store, Dictionary<string, Variable> Variables)> stores = [];

    /// <summary>Why an item is not read; null if it is.</summary>
    public static string? Refusal(XElement item) =>
        KindOf(item) is not ("UNIFORM" or "HYPERSLAB") ? $"a data item of the type '{KindOf(item)}', which is not read"
        : XdmfDocument.Word(item, "Format") is not (null or "XML" or "HDF" or "BINARY") ? "a data item in an unknown format"
        : XdmfDocument.Word(item, "Compression") is not (null or "RAW") ? "a compressed binary data item, which is not read"
        : null;

    public NamedArray Read(XElement item)
    {
        if (KindOf(item) != "HYPERSLAB")
        {
            return Read(item, null);
        }

        if (document.Children(item, "DataItem").Take(3).ToArray() is not [XElement selection, XElement whole])
        {
            throw XdmfDocument.At(item, "a hyperslab should have two data items");
        }

        int[] numbers = Array.ConvertAll(Read(selection, null).Data, VtkArray.Whole);
        int rank = numbers.Length / 3;
        return Read(whole, new(numbers[..rank], numbers[rank..(2 * rank)], numbers[(2 * rank)..]));
    }

    private static string KindOf(XElement item) => XdmfDocument.Word(item, "ItemType", "Type") ?? "UNIFORM";

    /// <summary>A writer may give a path from the folder that it ran in, and not from that of the XML.</summary>
    private static DataFile Heavy(XElement item, string name)
    {
        DataFile file = XdmfDocument.FileOf(item);
        return file.Find(name) ?? file.Find(Path.GetFileName(name)) ?? file.Beside(name);
    }

    private static void Check(XElement item, Slab? slab, int[] shape)
    {
        if (slab?.LiesIn(shape) == false)
        {
            throw XdmfDocument.At(item, $"a hyperslab does not lie in its array of {string.Join(" × ", shape)}");
        }
    }

    private static NamedArray FromText(XElement item, int[]? shape)
    {
        var cursor = new ByteCursor(new MemoryStream(Encoding.UTF8.GetBytes(item.Value)));
        List<double> numbers = [];
        try
        {
            while (cursor.Number() is { } number)
            {
                numbers.Add(number);
            }
        }
        catch (InvalidDataException error)
        {
            throw XdmfDocument.At(item, error.Message);
        }

        double[] data = [.. numbers];
        return shape is null || Variable.CountOf(shape) == data.Length
            ? new("", shape ?? [data.Length], data) { Precision = WrittenPrecision.Of(data) }
            : throw XdmfDocument.At(item, $"a data item has {data.Length} numbers, and not {string.Join(" × ", shape)}");
    }

    private static NamedArray FromBinary(XElement item, int[] shape)
    {
        string kind = XdmfDocument.Word(item, "NumberType", "DataType") ?? "FLOAT";
        var type = new BinaryType(
            kind switch { "FLOAT" => 'f', "INT" or "CHAR" => 'i', "UINT" or "UCHAR" => 'u', _ => '?' },
            kind is "CHAR" or "UCHAR" ? 1 : XdmfDocument.Counts(item, "Precision")?[0] ?? 4,
            XdmfDocument.Word(item, "Endian") == "BIG");
        if (!type.IsKnown || !long.TryParse(XdmfDocument.Word(item, "Seek") ?? "0", out long start) || start < 0)
        {
            throw XdmfDocument.At(item, "a binary data item has no valid 'NumberType', 'Precision' or 'Seek'");
        }

        double[] data = Heavy(item, item.Value.Trim()).Read(stream =>
        {
            double count = Variable.CountOf(shape);
            stream.Position = start + (count * type.Size) <= stream.Length ? start : throw new EndOfStreamException();
            return type.ReadRows(stream, 1, (long)count)[0];
        });
        return new("", shape, data) { Precision = type.PrecisionOf(data) };
    }

    private static NamedArray Part(XElement item, NamedArray whole, Slab? slab)
    {
        Check(item, slab, whole.Shape);
        return slab is null ? whole : whole with
        {
            Shape = slab.Counts,
            Data = [.. slab.Runs(Slab.StepsOf(whole.Shape, 1), 1)
                .SelectMany(run => new ArraySegment<double>(whole.Data, (int)run.Start, run.Count))],
        };
    }

    private NamedArray Read(XElement item, Slab? slab)
    {
        if ((Refusal(item) ?? (KindOf(item) == "HYPERSLAB" ? "a hyperslab of a hyperslab, which is not read" : null)) is { } why)
        {
            throw new NotSupportedException($"it has {why}");
        }

        int[]? shape = XdmfDocument.Counts(item, "Dimensions");
        return XdmfDocument.Word(item, "Format") switch
        {
            "HDF" => FromHdf5(item, shape, slab),
            "BINARY" => Part(item, FromBinary(item, shape ?? throw XdmfDocument.At(item, "'Dimensions' is missing")), slab),
            _ => Part(item, FromText(item, shape), slab),
        };
    }

    private NamedArray FromHdf5(XElement item, int[]? shape, Slab? slab)
    {
        string text = item.Value.Trim();
        int colon = text.IndexOf(':', Math.Min(2, text.Length));
        string name = colon > 0 ? text[..colon].Trim() : throw XdmfDocument.At(item, $"'{text}' is not 'file:/path'");
        DataFile file = Heavy(item, name);
        string path = string.Join('/', text[(colon + 1)..].Trim().Split('/', StringSplitOptions.RemoveEmptyEntries));
        if (!stores.TryGetValue(file.FullPath!, out var heavy))
        {
            Hdf5Store store = file.Read(stream => new Hdf5Store(file, stream));
            stores[file.FullPath!] = heavy = (store, store.Variables.ToDictionary(variable => variable.Path));
        }

        if (!heavy.Variables.TryGetValue(path, out Variable? variable))
        {
            bool Holds(Omission omission) => $"{path}/".StartsWith($"{omission.Name}/", StringComparison.Ordinal);
            return heavy.Store.LeftOut.Find(Holds) switch
            {
                null => throw XdmfDocument.At(item, $"it points to '{path}', which {file.Name} does not hold"),
                { Why: "empty" } => new("", [0], []),
                var omitted => throw new UnreadableException($"{file.Name}: {omitted.What} cannot be used: {omitted.Why}"),
            };
        }

        // The XML of a hyperslab may have been written while its array was still growing.
        bool isDirect = slab?.Counts.Length == variable.Shape.Length;
        if (!isDirect && shape is not null && Variable.CountOf(shape) != variable.Count)
        {
            throw XdmfDocument.At(
                item, $"'{path}' has {string.Join(" × ", variable.Shape)} entries, and not {string.Join(" × ", shape)}");
        }

        Slab wanted = isDirect ? slab! : Slab.Whole(variable.Shape);
        Check(item, wanted, variable.Shape);
        double[] data = wanted.Count == 0 ? [] : heavy.Store.Read(read => read(variable, wanted));
        var array = new NamedArray("", isDirect ? wanted.Counts : shape ?? variable.Shape, data)
        {
            Path = path,
            Precision = variable.Type.PrecisionOf(data),
        };
        return isDirect ? array : Part(item, array, slab);
    }
}
