using System.Runtime.InteropServices;
using PureHDF;
using PureHDF.VOL.Native;

namespace Harness.External;

/// <summary>What PureHDF says of a group or a dataset, as plain data.</summary>
internal sealed class Hdf5Object
{
    /// <summary>A longer attribute is no note on the numbers.</summary>
    private const int LongestAttribute = 1 << 12;

    private static readonly string[] TextsUsed =
        ["CLASS", "NAME", "axis", "standard_name", "units", "_Unsigned", "elem_type", "MATLAB_class", "_NCProperties"];

    public Hdf5Object(IH5Object item, double room)
    {
        Address = Hdf5Details.AddressOf(item);
        foreach (IH5Attribute attribute in item.Attributes())
        {
            Take(attribute);
        }

        if (item is IH5Dataset dataset)
        {
            Shape = Array.ConvertAll(dataset.Space.Dimensions, extent => (int)Math.Min(extent, int.MaxValue));
            Members = MembersOf(dataset.Type);
            IsText = dataset.Type.Class == H5DataTypeClass.String;
            Refusal = RefusalOf(dataset, room);
        }
    }

    public ulong Address { get; }

    public Attributes Attributes { get; } = new();

    public int[] Shape { get; } = [];

    /// <summary>Its one number with no name, or those of a record. The type of any other thing is null.</summary>
    public (string Name, int Offset, BinaryType? Type)[] Members { get; } = [];

    public bool IsText { get; }

    /// <summary>Why its numbers cannot be read; null if they can.</summary>
    public string? Refusal { get; }

    /// <summary>The addresses of the dimension scales that are attached to each index.</summary>
    public ulong[][] Scales { get; private set; } = [];

    public string?[] Labels { get; private set; } = [];

    private static (string, int, BinaryType?)[] MembersOf(IH5DataType type) => type.Class switch
    {
        H5DataTypeClass.Compound => [.. type.Compound.Members.Select(member =>
            (member.Name, member.Offset, Hdf5Details.NumberType(member.Type)))],
        H5DataTypeClass.String when type.Size == 1 => [("", 0, new BinaryType('u', 1, BigEndian: false))],
        _ => [("", 0, Hdf5Details.NumberType(type))],
    };

    private string? RefusalOf(IH5Dataset dataset, double room)
    {
        double chunk = Hdf5Session.ChunkOf(dataset).Aggregate((double)dataset.Type.Size, (bytes, extent) => bytes * extent);
        return dataset.Space.Type == H5DataspaceType.Null ? "empty"
            : Hdf5Details.IsInOtherFiles(dataset) ? "its numbers are in other files"
            : Hdf5Details.GrowsSideways(dataset) ? "it grows along a later index; write it without libver 'latest'"
            : Members is [("r" or "real", _, _), ("i" or "imag", _, _)] ? "complex numbers"
            : Members is [("", _, null)] ? IsText || dataset.Type.Class == H5DataTypeClass.VariableLength
                ? "text, or lists of many lengths"
                : "of a type that is not read"
            : Shape.Length > Variable.MostIndices ? $"more indices than the limit of {Variable.MostIndices}"
            : Math.Max(Variable.CountOf(Shape) * dataset.Type.Size, chunk) > room ? "larger than the file can hold"
            : chunk > 1 << 30 ? "its chunks are over the limit of 1 GiB"
            : Hdf5Filters.Refusal(Hdf5Details.FiltersOf(dataset));
    }

    private void Take(IH5Attribute attribute)
    {
        double count = attribute.Space.Dimensions.Aggregate(1.0, (product, extent) => product * extent);
        if (attribute.Space.Type == H5DataspaceType.Null || count is 0 or > LongestAttribute)
        {
            return;
        }

        bool isText = attribute.Type.Class is H5DataTypeClass.String or H5DataTypeClass.VariableLength;
        if (Hdf5Details.NumberType(attribute.Type) is { } type)
        {
            Attributes.Numbers[attribute.Name] = type.ReadAll(Hdf5Details.BytesOf(attribute)[..((int)count * type.Size)]);
        }
        else if (attribute.Name == "DIMENSION_LIST")
        {
            CheckLengths(attribute, (int)count);
            Scales = [.. attribute.Read<NativeObjectReference1[]?[]>()
                .Select(scales => MemoryMarshal.Cast<NativeObjectReference1, ulong>(scales.AsSpan()).ToArray())];
        }
        else if (isText && attribute.Name == "DIMENSION_LABELS")
        {
            CheckLengths(attribute, (int)count);
            Labels = attribute.Read<string?[]>();
        }
        else if (isText && TextsUsed.Contains(attribute.Name))
        {
            CheckLengths(attribute, (int)count);
            Attributes.Texts[attribute.Name] = attribute.Read<string?[]>()[0] ?? "";
        }
    }

    /// <summary>An entry of variable length starts with that length, for which the library takes memory unchecked.</summary>
    private static void CheckLengths(IH5Attribute attribute, int count)
    {
        for (int i = 0; i < count && attribute.Type.Class == H5DataTypeClass.VariableLength; i++)
        {
            uint length = BitConverter.ToUInt32(Hdf5Details.BytesOf(attribute)[(i * attribute.Type.Size)..]);
            ArgumentOutOfRangeException.ThrowIfGreaterThan(length, 1u << 20);
        }
    }
}
