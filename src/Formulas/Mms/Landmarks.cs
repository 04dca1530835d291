using Harness.Formulas.Symbolic;

namespace Harness.Formulas.Mms;

/// <summary>
/// The places where an expression may change too fast for seeded points to notice: where the argument of a function, the base
/// of a power or a factor passes through zero.
/// </summary>
/// <param name="algebra">The one that made the expressions.</param>
/// <param name="function">Makes an expression a function of x, y, z and t.</param>
/// <param name="coordinates">They say which points exist.</param>
internal sealed class Landmarks(Algebra algebra, Func<Node, Func<double[], double>> function, Coordinates coordinates)
{
    /// <summary>The innermost parts come first, and they are those of the solution.</summary>
    private const int MostParts = 100;

    private const int CrossingsOfEach = 4;

    /// <summary>A point at each power of ten from a crossing meets a layer of any width on that layer's own scale.</summary>
    private static readonly double[] Shares =
        [.. Enumerable.Range(1, 12).SelectMany(power => (double[])[Math.Pow(10, -power), -Math.Pow(10, -power)])];

    /// <summary>For expressions in x, y, z and t alone.</summary>
    public static Landmarks Of(Algebra algebra, Coordinates coordinates) => new(algebra, FunctionOf, coordinates);

    /// <summary>Points on both sides of each landmark of an expression.</summary>
    public IEnumerable<double[]> Around(Node root) =>
        from part in root.InOrder().SelectMany(PartsOf).Distinct().Where(part => part.Variables().Any()).Take(MostParts)
        from crossing in CrossingsOf(new(part)).Take(CrossingsOfEach)
        from point in Shares.Select(crossing.Off)
        where Sampling.IsInside(point, coordinates)
        select point;

    private static Func<double[], double> FunctionOf(Node node)
    {
        var interpreter = new Interpreter(node, Space.Variables);
        return point => interpreter.Evaluate(point);
    }

    private static IEnumerable<Node> PartsOf(Node node) => node.Kind == NodeKind.Call
        ? node.Operands
        : node.Factors.Where(factor => factor.Exponent != 1 || factor.Base.Kind == NodeKind.Sum).Select(factor => factor.Base);

    private IEnumerable<Crossing> CrossingsOf(Front front) => front
        .CrossingsFrom(Sampling.Starts.Where((_, i) => i % 5 == 0), algebra, function)
        .Concat(front.CrossingsBetween(Sampling.PointsIn(coordinates), algebra, function))
        .Where(crossing => Sampling.IsInside(crossing.Off(Shares[0]), coordinates)
            || Sampling.IsInside(crossing.Off(Shares[1]), coordinates));
}
