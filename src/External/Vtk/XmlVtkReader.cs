using System.Xml.Linq;

namespace Harness.External;

/// <summary>
/// Reads <c>.vtu</c>, <c>.vtp</c>, <c>.vti</c>, <c>.vtr</c> and <c>.vts</c> files, with their pieces and time steps.
/// </summary>
internal sealed class XmlVtkReader
{
    private const int MostSteps = 10_000;
    private const int EveryStep = -1;

    private static readonly string[] PolygonalLists = ["Verts", "Lines", "Polys", "Strips"];

    private readonly XElement dataset;
    private readonly XmlArrays arrays;
    private readonly MeshTables tables;

    /// <summary>The arrays under each element, by their time step.</summary>
    private readonly Dictionary<XElement, ILookup<int, XElement>> byStep = [];

    private XmlVtkReader(Stream stream, string source)
    {
        var cursor = new ByteCursor(stream);
        var outline = new XmlOutline(cursor, source);
        string type = outline.Root.Attribute("type")?.Value ?? "";
        if (type is not ("UnstructuredGrid" or "PolyData" or "ImageData" or "RectilinearGrid" or "StructuredGrid"))
        {
            string kind = outline.Root.Name == "VTKFile" ? $"VTK files of type '{type}'" : "XML files other than VTK's";
            throw new NotSupportedException($"{kind} are not read; write one .vtu, .vtp, .vti, .vtr or .vts file");
        }

        dataset = outline.Root.Elements(type).ToList() is [XElement only]
            ? only
            : throw new InvalidDataException($"there should be one element {type}");
        (arrays, tables) = (new(cursor, outline), new(source));
    }

    public static FileContents Read(Stream stream, string source) => new XmlVtkReader(stream, source).Read();

    private static IEnumerable<int> StepsOf(XElement array) => XmlArrays.Numbers(array, "TimeStep").Select(VtkArray.Whole);

    private static double? Declared(XElement piece, string name) => XmlArrays.Numbers(piece, $"NumberOf{name}", 1)?[0];

    private FileContents Read()
    {
        XElement[] pieces = [.. dataset.Elements("Piece")];
        double[] times = XmlArrays.Numbers(dataset, "TimeValues");
        int lastMarked = dataset.Descendants().SelectMany(StepsOf).Append(EveryStep).Max();
        if (lastMarked >= MostSteps || times.Length > MostSteps)
        {
            throw new NotSupportedException($"there are more time steps than the limit of {MostSteps}");
        }

        // Unless its data is appended, VTK's own writer repeats the pieces for each time, and marks them all as step 0.
        int steps = Math.Max(1, Math.Max(times.Length, lastMarked + 1));
        bool inTurn = steps > 1 && lastMarked == 0 && pieces.Length % steps == 0;
        for (int step = 0; step < steps; step++)
        {
            int each = pieces.Length / steps, marked = inTurn ? 0 : step;
            XElement[] own = inTurn ? pieces[(step * each)..((step + 1) * each)] : pieces;
            VtkPiece[] parts = [.. own.Select(piece => ReadPiece(piece, marked))];
            CheckCover(parts);
            double? stored = ReadFieldData(marked);
            tables.Add(parts.Select(part => part.ToPiece()), step < times.Length ? times[step] : steps > 1 ? double.NaN : stored);
        }

        return tables.Contents("VTK XML");
    }

    /// <summary>Returns the time, if it is there.</summary>
    private double? ReadFieldData(int step)
    {
        double? time = null;
        foreach (XElement array in ArraysIn(dataset, "FieldData", step))
        {
            string name = XmlArrays.NameOf(array);
            if (VtkArray.NamesTime(name) && XmlArrays.Refusal(array) is null && arrays.Read(array).IsTime)
            {
                time = arrays.Read(array).Components[0][0];
            }
            else
            {
                tables.LeaveOut(name, "it belongs to no point or cell");
            }
        }

        return time;
    }

