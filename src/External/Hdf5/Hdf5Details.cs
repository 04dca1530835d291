using System.Collections;
using System.Reflection;
using PureHDF;
using PureHDF.VOL.Native;

namespace Harness.External;

/// <summary>
/// What PureHDF has decoded but does not publish. Without it, big-endian numbers would be misread and links to other files
/// followed. The library's version is pinned, and a test covers each of these.
/// </summary>
internal static class Hdf5Details
{
    private const BindingFlags Any = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    /// <summary>What a reference to it holds.</summary>
    public static ulong AddressOf(IH5Object item) => (ulong)Part(item, "Reference", "Value")!;

    /// <summary>Null unless it is a real number that is read.</summary>
    public static BinaryType? NumberType(IH5DataType type) => type.Class switch
    {
        H5DataTypeClass.Enumerated => NumberType(type.Enumeration.BaseType),
        H5DataTypeClass.FloatingPoint => Known('f', type),
        H5DataTypeClass.FixedPoint => Known(type.FixedPoint.IsSigned ? 'i' : 'u', type),
        _ => null,
    };

    public static ReadOnlySpan<byte> BytesOf(IH5Attribute attribute) =>
        ((Memory<byte>)Part(attribute, "Message", "InputData")!).Span;

    public static bool IsInOtherFiles(IH5Dataset dataset) =>
        dataset.Layout.Class == H5DataLayoutClass.VirtualStorage || Part(dataset, "InternalExternalFileList") is not null;

    /// <summary>The library fails on HDF5 1.10's layout for an array that may grow along one index, not its first.</summary>
    public static bool GrowsSideways(IH5Dataset dataset) =>
        Part(dataset, "InternalDataLayout")!.GetType().Name == "DataLayoutMessage4"
        && dataset.Space.MaxDimensions is [not ulong.MaxValue, .. var later] && later.Count(most => most == ulong.MaxValue) == 1;

    public static IEnumerable<ushort> FiltersOf(IH5Dataset dataset) =>
        Items(Part(dataset, "InternalFilterPipeline", "FilterDescriptions"))
            .Select(filter => (ushort)Part(filter, "Identifier")!);

    /// <summary>A group's links, none of them followed. The oldest layout lists none here, and has no external one.</summary>
    public static IEnumerable<(string Name, string Kind, string? Target)> LinksOf(IH5Group group)
    {
        MethodInfo dense = typeof(NativeGroup).GetMethod("EnumerateLinkMessagesFromLinkInfoMessage", Any)!;
        return Items(Part(group, "Header", "HeaderMessages")).Select(message => Part(message, "Data")!)
            .SelectMany(message => message.GetType().Name switch
            {
                "LinkMessage" => [message],
                "LinkInfoMessage" when Part(message, "BTree2NameIndexAddress") is not (ulong.MaxValue or (ulong)uint.MaxValue) =>
                    Items(dense.Invoke(group, [message])),
                _ => [],
            })
            .Select(link => (Name: (string)Part(link, "LinkName")!, Kind: $"{Part(link, "LinkType")}", Link: link))
            .Select(link => (link.Name, link.Kind, link.Kind == "Soft" ? (string?)Part(link.Link, "LinkInfo", "Value") : null));
    }

    private static BinaryType? Known(char kind, IH5DataType type)
    {
        string order = $"{Part(type, "_dataType", "BitField", "ByteOrder")}";
        var number = new BinaryType(kind, type.Size, order == "BigEndian");
        return number.IsKnown && order != "VaxEndian" ? number : null;
    }

    private static IEnumerable<object> Items(object? list) => (list as IEnumerable)?.Cast<object>() ?? [];

    private static object? Part(object whole, params string[] names) => names.Aggregate((object?)whole, (owner, name) =>
        owner is null ? null
        : owner.GetType().GetProperty(name, Any) is { } property ? property.GetValue(owner)
        : owner.GetType().GetField(name, Any)!.GetValue(owner));
}
