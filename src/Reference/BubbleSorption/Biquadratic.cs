using Harness.Reference.Numerics;

namespace Harness.Reference.BubbleSorption;

/// <summary>(24): the interpolant at a point, on the 3×3 stencil that runs from a corner node in the given directions.</summary>
internal sealed record Biquadratic(NodeGrid Nodes, int Corner, int SignX, int SignY, Point At)
{
    public IEnumerable<(int Node, double Weight)> Value => Derivative(0, 0);

    /// <summary>A stencil that reaches away from the bubble, given the normal into it.</summary>
    public static Biquadratic Outward(NodeGrid nodes, int corner, Point at, Point normal) =>
        new(nodes, corner, normal.X > 0 ? -1 : 1, normal.Y > 0 ? -1 : 1, at);

    /// <summary>The terms of a derivative, so many times along x and along y.</summary>
    public IEnumerable<(int Node, double Weight)> Derivative(int alongX, int alongY, double factor = 1)
    {
        Point theta = 1 / Nodes.Spacing * (At - Nodes.Position(Corner));
        factor *= Math.Pow(SignX / Nodes.Spacing, alongX) * Math.Pow(SignY / Nodes.Spacing, alongY);
        return
            from j in Enumerable.Range(0, 3)
            from i in Enumerable.Range(0, 3)
            select (Corner + Nodes.Node(SignX * i, SignY * j),
                factor * Lagrange.Derivative(alongX, i, SignX * theta.X) * Lagrange.Derivative(alongY, j, SignY * theta.Y));
    }

    public IEnumerable<(int Node, double Weight)> Along(Point direction) =>
        Derivative(1, 0, direction.X).Concat(Derivative(0, 1, direction.Y));
}
