using Harness.Formulas.Symbolic;

namespace Harness.Formulas.Mms;

/// <summary>What sampling says of an expression.</summary>
internal enum Outcome
{
    Zero,
    NotZero,

    /// <summary>It is undefined, or too small to tell, at every point that was tried.</summary>
    Unknown,
}

/// <summary>An outcome, with the point (x, y, z, t) and value that show an expression not to be zero.</summary>
internal sealed record Evidence(Outcome Outcome, double[] Point, double Value);

/// <summary>
/// Decides whether an expression is zero everywhere. Algebra cannot, since it does not know that sin² + cos² = 1, so the
/// value is compared with its own round-off at seeded points of many scales.
/// </summary>
internal static class Sampling
{
    /// <summary>About 500 units of round-off.</summary>
    public const double Tolerance = 1e-13;

    /// <summary>Below this size, a value has underflowed or lies outside the support of piecewise data.</summary>
    private const double Negligible = 1e-200;

    private static readonly double[][] Points = Draw();

    /// <summary>Some of the points, of every scale, to search from.</summary>
    public static IEnumerable<double[]> Starts => Points.Where((_, i) => i % 5 == 0);

    /// <summary>Whether a point comes after t = 0, and has a positive radius if it has one.</summary>
    public static bool IsInside(double[] point, Coordinates coordinates) =>
        point[3] > 0 && (coordinates == Coordinates.Cartesian || point[0] > 0);

    public static IEnumerable<double[]> PointsIn(Coordinates coordinates) => Points.Where(point => IsInside(point, coordinates));

    public static Evidence Examine(Formula formula, Coordinates coordinates) => ExamineAt(PointsIn(coordinates), formula);

    /// <summary>Also looks at the formula's <see cref="Landmarks"/>, unless a seeded point shows it not to be zero.</summary>
    public static Evidence ExamineClosely(Formula formula, Coordinates coordinates)
    {
        IEnumerable<double[]> AllPoints()
        {
            foreach (double[] point in PointsIn(coordinates))
            {
                yield return point;
            }

            var algebra = new Algebra();
            foreach (double[] point in Landmarks.Of(algebra, coordinates).Around(algebra.Import(formula.Root)))
            {
                yield return point;
            }
        }

        return ExamineAt(AllPoints(), formula);
    }

    /// <summary>Whether the formula has a finite value at any sample point, or at any that is moved onto the axis.</summary>
    public static bool IsEverFinite(Formula formula, bool onAxis)
    {
        var interpreter = new Interpreter(formula.Root, Space.Variables);
        return Array.Exists(
            Points, point => double.IsFinite(interpreter.Evaluate(onAxis ? 0 : point[0], point[1], point[2], point[3])));
    }

    private static Evidence ExamineAt(IEnumerable<double[]> points, Formula formula)
    {
        if (formula.Root.IsZero)
        {
            return new(Outcome.Zero, [], 0);
        }

        var interpreter = new Interpreter(formula.Root, Space.Variables);
        bool hasCancelled = false;
        foreach (double[] point in points)
        {
            (double value, double size) = interpreter.Measure(point);
            if (double.IsFinite(value) && size > Negligible)
            {
                if (Math.Abs(value) > Tolerance * size)
                {
                    return new(Outcome.NotZero, point, value);
                }

                hasCancelled = true;
            }
        }

        return new(hasCancelled ? Outcome.Zero : Outcome.Unknown, [], 0);
    }

    /// <summary>The unit box first, where most problems live; then both signs, and lengths and times from 1e-6 to 1e4.</summary>
    private static double[][] Draw()
    {
        var random = new Random(1);
        double[] Point(double length, double time, bool isSigned)
        {
            double Coordinate() => length * (isSigned ? (2 * random.NextDouble()) - 1 : random.NextDouble());
            return [Coordinate(), Coordinate(), Coordinate(), time * random.NextDouble()];
        }

        double Scale() => Math.Pow(10, random.Next(-6, 5));
        return
        [
            .. Enumerable.Range(0, 50).Select(_ => Point(1, 1, isSigned: false)),
            .. Enumerable.Range(0, 150).Select(i => Point(i < 50 ? 1 : 10, i < 100 ? 1 : 10, isSigned: true)),
            .. Enumerable.Range(0, 200).Select(_ => Point(Scale(), Scale(), isSigned: true)),
        ];
    }
}
