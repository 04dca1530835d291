namespace Harness.External;

/// <summary>A mesh as OpenFOAM holds it: faces, each of which looks out of the cell that owns it.</summary>
/// <param name="Points">x, y and z.</param>
/// <param name="Corners">The points round each face in turn.</param>
/// <param name="Starts">Where each face starts in that list, and where the last ends.</param>
/// <param name="Owners">A cell for each face.</param>
/// <param name="Neighbours">The cell on the other side of each inner face. Those faces come first.</param>
internal sealed record PolyMesh(double[][] Points, int[] Corners, int[] Starts, int[] Owners, int[] Neighbours)
{
    public int CellCount { get; } = (int)Math.Min(int.MaxValue, Owners.Concat(Neighbours).DefaultIfEmpty(-1).Max() + 1L);

    /// <summary>The type of the points.</summary>
    public BinaryType Scalar { get; init; }

    /// <summary>Whether the points were written as text.</summary>
    public bool IsText { get; init; }

    public ReadOnlySpan<int> Face(int index) => Corners.AsSpan(Starts[index]..Starts[index + 1]);

    public Triple Point(int index) => new(Points[0][index], Points[1][index], Points[2][index]);
}
