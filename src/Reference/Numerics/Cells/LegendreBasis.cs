namespace Harness.Reference.Numerics;

/// <summary>
/// Products of Legendre polynomials on [−1, 1]^d, up to a total degree. They are orthogonal, and the first is 1, so the first
/// coefficient is the cell average. The order in 2D is 1, x, y, x², xy, y², and so on.
/// </summary>
internal sealed class LegendreBasis(int dimension, int degree)
{
    private readonly (int X, int Y)[] modes =
    [
        .. from total in Enumerable.Range(0, degree + 1)
           from y in Enumerable.Range(0, dimension == 1 ? 1 : total + 1)
           select (total - y, y),
    ];

    public int Dimension => dimension;

    public int Degree => degree;

    public int Count => modes.Length;

    /// <summary>The Legendre polynomial Pₙ and its derivative, by Bonnet's recurrence.</summary>
    public static (double Value, double Slope) Polynomial(int n, double x)
    {
        (double previous, double value, double slope) = (0, 1, 0);
        for (int k = 0; k < n; k++)
        {
            (previous, value, slope) = (value, (((2 * k) + 1) * x * value - k * previous) / (k + 1), (k + 1) * value + x * slope);
        }

        return (value, slope);
    }

    public double Value(int mode, QuadraturePoint at) =>
        Polynomial(modes[mode].X, at.X).Value * Polynomial(modes[mode].Y, at.Y).Value;

    /// <summary>The derivative along axis 0 or 1 of the reference cell.</summary>
    public double Slope(int mode, int axis, QuadraturePoint at)
    {
        var (x, y) = (Polynomial(modes[mode].X, at.X), Polynomial(modes[mode].Y, at.Y));
        return axis == 0 ? x.Slope * y.Value : x.Value * y.Slope;
    }

    /// <summary>Takes coefficients to values at the points.</summary>
    public CellMatrix Evaluation(QuadraturePoint[] points) => new(points.Length, Count, (p, mode) => Value(mode, points[p]));

    /// <summary>Takes values at the points to the coefficients of their L² projection, times a factor.</summary>
    public CellMatrix Projection(QuadraturePoint[] points, double factor = 1) =>
        new(Count, points.Length, (mode, p) => factor * InverseMass(mode) * points[p].Weight * Value(mode, points[p]));

    /// <summary>
    /// As <see cref="Projection"/>, but testing against each mode's derivative: the volume term of a weak derivative.
    /// </summary>
    public CellMatrix SlopeProjection(QuadraturePoint[] points, int axis, double factor) =>
        new(Count, points.Length, (mode, p) => factor * InverseMass(mode) * points[p].Weight * Slope(mode, axis, points[p]));

    private int InverseMass(int mode) => ((2 * modes[mode].X) + 1) * ((2 * modes[mode].Y) + 1);
}
