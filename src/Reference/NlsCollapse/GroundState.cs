using MathNet.Numerics;
using MathNet.Numerics.Interpolation;

namespace Harness.Reference.NlsCollapse;

/// <summary>The positive solution of (51), φ″ + φ′/r − φ + 2φ³ = 0, by shooting.</summary>
internal static class GroundState
{
    private const double First = 1e-4, Last = 10;
    private const int Steps = 10_000;

    private static readonly Lazy<CubicSpline> Core = new(Find);

    /// <summary>φ(r) for g = 2. For another g, divide by √(g/2). Far out the cube is negligible, and φ falls as K₀.</summary>
    public static double At(double r) => r <= Last
        ? Core.Value.Interpolate(r)
        : Core.Value.Interpolate(Last) * SpecialFunctions.BesselK0(r) / SpecialFunctions.BesselK0(Last);

    /// <summary>
    /// Too low a start stays positive, and too high a one crosses zero. The right one ends on a multiple of K₀.
    /// </summary>
    private static CubicSpline Find()
    {
        double[] r = Generate.LinearSpaced(Steps + 1, First, Last), phi = new double[Steps + 1], slope = new double[Steps + 1];
        double decay = SpecialFunctions.BesselK1(Last) / SpecialFunctions.BesselK0(Last);
        for (double low = 1, high = 2; high - low > 1e-15;)
        {
            double peak = (low + high) / 2;
            Shoot(peak, r, phi, slope);
            (low, high) = slope[^1] + (decay * phi[^1]) > 0 ? (peak, high) : (low, peak);
        }

        return CubicSpline.InterpolateHermiteSorted(r, phi, slope);
    }

    /// <summary>(53) by the classical Runge–Kutta method, from the series (54) with φ″(0) = (φ − 2φ³)/2.</summary>
    private static void Shoot(double peak, double[] r, double[] phi, double[] slope)
    {
        static double Bend(double r, double phi, double v) => phi - (2 * phi * phi * phi) - (v / r);

        double curvature = Bend(1, peak, 0) / 2;
        (phi[0], slope[0]) = (peak + (curvature * First * First / 2), curvature * First);
        for (int j = 0; j < Steps; j++)
        {
            double h = r[j + 1] - r[j], middle = r[j] + (h / 2), v1 = slope[j], a1 = Bend(r[j], phi[j], v1);
            double v2 = v1 + (h / 2 * a1), a2 = Bend(middle, phi[j] + (h / 2 * v1), v2);
            double v3 = v1 + (h / 2 * a2), a3 = Bend(middle, phi[j] + (h / 2 * v2), v3);
            double v4 = v1 + (h * a3), a4 = Bend(r[j + 1], phi[j] + (h * v3), v4);
            phi[j + 1] = phi[j] + (h / 6 * (v1 + (2 * v2) + (2 * v3) + v4));
            slope[j + 1] = v1 + (h / 6 * (a1 + (2 * a2) + (2 * a3) + a4));
        }
    }
}
