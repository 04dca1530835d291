using System.Numerics.Tensors;
using Harness.Reference.Numerics;

namespace Harness.Reference.AbsorbingBoundaries;

/// <summary>
/// Two dimensions, with no matrix: each sweep gives every node one Newton step on its own equation, first inside, then on the
/// edges, then at the corners. Under (3.5) a sweep gains more than a digit.
/// </summary>
internal sealed class SquareCollocation(int cells, double h, Source source, AbsorbingCondition? condition) : ICollocation
{
    /// <summary>
    /// Some tens of roundings. It bounds the residual, since near a double root the correction never gets as small.
    /// </summary>
    private const double Tolerance = 1e-14;

    private const int MostSweeps = 20_000;

    private readonly int row = cells + 1;
    private readonly double[] w = new double[(cells + 1) * (cells + 1)];
    private readonly (int Node, double Correction)[] pending = new (int, double)[4 * cells];

    public StopReason Solve(double[] v, double[] k, double lead)
    {
        TensorPrimitives.MultiplyAdd<double>(k, lead, v, w);
        for (int sweep = 0; sweep < MostSweeps; sweep++)
        {
            double residual = Math.Max(Interior(0, k, lead), Interior(1, k, lead));
            double change = condition is null ? 0 : Boundary(condition, k, lead);
            double scale = Math.Abs(TensorPrimitives.MaxMagnitude<double>(w)) * (1 + (4 * lead / (h * h)));
            if (!double.IsFinite(residual + change + scale))
            {
                return double.IsFinite(scale) ? StopReason.Diverged : StopReason.NonFinite;
            }

            if (lead * Math.Max(residual, change) <= Tolerance * scale)
            {
                return StopReason.Finished;
            }
        }

        return StopReason.Diverged;
    }

    /// <summary>
    /// (3.4) on the nodes of one colour of a chessboard. Returns the largest residual, or infinity if one has no root.
    /// </summary>
    private double Interior(int colour, Span<double> k, double lead)
    {
        (Source f, double stiffness, int up) = (source, 1 / (h * h), row);
        Span<double> u = w;
        double largest = 0;
        for (int j = 1; j < cells; j++)
        {
            for (int n = (up * j) + 1 + ((j + colour) % 2), end = (up * j) + cells; n < end; n += 2)
            {
                double rate = f.Rate(u[n]), neighbours = u[n - 1] + u[n + 1] + (u[n - up] + u[n + up]);
                double residual = k[n] - (stiffness * (neighbours - (4 * u[n]))) - (rate * u[n]);
                double slope = 1 + (lead * ((4 * stiffness) - (f.Power * rate)));
                if (slope <= 0)
                {
                    return double.PositiveInfinity;
                }

                double correction = residual / slope;
                k[n] -= correction;
                u[n] -= lead * correction;
                largest = double.MaxNative(largest, Math.Abs(residual));
            }
        }

        return largest;
    }

    /// <summary>
    /// Returns the largest change of K. The edges change together, so that no order among them breaks a symmetry.
    /// </summary>
    private double Boundary(AbsorbingCondition absorbing, double[] k, double lead)
    {
        int count = 0;
        for (Side side = Side.West; side <= Side.North; side++)
        {
            (int first, int inward) = Locate(side);
            int along = side is Side.West or Side.East ? row : 1;
            for (int b = first + along; b < first + (cells * along); b += along)
            {
                pending[count++] = (b, EdgeCorrection(absorbing, side, b, b + inward, along, k, lead));
            }
        }

        double largest = Apply(pending.AsSpan(0, count), k, lead);
        for (Side x = Side.West; x <= Side.East; x++)
        {
            for (Side y = Side.South; y <= Side.North; y++)
            {
                int corner = Locate(x).First + Locate(y).First;
                pending[0] = (corner, CornerCorrection(absorbing, (x, y), corner, k, lead));
                largest = Math.Max(largest, Apply(pending.AsSpan(0, 1), k, lead));
            }
        }

        return largest;
    }

    private double Apply(ReadOnlySpan<(int Node, double Correction)> corrections, double[] k, double lead)
    {
        double largest = 0;
        foreach ((int node, double correction) in corrections)
        {
            k[node] -= correction;
            w[node] -= lead * correction;
            largest = Math.Max(largest, Math.Abs(correction));
        }

        return largest;
    }

    /// <summary>(2.37) or (2.38), midway between the edge node b and its inner neighbour j.</summary>
    private double EdgeCorrection(AbsorbingCondition absorbing, Side side, int b, int j, int along, double[] k, double lead)
    {
        double Second(int n) => (w[n - along] + w[n + along] - (2 * w[n])) / (h * h);
        EdgeCell Cell(double wb, double wj, double kb, double kj, double sb, double sj) =>
            new(side, (wb + wj) / 2, (wb - wj) / h, (kb + kj) / 2, (kb - kj) / h, (sb + sj) / 2, (sb - sj) / h);

        EdgeCell cell = Cell(w[b], w[j], k[b], k[j], Second(b), Second(j));
        return absorbing.Edge(cell, source) / absorbing.EdgeSlope(cell, Cell(lead, 0, 1, 0, -2 * lead / (h * h), 0), source);
    }

    /// <summary>(2.39) or (2.40), in the middle of the corner cell. The slope holds u^(p−1) fixed.</summary>
    private double CornerCorrection(AbsorbingCondition absorbing, (Side X, Side Y) sides, int corner, double[] k, double lead)
    {
        (int x, int y) = (Locate(sides.X).Inward, Locate(sides.Y).Inward);
        CornerJet Of(double[] values) => Jet(values[corner], values[corner + x], values[corner + y], values[corner + x + y]);

        CornerJet u = Of(w);
        double v = source.Rate(u.Mean);
        return absorbing.Corner(sides, u, Of(k), v) / absorbing.Corner(sides, Jet(lead, 0, 0, 0), Jet(1, 0, 0, 0), v);
    }

    private CornerJet Jet(double corner, double inX, double inY, double inBoth) => new(
        (corner + inBoth + (inX + inY)) / 4,
        (corner - inBoth + (inY - inX)) / (2 * h),
        (corner - inBoth + (inX - inY)) / (2 * h),
        (corner + inBoth - (inX + inY)) / (h * h));

    private (int First, int Inward) Locate(Side side) => side switch
    {
        Side.West => (0, 1),
        Side.East => (cells, -1),
        Side.South => (0, row),
        _ => (cells * row, -row),
    };
}
