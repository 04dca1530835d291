using Harness.Reference.Numerics;

namespace Harness.Reference.ParabolicLdg;

/// <summary>
/// The mesh seen along one axis, as lines of cells that run from boundary to boundary. Each cell has a lower and an upper face,
/// and data on either are laid out as <c>[point * cells + cell]</c>.
/// </summary>
internal sealed class MeshLines
{
    private readonly CellMesh mesh;

    public MeshLines(CellMesh mesh, int axis, int pointsPerFace)
    {
        this.mesh = mesh;
        int n = mesh.CellsPerSide;
        Stride = axis == 0 ? 1 : n;
        FirstCells = [.. Enumerable.Range(0, mesh.Cells / n).Select(line => axis == 0 ? line * n : line)];
        LastCells = [.. FirstCells.Select(first => first + (n - 1) * Stride)];

        QuadraturePoint[] along = Quadrature.Gauss(pointsPerFace, mesh.Dimension - 1);
        QuadraturePoint[] FaceAt(double side) =>
            [.. along.Select(point => axis == 0 ? point with { X = side, Y = point.X } : point with { Y = side })];
        (LowerFace, UpperFace) = (FaceAt(-1), FaceAt(1));
    }

    /// <summary>From a cell to the next one along the axis.</summary>
    public int Stride { get; }

    public int[] FirstCells { get; }

    public int[] LastCells { get; }

    public QuadraturePoint[] LowerFace { get; }

    public QuadraturePoint[] UpperFace { get; }

    /// <summary>
    /// Each face along the axis, from the cell above it to the cell below: every lower face, then each line's last.
    /// </summary>
    public IEnumerable<Face> Faces =>
    [
        .. Enumerable.Range(0, mesh.Cells)
            .Select(cell => new Face(cell, cell / Stride % mesh.CellsPerSide == 0 ? Face.Outside : cell - Stride)),
        .. LastCells.Select(cell => new Face(Face.Outside, cell)),
    ];

    /// <summary>Gives each cell the data of the cell below it. What the first cells get is meaningless.</summary>
    public void TakeFromBelow(ReadOnlySpan<double> data, Span<double> result) => data[..^Stride].CopyTo(result[Stride..]);

    /// <summary>Gives each cell the data of the cell above it. What the last cells get is meaningless.</summary>
    public void TakeFromAbove(ReadOnlySpan<double> data, Span<double> result) => data[Stride..].CopyTo(result);

    /// <summary>Where the boundary points of these cells lie: in face data, and in space.</summary>
    public (int Index, double X, double Y)[] BoundaryPoints(int[] cells, QuadraturePoint[] face) =>
    [
        .. from cell in cells
           from point in Enumerable.Range(0, face.Length)
           let at = mesh.Position(cell, face[point])
           select (point * mesh.Cells + cell, at.X, at.Y),
    ];

    /// <summary>The mean over one cell's face.</summary>
    public double Mean(ReadOnlySpan<double> data, int cell)
    {
        double mean = 0;
        for (int point = 0, cells = mesh.Cells; point < LowerFace.Length; point++)
        {
            mean += LowerFace[point].Weight * data[point * cells + cell];
        }

        return mean;
    }
}
