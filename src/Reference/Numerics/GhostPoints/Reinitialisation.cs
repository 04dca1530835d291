namespace Harness.Reference.Numerics;

/// <summary>
/// Turns a plane level set into the signed distance to the same boundary, by marching φ_t = sign φ₀ (1 − |∇φ|).
/// </summary>
internal static class Reinitialisation
{
    /// <summary>Each step carries the distance half a cell further from the boundary.</summary>
    private const int Steps = 40;

    /// <summary>The distance, interpolated between the nodes. It is accurate within about 15 cells of the boundary.</summary>
    public static LevelSet Distance(LevelSet shape, NodeGrid nodes)
    {
        double[] initial = [.. Enumerable.Range(0, nodes.Nodes).Select(node => shape[nodes.Position(node)])];
        double[] phi = initial;
        for (int step = 0; step < Steps; step++)
        {
            double[] last = phi;
            phi = [.. last.Select((_, node) => Advance(nodes, initial, last, node))];
        }

        return new LevelSet(2, (x, y, _) => Bicubic(nodes, phi, x, y));
    }

    private static double Advance(NodeGrid nodes, double[] initial, double[] phi, int node)
    {
        double h = nodes.Spacing, sign = Math.Sign(initial[node]), upwind = 0, central = 0;
        bool besideBoundary = false;
        for (int axis = 0; axis < 2; axis++)
        {
            (int before, int after) = (nodes.Step(node, axis, -1) ?? node, nodes.Step(node, axis, 1) ?? node);
            besideBoundary |= initial[node] * initial[before] < 0 || initial[node] * initial[after] < 0;
            upwind += Math.Pow(Math.Max(Math.Max(sign * (phi[node] - phi[before]), sign * (phi[node] - phi[after])), 0) / h, 2);
            central += Math.Pow((initial[after] - initial[before]) / ((after - before) / nodes.Stride(axis) * h), 2);
        }

        // Russo and Smereka's fix: beside the boundary, differences across it would move it, so φ₀ / |∇φ₀| is the goal.
        return besideBoundary
            ? phi[node] - (sign * Math.Abs(phi[node]) - initial[node] / Math.Sqrt(central)) / 2
            : phi[node] - h / 2 * sign * (Math.Sqrt(upwind) - 1);
    }

    /// <summary>Catmull–Rom interpolation, whose gradient is continuous, as a normal needs.</summary>
    private static double Bicubic(NodeGrid nodes, double[] values, double x, double y)
    {
        (double s, double t) = ((x - nodes.Origin.X) / nodes.Spacing, (y - nodes.Origin.Y) / nodes.Spacing);
        static double Kernel(double d) => d < 1 ? 1 + d * d * (1.5 * d - 2.5) : -(d - 1) * (d - 2) * (d - 2) / 2;
        double sum = 0;
        for (int j = (int)Math.Floor(t) - 1; j <= Math.Floor(t) + 2; j++)
        {
            for (int i = (int)Math.Floor(s) - 1; i <= Math.Floor(s) + 2; i++)
            {
                int node = nodes.Node(Math.Clamp(i, 0, nodes.CountX - 1), Math.Clamp(j, 0, nodes.CountY - 1));
                sum += Kernel(Math.Abs(s - i)) * Kernel(Math.Abs(t - j)) * values[node];
            }
        }

        return sum;
    }
}
