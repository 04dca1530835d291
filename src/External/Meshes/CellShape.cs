using System.Runtime.CompilerServices;

namespace Harness.External;

/// <summary>What the cells of one VTK type have in common, worked out once.</summary>
internal sealed class CellShape
{
    private CellShape(int[] corners, params int[] types)
    {
        Corners = corners;
        Types = types;
        Dimension = int.Log2(corners.Length);
        CornerCount = corners.Max() + 1;
    }

    public static CellShape Triangle { get; } = new([0, 1, 2, 2], 5, MeshCell.Strip, MeshCell.Polygon, 22, 34, 69);

    public static CellShape Quadrilateral { get; } = new([0, 1, 3, 2], 9, 23, 28, 70);

    public static CellShape Hexahedron { get; } = new([0, 1, 3, 2, 4, 5, 7, 6], 12, 25, 29, 72);

    /// <summary>The cell, or the first part of it, as a <see cref="Box"/>.</summary>
    public int[] Corners { get; }

    public int Dimension { get; }

    /// <summary>The corners come first among a cell's points.</summary>
    public int CornerCount { get; }

    private static CellShape?[] ByType { get; } = Indexed(
        new([0], 1, MeshCell.Vertices),
        new([0, 1], 3, MeshCell.Polyline, 21, 35, 68),
        Triangle,
        new([0, 1, 2, 3], 8), // A pixel.
        Quadrilateral,
        new([0, 1, 2, 2, 3, 3, 3, 3], 10, 24, 71), // A tetrahedron.
        new([0, 1, 2, 3, 4, 5, 6, 7], 11), // A voxel.
        Hexahedron,
        new([0, 1, 2, 2, 3, 4, 5, 5], 13, 26, 32, 73), // A wedge.
        new([0, 1, 3, 2, 4, 4, 4, 4], 14, 27)); // A pyramid.

    private int[] Types { get; }

    /// <exception cref="NotSupportedException">The type is not known.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static CellShape Of(int type) => ((uint)type < ByType.Length ? ByType[type] : null) ?? throw Unknown(type);

    private static NotSupportedException Unknown(int type) => new($"cells of VTK type {type} are not read");

    private static CellShape?[] Indexed(params CellShape[] shapes) =>
    [
        .. Enumerable.Range(0, shapes.Max(shape => shape.Types.Max()) + 1)
            .Select(type => Array.Find(shapes, shape => shape.Types.Contains(type))),
    ];
}
