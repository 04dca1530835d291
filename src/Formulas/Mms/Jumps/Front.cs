using Harness.Formulas.Symbolic;

namespace Harness.Formulas.Mms;

/// <summary>A point on a front, in x, y, z and t.</summary>
/// <param name="Point">On the front, to round-off.</param>
/// <param name="Normal">Of unit length.</param>
/// <param name="Stride">A step across the front, each part about as large as its coordinate.</param>
internal sealed record Crossing(double[] Point, double[] Normal, double[] Stride)
{
    /// <summary>The point that lies this share of the stride off the front.</summary>
    public double[] Off(double share) => [.. Point.Zip(Stride, (at, along) => at + (share * along))];
}

/// <summary>The surface in space and time on which an expression is zero, or on which it is whole.</summary>
internal sealed record Front(Node Level, bool AtEachWhole)
{
    private const int MostSteps = 40;
    private const int Halvings = 80;

    /// <summary>Even this share of a stride must get across.</summary>
    private const double RoundOff = 1e-14;

    private static readonly double[] Reaches = [0, 1e-3, 1];

    /// <summary>Newton's step is overdone, to get across: a little for a thin region, and much for a multiple root.</summary>
    private static readonly double[] Overshoots = [1.001, 8];

    /// <summary>The points that Newton's method finds from these starts.</summary>
    /// <param name="starts">In x, y, z and t.</param>
    /// <param name="algebra">The one that made the level.</param>
    /// <param name="function">Makes an expression a function of such a point.</param>
    public IEnumerable<Crossing> Crossings(
        IEnumerable<double[]> starts, Algebra algebra, Func<Node, Func<double[], double>> function)
    {
        Func<double[], double> level = function(Level);
        Func<double[], double>[] slopes =
            [.. Space.Variables.Select(variable => function(algebra.Differentiate(Level, variable)))];
        double[] Gradient(double[] point) => Array.ConvertAll(slopes, slope => slope(point));

        // A search that may change t can end before t = 0, and one that may not misses a front in time.
        Func<double[], double[]>[] directions = [point => [.. Gradient(point)[..^1], 0], Gradient];
        foreach ((double[] start, Func<double[], double[]> direction) in starts.SelectMany(_ => directions, (a, b) => (a, b)))
        {
            double target = AtEachWhole ? Math.Round(level(start)) : 0;
            double Height(double[] point) => level(point) - target;

            // A level may also change sign by a pole or a jump of its own, and then it is not small there.
            if (Root(Height, direction, start) is { } point && Math.Abs(Height(point)) <= 1e-6 * Math.Abs(Height(start))
                && Across(point, Gradient(point), start).FirstOrDefault(Crosses) is { } crossing)
            {
                yield return crossing;
            }

            bool Crosses(Crossing tried) => Height(tried.Off(RoundOff)) / Height(tried.Off(-RoundOff)) < 0;
        }
    }

    public override string ToString() => $"{new Formula(Level)} {(AtEachWhole ? "is whole" : "= 0")}";

    /// <summary>Ever longer strides. A coordinate that is zero on the front takes its size from the way to it.</summary>
    private static IEnumerable<Crossing> Across(double[] point, double[] gradient, double[] start) => Reaches.Select(reach =>
        new Crossing(
            point,
            Array.ConvertAll(gradient, slope => slope / Length(gradient)),
            [.. gradient.Select((slope, i) => slope == 0
                ? 0
                : Math.CopySign(Math.Abs(point[i]) + (reach * Math.Abs(point[i] - start[i])), slope))]));

    private static double Length(double[] vector) => vector.Aggregate(0.0, double.Hypot);

    private static double[]? Root(Func<double[], double> height, Func<double[], double[]> gradient, double[] point)
    {
        for (int step = 0; step < MostSteps && double.IsFinite(height(point)); step++)
        {
            (double[] from, double here, double[] slopes) = (point, height(point), gradient(point));
            double length = Length(slopes);
            double[][] tries = Array.ConvertAll(
                Overshoots, factor => from.Zip(slopes, (at, slope) => at - (factor * here / length * slope / length)).ToArray());
            if (Array.Find(tries, next => height(next) / here < 0) is { } across)
            {
                return Bisect(height, from, across);
            }

            point = tries[0];
        }

        return null;
    }

    private static double[] Bisect(Func<double[], double> height, double[] near, double[] far)
    {
        double side = height(near);
        for (int i = 0; i < Halvings; i++)
        {
            double[] middle = [.. near.Zip(far, (a, b) => (a + b) / 2)];
            (near, far) = height(middle) / side > 0 ? (middle, far) : (near, middle);
        }

        return near;
    }
}
