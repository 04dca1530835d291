using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace Harness.Verification;

/// <summary>
/// The polynomials of low degree on a domain, in which errors from different meshes can be compared with no interpolation. An
/// error's shape is its least-squares fit by them, in coordinates whose length is a root mean square.
/// </summary>
internal sealed class ShapeSpace
{
    /// <summary>A mesh resolves a polynomial if it gives it within this factor of the size that the finest mesh does.</summary>
    private const double Resolved = 2;

    private readonly (double Low, double High)[] box;
    private readonly int[] axes;

    /// <summary>For each polynomial, the degree of its Legendre factor along each of the axes. Low degrees come first.</summary>
    private readonly int[][] degrees;

    private readonly Dictionary<ErrorMap, ColumnSpace> spans = new(ReferenceEqualityComparer.Instance);
    private readonly ColumnSpace finest;

    /// <param name="maps">The levels, coarsest first. The degree is the highest that all of them resolve.</param>
    /// <param name="mostDegree">In all axes together.</param>
    public ShapeSpace(IReadOnlyList<ErrorMap> maps, int mostDegree)
    {
        box = maps[^1].Box;
        axes = maps[^1].Axes;
        IEnumerable<int[]> none = [[]];
        degrees =
        [
            .. axes.Aggregate(none, (all, _) => all.SelectMany(
                    first => Enumerable.Range(0, mostDegree + 1 - first.Sum()), (first, next) => (int[])[.. first, next]))
                .OrderBy(each => each.Sum()),
        ];
        finest = SpanOn(maps[^1]);

        // A polynomial that is dependent on every mesh, as on a surface, has no length on any.
        bool IsLost(int j) => maps.Any(map => SpanOn(map).Length(j) is var length
            && (length > Resolved * finest.Length(j) || finest.Length(j) > Resolved * length));
        Degree = Enumerable.Range(0, degrees.Length).Where(IsLost).Select(j => degrees[j].Sum() - 1).Append(mostDegree).Min();
        Count = degrees.Count(each => each.Sum() <= Degree);
    }

    public int Degree { get; }

    /// <summary>How many polynomials there are.</summary>
    public int Count { get; }

    /// <summary>The shapes of a map's components, end to end.</summary>
    public Vector<double> Of(ErrorMap map)
    {
        double[] roots = RootsOfShares(map);
        return Vector<double>.Build.DenseOfEnumerable(map.Components.SelectMany(errors =>
            finest.Coordinates(SpanOn(map).Project([.. errors.Zip(roots, (error, root) => error * root)], Count))));
    }

    private static double[] RootsOfShares(ErrorMap map)
    {
        double volume = map.Weights.Sum();
        return Array.ConvertAll(map.Weights, weight => Math.Sqrt(weight / volume));
    }

    /// <summary>Legendre's polynomials up to a degree, each at all of these positions along an axis.</summary>
    private double[][] Legendre(double[] positions, int axis, int degree)
    {
        (double low, double high) = box[axis];
        double[] s = Array.ConvertAll(positions, position => ((2 * position) - low - high) / (high - low));
        List<double[]> p = [Array.ConvertAll(s, _ => 1.0), s];
        for (int n = 1; n < degree; n++)
        {
            double[] next = new double[s.Length], last = p[n], before = p[n - 1];
            for (int i = 0; i < s.Length; i++)
            {
                next[i] = ((((2 * n) + 1) * s[i] * last[i]) - (n * before[i])) / (n + 1);
            }

            p.Add(next);
        }

        return [.. p];
    }

    private ColumnSpace SpanOn(ErrorMap map)
    {
        if (spans.TryGetValue(map, out ColumnSpace? known))
        {
            return known;
        }

        double[] roots = RootsOfShares(map);
        double[][][] factors = Array.ConvertAll(axes, axis => Legendre(map.Places[axis], axis, degrees[^1].Sum()));
        double[] Column(int[] each)
        {
            double[] column = [.. roots];
            foreach ((double[][] along, int degree) in factors.Zip(each))
            {
                TensorPrimitives.Multiply(column, along[degree], column);
            }

            return column;
        }

        return spans[map] = new(Array.ConvertAll(degrees, Column), dependent: 1e-5);
    }
}