    private VtkPiece ReadPiece(XElement element, int step)
    {
        var piece = new VtkPiece();
        string kind = dataset.Name.LocalName;
        double? points = Declared(element, "Points"), cells = null;
        if (kind == "UnstructuredGrid")
        {
            piece.Cells.Add(ReadCells(element, "Cells", step).WithTypes(Indices(element, "Cells", "types", step)));
        }
        else if (kind == "PolyData")
        {
            piece.Cells.AddRange(PolygonalLists.Zip(
                VtkCells.PolygonalTypes, (list, type) => ReadCells(element, list, step) with { TypeOf = _ => type }));
        }
        else
        {
            piece.Extent = XmlArrays.Numbers(element, "Extent", 6) ?? throw new InvalidDataException("a piece has no Extent");
            (points, cells) = VtkPiece.CountsOf(piece.Extent);
        }

        if (kind == "ImageData")
        {
            piece.Origin = XmlArrays.Numbers(dataset, "Origin", 3) ?? piece.Origin;
            piece.Spacing = XmlArrays.Numbers(dataset, "Spacing", 3) ?? piece.Spacing;
            piece.Direction = XmlArrays.Numbers(dataset, "Direction", 9) ?? piece.Direction;
        }
        else if (kind == "RectilinearGrid")
        {
            piece.Axes = [.. Latest(element, "Coordinates", step).Select(axis => arrays.Read(axis))];
        }
        else if (points != 0)
        {
            XElement? listed = Latest(element, "Points", step).FirstOrDefault();
            piece.Points = arrays.Read(listed ?? throw new InvalidDataException("a piece has no Points"), points);
        }

        piece.PointData.AddRange(ReadData(element, "PointData", step, points));
        piece.CellData.AddRange(ReadData(element, "CellData", step, cells ?? piece.Cells.Sum(list => list.Count)));
        return piece;
    }

    private VtkCells ReadCells(XElement piece, string list, int step)
    {
        int[] ends = Indices(piece, list, "offsets", step);
        VtkPiece.CheckCount($"the list of {list}", ends.Length, Declared(piece, list) ?? ends.Length);
        return new(Indices(piece, list, "connectivity", step), ends, _ => 0);
    }

    private int[] Indices(XElement piece, string list, string name, int step) =>
        Latest(piece, list, step, name).FirstOrDefault() is { } array ? arrays.Read(array).Indices() : [];

    private IEnumerable<VtkArray> ReadData(XElement piece, string section, int step, double? count)
    {
        foreach (XElement array in ArraysIn(piece, section, step))
        {
            if (XmlArrays.Refusal(array) is { } why)
            {
                tables.LeaveOut(XmlArrays.NameOf(array), why);
            }
            else if (count != 0 || array.Nodes().Any())
            {
                yield return arrays.Read(array, count);
            }
        }
    }

    /// <summary>The pieces must lie in the whole extent, reach its ends and have points enough for it.</summary>
    private void CheckCover(VtkPiece[] pieces)
    {
        static double Points(double[] extent) => VtkPiece.CountsOf(extent).Points;
        double[][] extents = [.. pieces.Select(piece => piece.Extent).OfType<double[]>().Where(extent => Points(extent) > 0)];
        if (extents.Length == 0 || XmlArrays.Numbers(dataset, "WholeExtent", 6) is not { } whole)
        {
            return;
        }

        double Hull(int i) => i % 2 == 0 ? extents.Min(extent => extent[i]) : extents.Max(extent => extent[i]);
        if (!Enumerable.Range(0, 6).Select(Hull).SequenceEqual(whole) || extents.Sum(Points) < Points(whole))
        {
            throw new InvalidDataException($"the pieces do not make up the WholeExtent {string.Join(' ', whole)}");
        }
    }

    /// <summary>Geometry that does not change need not be written again.</summary>
    private XElement[] Latest(XElement piece, string section, int step, string? name = null) => Enumerable.Range(0, step + 1)
        .Select(back => ArraysIn(piece, section, step - back))
        .Select(all => all.Where(array => name is null || XmlArrays.NameOf(array) == name).ToArray())
        .FirstOrDefault(found => found.Length > 0) ?? [];

    private IEnumerable<XElement> ArraysIn(XElement parent, string section, int step) =>
        parent.Elements(section).SelectMany(element => ArraysIn(element, step));

    private IEnumerable<XElement> ArraysIn(XElement element, int step)
    {
        if (!byStep.TryGetValue(element, out ILookup<int, XElement>? lookup))
        {
            byStep[element] = lookup = element.Elements().Where(array => array.Name.LocalName is "DataArray" or "Array")
                .SelectMany(array => StepsOf(array).DefaultIfEmpty(EveryStep), (array, marked) => (array, marked))
                .ToLookup(pair => pair.marked, pair => pair.array);
        }

        return lookup[EveryStep].Concat(lookup[step]);
    }
}
