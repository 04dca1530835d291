namespace Harness.Reference.AbsorbingBoundaries;

internal static class PadeRoot
{
    /// <summary>
    /// (2.12): the Padé approximation of √z about z₀, with N terms. The conditions come from N = 1, which is
    /// √z₀ (z₀ + 3z)/(3z₀ + z).
    /// </summary>
    public static double Of(double z, double z0, int terms)
    {
        double distance = 1 - (z / z0), order = (2 * terms) + 1, sum = 0;
        for (int k = 1; k <= terms; k++)
        {
            (double sine, double cosine) = double.SinCosPi(k / order);
            sum += 2 / order * sine * sine * distance / (1 - (cosine * cosine * distance));
        }

        return Math.Sqrt(z0) * (1 - sum);
    }
}
