namespace Harness.Verification;

/// <summary>A field's error at one point.</summary>
/// <param name="Error">The solver's value less the exact one, with its sign.</param>
/// <param name="Weight">The length, area or volume that the point stands for. It is positive.</param>
/// <param name="X">Where it is.</param>
/// <param name="Y">Zero in one dimension.</param>
/// <param name="Z">Zero in one or two.</param>
public readonly record struct PointError(double Error, double Weight, double X, double Y = 0, double Z = 0)
{
    internal static SignedLevel LevelOf(double h, PointError[] points, double magnitude)
    {
        if (points.Length == 0 || !points.All(at => at.Weight > 0 && double.IsFinite(at.Weight + at.X + at.Y + at.Z)))
        {
            throw new ArgumentException("Each level needs some points, each with a positive weight and a finite place.");
        }

        double[] errors = Array.ConvertAll(points, point => point.Error);
        double[] weights = Array.ConvertAll(points, point => point.Weight);
        bool isRegular = ErrorMap.VarySmoothly(weights);
        var map = ErrorMap.Of(errors, i => weights[i], i => (points[i].X, points[i].Y, points[i].Z), isRegular);
        return new(h, map, ErrorNorms.Of(errors, weights).L2 / Math.Sqrt(weights.Sum()), LimitTest.RoundOff * magnitude);
    }
}
