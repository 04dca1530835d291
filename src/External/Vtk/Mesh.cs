namespace Harness.External;

/// <summary>A point in space with a quadrature weight.</summary>
internal readonly record struct WeightedPoint(double X, double Y, double Z, double Weight);

/// <summary>A cell by its VTK type and the indices of its points.</summary>
internal readonly record struct MeshCell(int Type, int[] Points)
{
    /// <summary>
    /// The cell as multilinear boxes of 1, 2, 4 or 8 corners, first axis fastest. A simplex is a box with repeated corners,
    /// and a cell of higher order is taken to have straight edges.
    /// </summary>
    public int[][] Boxes()
    {
        int[] points = Points;
        int[][] corners = Type switch
        {
            1 or 2 => [[0]],
            3 or 21 or 35 or 68 => [[0, 1]],
            4 => [.. Enumerable.Range(1, Math.Max(1, points.Length - 1)).Select(i => new[] { i - 1, i })],
            5 or 22 or 34 or 69 => [[0, 1, 2, 2]],
            7 => [.. Enumerable.Range(2, Math.Max(1, points.Length - 2)).Select(i => new[] { 0, i - 1, i, i })],
            8 => [[0, 1, 2, 3]],
            9 or 23 or 28 or 70 => [[0, 1, 3, 2]],
            10 or 24 or 71 => [[0, 1, 2, 2, 3, 3, 3, 3]],
            11 => [[0, 1, 2, 3, 4, 5, 6, 7]],
            12 or 25 or 29 or 72 => [[0, 1, 3, 2, 4, 5, 7, 6]],
            13 or 26 or 32 or 73 => [[0, 1, 2, 2, 3, 4, 5, 5]],
            14 or 27 => [[0, 1, 3, 2, 4, 4, 4, 4]],
            _ => throw new InvalidDataException($"cells of VTK type {Type} are not read"),
        };
        return corners[^1].Max() < points.Length
            ? Array.ConvertAll(corners, box => Array.ConvertAll(box, corner => points[corner]))
            : throw new InvalidDataException($"a cell of VTK type {Type} has only {points.Length} points");
    }
}

/// <summary>Cells on points, which are stored as x, y, z in turn.</summary>
internal sealed record Mesh(double[] Points, IReadOnlyList<MeshCell> Cells)
{
    /// <summary>
    /// A Gauss rule on one cell, with this many points along each direction. The weights sum to the cell's size.
    /// </summary>
    public IEnumerable<WeightedPoint> Quadrature(int cell, int count)
    {
        GaussRule rule = GaussRule.Of(count);
        foreach (int[] box in Cells[cell].Boxes())
        {
            int dimension = int.Log2(box.Length);
            for (int index = 0; index < Math.Pow(count, dimension); index++)
            {
                yield return Map(box, dimension, rule, index);
            }
        }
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
                double share = shape * (Points[(3 * box[corner]) + i] - Points[(3 * box[0]) + i]);
                position[i] += share;
                for (int axis = 0; axis < dimension; axis++)
                {
                    tangents[(3 * axis) + i] += share / (((corner >> axis) & 1) == 1 ? local[axis] : local[axis] - 1);
                }
            }
        }

        int origin = 3 * box[0];
        return new(
            Points[origin] + position[0],
            Points[origin + 1] + position[1],
            Points[origin + 2] + position[2],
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
