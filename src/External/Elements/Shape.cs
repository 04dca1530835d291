namespace Harness.External;

/// <summary>A reference cell: a simplex in its first coordinates, times the unit interval in each of the others.</summary>
internal sealed record Shape(int Dimension, int SimplexAxes)
{
    public static Shape Line { get; } = new(1, 1);

    public static Shape Triangle { get; } = new(2, 2);

    public static Shape Quadrilateral { get; } = new(2, 1);

    public static Shape Tetrahedron { get; } = new(3, 3);

    public static Shape Wedge { get; } = new(3, 2);

    public static Shape Hexahedron { get; } = new(3, 1);

    public Triple Centre => Triple.Of(axis => axis < SimplexAxes ? 1.0 / (SimplexAxes + 1) : axis < Dimension ? 0.5 : 0);

    /// <summary>
    /// The powers of the coordinates in the Lagrange space of a degree. Over the degree, they are also its nodes.
    /// </summary>
    public IEnumerable<Triple> Powers(int degree)
    {
        IEnumerable<int> Along(int axis) => Enumerable.Range(0, axis < Dimension ? degree + 1 : 1);
        return from i in Along(0)
               from j in Along(1)
               from k in Along(2)
               let powers = new Triple(i, j, k)
               where SimplexSum(powers) <= degree
               select powers;
    }

    /// <summary>The degree of a monomial on the simplex, and on each interval.</summary>
    public IEnumerable<double> Degrees(Triple powers) =>
        Enumerable.Range(SimplexAxes, Dimension - SimplexAxes).Select(axis => powers[axis]).Prepend(SimplexSum(powers));

    /// <summary>How far inside each side a point lies.</summary>
    public IEnumerable<double> Depths(Triple point) =>
        Enumerable.Range(0, Dimension).Select(axis => point[axis]).Concat(Degrees(point).Select(sum => 1 - sum));

    /// <summary>A Gauss rule with this many points along each direction, collapsed onto the simplex.</summary>
    public WeightedPoint[] Rule(int count)
    {
        GaussRule rule = GaussRule.Of(count);
        var points = new WeightedPoint[Box.CountOf(1 << Dimension, count)];
        for (int index = 0; index < points.Length; index++)
        {
            double[] place = new double[3];
            double weight = 1, left = 1;
            for (int axis = 0, rest = index; axis < Dimension; axis++, rest /= count)
            {
                double length = axis < SimplexAxes ? left : 1;
                place[axis] = length * rule.Nodes[rest % count];
                weight *= length * rule.Weights[rest % count];
                left -= place[axis];
            }

            points[index] = new(new(place[0], place[1], place[2]), weight);
        }

        return points;
    }

    private double SimplexSum(Triple point) => point.X + (SimplexAxes > 1 ? point.Y : 0) + (SimplexAxes > 2 ? point.Z : 0);
}
