namespace Harness.External;

/// <summary>A cell by its VTK type and the indices of its points. One of higher order is taken to have straight edges.</summary>
internal readonly record struct MeshCell(int Type, int[] Points)
{
    public const int Vertices = 2;
    public const int Polyline = 4;
    public const int Strip = 6;
    public const int Polygon = 7;

    private const int Nothing = 0;
    private const int FirstCurved = 21;

    private static readonly int[] Vertex = [0];
    private static readonly int[] Line = [0, 1];
    private static readonly int[] Triangle = [0, 1, 2, 2];
    private static readonly int[] Pixel = [0, 1, 2, 3];
    private static readonly int[] Quadrilateral = [0, 1, 3, 2];
    private static readonly int[] Tetrahedron = [0, 1, 2, 2, 3, 3, 3, 3];
    private static readonly int[] Voxel = [0, 1, 2, 3, 4, 5, 6, 7];
    private static readonly int[] Hexahedron = [0, 1, 3, 2, 4, 5, 7, 6];
    private static readonly int[] Wedge = [0, 1, 2, 2, 3, 4, 5, 5];
    private static readonly int[] Pyramid = [0, 1, 3, 2, 4, 4, 4, 4];

    /// <summary>-1 for an empty cell.</summary>
    public int Dimension => Type == Nothing ? -1 : int.Log2(Corners.Length);

    public bool IsCurved => Type >= FirstCurved;

    /// <summary>The cell, or the first part of it, as a box.</summary>
    private int[] Corners => Type switch
    {
        1 or Vertices => Vertex,
        3 or Polyline or 21 or 35 or 68 => Line,
        5 or Strip or Polygon or 22 or 34 or 69 => Triangle,
        8 => Pixel,
        9 or 23 or 28 or 70 => Quadrilateral,
        10 or 24 or 71 => Tetrahedron,
        11 => Voxel,
        12 or 25 or 29 or 72 => Hexahedron,
        13 or 26 or 32 or 73 => Wedge,
        14 or 27 => Pyramid,
        _ => throw new NotSupportedException($"cells of VTK type {Type} are not read"),
    };

    /// <summary>The type of a vertex, a line, a quadrilateral or a hexahedron.</summary>
    public static int TypeOfBox(int dimension) => dimension switch { 0 => 1, 1 => 3, 2 => 9, _ => 12 };

    /// <summary>The points of that type in their order, each as one bit for each axis.</summary>
    public static int[] CornersOfBox(int dimension) => Hexahedron[..(1 << dimension)];

    public MeshCell Shifted(int offset) => new(Type, Array.ConvertAll(Points, point => point + offset));

    /// <exception cref="InvalidDataException">The points do not suit the type, or are not among this many.</exception>
    public void Validate(int pointCount)
    {
        int least = Type == Nothing ? 0 : Corners.Max() + 1;
        bool isFixed = !IsCurved && Type is not (Nothing or Vertices or Polyline or Strip or Polygon);
        if (Points.Length < least || (isFixed && Points.Length > least))
        {
            throw new InvalidDataException($"a cell of VTK type {Type} has {Points.Length} points");
        }

        if (Points.AsSpan().ContainsAnyInRange(pointCount, int.MaxValue))
        {
            throw new InvalidDataException($"the cells use more than the {pointCount} points that there are");
        }
    }

    /// <summary>
    /// The cell as multilinear boxes of 1, 2, 4 or 8 corners, first axis fastest. A simplex is a box with repeated corners.
    /// </summary>
    public int[][] Boxes(double[][] positions)
    {
        (int[] points, int[] corners) = (Points, Corners);
        int[] Box(int first) => Array.ConvertAll(corners, corner => points[first + corner]);

        // The bilinear map of a concave quadrilateral folds over.
        if (Type == Polygon || (corners == Quadrilateral && new Outline(points[..4], positions).ReflexCorners == 1))
        {
            return [.. new Outline(Type == Polygon ? points : points[..4], positions).Triangles()
                .Select(triangle => Array.ConvertAll(Triangle, corner => triangle[corner]))];
        }

        return Type is Polyline or Strip ? [.. Enumerable.Range(0, points.Length - corners[^1]).Select(Box)] : [Box(0)];
    }
}
