namespace Harness.External;

/// <summary>
/// Moves equally spaced nodes to where DOLFINx has its own: Gauss-Lobatto points along the edges, blended into a simplex as in
/// Warburton, "An explicit construction of interpolation nodes on the simplex", with no extra blending.
/// </summary>
internal sealed class Lobatto(int degree)
{
    private readonly double[] shifts = [.. Enumerable.Range(0, degree + 1).Select(i => Point(degree, i) - ((double)i / degree))];

    public Triple Warp(Shape shape, Triple node)
    {
        double[] simplex = [.. Enumerable.Range(0, shape.SimplexAxes).Select(axis => node[axis])];
        return Triple.Of(axis => axis < shape.SimplexAxes
            ? Warp(node[axis], [.. simplex, 1 - simplex.Sum()])
            : Warp(node[axis], [1 - node[axis]]));
    }

    /// <summary>
    /// The i-th root of x P(x) - Q(x), for the Legendre polynomials P of the degree and Q of one less, on [0, 1].
    /// </summary>
    private static double Point(int degree, int i)
    {
        double x = -Math.Cos(Math.PI * i / degree);
        for (int iteration = 0; iteration < 20; iteration++)
        {
            (double q, double p) = (1, x);
            for (int k = 2; k <= degree; k++)
            {
                (q, p) = (p, ((((2 * k) - 1) * x * p) - ((k - 1) * q)) / k);
            }

            x -= ((x * p) - q) / ((degree + 1) * p);
        }

        return (1 + x) / 2;
    }

    /// <summary>
    /// A barycentric coordinate is shifted along its edge to each other corner. With itself, the shift is zero.
    /// </summary>
    private double Warp(double own, double[] others) => own + others.Where(other => own * other > 1e-12).Sum(other =>
    {
        double along = (1 + own - other) / 2;
        return own * other * Shift(along) / (along * (1 - along));
    });

    /// <summary>The polynomial through the shifts of the equally spaced points.</summary>
    private double Shift(double x) => shifts.Index().Sum(node => Enumerable.Range(0, degree + 1).Where(j => j != node.Index)
        .Aggregate(node.Item, (product, j) => product * ((degree * x) - j) / (node.Index - j)));
}
