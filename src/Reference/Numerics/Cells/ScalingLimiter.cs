namespace Harness.Reference.Numerics;

/// <summary>
/// The limiter of Zhang and Shu: shrinks each cell's polynomial towards its average until it is nowhere below a floor.
/// It takes the exact minimum, so it serves up to degree 2. The averages, and hence the mass, do not change.
/// </summary>
internal static class ScalingLimiter
{
    /// <param name="basis">The modes.</param>
    /// <param name="u">Their coefficients, laid out as for <see cref="CellMatrix"/>.</param>
    /// <param name="floor">The least value allowed. A cell whose average is not above it becomes constant.</param>
    public static void Apply(LegendreBasis basis, Span<double> u, double floor)
    {
        int modes = basis.Count, cells = u.Length / modes;
        Span<double> c = stackalloc double[6];
        for (int cell = 0; cell < cells && modes > 1; cell++)
        {
            // No mode exceeds 1 in size, so this cheap bound clears most cells.
            double average = u[cell], bound = average;
            for (int mode = 1; mode < modes; mode++)
            {
                bound -= Math.Abs(c[mode] = u[mode * cells + cell]);
            }

            if (bound < floor)
            {
                c[0] = average;
                double minimum = Minimum(basis.Dimension, c);
                double theta = average <= floor ? 0 : minimum < floor ? (average - floor) / (average - minimum) : 1;
                for (int mode = 1; mode < modes; mode++)
                {
                    u[mode * cells + cell] *= theta;
                }
            }
        }
    }

    /// <summary>The least value on the reference cell, given the first six Legendre coefficients.</summary>
    public static double Minimum(int dimension, ReadOnlySpan<double> c) => dimension == 1
        ? OnInterval(c[0] - c[2] / 2, c[1], 1.5 * c[2])
        : OnSquare(c[0] - (c[3] + c[5]) / 2, c[1], c[2], 1.5 * c[3], c[4], 1.5 * c[5]);

    /// <summary>The minimum of a + b x + c x² on [−1, 1].</summary>
    private static double OnInterval(double a, double b, double c) =>
        Math.Abs(b) < 2 * c ? a - b * b / (4 * c) : a - Math.Abs(b) + c;

    /// <summary>
    /// The minimum on [−1, 1]² of the quadratic with these monomial coefficients: on an edge, or at an interior bowl.
    /// </summary>
    private static double OnSquare(double one, double x, double y, double xx, double xy, double yy)
    {
        double determinant = 4 * xx * yy - xy * xy;
        double bowlX = (xy * y - 2 * yy * x) / determinant, bowlY = (xy * x - 2 * xx * y) / determinant;
        if (xx > 0 && determinant > 0 && Math.Abs(bowlX) < 1 && Math.Abs(bowlY) < 1)
        {
            return one + (x * bowlX + y * bowlY) / 2;
        }

        return Math.Min(
            Math.Min(OnInterval(one - x + xx, y - xy, yy), OnInterval(one + x + xx, y + xy, yy)),
            Math.Min(OnInterval(one - y + yy, x - xy, xx), OnInterval(one + y + yy, x + xy, xx)));
    }
}
