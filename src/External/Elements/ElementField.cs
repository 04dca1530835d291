using System.Collections.Concurrent;

namespace Harness.External;

/// <summary>A cell, or a part of one, with a polynomial on it.</summary>
/// <param name="Basis">For its shape and for the field alike.</param>
/// <param name="Nodes">Where they are.</param>
/// <param name="Values">For each component, the value at each node.</param>
internal sealed record Element(Basis Basis, Triple[] Nodes, double[][] Values);

/// <summary>A field as the polynomials of a mesh's cells: through the values at its points, or constant on each cell.</summary>
internal sealed class ElementField
{
    private const int SampledCells = 64;

    private static readonly ConcurrentDictionary<Shape, Basis> Linear = [];

    private readonly Mesh mesh;
    private readonly ReadOnlyMemory<double>[] components;
    private readonly Centring centring;
    private readonly Lazy<Dictionary<(int Type, int Points), NodeLayout>> layouts;

    /// <param name="mesh">The cells.</param>
    /// <param name="components">Each has a number for every point, or for every cell.</param>
    /// <param name="centring">Which of those it is.</param>
    public ElementField(Mesh mesh, ReadOnlyMemory<double>[] components, Centring centring)
    {
        this.mesh = mesh;
        this.components = components;
        this.centring = centring;
        layouts = new(FindLayouts);
    }

    public Mesh Mesh => mesh;

    public int CellCount => mesh.CellCount;

    public int ComponentCount => components.Length;

    public bool IsConstantOnCells => centring == Centring.Cells;

    /// <summary>Words that say what is integrated.</summary>
    public string Description => IsConstantOnCells
        ? "integrated as a constant on each cell"
        : $"integrated over {Verification.Numbers.Count(CellCount, "cell")} of degree {Of(0)[0].Basis.Kind.Degree}";

    /// <exception cref="NotSupportedException">The cell has no polynomials that are known.</exception>
    public Element[] Of(int index)
    {
        MeshCell cell = mesh.Cell(index);
        Element On(Basis basis, int[] points) => new(basis, Array.ConvertAll(points, mesh.Point), Array.ConvertAll(
            components, values => Array.ConvertAll(points, point => values.Span[IsConstantOnCells ? index : point])));

        if (cell.IsHigherOrder)
        {
            return [On(layouts.Value[(cell.Type, cell.Points.Count)].For(cell), [.. cell.Points])];
        }

        bool hasMoreCorners = cell.Type == MeshCell.Polygon && cell.Points.Count > 3;
        if (cell.Faces is not null || cell.Dimension < 1 || (hasMoreCorners && !IsConstantOnCells && cell.Points.Count > 4))
        {
            throw new NotSupportedException("polygons, polyhedra and single points have no polynomials of their own");
        }

        // Polygonal data has no type for a quadrilateral.
        cell = hasMoreCorners && cell.Points.Count == 4 ? new(MeshCell.TypeOfBox(2), cell.Points) : cell;
        return [.. cell.Boxes(mesh).Select(Unfolded).Select(part => On(Linear.GetOrAdd(part.Shape, LinearOn), part.Points))];
    }

    private static Basis LinearOn(Shape shape)
    {
        ElementKind kind = ElementKind.Of(shape, shape.Powers(1).Count());
        return new(kind, kind.Layouts[0]);
    }

    /// <summary>The shape that a box with repeated corners stands for. A pyramid stays a hexahedron.</summary>
    private static (Shape Shape, int[] Points) Unfolded(int[] box) => box switch
    {
        [_, _] => (Shape.Line, box),
        [int a, int b, int c, int d] => c == d ? (Shape.Triangle, [a, b, c]) : (Shape.Quadrilateral, [a, b, d, c]),
        _ when box[2] == box[3] && box[4] == box[7] => (Shape.Tetrahedron, [box[0], box[1], box[2], box[4]]),
        _ when box[2] == box[3] && box[6] == box[7] => (Shape.Wedge, [.. box[..3], .. box[4..7]]),
        _ => (Shape.Hexahedron, Array.ConvertAll(MeshCell.CornersOfBox(3), corner => box[corner])),
    };

    private Dictionary<(int Type, int Points), NodeLayout> FindLayouts() => Enumerable.Range(0, mesh.CellCount)
        .Where(index => mesh.Cell(index).IsHigherOrder)
        .GroupBy(index => (mesh.Cell(index).Type, mesh.Cell(index).Points.Count))
        .ToDictionary(alike => alike.Key, alike => LayoutOf([.. alike]));

    private NodeLayout LayoutOf(int[] alike)
    {
        MeshCell[] sample = [.. alike.Where((_, i) => i % ((alike.Length / SampledCells) | 1) == 0).Select(mesh.Cell)];
        (Shape shape, int[] corners) = Unfolded(sample[0].Corners);
        return corners.Length == sample[0].CornerCount
            ? new(mesh, shape, sample)
            : throw new NotSupportedException("pyramids of higher order are not integrated");
    }
}
