using System.Runtime.CompilerServices;
using Harness.Verification;

namespace Harness.External;

/// <summary>Points and the cells between them, in whatever form is cheapest to hold.</summary>
internal interface IGeometry
{
    int PointCount { get; }

    int CellCount { get; }

    /// <summary>The highest that any cell has.</summary>
    int Dimension { get; }

    Mesh ToMesh();
}

/// <summary>Cells on points.</summary>
/// <param name="Points">x, y and z, each for every point.</param>
/// <param name="CellCount">How many cells there are.</param>
/// <param name="Cell">Makes a cell when it is asked for, so that those of a structured mesh take no memory.</param>
internal sealed record Mesh(double[][] Points, int CellCount, Func<int, MeshCell> Cell) : IGeometry
{
    public static Mesh Empty { get; } = new([[], [], []], 0, _ => default);

    /// <summary>How finely the points were written.</summary>
    public Precision Precision { get; init; }

    /// <summary>The solver's own centre and size of a cell, if it has a rule for them. They stand in for the centroids.</summary>
    public Func<int, WeightedPoint>? GivenCentre { get; init; }

    public int PointCount => Points[0].Length;

    public int Dimension => Survey().Highest;

    /// <summary>Points in a block of this size, first index fastest, with a cell between each set of neighbours.</summary>
    public static Mesh Structured(double[][] points, int[] size)
    {
        int[] strides = [1, size[0], size[0] * size[1]];
        int[] axes = [.. Enumerable.Range(0, 3).Where(axis => size[axis] > 1)];
        int[] offsets = [.. MeshCell.CornersOfBox(axes.Length)
            .Select(corner => axes.Select((axis, i) => ((corner >> i) & 1) * strides[axis]).Sum())];

        MeshCell Cell(int index)
        {
            int first = 0;
            foreach (int axis in axes)
            {
                (index, int along) = Math.DivRem(index, size[axis] - 1);
                first += along * strides[axis];
            }

            return new MeshCell(MeshCell.TypeOfBox(axes.Length), offsets).Shifted(first);
        }

        return new(points, axes.Aggregate(1, (count, axis) => count * (size[axis] - 1)), Cell);
    }

    /// <summary>The points and the cells of one or more meshes, end to end.</summary>
    public static Mesh Joined(IReadOnlyList<Mesh> parts)
    {
        if (parts is [Mesh only])
        {
            return only;
        }

        int[] firstPoints = new int[parts.Count], firstCells = new int[parts.Count + 1];
        foreach ((int i, Mesh part) in parts.Index())
        {
            firstPoints[i] = i == 0 ? 0 : firstPoints[i - 1] + parts[i - 1].PointCount;
            firstCells[i + 1] = firstCells[i] + part.CellCount;
        }

        int[] partOf = [.. parts.SelectMany((part, i) => Enumerable.Repeat(i, part.CellCount))];
        MeshCell Cell(int i) => parts[partOf[i]].Cell(i - firstCells[partOf[i]]).Shifted(firstPoints[partOf[i]]);
        double[][] points = [.. Enumerable.Range(0, 3).Select(axis => parts.SelectMany(part => part.Points[axis]).ToArray())];
        return new(points, partOf.Length, Cell)
        {
            Precision = parts.MaxBy(part => part.Precision.HalfUnit(1))!.Precision,
        };
    }

    public Mesh ToMesh() => this;

    /// <summary>The same points, with only these cells.</summary>
    public Mesh Only(int[] cells) => cells.Length == CellCount ? this : this with
    {
        CellCount = cells.Length,
        Cell = i => Cell(cells[i]),
        GivenCentre = GivenCentre is null ? null : i => GivenCentre(cells[i]),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Triple Point(int index) => new(Points[0][index], Points[1][index], Points[2][index]);

    /// <summary>The lowest and the highest dimension among the cells, and how many of them are of higher order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Lowest, int Highest, int HigherOrder) Survey()
    {
        int lowest = 3, highest = 0, higherOrder = 0;
        for (int i = 0; i < CellCount; i++)
        {
            MeshCell cell = Cell(i);
            lowest = Math.Min(lowest, cell.Dimension);
            highest = Math.Max(highest, cell.Dimension);
            higherOrder += cell.IsHigherOrder ? 1 : 0;
        }

        return (lowest, highest, higherOrder);
    }

    /// <summary>A cell's centroid, weighted by its size.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public WeightedPoint Centre(int index)
    {
        MeshCell cell = Cell(index);
        if (cell.IsSimplex)
        {
            return CentreOfSimplex(cell.Points, cell.Dimension);
        }

        if (cell.Faces is not null || !cell.IsOneBox(this))
        {
            return WeightedPoint.Centroid(cell.Faces is null ? Quadrature(index, 2) : Polyhedron.Quadrature(this, cell, 1));
        }

        int[] order = cell.Corners;
        Span<Triple> corners = stackalloc Triple[order.Length];
        for (int i = 0; i < order.Length; i++)
        {
            corners[i] = Point(cell.Points[order[i]]);
        }

        Span<WeightedPoint> rule = stackalloc WeightedPoint[order.Length];
        Box.Quadrature(corners, GaussRule.Of(2), rule);
        return WeightedPoint.Centroid(rule);
    }

    /// <summary>A Gauss rule on one cell, with this many points along each direction. The weights sum to its size.</summary>
    public WeightedPoint[] Quadrature(int index, int count)
    {
        MeshCell cell = Cell(index);
        if (cell.Faces is not null)
        {
            return Polyhedron.Quadrature(this, cell, count);
        }

        int[][] boxes = cell.Boxes(this);
        int each = Box.CountOf(boxes[0].Length, count);
        var points = new WeightedPoint[boxes.Length * each];
        for (int i = 0; i < boxes.Length; i++)
        {
            Box.Quadrature(Array.ConvertAll(boxes[i], Point), GaussRule.Of(count), points.AsSpan(i * each, each));
        }

        return points;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private WeightedPoint CentreOfSimplex(ArraySegment<int> corners, int dimension)
    {
        Triple first = Point(corners[0]);
        var edges = new Tangents(
            dimension,
            dimension > 0 ? Point(corners[1]) - first : default,
            dimension > 1 ? Point(corners[2]) - first : default,
            dimension > 2 ? Point(corners[3]) - first : default);
        double boxOverSimplex = dimension switch { 2 => 2, 3 => 6, _ => 1 };
        return new(first + ((edges.U + edges.V + edges.W) / (dimension + 1)), edges.Measure / boxOverSimplex);
    }
}
