namespace Harness.External;

/// <summary>Cells as VTK stores them.</summary>
/// <param name="Connectivity">The points of each cell in turn.</param>
/// <param name="Ends">Where each cell ends in that list.</param>
/// <param name="TypeOf">The type of each cell.</param>
internal sealed record VtkCells(int[] Connectivity, int[] Ends, Func<int, int> TypeOf)
{
    /// <summary>The types of the lists of polygonal data, in the order in which VTK numbers their cells.</summary>
    public static IReadOnlyList<int> PolygonalTypes { get; } =
        [MeshCell.Vertices, MeshCell.Polyline, MeshCell.Polygon, MeshCell.Strip];

    public int Count => Ends.Length;

    /// <summary>From the form before version 5, in which each cell's points follow their count.</summary>
    public static VtkCells OfCounted(int[] list, int type)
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
    public static Mesh ToMesh(IReadOnlyList<VtkCells> lists, double[][] points)
    {
        foreach (VtkCells list in lists)
        {
            if (list.Ends.LastOrDefault() != list.Connectivity.Length || !list.Ends.SequenceEqual(list.Ends.Order()))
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

            (int[] connectivity, int[] ends, Func<int, int> typeOf) = lists[list];
            return new(typeOf(index), connectivity[(index == 0 ? 0 : ends[index - 1])..ends[index]]);
        }

        var mesh = new Mesh(points, lists.Sum(list => list.Count), Cell);
        for (int i = 0; i < mesh.CellCount; i++)
        {
            Cell(i).Validate(mesh.PointCount);
        }

        return mesh;
    }

    public VtkCells WithTypes(int[] types)
    {
        VtkPiece.CheckCount("the list of cell types", types.Length, Count);
        return this with { TypeOf = i => types[i] };
    }
}
