using System.Runtime.CompilerServices;

namespace Harness.External;

/// <summary>Cells in one list, with VTK's types and its order of points.</summary>
/// <param name="Connectivity">The points of each cell in turn.</param>
/// <param name="Ends">Where each cell ends in that list.</param>
/// <param name="TypeOf">The type of each cell.</param>
internal sealed record CellArray(int[] Connectivity, int[] Ends, Func<int, int> TypeOf)
{
    /// <summary>The types of the lists of polygonal data, in the order in which VTK numbers their cells.</summary>
    public static IReadOnlyList<int> PolygonalTypes { get; } =
        [MeshCell.Vertices, MeshCell.Polyline, MeshCell.Polygon, MeshCell.Strip];

    public int Count => Ends.Length;

    /// <summary>Makes a polyhedron. Without it, a polyhedron's entry in the list is its faces, as in a legacy VTK file.</summary>
    public Func<int, MeshCell>? PolyhedronAt { get; init; }

    /// <summary>Cells of one type, with this many points each.</summary>
    public static CellArray Uniform(int[] connectivity, int each, int type) => each > 0 && connectivity.Length % each == 0
        ? new(connectivity, [.. Enumerable.Range(1, connectivity.Length / each).Select(cell => cell * each)], _ => type)
        : throw new InvalidDataException("the last cell lacks some of its points");

    /// <summary>From the form before version 5, in which each cell's points follow their count.</summary>
    public static CellArray OfCounted(int[] list, int type)
    {
        List<int> connectivity = [], ends = [];
        for (int i = 0; i < list.Length; i += list[i] + 1)
        {
            connectivity.AddRange(list[i] < list.Length - i
                ? list.AsSpan(i + 1, list[i])
                : throw new InvalidDataException("the last cell lacks some of its points"));
            ends.Add(connectivity.Count);
        }

        return new([.. connectivity], [.. ends], _ => type);
    }

    /// <exception cref="InvalidDataException">A list does not fit itself, or the points.</exception>
    public static Mesh ToMesh(IReadOnlyList<CellArray> lists, double[][] points)
    {
        foreach (CellArray list in lists)
        {
            if (!list.Fits())
            {
                throw new InvalidDataException("the cells' offsets do not fit their list of points");
            }
        }

        MeshCell Cell(int index)
        {
            int list = 0;
            while (index >= lists[list].Count)
            {
                index -= lists[list++].Count;
            }

            return lists[list].At(index);
        }

        var mesh = new Mesh(points, lists.Sum(list => list.Count), lists is [CellArray only] ? only.At : Cell);
        Batches.Run(mesh.CellCount, 1 << 16, (start, count) => Validate(mesh, start, count));
        return mesh;
    }

    public CellArray WithTypes(int[] types)
    {
        VtkPiece.CheckCount("the list of cell types", types.Length, Count);
        return this with { TypeOf = [MethodImpl(MethodImplOptions.AggressiveOptimization)] (i) => types[i] };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Validate(Mesh mesh, int start, int count)
    {
        for (int i = start; i < start + count; i++)
        {
            mesh.Cell(i).Validate(mesh.PointCount);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Fits()
    {
        int last = 0;
        foreach (int end in Ends)
        {
            if (end < last)
            {
                return false;
            }

            last = end;
        }

        return last == Connectivity.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private MeshCell At(int index)
    {
        int start = index == 0 ? 0 : Ends[index - 1], type = TypeOf(index);
        var points = new ArraySegment<int>(Connectivity, start, Ends[index] - start);
        return type != MeshCell.Polyhedron ? new(type, points) : PolyhedronAt?.Invoke(index) ?? MeshCell.OfFaceStream(points);
    }
}
