namespace Harness.External;

/// <summary>
/// Cuts a cell with any faces into tetrahedra, each on an edge, the middle of a face and the middle of the cell. Their volumes
/// have signs, so the cell and its faces may be concave.
/// </summary>
internal static class Polyhedron
{
    /// <summary>A tetrahedron's centroid and volume for a count of 1, or else a Gauss rule of this many a side on it.</summary>
    public static WeightedPoint[] Quadrature(Mesh mesh, MeshCell cell, int count)
    {
        Triple apex = Middle(mesh, cell.Points);
        List<(Triple A, Triple B, Triple C, double Volume)> parts = Parts(mesh, cell.Faces!, apex);
        int each = Box.CountOf(8, count);
        var points = new WeightedPoint[parts.Count * each];
        double sense = parts.Sum(part => part.Volume) < 0 ? -1 : 1;
        foreach ((int i, (Triple a, Triple b, Triple c, double volume)) in parts.Index())
        {
            Span<WeightedPoint> own = points.AsSpan(i * each, each);
            if (count == 1)
            {
                own[0] = new(apex + ((a + b + c) / 4), sense * volume);
                continue;
            }

            Box.Quadrature([a, b, c, c, default, default, default, default], GaussRule.Of(count), own);
            foreach (ref WeightedPoint point in own)
            {
                point = new(apex + point.Place, Math.CopySign(point.Weight, sense * volume));
            }
        }

        return points;
    }

    /// <summary>The bases of the tetrahedra, as seen from the apex.</summary>
    private static List<(Triple A, Triple B, Triple C, double Volume)> Parts(Mesh mesh, int[][] faces, Triple apex)
    {
        List<(Triple A, Triple B, Triple C, double Volume)> parts = [];
        Triple gap = default;
        double surface = 0;
        foreach (int[] face in faces)
        {
            Triple middle = Middle(mesh, face) - apex;
            for (int i = 0; i < face.Length; i++)
            {
                Triple from = mesh.Point(face[i]) - apex, to = mesh.Point(face[(i + 1) % face.Length]) - apex;
                Triple area = (from - middle).Cross(to - middle);
                parts.Add((middle, from, to, area.Dot(middle) / 6));
                gap += area;
                surface += area.Length;
            }
        }

        // Faces that all look out, or all in, have areas that cancel. Otherwise only a cell that is not concave can be measured.
        return gap.Length <= 1e-9 * surface ? parts : parts.ConvertAll(part => part with { Volume = Math.Abs(part.Volume) });
    }

    private static Triple Middle(Mesh mesh, ArraySegment<int> points)
    {
        Triple first = mesh.Point(points[0]), sum = default;
        foreach (int point in points)
        {
            sum += mesh.Point(point) - first;
        }

        return first + (sum / points.Count);
    }
}
