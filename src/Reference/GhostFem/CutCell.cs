using Harness.Reference.Numerics;

namespace Harness.Reference.GhostFem;

/// <summary>A quadrature point on a chord, with the normal out of the fluid.</summary>
internal readonly record struct ChordPoint(Point At, Point Normal, double Weight);

/// <summary>The fluid's part of one cell, with quadrature rules. Points are measured from the cell's lower left corner.</summary>
internal sealed record CutCell(Point[] Polygon, (Point At, double Weight)[] Interior, ChordPoint[] Chords)
{
    private static readonly QuadraturePoint[] Line = Quadrature.Gauss(5), Square = Quadrature.Gauss(5, 2);

    public static CutCell Whole(Point size) => new(
        Corners(size),
        [.. Quadrature.Gauss(4, 2)
            .Select(at => (new Point((1 + at.X) / 2 * size.X, (1 + at.Y) / 2 * size.Y), at.Weight * size.X * size.Y))],
        []);

    /// <summary>Algorithm 1. It compares fluid with not fluid, since a product of signs would miss a snapped zero.</summary>
    /// <param name="size">The cell's sides.</param>
    /// <param name="phi">φ at its corners, anticlockwise from the lower left.</param>
    public static CutCell Of(Point size, double[] phi)
    {
        Point[] corners = Corners(size);
        List<Point> polygon = [];
        List<int> exits = [];
        for (int corner = 0; corner < 4; corner++)
        {
            int next = (corner + 1) % 4;
            if (phi[corner] < 0)
            {
                polygon.Add(corners[corner]);
            }

            if (phi[corner] < 0 != phi[next] < 0)
            {
                exits.AddRange(phi[corner] < 0 ? [polygon.Count] : []);
                polygon.Add(corners[corner] + phi[corner] / (phi[corner] - phi[next]) * (corners[next] - corners[corner]));
            }
        }

        return new(
            [.. polygon],
            [.. Enumerable.Range(1, polygon.Count - 2).SelectMany(i => Triangle(polygon[0], polygon[i], polygon[i + 1]))],
            [.. exits.SelectMany(exit => Chord(polygon[exit], polygon[(exit + 1) % polygon.Count]))]);
    }

    private static Point[] Corners(Point size) => [default, new(size.X), size, new(0, size.Y)];

    /// <summary>The square's rule, with one side collapsed to a corner.</summary>
    private static IEnumerable<(Point, double)> Triangle(Point first, Point second, Point third)
    {
        (Point one, Point other) = (second - first, third - first);
        double area = (one.X * other.Y - one.Y * other.X) / 2;
        return
            from point in area > 0 ? Square : []
            let a = (1 + point.X) / 2
            select (first + a * one + (1 - a) * (1 + point.Y) / 2 * other, 2 * area * (1 - a) * point.Weight);
    }

    private static IEnumerable<ChordPoint> Chord(Point from, Point to)
    {
        Point along = to - from;
        return (along.Length > 0 ? Line : []).Select(point =>
            new ChordPoint(from + (1 + point.X) / 2 * along, 1 / along.Length * new Point(along.Y, -along.X),
                point.Weight * along.Length));
    }
}
