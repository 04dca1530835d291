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
internal sealed record Front(Node Level, bool AtEachWhole = false)
{
    private const int MostSteps = 40;
    private const int Halvings = 80;
    private const int MostBrackets = 20;

    /// <summary>Even this share of a stride must get across.</summary>
    private const double RoundOff = 1e-14;

    private static readonly double[] Reaches = [0, 1e-3, 1];

    /// <summary>Newton's step is overdone, to get across: a little for a thin region, and much for a multiple root.</summary>
    private static readonly double[] Overshoots = [1.001, 8];

    /// <summary>Whether the level is a denominator. A function of the quotient may jump here, or may just have a pole.</summary>
    public bool IsPole { get; init; }

    /// <summary>The points that Newton's method finds from these starts.</summary>
    /// <param name="starts">In x, y, z and t.</param>
    /// <param name="algebra">The one that made the level.</param>
    /// <param name="function">Makes an expression a function of such a point.</param>
    public IEnumerable<Crossing> CrossingsFrom(
        IEnumerable<double[]> starts, Algebra algebra, Func<Node, Func<double[], double>> function)
    {
        (Func<double[], double> level, Func<double[], double[]> gradient) = (function(Level), GradientOf(algebra, function));

        // A search that may change t can end before t = 0, and one that may not misses a front in time.
        Func<double[], double[]>[] directions = [point => [.. gradient(point)[..^1], 0], gradient];
        foreach ((double[] start, Func<double[], double[]> direction) in starts.SelectMany(_ => directions, (a, b) => (a, b)))
        {
            double target = AtEachWhole ? Math.Round(level(start)) : 0;
            double Height(double[] point) => level(point) - target;
            if (Root(Height, direction, start) is { } point && CrossingAt(point, Height, gradient, start) is { } crossing)
            {
                yield return crossing;
            }
        }
    }

    /// <summary>
    /// The points that bisection finds between these. It needs no slope, so a level that flattens out is no bar.
    /// </summary>
    public IEnumerable<Crossing> CrossingsBetween(
        IEnumerable<double[]> points, Algebra algebra, Func<Node, Func<double[], double>> function)
    {
        (Func<double[], double> level, Func<double[], double[]> gradient) = (function(Level), GradientOf(algebra, function));
        foreach ((double[] start, double[] end) in Brackets(points, level).Take(MostBrackets))
        {
            double target = AtEachWhole ? Math.Floor(Math.Max(level(start), level(end))) : 0;
            double Height(double[] point) => level(point) - target;
            if (CrossingAt(Bisect(Height, start, end), Height, gradient, start) is { } crossing)
            {
                yield return crossing;
            }
        }
    }

    /// <summary>Pairs of these points that lie on different sides of the front.</summary>
    public IEnumerable<(double[] Start, double[] End)> Brackets(IEnumerable<double[]> points, Func<double[], double> level)
    {
        (double[] Point, double Side)[] sides =
        [
            .. from point in points
               let height = level(point)
               where double.IsFinite(height) && height != 0
               select (point, AtEachWhole ? Math.Floor(height) : Math.Sign(height)),
        ];
        return sides.Zip(sides.Skip(1)).Where(pair => pair.First.Side != pair.Second.Side)
            .Select(pair => (pair.First.Point, pair.Second.Point));
    }

    public override string ToString() => $"{new Formula(Level)} {(AtEachWhole ? "is whole" : "= 0")}";

    /// <summary>A level may also change sign by a pole or a jump of its own, and then it is not small there.</summary>
    private static Crossing? CrossingAt(
        double[] point, Func<double[], double> height, Func<double[], double[]> gradient, double[] start) =>
        Math.Abs(height(point)) <= 1e-6 * Math.Abs(height(start))
            ? Across(point, gradient(point), start)
                .FirstOrDefault(tried => height(tried.Off(RoundOff)) / height(tried.Off(-RoundOff)) < 0)
            : null;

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

    private Func<double[], double[]> GradientOf(Algebra algebra, Func<Node, Func<double[], double>> function)
    {
        Func<double[], double>[] slopes =
            [.. Space.Variables.Select(variable => function(algebra.Differentiate(Level, variable)))];
        return point => Array.ConvertAll(slopes, slope => slope(point));
    }
}
