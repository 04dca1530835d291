using Harness.Reference.AbsorbingBoundaries;
using MathNet.Numerics.Interpolation;

namespace Harness.Studies.AbsorbingBoundaries;

/// <summary>
/// u_t = Δu + u² on the whole plane, for radial data. It shares nothing with the solver: rings out to a radius that the heat does
/// not reach, and forward Euler with a step so short that its error is also of order h².
/// </summary>
internal static class PlaneSolution
{
    private const double Radius = 7;

    public static Measurement<Func<double, double, double>> OnThePlane(this Plan plan, AbsorbingProblem problem) =>
        plan.Compute((nameof(PlaneSolution), problem.Initial, problem.EndTime), cancellation =>
        {
            CubicSpline coarse = Solve(problem, 350, cancellation), fine = Solve(problem, 700, cancellation);
            double Extrapolated(double r) => ((4 * fine.Interpolate(r)) - coarse.Interpolate(r)) / 3;
            return new Func<double, double, double>((x, y) => Extrapolated(double.Hypot(x, y)));
        });

    private static CubicSpline Solve(AbsorbingProblem problem, int rings, CancellationToken cancellation)
    {
        double h = Radius / rings, end = problem.EndTime!.Value;
        int steps = (int)Math.Round(5 * end / (h * h));
        double step = end / steps;
        double[] r = [.. Enumerable.Range(0, rings + 1).Select(j => j * h)];
        double[] u = Array.ConvertAll(r, radius => problem.Initial(radius, 0)), next = new double[rings + 1];
        for (int n = 0; n < steps; n++, (u, next) = (next, u))
        {
            cancellation.ThrowIfCancellationRequested();
            next[0] = u[0] + (step * ((4 * (u[1] - u[0]) / (h * h)) + (u[0] * u[0])));
            for (int j = 1; j < rings; j++)
            {
                double laplacian = (((j + 0.5) * (u[j + 1] - u[j])) - ((j - 0.5) * (u[j] - u[j - 1]))) / (j * h * h);
                next[j] = u[j] + (step * (laplacian + (u[j] * u[j])));
            }
        }

        return CubicSpline.InterpolateBoundariesSorted(
            r, u, SplineBoundaryCondition.FirstDerivative, 0, SplineBoundaryCondition.FirstDerivative, 0);
    }
}
