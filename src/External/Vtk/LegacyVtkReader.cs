using Harness.Verification;

namespace Harness.External;

/// <summary>Reads legacy <c>.vtk</c> files, in ASCII or binary, up to version 5.1.</summary>
internal sealed class LegacyVtkReader
{
    private static readonly string[] PolygonalLists = ["VERTICES", "LINES", "POLYGONS", "TRIANGLE_STRIPS"];

    private readonly LegacyVtkInput input;
    private readonly MeshTables tables;
    private readonly VtkPiece piece = new();
    private readonly CellArray?[] lists = new CellArray[PolygonalLists.Length];
    private string? dataset;
    private int[] types = [];
    private double? time;

    /// <summary>The point or cell data being read, and how many entries each of its arrays has; null before either.</summary>
    private (List<VtkArray> Arrays, int Count)? section;

    private LegacyVtkReader(ByteCursor cursor, string source) => (input, tables) = (new(cursor), new(source));

    public static FileContents Read(Stream stream, string source)
    {
        var cursor = new ByteCursor(stream);
        LegacyVtkReader reader;
        try
        {
            reader = new(cursor, source);
            reader.ReadKeywords();
        }
        catch (InvalidDataException error)
        {
            throw InputException.At(source, cursor.LineAt(cursor.Position), error.Message);
        }

        return reader.Contents();
    }

    private void ReadKeywords()
    {
        for (string keyword; (keyword = input.Word().ToUpperInvariant()).Length > 0;)
        {
            if (!ReadGeometry(keyword) && !ReadData(keyword))
            {
                throw new InvalidDataException(NumberParser.TryParse(keyword, out _)
                    ? "there are more numbers than were declared"
                    : $"'{keyword[..Math.Min(40, keyword.Length)]}' is not a VTK keyword");
            }
        }
    }

    private FileContents Contents()
    {
        if (dataset == "STRUCTURED_GRID" && piece.Points is null)
        {
            throw new InvalidDataException("the structured grid has no POINTS");
        }

        piece.Cells.AddRange(lists.OfType<CellArray>().Select(list => dataset == "POLYDATA" ? list : list.WithTypes(types)));
        tables.Add([piece.ToPiece()]);
        return tables.Contents("legacy VTK", time);
    }

    private bool ReadGeometry(string keyword)
    {
        switch (keyword)
        {
            case "DATASET":
                ReadKind();
                break;
            case "DIMENSIONS":
                piece.Extent = [0, input.Count() - 1, 0, input.Count() - 1, 0, input.Count() - 1];
                break;
            case "EXTENT":
                piece.Extent = input.Numbers(6);
                break;
            case "ORIGIN":
                piece.Origin = input.Numbers(3);
                break;
            case "SPACING" or "ASPECT_RATIO":
                piece.Spacing = input.Numbers(3);
                break;
            case "DIRECTION":
                piece.Direction = input.Numbers(9);
                break;
            case "POINTS":
                piece.Points = input.Array("POINTS", 3, input.Count(), input.Word());
                break;
            case "X_COORDINATES" or "Y_COORDINATES" or "Z_COORDINATES":
                (piece.Axes ??= new VtkArray[3])[keyword[0] - 'X'] = input.Array(keyword, 1, input.Count(), input.Word());
                break;
            case "CELLS":
                lists[0] = ReadCells(0);
                break;
            case "CELL_TYPES":
                types = input.Array(keyword, 1, input.Count(), "int").Indices();
                break;
            case var _ when Array.IndexOf(PolygonalLists, keyword) is >= 0 and int list:
                lists[list] = ReadCells(CellArray.PolygonalTypes[list]);
                break;
            case "BLANKING":
                throw new NotSupportedException("BLANKING is not read; mark hidden points in an array vtkGhostType");
            default:
                return false;
        }

        return true;
    }

