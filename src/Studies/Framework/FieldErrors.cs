using Harness.Reference.Numerics;
using Harness.Verification;

namespace Harness.Studies;

/// <summary>Norms that keep each error's sign and place, so that a ladder of them meets the <see cref="LimitTest"/>.</summary>
internal static class FieldErrors
{
    /// <summary>On a regular mesh whose points have equal weights.</summary>
    public static ErrorNorms Of(double[] errors, double weight, Func<int, Point> place) =>
        ErrorNorms.Of(errors, weight) with { Signed = () => Map([errors], _ => weight, place, isRegular: true) };

    /// <summary>On a regular mesh.</summary>
    public static ErrorNorms Of(double[] errors, double[] weights, Func<int, Point> place) =>
        ErrorNorms.Of(errors, weights) with { Signed = () => Map([errors], i => weights[i], place, isRegular: true) };

    /// <summary>For cut cells, ghost points, hanging nodes and particles, whose noise may look like a limit by chance.</summary>
    public static ErrorNorms Irregular(this ErrorNorms norms) =>
        norms with { Signed = () => norms.Signed!() is var (map, size) ? (map with { IsRegular = false }, size) : default };

    /// <summary>The map of a field's errors, and their root mean square.</summary>
    /// <param name="components">Each has an error for every point.</param>
    /// <param name="weight">Of a point, by its index.</param>
    /// <param name="place">Of a point, by its index.</param>
    /// <param name="isRegular">See <see cref="ErrorMap.IsRegular"/>.</param>
    public static (ErrorMap Map, double Size) Map(
        double[][] components, Func<int, double> weight, Func<int, Point> place, bool isRegular)
    {
        double[] weights = [.. Enumerable.Range(0, components[0].Length).Select(weight)];
        (double, double, double) Coordinates(int i) => place(i) is var at ? (at.X, at.Y, at.Z) : default;
        ErrorMap[] maps = Array.ConvertAll(components, errors => ErrorMap.Of(errors, weight, Coordinates, isRegular));
        double length = components.Select(errors => ErrorNorms.Of(errors, weights).L2).Aggregate(double.Hypot);
        ErrorMap all = maps[0] with { Components = Array.ConvertAll(maps, map => map.Components[0]) };
        return (all, length / Math.Sqrt(weights.Sum()));
    }

    public static Point ToPoint(this (double X, double Y) position) => new(position.X, position.Y);
}
