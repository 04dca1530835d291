using Harness.Verification;

namespace Harness.External;

/// <summary>Reads legacy <c>.vtk</c> files, in ASCII or binary, up to version 5.1.</summary>
internal sealed class LegacyVtkReader(byte[] bytes, string source)
{
    private readonly VtkPiece piece = new();
    private readonly double[]?[] axes = new double[3][];
    private double[] origin = [0, 0, 0];
    private double[] spacing = [1, 1, 1];
    private int[]? size;
    private bool binary;
    private int at;

    /// <summary>The point or cell data being read, and how many entries each of its arrays has.</summary>
    private (List<NamedArray> Arrays, int Count) section = ([], 0);

    public static List<Table> Read(byte[] bytes, string source) => new LegacyVtkReader(bytes, source).Read();

    private List<Table> Read()
    {
        try
        {
            RestOfLine();
            RestOfLine();
            binary = Word().Equals("BINARY", StringComparison.OrdinalIgnoreCase);
            for (string keyword; (keyword = Word().ToUpperInvariant()).Length > 0;)
            {
                if (!ReadGeometry(keyword) && !ReadData(keyword))
                {
                    throw new InvalidDataException($"'{keyword}' is not a VTK keyword that is read");
                }
            }
        }
        catch (InvalidDataException error)
        {
            throw InputException.At(source, bytes.AsSpan(0, at).Count((byte)'\n') + 1, error.Message);
        }

        if (size is not null)
        {
            piece.AddGrid(size, piece.Points.Length > 0 ? null : Coordinate);
        }

        return VtkPiece.ToTables([piece], source);
    }

    private double Coordinate(int axis, int index) => axes[axis] is not { } given
        ? origin[axis] + (index * spacing[axis])
        : index < given.Length ? given[index] : throw new InvalidDataException("an axis has too few coordinates");

    private bool ReadGeometry(string keyword)
    {
        switch (keyword)
        {
            case "DATASET":
                Word();
                break;
            case "DIMENSIONS":
                size = [Count(), Count(), Count()];
                break;
            case "ORIGIN":
                origin = [Number(), Number(), Number()];
                break;
            case "SPACING" or "ASPECT_RATIO":
                spacing = [Number(), Number(), Number()];
                break;
            case "POINTS":
                piece.Points = Numbers(3L * Count(), Word());
                break;
            case "X_COORDINATES" or "Y_COORDINATES" or "Z_COORDINATES":
                axes[keyword[0] - 'X'] = Numbers(Count(), Word());
                break;
            case "CELLS" or "VERTICES" or "LINES" or "POLYGONS":
                ReadCells(keyword switch { "VERTICES" => 2, "LINES" => 4, "POLYGONS" => 7, _ => 0 });
                break;
            case "CELL_TYPES":
                double[] types = Numbers(Count(), "int");
                for (int i = 0; i < Math.Min(types.Length, piece.Cells.Count); i++)
                {
                    piece.Cells[i] = piece.Cells[i] with { Type = VtkPiece.Whole(types[i]) };
                }

                break;
            default:
                return false;
        }

        return true;
    }

    private bool ReadData(string keyword)
    {
        switch (keyword)
        {
            case "POINT_DATA" or "CELL_DATA":
                section = (keyword == "POINT_DATA" ? piece.PointData : piece.CellData, Count());
                break;
            case "SCALARS":
                (string name, string type) = (Word(), Word());
                int components = Peek(2) == "LOOKUP_TABLE" && Peek() is [>= '1' and <= '4'] ? Count() : 1;
                if (Peek() == "LOOKUP_TABLE")
                {
                    _ = (Word(), Word());
                }

                Add(name, components, section.Count, type);
                break;
            case "VECTORS" or "NORMALS" or "TENSORS":
                Add(Word(), keyword == "TENSORS" ? 9 : 3, section.Count, Word());
                break;
            case "FIELD":
                Word();
                for (int arrays = Count(); arrays > 0; arrays--)
                {
                    Add(Word(), Count(), Count(), Word());
                }

                break;
            case "LOOKUP_TABLE":
                Word();
                Numbers(4L * Count(), "unsigned_char");
                break;
            default:
                return false;
        }

        return true;
    }

    private void Add(string name, int components, int count, string type) =>
        section.Arrays.Add(VtkPiece.ArrayOf(Uri.UnescapeDataString(name), components, Numbers((long)components * count, type)));

    private void ReadCells(int type)
    {
        (int count, int length) = (Count(), Count());
        if (Peek() == "OFFSETS")
        {
            Word();
            double[] offsets = Numbers(count, Word());
            Word();
            piece.AddCells(Numbers(length, Word()), [.. offsets.Skip(1)], _ => type);
            return;
        }

        // Before version 5, each cell's points follow their count.
        int[] list = Array.ConvertAll(Numbers(length, "int"), VtkPiece.Whole);
        for (int i = 0; i < list.Length; i += list[i] + 1)
        {
            piece.Cells.Add(list[i] < list.Length - i
                ? new(type, list[(i + 1)..(i + 1 + list[i])])
                : throw new InvalidDataException("the last cell lacks some of its points"));
        }
    }

    private double[] Numbers(long count, string typeName)
    {
        BinaryType type = BinaryType.OfVtk(typeName, bigEndian: true);
        if (binary)
        {
            RestOfLine();
        }

        if (count > (bytes.Length - at) / (binary ? type.Size : 2))
        {
            throw new EndOfStreamException();
        }

        double[] numbers = binary
            ? type.ReadAll(bytes.AsSpan(at, (int)count * type.Size))
            : [.. Enumerable.Range(0, (int)count).Select(_ => Number())];
        at += binary ? (int)count * type.Size : 0;
        if (Peek() == "METADATA")
        {
            // It runs to the next empty line.
            Word();
            RestOfLine();
            while (RestOfLine().Length > 0)
            {
            }
        }

        return numbers;
    }

    private int Count() => VtkPiece.Whole(Number());

    private double Number()
    {
        string word = Word();
        return NumberParser.TryParse(word, out double value) ? value
            : word.Length == 0 ? throw new EndOfStreamException()
            : throw new InvalidDataException($"'{word}' is not a number");
    }

    private string Peek(int ahead = 1)
    {
        int start = at;
        string word = Enumerable.Range(0, ahead).Select(_ => Word()).ToList()[^1];
        at = start;
        return word.ToUpperInvariant();
    }

    private string Word()
    {
        const int Longest = 256;
        while (at < bytes.Length && bytes[at] <= ' ')
        {
            at++;
        }

        int start = at;
        while (at < bytes.Length && bytes[at] > ' ' && at - start < Longest)
        {
            at++;
        }

        return LineReader.Decode(bytes.AsSpan(start..at));
    }

    private string RestOfLine()
    {
        int start = at, stop = Array.IndexOf(bytes, (byte)'\n', at);
        at = stop < 0 ? bytes.Length : stop + 1;
        return LineReader.Decode(bytes.AsSpan(start..at)).Trim();
    }
}