    private void ReadKind()
    {
        dataset = dataset is null
            ? input.Word().ToUpperInvariant()
            : throw new NotSupportedException("it holds several datasets");
        piece.Axes = dataset == "RECTILINEAR_GRID" ? new VtkArray[3] : null;
        if (dataset is not ("STRUCTURED_POINTS" or "RECTILINEAR_GRID" or "STRUCTURED_GRID" or "UNSTRUCTURED_GRID" or "POLYDATA"))
        {
            throw input.Peek().Length == 0
                ? new EndOfStreamException()
                : new NotSupportedException($"VTK datasets of type '{dataset}' are not read");
        }
    }

    private bool ReadData(string keyword)
    {
        switch (keyword)
        {
            case "POINT_DATA" or "CELL_DATA":
                section = (keyword == "POINT_DATA" ? piece.PointData : piece.CellData, input.Count());
                break;
            case "SCALARS":
                ReadScalars(input.Name(), input.Word());
                break;
            case "VECTORS" or "NORMALS":
                ReadAttribute(input.Name(), 3, input.Word());
                break;
            case "TENSORS" or "TENSORS6":
                ReadAttribute(input.Name(), keyword == "TENSORS" ? 9 : 6, input.Word());
                break;
            case "GLOBAL_IDS" or "PEDIGREE_IDS" or "EDGE_FLAGS":
                ReadAttribute(input.Name(), 1, input.Word());
                break;
            case "TEXTURE_COORDINATES":
                ReadAttribute(input.Name(), input.Count(), input.Word());
                break;
            case "COLOR_SCALARS":
                tables.LeaveOut(input.Name(), "colours");
                input.Skip(input.Count(), section?.Count ?? 0, "unsigned_char");
                break;
            case "LOOKUP_TABLE":
                input.Word();
                input.Skip(4, input.Count(), "unsigned_char");
                break;
            case "FIELD":
                ReadField();
                break;
            default:
                return false;
        }

        return true;
    }

    private void ReadScalars(string name, string type)
    {
        int components = input.HasMoreOnLine() && input.Peek() != "LOOKUP_TABLE" ? input.Count() : 1;
        if (input.Peek() == "LOOKUP_TABLE")
        {
            _ = (input.Word(), input.Word());
        }

        ReadAttribute(name, components, type);
    }

    private void ReadAttribute(string name, int components, string type)
    {
        (List<VtkArray> arrays, int count) =
            section ?? throw new InvalidDataException($"'{name}' comes before POINT_DATA or CELL_DATA");
        if (ReadArray(name, components, count, type) is { } array)
        {
            arrays.Add(array);
        }
    }

    private void ReadField()
    {
        input.Word();
        for (int arrays = input.Count(); arrays > 0; arrays--)
        {
            string name = input.Name();
            if (name == "NULL_ARRAY" || ReadArray(name, input.Count(), input.Count(), input.Word()) is not { } array)
            {
                continue;
            }

            if (array.IsTime && section?.Count != 1)
            {
                time = array.Components[0][0];
            }
            else if (section is var (data, count))
            {
                VtkPiece.CheckCount($"'{name}'", array.Count, count);
                data.Add(array);
            }
            else
            {
                tables.LeaveOut(name, "it belongs to no point or cell");
            }
        }
    }

    /// <summary>Null if it is left out.</summary>
    private VtkArray? ReadArray(string name, int components, int count, string type)
    {
        if (VtkArray.Refusal(type, components) is not { } why)
        {
            return input.Array(name, components, count, type);
        }

        tables.LeaveOut(name, why);
        input.Skip(components, count, type);
        return null;
    }

    private CellArray ReadCells(int type)
    {
        (int count, int length) = (input.Count(), input.Count());
        if (input.Peek() != "OFFSETS")
        {
            CellArray counted = CellArray.OfCounted(input.Array("cells", 1, length, "int").Indices(), type);
            VtkPiece.CheckCount("the list of cells", counted.Count, count);
            return counted;
        }

        int[] offsets = input.Array(input.Word(), 1, count, input.Word()).Indices();
        return offsets is [] or [0, ..]
            ? new(input.Array(input.Word(), 1, length, input.Word()).Indices(), [.. offsets.Skip(1)], _ => type)
            : throw new InvalidDataException("the cells' offsets do not start at 0");
    }
}
