namespace Harness.External;

/// <summary>The order in which VTK lists a cell's nodes: corners, edges, faces, and then the inside.</summary>
internal static class NodeOrder
{
    private static readonly Triple X = new(1, 0, 0);
    private static readonly Triple Y = new(0, 1, 0);
    private static readonly Triple Z = new(0, 0, 1);

    /// <summary>
    /// The nodes of a degree, each as its whole steps along the axes. Some shapes have had more than one order.
    /// </summary>
    public static Triple[][] Of(Shape shape, int degree) => (shape.Dimension, shape.SimplexAxes) switch
    {
        (1, _) => [[default, degree * X, .. Inner(default, X, degree)]],
        (2, 2) => [[.. Triangle(default, X, Y, degree)]],
        (2, _) => [[.. Square(default, degree), .. SquareEdges(default, degree), .. Inner(default, X, Y, degree)]],
        (3, 3) => [[.. Tetrahedron(default, degree)]],
        (3, 2) => [Wedge(degree, lastFaceFalls: true), Wedge(degree, lastFaceFalls: false)],

        // Files before version 2.2 have the last two upright edges the other way round.
        _ => [Hexahedron(degree, [0, 1, 2, 3]), Hexahedron(degree, [0, 1, 3, 2])],
    };

    /// <summary>The nodes inside an edge.</summary>
    private static IEnumerable<Triple> Inner(Triple start, Triple step, int degree) =>
        Enumerable.Range(1, Math.Max(0, degree - 1)).Select(i => start + (i * step));

    /// <summary>The nodes inside a square, along the first step fastest.</summary>
    private static IEnumerable<Triple> Inner(Triple start, Triple fast, Triple slow, int degree) =>
        Inner(start, slow, degree).SelectMany(row => Inner(row, fast, degree));

    private static Triple[] Square(Triple start, int degree) =>
        [start, start + (degree * X), start + (degree * (X + Y)), start + (degree * Y)];

    private static IEnumerable<Triple> SquareEdges(Triple start, int degree) =>
    [
        .. Inner(start, X, degree),
        .. Inner(start + (degree * X), Y, degree),
        .. Inner(start + (degree * Y), X, degree),
        .. Inner(start, Y, degree),
    ];

    private static Triple[] Corners(Triple start, Triple first, Triple second, int degree) =>
        [start, start + (degree * first), start + (degree * second)];

    private static IEnumerable<Triple> Edges(Triple[] corners, (int From, int To)[] edges, int degree) =>
        edges.SelectMany(edge => Inner(corners[edge.From], (corners[edge.To] - corners[edge.From]) / degree, degree));

    private static IEnumerable<Triple> Ring(Triple[] corners, int degree) => Edges(corners, [(0, 1), (1, 2), (2, 0)], degree);

    /// <summary>The inside of a triangle is a triangle of three degrees less.</summary>
    private static IEnumerable<Triple> Triangle(Triple start, Triple first, Triple second, int degree)
    {
        Triple[] corners = Corners(start, first, second, degree);
        return degree < 0 ? []
            : degree == 0 ? [start]
            : [.. corners, .. Ring(corners, degree), .. Triangle(start + first + second, first, second, degree - 3)];
    }

    private static IEnumerable<Triple> Tetrahedron(Triple start, int degree)
    {
        Triple[] corners = [.. Corners(start, X, Y, degree), start + (degree * Z)];
        IEnumerable<Triple> Face(int origin, int one, int other)
        {
            Triple first = (corners[one] - corners[origin]) / degree, second = (corners[other] - corners[origin]) / degree;
            return Triangle(corners[origin] + first + second, first, second, degree - 3);
        }

        return degree < 0 ? [] : degree == 0 ? [start] :
        [
            .. corners,
            .. Edges(corners, [(0, 1), (1, 2), (2, 0), (0, 3), (1, 3), (2, 3)], degree),
            .. Face(0, 1, 3), .. Face(2, 3, 1), .. Face(0, 3, 2), .. Face(0, 2, 1),
            .. Tetrahedron(start + X + Y + Z, degree - 4),
        ];
    }

    private static Triple[] Wedge(int degree, bool lastFaceFalls)
    {
        Triple[] bottom = Corners(default, X, Y, degree), top = Corners(degree * Z, X, Y, degree);
        IEnumerable<Triple> Layer(Triple start) => Inner(start, X, Y, degree).Where(node => node.X + node.Y < degree);
        return
        [
            .. bottom, .. top,
            .. Ring(bottom, degree), .. Ring(top, degree),
            .. bottom.SelectMany(corner => Inner(corner, Z, degree)),
            .. Layer(default), .. Layer(degree * Z),
            .. Inner(default, X, Z, degree), .. Inner(bottom[1], Y - X, Z, degree),
            .. lastFaceFalls ? Inner(bottom[2], -1 * Y, Z, degree) : Inner(default, Y, Z, degree),
            .. Inner(default, Z, degree).SelectMany(Layer),
        ];
    }

    private static Triple[] Hexahedron(int degree, int[] uprights)
    {
        Triple[] bottom = Square(default, degree);
        return
        [
            .. bottom, .. Square(degree * Z, degree),
            .. SquareEdges(default, degree), .. SquareEdges(degree * Z, degree),
            .. uprights.SelectMany(corner => Inner(bottom[corner], Z, degree)),
            .. Inner(default, Y, Z, degree), .. Inner(degree * X, Y, Z, degree),
            .. Inner(default, X, Z, degree), .. Inner(degree * Y, X, Z, degree),
            .. Inner(default, X, Y, degree), .. Inner(degree * Z, X, Y, degree),
            .. Inner(default, Z, degree).SelectMany(layer => Inner(layer, X, Y, degree)),
        ];
    }
}
