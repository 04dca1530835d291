using System.Text.RegularExpressions;

namespace Harness.External;

/// <summary>VTK's files, and the two kinds of time series that ParaView adds.</summary>
internal static partial class VtkFormats
{
    public static Format[] All { get; } =
    [
        new(
            head => head.Text.StartsWith("# vtk", StringComparison.OrdinalIgnoreCase),
            file => LegacyVtkReader.Read(file.InUtf8(), file.Name)),
        new(head => head.Holds("<VTKFile"), ReadXml) { PointsElsewhere = head => !WholeDataset().IsMatch(head.Text) },
        new(head => FileSeries().IsMatch(head.Text), VtkSeries.ReadJson) { PointsElsewhere = _ => true },
    ];

    private static FileContents ReadXml(OpenFile file)
    {
        XmlOutline outline = XmlOutline.Of(file);
        return outline.Type == "Collection" ? VtkSeries.ReadCollection(file.File, outline) : VtkAssembly.Read(file.File, outline);
    }

    [GeneratedRegex(@"<(UnstructuredGrid|PolyData|ImageData|RectilinearGrid|StructuredGrid)\b")]
    private static partial Regex WholeDataset();

    [GeneratedRegex("""^\{\s*("file-series-version"|"files"\s*:\s*\[\s*\{\s*"(name|time)")""")]
    private static partial Regex FileSeries();
}
