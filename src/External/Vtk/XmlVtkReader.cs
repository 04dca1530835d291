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
    private readonly int lastMarked;

    /// <summary>The arrays under each element, by their time step.</summary>
    private readonly Dictionary<XElement, ILookup<int, XElement>> byStep = [];

    /// <param name="outline">The file.</param>
    /// <param name="tables">It is told what is left out.</param>
    public XmlVtkReader(XmlOutline outline, MeshTables tables)
    {
        if (outline.Type is not ("UnstructuredGrid" or "PolyData" or "ImageData" or "RectilinearGrid" or "StructuredGrid"))
        {
            throw new NotSupportedException($"VTK files of type '{outline.Type}' are not read");
        }

        dataset = outline.Dataset;
        arrays = new(outline);
        this.tables = tables;
        double[] times = XmlArrays.Numbers(dataset, "TimeValues");
        lastMarked = dataset.Descendants().SelectMany(StepsOf).Append(EveryStep).Max();
        if (lastMarked >= MostSteps || times.Length > MostSteps)
        {
            throw new NotSupportedException($"there are more time steps than the limit of {MostSteps}");
        }

        Times = [.. times, .. Enumerable.Repeat(double.NaN, Math.Max(0, Math.Max(1, lastMarked + 1) - times.Length))];
    }

    /// <summary>One for each step, of which there is at least one; NaN where none is given.</summary>
    public double[] Times { get; }

    /// <summary>The pieces at one step, and its time if the file gives one.</summary>
    public (VtkPiece[] Pieces, double? Time) Read(int step)
    {
        // Unless its data is appended, VTK's own writer repeats the pieces for each time, and marks them all as step 0.
        XElement[] pieces = [.. dataset.Elements("Piece")];
        bool inTurn = Times.Length > 1 && lastMarked == 0 && pieces.Length % Times.Length == 0;
        int each = pieces.Length / Times.Length, marked = inTurn ? 0 : step;
        XElement[] own = inTurn ? pieces[(step * each)..((step + 1) * each)] : pieces;
        VtkPiece[] parts = [.. own.Select(piece => ReadPiece(piece, marked))];
        double? stored = ReadFieldData(marked);
        return (parts, !double.IsNaN(Times[step]) ? Times[step] : Times.Length > 1 ? null : stored);
    }

    private static IEnumerable<int> StepsOf(XElement array) => XmlArrays.Numbers(array, "TimeStep").Select(VtkArray.Whole);

    private static double? Declared(XElement piece, string name) => XmlArrays.Numbers(piece, $"NumberOf{name}", 1)?[0];

    /// <summary>Returns the time, if it is there.</summary>
    private double? ReadFieldData(int step)
    {
        double? time = null;
        foreach (XElement array in ArraysIn(dataset, "FieldData", step))
        {
            if (arrays.TimeIn(array) is { } given)
            {
                time = given;
            }
            else
            {
                tables.LeaveOut(XmlArrays.NameOf(array), "it belongs to no point or cell");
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
            CellArray list = ReadCells(element, "Cells", step).WithTypes(Indices(element, "Cells", "types", step));
            piece.Cells.Add(list with { PolyhedronAt = VtkPolyhedra.Of(name => Indices(element, "Cells", name, step)) });
        }
        else if (kind == "PolyData")
        {
            piece.Cells.AddRange(PolygonalLists.Zip(
                CellArray.PolygonalTypes, (list, type) => ReadCells(element, list, step) with { TypeOf = _ => type }));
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

    private CellArray ReadCells(XElement piece, string list, int step)
    {
        int[] ends = Indices(piece, list, "offsets", step);
        VtkPiece.CheckCount($"the list of {list}", ends.Length, Declared(piece, list) ?? ends.Length);
        return new(Indices(piece, list, "connectivity", step), ends, _ => 0);
    }

    private int[] Indices(XElement piece, string list, string name, int step) =>
        Latest(piece, list, step, name).FirstOrDefault() is { } array ? arrays.ReadIndices(array) : [];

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
