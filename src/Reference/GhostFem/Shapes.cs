using Harness.Reference.Numerics;

namespace Harness.Reference.GhostFem;

/// <summary>(7): a cell's nine Q2 and four Q1 shape functions at one point. Nodes are numbered with x running fastest.</summary>
internal sealed class Shapes
{
    /// <summary>A cell's unknowns are u at its nine nodes, then v, and then p at its four corners.</summary>
    public const int Velocity = 9, Pressure = 4, FirstPressure = 2 * Velocity, Unknowns = FirstPressure + Pressure;

    /// <param name="at">The point, from the cell's lower left corner.</param>
    /// <param name="size">The cell's sides.</param>
    public Shapes(Point at, Point size)
    {
        (double x, double y) = (at.X / size.X, at.Y / size.Y);
        for (int node = 0; node < Velocity; node++)
        {
            (double alongX, double alongY) = (Lagrange.Weight(node % 3, 2 * x), Lagrange.Weight(node / 3, 2 * y));
            Values[node] = alongX * alongY;
            Gradients[node] =
                new(2 / size.X * Lagrange.Slope(node % 3, 2 * x) * alongY, 2 / size.Y * alongX * Lagrange.Slope(node / 3, 2 * y));
        }

        Linear = [(1 - x) * (1 - y), x * (1 - y), (1 - x) * y, x * y];
    }

    public double[] Values { get; } = new double[Velocity];

    public Point[] Gradients { get; } = new Point[Velocity];

    public double[] Linear { get; }
}
