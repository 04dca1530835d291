using System.Runtime.CompilerServices;

namespace Harness.External;

/// <summary>A cell by its VTK type and the indices of its points. One of higher order is taken to have straight edges.</summary>
internal readonly record struct MeshCell(int Type, ArraySegment<int> Points)
{
    public const int Vertices = 2;
    public const int Polyline = 4;
    public const int Strip = 6;
    public const int Polygon = 7;
    public const int Polyhedron = 42;

    private const int Nothing = 0;
    private const int FirstCurved = 21;

    /// <summary>The points round each face of a polyhedron; null for any other cell.</summary>
    public int[][]? Faces { get; private init; }

    /// <summary>-1 for an empty cell.</summary>
    public int Dimension
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Type == Nothing ? -1 : Type == Polyhedron ? 3 : CellShape.Of(Type).Dimension;
    }

    /// <summary>Whether it has more points than corners. A Lagrange cell of degree 1 has not.</summary>
    public bool IsHigherOrder
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Type is >= FirstCurved and not Polyhedron && Points.Count > CornerCount;
    }

    public bool IsSimplex
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Type is not (Polyline or Strip or Polygon or Polyhedron) && CornerCount == Dimension + 1;
    }

    /// <inheritdoc cref="CellShape.CornerCount"/>
    public int CornerCount => CellShape.Of(Type).CornerCount;

    /// <inheritdoc cref="CellShape.Corners"/>
    public int[] Corners => CellShape.Of(Type).Corners;

    /// <summary>The type of a vertex, a line, a quadrilateral or a hexahedron.</summary>
    public static int TypeOfBox(int dimension) => dimension switch { 0 => 1, 1 => 3, 2 => 9, _ => 12 };

    /// <summary>The points of that type in their order, each as one bit for each axis.</summary>
    public static int[] CornersOfBox(int dimension) => CellShape.Hexahedron.Corners[..(1 << dimension)];

    /// <summary>A polyhedron. If it is concave, its faces must all run the same way round as seen from outside.</summary>
    public static MeshCell OfFaces(int[][] faces) => faces.Length >= 4 && Array.TrueForAll(faces, face => face.Length >= 3)
        ? new(Polyhedron, faces.SelectMany(face => face).Distinct().ToArray()) { Faces = faces }
        : throw new InvalidDataException("a polyhedron has fewer than 4 faces, or a face has fewer than 3 points");

    /// <summary>A polyhedron from the count of its faces, and then each face's count and points.</summary>
    public static MeshCell OfFaceStream(ReadOnlySpan<int> stream)
    {
        List<int[]> faces = [];
        for (int i = 1; i < stream.Length && stream[i] < stream.Length - i; i += stream[i] + 1)
        {
            faces.Add([.. stream.Slice(i + 1, stream[i])]);
        }

        return stream is [int count, ..] && count == faces.Count && 1 + faces.Sum(face => face.Length + 1) == stream.Length
            ? OfFaces([.. faces])
            : throw new InvalidDataException("a polyhedron's faces do not fit their counts");
    }

    public MeshCell Shifted(int offset)
    {
        int[] Moved(ArraySegment<int> points)
        {
            int[] moved = [.. points];
            foreach (ref int point in moved.AsSpan())
            {
                point += offset;
            }

            return moved;
        }

        return offset == 0 ? this : new(Type, Moved(Points)) { Faces = Faces?.Select(face => Moved(face)).ToArray() };
    }

    /// <exception cref="InvalidDataException">The points do not suit the type, or are not among this many.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Validate(int pointCount)
    {
        int least = Type is Nothing or Polyhedron ? 0 : CornerCount;
        bool isFixed = Type is < FirstCurved and not (Nothing or Vertices or Polyline or Strip or Polygon);
        if (Points.Count < least || (isFixed && Points.Count > least) || (Type == Polyhedron && Faces is null))
        {
            throw new InvalidDataException($"a cell of VTK type {Type} has {Points.Count} points");
        }

        foreach (int point in Points.AsSpan())
        {
            if ((uint)point >= pointCount)
            {
                throw new InvalidDataException($"the cells use more than the {pointCount} points that there are");
            }
        }
    }

    /// <summary>
    /// Whether its <see cref="Corners"/> are all of it. The bilinear map of a concave quadrilateral folds over.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IsOneBox(Mesh mesh)
    {
        if (CellShape.Of(Type) != CellShape.Quadrilateral)
        {
            return Type is not (Polyline or Strip or Polygon);
        }

        Triple a = mesh.Point(Points[0]), b = mesh.Point(Points[1]), c = mesh.Point(Points[2]), d = mesh.Point(Points[3]);
        bool isConvex = (b - a).Cross(d - a).Dot((d - c).Cross(b - c)) > 0 && (c - b).Cross(a - b).Dot((a - d).Cross(c - d)) > 0;
        return isConvex || new Outline([.. Points[..4]], mesh.Points).ReflexCorners != 1;
    }

    /// <summary>The points of each <see cref="Box"/> that it is made of, unless it is a polyhedron.</summary>
    public int[][] Boxes(Mesh mesh)
    {
        (ArraySegment<int> points, int[] corners) = (Points, Corners);
        int[] From(int first) => Array.ConvertAll(corners, corner => points[first + corner]);
        if (Type is Polyline or Strip)
        {
            return [.. Enumerable.Range(0, points.Count - corners[^1]).Select(From)];
        }

        return IsOneBox(mesh) ? [From(0)] : [.. new Outline([.. Type == Polygon ? points : points[..4]], mesh.Points).Triangles()
            .Select(triangle => Array.ConvertAll(CellShape.Triangle.Corners, corner => triangle[corner]))];
    }
}
