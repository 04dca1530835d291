namespace Harness.External;

/// <summary>
/// Finds where the nodes of a mesh's cells of one kind lie in the reference cell, which no file says. In a straight cell the
/// points show it. A curved one is given the layout that fits the mesh best.
/// </summary>
internal sealed class NodeLayout
{
    /// <summary>Nodes further than this share of a cell's size from the mesh's layout have one of their own.</summary>
    private const double Astray = 0.03;

    private readonly Mesh mesh;
    private readonly ElementKind kind;
    private readonly Basis corners;
    private readonly Basis common;

    /// <summary>The map through the corners alone, at each node of the common layout.</summary>
    private readonly BasisValues[] straight;

    /// <param name="mesh">The cells' points.</param>
    /// <param name="shape">Their shape.</param>
    /// <param name="sample">Some of them, from all over the mesh.</param>
    public NodeLayout(Mesh mesh, Shape shape, IReadOnlyList<MeshCell> sample)
    {
        this.mesh = mesh;
        kind = ElementKind.Of(shape, sample[0].Points.Count);
        ElementKind linear = ElementKind.Of(shape, sample[0].CornerCount);
        corners = new(linear, linear.Layouts[0]);

        Triple[][] cells = [.. sample.Select(NodesOf)];
        Triple[] usual = kind.Layouts.MinBy(layout => Misfits(layout, cells).Sum(misfit => misfit * misfit))!;
        bool IsShared(Triple[] layout) => 2 * Misfits(layout, cells).Zip(cells).Count(cell => cell.First <= Noise(cell.Second))
            > cells.Length;
        Triple[]? shown = IsShared(usual) ? null : cells.Select(OwnLayout).FirstOrDefault(layout => layout is not null);
        common = new(kind, shown is not null && IsShared(shown) ? shown : usual);
        straight = Array.ConvertAll(common.Nodes, corners.At);
    }

    public Basis For(MeshCell cell)
    {
        Triple[] nodes = NodesOf(cell);
        return kind.Degree > 2 && Misfit(straight, nodes) > Astray && OwnLayout(nodes) is { } own ? new(kind, own) : common;
    }

    private Triple[] NodesOf(MeshCell cell) => [.. cell.Points.Select(mesh.Point)];

    private double SizeOf(Triple[] nodes) => nodes.Take(corners.Nodes.Length).Max(corner => (corner - nodes[0]).Length);

    /// <summary>The share of a cell's size by which rounding may have moved its nodes.</summary>
    private double Noise(Triple[] nodes)
    {
        double reach = nodes.Max(node => node.Length);
        return 1e-10 + (8 * (mesh.Precision.HalfUnit(reach) + (1e-15 * reach)) / SizeOf(nodes));
    }

    private IEnumerable<double> Misfits(Triple[] layout, Triple[][] cells)
    {
        BasisValues[] map = Array.ConvertAll(layout, corners.At);
        return cells.Select(nodes => Misfit(map, nodes));
    }

    /// <summary>
    /// How far the nodes are from where a straight cell would have them, as a root mean square share of its size.
    /// </summary>
    private double Misfit(BasisValues[] map, Triple[] nodes)
    {
        double squares = 0;
        for (int i = 0; i < nodes.Length; i++)
        {
            Triple miss = map[i].In(nodes.AsSpan(0, corners.Nodes.Length)).Place - nodes[i];
            squares += miss.Dot(miss);
        }

        return squares == 0 ? 0 : Math.Sqrt(squares / nodes.Length) / SizeOf(nodes);
    }

    /// <summary>Null unless the cell is straight. Below degree 3 a node that is off centre belongs to the cell's shape.</summary>
    private Triple[]? OwnLayout(Triple[] nodes)
    {
        if (kind.Degree < 3)
        {
            return null;
        }

        // Each node must lie on just as many sides as one of VTK's does, in whatever order they come.
        double noise = Noise(nodes);
        Triple[] own = Array.ConvertAll(nodes, node => corners.Locate(nodes.AsSpan(0, corners.Nodes.Length), node));
        IEnumerable<int> Sides(Triple[] layout) =>
            layout.Select(place => kind.Shape.Depths(place).Count(depth => Math.Abs(depth) <= 10 * noise)).Order();
        return Sides(own).SequenceEqual(Sides(kind.Layouts[0])) && Misfits(own, [nodes]).Single() <= noise ? own : null;
    }
}
