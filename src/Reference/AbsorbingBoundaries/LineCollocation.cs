using System.Numerics.Tensors;
using Harness.Reference.Numerics;

namespace Harness.Reference.AbsorbingBoundaries;

/// <summary>One dimension: Newton's method on K, whose matrix is tridiagonal, the two ends included.</summary>
internal sealed class LineCollocation(int cells, double h, Source source, AbsorbingCondition? condition) : ICollocation
{
    /// <summary>
    /// What is left after a correction is of the order of its square. Near blow-up, (3.5) brings the equation at the peak close
    /// to a double root: Newton's method then only halves the error, and rounding allows no correction much below this.
    /// </summary>
    private const double Tolerance = 1e-7;

    private const int MostIterations = 100;

    private readonly Tridiagonal<double> jacobian = new(cells + 1);
    private readonly double[] w = new double[cells + 1], correction = new double[cells + 1];

    public StopReason Solve(double[] v, double[] k, double lead)
    {
        double previous = double.PositiveInfinity;
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            TensorPrimitives.MultiplyAdd<double>(k, lead, v, w);
            InteriorRows(k, lead);
            EndRow(Side.West, 0, 1, k, lead);
            EndRow(Side.East, cells, cells - 1, k, lead);
            if (!jacobian.Solve(correction))
            {
                return double.IsFinite(source.Rate(Largest(w)) * Largest(w)) ? StopReason.Singular : StopReason.NonFinite;
            }

            TensorPrimitives.Subtract<double>(k, correction, k);
            double change = lead * Largest(correction);
            if (change <= Tolerance * Largest(w))
            {
                return StopReason.Finished;
            }

            // A step too long for the solution has no root nearby, and a distant one would be spurious.
            if (iteration > 1 && change > previous)
            {
                break;
            }

            previous = change;
        }

        return StopReason.Diverged;
    }

    private static double Largest(double[] values) =>
        Math.Max(TensorPrimitives.Max<double>(values), -TensorPrimitives.Min<double>(values));

    /// <summary>(3.4).</summary>
    private void InteriorRows(ReadOnlySpan<double> k, double lead)
    {
        (Source f, double stiffness) = (source, 1 / (h * h));
        Span<double> u = w, residual = correction, diagonal = jacobian.Diagonal;
        Array.Fill(jacobian.Lower, -lead * stiffness);
        Array.Fill(jacobian.Upper, -lead * stiffness);
        for (int i = 1; i < u.Length - 1; i++)
        {
            double rate = f.Rate(u[i]);
            residual[i] = k[i] - (stiffness * (u[i - 1] + u[i + 1] - (2 * u[i]))) - (rate * u[i]);
            diagonal[i] = 1 + (lead * ((2 * stiffness) - (f.Power * rate)));
        }
    }

    /// <summary>(2.20), in the middle of the cell between the end node b and its neighbour j.</summary>
    private void EndRow(Side side, int b, int j, double[] k, double lead)
    {
        if (condition is null)
        {
            jacobian.SetRow(b, 0, 1, 0);
            correction[b] = k[b];
            return;
        }

        EdgeCell Cell(double wb, double wj, double kb, double kj) =>
            new(side, (wb + wj) / 2, (wb - wj) / h, (kb + kj) / 2, (kb - kj) / h);

        EdgeCell cell = Cell(w[b], w[j], k[b], k[j]);
        double neighbour = condition.EdgeSlope(cell, Cell(0, lead, 0, 1), source);
        jacobian.SetRow(b, neighbour, condition.EdgeSlope(cell, Cell(lead, 0, 1, 0), source), neighbour);
        correction[b] = condition.Edge(cell, source);
    }
}
