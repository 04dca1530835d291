namespace Harness.External;

/// <summary>A polygon in space, seen along the axis that is nearest to its normal.</summary>
internal sealed class Outline
{
    private const int MostConcaveCorners = 2000;

    private readonly int[] corners;
    private readonly double[] u;
    private readonly double[] v;

    /// <param name="corners">Indices of points, in order around the polygon, either way.</param>
    /// <param name="positions">x, y and z, each for every point.</param>
    public Outline(int[] corners, double[][] positions)
    {
        (this.corners, u, v) = (corners, positions[0], positions[1]);
        double largest = 0;
        for (int axis = 0; axis < 3; axis++)
        {
            (double[] first, double[] second) = (positions[axis], positions[(axis + 1) % 3]);
            double area = 0;
            for (int i = 2; i < corners.Length; i++)
            {
                area += Turn(first, second, corners[0], corners[i - 1], corners[i]);
            }

            // The axes are put in the order in which the corners run anticlockwise.
            if (Math.Abs(area) > largest)
            {
                (u, v, largest) = area > 0 ? (first, second, area) : (second, first, -area);
            }
        }
    }

    public int ReflexCorners => Enumerable.Range(0, corners.Length).Count(i => Turn(Corner(corners, i)) < 0);

    /// <summary>Triangles that fill it and stay inside it: ears are cut off until a fan will do.</summary>
    public List<int[]> Triangles()
    {
        List<int> left = [.. corners];
        List<int[]> triangles = [];
        if (ReflexCorners > 0)
        {
            CutEars(left, triangles);
        }

        triangles.AddRange(Enumerable.Range(2, left.Count - 2).Select(i => new[] { left[0], left[i - 1], left[i] }));
        return triangles;
    }

    private static double Turn(double[] u, double[] v, int a, int b, int c) =>
        ((u[b] - u[a]) * (v[c] - v[a])) - ((v[b] - v[a]) * (u[c] - u[a]));

    private static (int A, int B, int C) Corner(IReadOnlyList<int> ring, int i) =>
        (ring[(i + ring.Count - 1) % ring.Count], ring[i], ring[(i + 1) % ring.Count]);

    private double Turn((int A, int B, int C) path) => Turn(u, v, path.A, path.B, path.C);

    private void CutEars(List<int> left, List<int[]> triangles)
    {
        if (left.Count > MostConcaveCorners)
        {
            throw new NotSupportedException($"a concave polygon has more corners than the limit of {MostConcaveCorners}");
        }

        for (int i = 0, misses = 0; left.Count > 3; i %= left.Count)
        {
            (int a, int b, int c) = Corner(left, i);
            double turn = Turn((a, b, c));
            if (turn == 0 || (turn > 0 && !left.Exists(point => Covers(a, b, c, point))))
            {
                triangles.Add([a, b, c]);
                left.RemoveAt(i);
                misses = 0;
            }
            else
            {
                i++;
                misses = misses < left.Count ? misses + 1 : throw new InvalidDataException("a polygon crosses itself");
            }
        }
    }

    /// <summary>Whether the point is in the triangle or on a side of it, and is none of its corners.</summary>
    private bool Covers(int a, int b, int c, int point)
    {
        bool IsAt(int corner) => u[corner] == u[point] && v[corner] == v[point];
        return Turn((a, b, point)) >= 0 && Turn((b, c, point)) >= 0 && Turn((c, a, point)) >= 0
            && !IsAt(a) && !IsAt(b) && !IsAt(c);
    }
}
