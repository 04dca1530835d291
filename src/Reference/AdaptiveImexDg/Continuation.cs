namespace Harness.Reference.AdaptiveImexDg;

/// <summary>The equation for δ that closes the continuation argument: (2.12), (5.19) and that of Theorem 5.8.</summary>
internal static class Continuation
{
    private const int MostIterations = 200;

    /// <summary>
    /// The smallest root δ ≥ 1 of C₁δ + C₂δ² + … = log δ, for coefficients that are not negative; null if none.
    /// </summary>
    public static double? Delta(params ReadOnlySpan<double> coefficients)
    {
        // The function is convex, so Newton's method climbs to the first root, or else passes the minimum.
        double delta = 1;
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            (double value, double slope, double power) = (-Math.Log(delta), -1 / delta, 1);
            for (int j = 1; j <= coefficients.Length; j++, power *= delta)
            {
                value += coefficients[j - 1] * power * delta;
                slope += j * coefficients[j - 1] * power;
            }

            if (!(slope < 0))
            {
                return null;
            }

            double rise = -value / slope;
            delta += rise;
            if (rise <= 1e-14)
            {
                break;
            }
        }

        return delta;
    }
}
