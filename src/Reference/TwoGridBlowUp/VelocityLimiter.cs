using Harness.Reference.Numerics;

namespace Harness.Reference.TwoGridBlowUp;

/// <summary>
/// The limiter of Section 3.1. It shrinks each cell's polynomials towards their averages until ρ ≥ ε and a − ε ≤ u ≤ b + ε at the
/// Lobatto points: the two ends, and for degree 2 the centre.
/// </summary>
internal sealed class VelocityLimiter(LegendreBasis basis, double a, double b)
{
    private const double Epsilon = 1e-13;

    private readonly double slowest = a - Epsilon, fastest = b + Epsilon;

    public double Clamp(double velocity) => velocity < slowest ? slowest : velocity > fastest ? fastest : velocity;

    public void Apply(Span<double> rho, Span<double> m)
    {
        int modes = basis.Count, cells = rho.Length / modes;
        for (int cell = 0; cell < cells && modes > 1; cell++)
        {
            int slope = cells + cell, bend = 2 * cells + cell;
            (double r0, double r1, double r2) = (rho[cell], rho[slope], modes > 2 ? rho[bend] : 0);
            (double m0, double m1, double m2) = (m[cell], m[slope], modes > 2 ? m[bend] : 0);

            // Step 3 scales ρ alone. Step 4 scales both, to keep two linear functions of them from going negative.
            double first = Theta(r0 - Epsilon, r1, r2);
            (r1, r2) = (first * r1, first * r2);
            double second = r0 <= Epsilon ? 0 : double.MinNative(
                Theta(fastest * r0 - m0, fastest * r1 - m1, fastest * r2 - m2),
                Theta(m0 - slowest * r0, m1 - slowest * r1, m2 - slowest * r2));

            (rho[slope], m[slope]) = (second * r1, second * m1);
            if (modes > 2)
            {
                (rho[bend], m[bend]) = (second * r2, second * m2);
            }
        }
    }

    /// <summary>The largest factor on the higher Legendre modes of G that leaves it nonnegative at the Lobatto points.</summary>
    private static double Theta(double mean, double slope, double bend)
    {
        double lowest = mean + double.MinNative(bend - Math.Abs(slope), -bend / 2);
        return lowest >= 0 ? 1 : mean > 0 ? mean / (mean - lowest) : 0;
    }
}
