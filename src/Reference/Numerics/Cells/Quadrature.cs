using MathNet.Numerics.Integration;

namespace Harness.Reference.Numerics;

/// <summary>A point of the reference cell [−1, 1]^d, with its share of the cell. Unused coordinates are 0.</summary>
internal readonly record struct QuadraturePoint(double X, double Y, double Weight);

/// <summary>Rules whose weights sum to 1, so that a weighted sum is a cell's mean.</summary>
internal static class Quadrature
{
    /// <summary>The Gauss–Legendre rule with this many points in each of 0, 1 or 2 directions; x runs fastest.</summary>
    public static QuadraturePoint[] Gauss(int points, int dimension = 1)
    {
        if (dimension == 0 || points == 1)
        {
            return [new(0, 0, 1)];
        }

        var rule = new GaussLegendreRule(-1, 1, points);
        QuadraturePoint[] line = [.. rule.Abscissas.Zip(rule.Weights, (x, weight) => new QuadraturePoint(x, 0, weight / 2))];
        return dimension == 1
            ? line : [.. line.SelectMany(y => line.Select(x => new QuadraturePoint(x.X, y.X, x.Weight * y.Weight)))];
    }
}
