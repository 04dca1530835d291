using System.Xml.Linq;

namespace Harness.External;

/// <summary>
/// Gathers the pieces of a VTK XML file: its own, or those in the files that a <c>.pvtu</c> or a <c>.vtm</c> names.
/// </summary>
internal sealed class VtkAssembly
{
    private const string Format = "VTK XML";
    private const int MostDepth = 8;
    private const int MostFiles = 100_000;

    private readonly MeshTables tables;
    private readonly HashSet<string> met = [];
    private double? time;

    private VtkAssembly(string source) => tables = new(source);

    /// <summary>A file's one mesh, or a frame for each of its steps.</summary>
    public static FileContents Read(DataFile file, XmlOutline outline)
    {
        FileContents AtStep(XmlOutline open, int step)
        {
            var assembly = new VtkAssembly(file.Name);
            assembly.tables.Add(assembly.PiecesOf(file, open, step, depth: 0).Select(piece => piece.ToPiece()));
            return assembly.tables.Contents(Format, assembly.time);
        }

        double[] times = References(outline) is null ? new XmlVtkReader(outline, new(file.Name)).Times : [];
        return times.Length <= 1 ? AtStep(outline, 0) : new(Format, [])
        {
            Frames = [.. times.Select((time, step) => new Frame(time, file.Name, () => Open(file, open => AtStep(open, step))))],
        };
    }

    /// <summary>Meshes that a list names, each by the files that make it up.</summary>
    public static FileContents Read(DataFile list, IEnumerable<string[]> meshes)
    {
        var assembly = new VtkAssembly(list.Name);
        foreach (string[] files in meshes)
        {
            assembly.tables.Add(assembly.PiecesIn(list, files, depth: 1).Select(piece => piece.ToPiece()));
        }

        return assembly.tables.Contents(Format, assembly.time);
    }

    private static T Open<T>(DataFile file, Func<XmlOutline, T> read) => file.Read(stream => Head.Of(stream).Holds("<VTKFile")
        ? read(XmlOutline.Of(new(file, stream, new())))
        : throw new NotSupportedException("another file points to this one, which is not in VTK's XML format"));

    /// <summary>The files that this one only points to; null if it has data of its own.</summary>
    private static IEnumerable<string>? References(XmlOutline outline) => outline.Type switch
    {
        "PUnstructuredGrid" or "PPolyData" or "PImageData" or "PRectilinearGrid" or "PStructuredGrid" =>
            outline.Dataset.Elements("Piece").Select(piece => XmlOutline.Required(piece, "Source")),

        // A block with no file is empty.
        "vtkMultiBlockDataSet" or "vtkPartitionedDataSet" or "vtkPartitionedDataSetCollection" =>
            outline.Dataset.Descendants("DataSet").Select(block => block.Attribute("file")?.Value ?? "")
                .Where(name => name.Length > 0),
        _ => null,
    };

    /// <summary>The pieces must lie in the whole extent, reach its ends and have points enough for it.</summary>
    private static void CheckCover(XElement dataset, List<VtkPiece> pieces)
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

    private List<VtkPiece> PiecesOf(DataFile file, XmlOutline outline, int step, int depth)
    {
        List<VtkPiece> pieces;
        if (References(outline) is { } names)
        {
            pieces = PiecesIn(file, names, depth + 1);
            var arrays = new XmlArrays(outline);
            time = outline.Root.Elements("FieldData").Elements("DataArray").Max(arrays.TimeIn) ?? time;
        }
        else
        {
            var reader = new XmlVtkReader(outline, tables);
            (VtkPiece[] own, double? given) = depth == 0 || reader.Times.Length == 1
                ? reader.Read(step)
                : throw new NotSupportedException("another file points to this one, which has time steps of its own");
            pieces = [.. own];
            time = given ?? time;
        }

        // A rank's file may declare the extent of all the ranks.
        if (depth == 0 || References(outline) is not null)
        {
            CheckCover(outline.Dataset, pieces);
        }

        return pieces;
    }

    private List<VtkPiece> PiecesIn(DataFile list, IEnumerable<string> names, int depth)
    {
        List<VtkPiece> pieces = [];
        foreach (DataFile file in names.Select(list.Beside))
        {
            if (!met.Add(file.FullPath!))
            {
                throw new InvalidDataException($"it points to {file.Name}, which is part of the mesh already");
            }

            if (depth > MostDepth || met.Count > MostFiles)
            {
                throw new NotSupportedException(
                    $"it leads to more than the limit of {MostFiles} files, or of {MostDepth} in a row");
            }

            // A piece is checked here, so that a fault is put down to its own file.
            pieces.AddRange(Open(file, outline => PiecesOf(file, outline, 0, depth).ConvertAll(piece => piece.Checked())));
        }

        return pieces;
    }
}
