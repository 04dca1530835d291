using Harness.Verification;

namespace Harness.External;

/// <summary>A point in space with a quadrature weight.</summary>
internal readonly record struct WeightedPoint(double X, double Y, double Z, double Weight);

/// <summary>Points and the cells between them, in whatever form is cheapest to hold.</summary>
internal interface IGeometry
{
    int PointCount { get; }

    int CellCount { get; }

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

    public int PointCount => Points[0].Length;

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

        int[] firstPoints = new int[parts.Count];
        List<(int Part, int Cell)> cells = [];
        foreach ((int i, Mesh part) in parts.Index())
        {
            firstPoints[i] = i == 0 ? 0 : firstPoints[i - 1] + parts[i - 1].PointCount;
            cells.AddRange(Enumerable.Range(0, part.CellCount).Select(cell => (i, cell)));
        }

        double[][] points = [.. Enumerable.Range(0, 3).Select(axis => parts.SelectMany(part => part.Points[axis]).ToArray())];
        return new(points, cells.Count, i => parts[cells[i].Part].Cell(cells[i].Cell).Shifted(firstPoints[cells[i].Part]))
        {
            Precision = parts.MaxBy(part => part.Precision.HalfUnit(1))!.Precision,
        };
    }

    public Mesh ToMesh() => this;

    /// <summary>The same points, with only these cells.</summary>
    public Mesh Only(int[] cells) =>
        cells.Length == CellCount ? this : this with { CellCount = cells.Length, Cell = i => Cell(cells[i]) };

    /// <summary>A cell's centroid, weighted by its size.</summary>
    public WeightedPoint Centre(int cell)
    {
        WeightedPoint[] rule = Quadrature(cell, 2);
        WeightedPoint first = rule[0];
        double x = 0, y = 0, z = 0, size = 0;
        foreach (WeightedPoint point in rule)
        {
            x += point.Weight * (point.X - first.X);
            y += point.Weight * (point.Y - first.Y);
            z += point.Weight * (point.Z - first.Z);
            size += point.Weight;
        }

        return size == 0 ? first : new(first.X + (x / size), first.Y + (y / size), first.Z + (z / size), size);
    }

    /// <summary>
    /// A Gauss rule on one cell, with this many points along each direction. The weights sum to the cell's size.
    /// </summary>
    public WeightedPoint[] Quadrature(int cell, int count)
    {
        GaussRule rule = GaussRule.Of(count);
        int[][] boxes = Cell(cell).Boxes(Points);
        int dimension = int.Log2(boxes[0].Length), each = (int)Math.Pow(count, dimension);
        var nodes = new WeightedPoint[boxes.Length * each];
        for (int i = 0; i < nodes.Length; i++)
        {
            nodes[i] = Map(boxes[i / each], dimension, rule, i % each);
        }

        return nodes;
    }

    private WeightedPoint Map(int[] box, int dimension, GaussRule rule, int index)
    {
        Span<double> local = stackalloc double[3], position = stackalloc double[3], tangents = stackalloc double[9];
        double weight = 1;
        for (int axis = 0; axis < dimension; axis++, index /= rule.Nodes.Length)
        {
            local[axis] = rule.Nodes[index % rule.Nodes.Length];
            weight *= rule.Weights[index % rule.Nodes.Length];
        }

        for (int corner = 0; corner < box.Length; corner++)
        {
            double shape = 1;
            for (int axis = 0; axis < dimension; axis++)
            {
                shape *= ((corner >> axis) & 1) == 1 ? local[axis] : 1 - local[axis];
            }

            for (int i = 0; i < 3; i++)
            {
                // Relative to the first corner, so that a flat mesh stays exactly flat.
                double share = shape * (Points[i][box[corner]] - Points[i][box[0]]);
                position[i] += share;
                for (int axis = 0; axis < dimension; axis++)
                {
                    tangents[(3 * axis) + i] += share / (((corner >> axis) & 1) == 1 ? local[axis] : local[axis] - 1);
                }
            }
        }

        return new(
            Points[0][box[0]] + position[0],
            Points[1][box[0]] + position[1],
            Points[2][box[0]] + position[2],
            weight * Measure(tangents, dimension));
    }

    /// <summary>The length, area or volume that the tangent vectors span.</summary>
    private static double Measure(ReadOnlySpan<double> t, int dimension)
    {
        (double x, double y, double z) = dimension < 2
            ? (t[0], t[1], t[2])
            : ((t[1] * t[5]) - (t[2] * t[4]), (t[2] * t[3]) - (t[0] * t[5]), (t[0] * t[4]) - (t[1] * t[3]));
        return dimension switch
        {
            0 => 1,
            3 => Math.Abs((x * t[6]) + (y * t[7]) + (z * t[8])),
            _ => Math.Sqrt((x * x) + (y * y) + (z * z)),
        };
    }
}
