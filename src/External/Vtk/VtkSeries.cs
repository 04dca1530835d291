using System.Text.Json;
using System.Xml.Linq;

namespace Harness.External;

/// <summary>Reads ParaView's lists of files and their times: <c>.pvd</c> and <c>.series</c>.</summary>
internal static class VtkSeries
{
    public static FileContents ReadCollection(DataFile file, XmlOutline outline) => Series(
        "ParaView collection",
        from entry in outline.Dataset.Elements("DataSet")
        group entry by XmlArrays.Numbers(entry, "timestep", 1)?[0] ?? double.NaN into atOneTime
        select new Frame(atOneTime.Key, file.Name, () => VtkAssembly.Read(file, Meshes(atOneTime))));

    public static FileContents ReadJson(OpenFile file)
    {
        try
        {
            using var series = JsonDocument.Parse(LineReader.ReadAll(DataFile.Whole(file.Stream)));
            return Series(
                "ParaView series",
                from entry in series.RootElement.GetProperty("files").EnumerateArray()
                let name = entry.GetProperty("name").GetString() ?? ""
                select new Frame(entry.GetProperty("time").GetDouble(), file.Name, () => ReadMember(file, name)));
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or KeyNotFoundException)
        {
            throw new InvalidDataException("a series should be whole JSON, with a 'name' and a 'time' for each of its 'files'");
        }
    }

    private static FileContents ReadMember(OpenFile series, string name) =>
        TableFile.Read(series.File.Beside(name), series.Hint) is { Frames: [] } contents
            ? contents
            : throw new NotSupportedException($"it points to '{name}', which is a series itself");

    private static FileContents Series(string format, IEnumerable<Frame> frames) =>
        new(format, []) { Frames = [.. frames.OrderBy(frame => frame.Time)] };

    /// <summary>
    /// The files of each mesh at one time. Parts make up a mesh; a part that is listed again holds other fields, as it does when
    /// DOLFINx writes two functions.
    /// </summary>
    private static IEnumerable<string[]> Meshes(IEnumerable<XElement> entries) => entries
        .Select(entry => (
            File: XmlOutline.Required(entry, "file"),
            Part: $"{entry.Attribute("group")?.Value}/{entry.Attribute("name")?.Value}/{entry.Attribute("part")?.Value}"))
        .Distinct()
        .GroupBy(entry => entry.Part, entry => entry.File)
        .SelectMany(files => files.Index())
        .GroupBy(listed => listed.Index, listed => listed.Item)
        .Select(files => files.ToArray());
}
