using System.Numerics.Tensors;
using Harness.Reference.Numerics;

namespace Harness.Reference.TwoGridBlowUp;

/// <summary>An Euler step of the DG scheme (3.2). The state holds the modes of ρ, and then those of m = ρu.</summary>
internal sealed class PressurelessStage : IEulerStage
{
    /// <summary>A shock slower than this stands still. Without the band, round-off breaks the symmetry of Example 5.1.</summary>
    private const double Tie = 1e-10;

    private readonly int cells;
    private readonly VelocityLimiter? limiter;
    private readonly CellMatrix toPoints, toEnds, volume, surface;

    // The last two hold each cell's left end and then its right end: first the traces, and later the fluxes there.
    private readonly double[] density, momentum, densityEnds, momentumEnds;

    public PressurelessStage(CellMesh mesh, LegendreBasis basis, VelocityLimiter? limiter)
    {
        (cells, this.limiter) = (mesh.Cells, limiter);
        QuadraturePoint[] points = Quadrature.Gauss(basis.Degree + 2);
        QuadraturePoint[] ends = [new(-1, 0, 1), new(1, 0, -1)];
        (toPoints, toEnds) = (basis.Evaluation(points), basis.Evaluation(ends));
        (volume, surface) = (basis.SlopeProjection(points, 0, 2 / mesh.Spacing), basis.Projection(ends, 1 / mesh.Spacing));
        (density, momentum) = (new double[points.Length * cells], new double[points.Length * cells]);
        (densityEnds, momentumEnds) = (new double[2 * cells], new double[2 * cells]);
    }

    public void Advance(ReadOnlySpan<double> u, double time, double step, Span<double> result)
    {
        int half = u.Length / 2;
        toPoints.Apply(u[..half], density);
        toPoints.Apply(u[half..], momentum);
        volume.Apply(momentum, result[..half]);
        for (int i = 0; i < momentum.Length; i++)
        {
            momentum[i] *= Velocity(density[i], momentum[i]);
        }

        volume.Apply(momentum, result[half..]);

        toEnds.Apply(u[..half], densityEnds);
        toEnds.Apply(u[half..], momentumEnds);
        for (int right = 0, left = 2 * cells - 1; right < cells; left = cells + right++)
        {
            (double mass, double push) = Godunov(Trace(left), Trace(right));
            densityEnds[left] = densityEnds[right] = mass;
            momentumEnds[left] = momentumEnds[right] = push;
        }

        surface.Add(densityEnds, result[..half]);
        surface.Add(momentumEnds, result[half..]);
        TensorPrimitives.MultiplyAdd(result, step, u, result);
    }

    public void Limit(Span<double> u) => limiter?.Apply(u[..(u.Length / 2)], u[(u.Length / 2)..]);

    private static double Velocity(double rho, double m) => rho == 0 ? 0 : m / rho;

    /// <summary>The exact flux of the Riemann problem, whose solution is a vacuum or a δ-shock.</summary>
    private static (double Mass, double Momentum) Godunov((double Rho, double U) left, (double Rho, double U) right)
    {
        (double fromLeft, double fromRight) = (left.U > 0 ? left.Rho * left.U : 0, right.U <= 0 ? right.Rho * right.U : 0);
        if (left.U > 0 && right.U <= 0)
        {
            (double l, double r) = (Math.Sqrt(left.Rho), Math.Sqrt(right.Rho));
            double speed = l + r == 0 ? 0 : (l * left.U + r * right.U) / (l + r);
            double share = Math.Abs(speed) <= Tie ? 0.5 : speed > 0 ? 1 : 0;
            (fromLeft, fromRight) = (share * fromLeft, (1 - share) * fromRight);
        }

        return (fromLeft + fromRight, fromLeft * left.U + fromRight * right.U);
    }

    /// <summary>Limited traces are in bounds but for rounding, which near a vacuum would give m/ρ any size at all.</summary>
    private (double Rho, double U) Trace(int end)
    {
        double rho = densityEnds[end], u = Velocity(rho, momentumEnds[end]);
        return limiter is null ? (rho, u) : (rho < 0 ? 0 : rho, limiter.Clamp(u));
    }
}
