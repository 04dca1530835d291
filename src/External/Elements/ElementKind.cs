namespace Harness.External;

/// <summary>The polynomials that a cell with some count of nodes holds, and the places where those nodes usually are.</summary>
/// <param name="Shape">The reference cell.</param>
/// <param name="Degree">Along an edge.</param>
/// <param name="Polynomials">They span the space. Each is a sum of monomials, given by their powers.</param>
/// <param name="Layouts">Each has a place for every node in turn. VTK's own comes first.</param>
internal sealed record ElementKind(Shape Shape, int Degree, Triple[][] Polynomials, Triple[][] Layouts)
{
    /// <summary>Beyond it, monomials lose too many digits.</summary>
    private const int HighestDegree = 8;

    /// <exception cref="NotSupportedException">No known element has so many nodes.</exception>
    public static ElementKind Of(Shape shape, int nodes)
    {
        int found = Enumerable.Range(1, HighestDegree).FirstOrDefault(degree => shape.Powers(degree).Count() == nodes);
        if (found > 0)
        {
            return Lagrange(shape, found);
        }

        ElementKind quadratic = Lagrange(shape, 2);
        if (shape == Shape.Triangle && nodes == 7)
        {
            // Less its terms of lower degree, the bubble is x²y + xy².
            Triple[] bubble = [new(2, 1, 0), new(1, 2, 0)];
            return new(shape, 2, [.. quadratic.Polynomials, bubble], [[.. quadratic.Layouts[0], shape.Centre]]);
        }

        // A serendipity element has nodes on its edges alone, and is quadratic in one direction at a time.
        Triple[][] serendipity = [.. quadratic.Polynomials.Where(terms => shape.Degrees(terms[0]).Count(sum => sum == 2) <= 1)];
        return serendipity.Length == nodes
            ? new(shape, 2, serendipity, [.. quadratic.Layouts.Select(layout => layout[..nodes])])
            : throw new NotSupportedException($"a cell of {nodes} points is no element of one degree up to {HighestDegree}");
    }

    private static ElementKind Lagrange(Shape shape, int degree)
    {
        var lobatto = new Lobatto(degree);
        Triple[][] even = [.. NodeOrder.Of(shape, degree).Select(order => Array.ConvertAll(order, node => node / degree))];
        Triple[] Warped(Triple[] layout) => Array.ConvertAll(layout, node => lobatto.Warp(shape, node));
        Triple[][] warped = degree < 3 ? [] : Array.ConvertAll(even, Warped);
        return new(shape, degree, [.. shape.Powers(degree).Select(powers => new[] { powers })], [.. even, .. warped]);
    }
}
