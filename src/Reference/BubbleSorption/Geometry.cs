using Harness.Reference.Numerics;

namespace Harness.Reference.BubbleSorption;

/// <summary>
/// The boxes of Section 5: [−1, 1]² in the plane, or [0, 2] × [−1, 1] with x as the radius ξ and y as the axis z.
/// </summary>
internal enum Geometry
{
    Plane,
    Axisymmetric,
}

internal static class Geometries
{
    /// <summary>A round bubble at the origin. The fluid is where φ is negative.</summary>
    public static LevelSet Round(double radius) => new(2, (x, y, _) => radius * radius - x * x - y * y);

    /// <summary>
    /// The cell centres, or with an axis the faces across it. The outermost nodes lie on the box or half a cell beyond it, and
    /// carry the wall conditions.
    /// </summary>
    public static NodeGrid Nodes(this Geometry geometry, int cells, int faceAxis = -1)
    {
        double h = 2.0 / cells;
        var origin = new Point((geometry == Geometry.Plane ? -1 : 0) - (faceAxis == 0 ? 0 : h / 2),
            -1 - (faceAxis == 1 ? 0 : h / 2));
        return new NodeGrid(origin, h, cells + (faceAxis == 0 ? 1 : 2), cells + (faceAxis == 1 ? 1 : 2));
    }

    /// <summary>Whether a point is in the fluid around this bubble, or on its boundary.</summary>
    public static bool Holds(this Geometry geometry, LevelSet bubble, Point at) =>
        bubble[at] <= 1e-12 && Math.Abs(at.X - (geometry == Geometry.Plane ? 0 : 1)) <= 1 && Math.Abs(at.Y) <= 1;

    /// <summary>What an area or a length is multiplied by at this point, to give a volume or an area.</summary>
    public static double Weight(this Geometry geometry, Point at) => geometry == Geometry.Plane ? 1 : 2 * Math.PI * at.X;

    /// <summary>
    /// The four faces of the cell around a node: the neighbour beyond, and the face's area over the cell's volume.
    /// </summary>
    public static IEnumerable<(int Neighbour, int Axis, int Side, Point Middle, double Share)> Faces(
        this Geometry geometry, NodeGrid nodes, int node)
    {
        Point centre = nodes.Position(node);
        for (int face = 0; face < 4; face++)
        {
            (int axis, int side) = (face / 2, face % 2 == 0 ? -1 : 1);
            Point middle = centre + side * nodes.Spacing / 2 * Point.Unit(axis);
            yield return (node + side * nodes.Stride(axis), axis, side, middle,
                geometry.Weight(middle) / geometry.Weight(centre) / nodes.Spacing);
        }
    }
}
