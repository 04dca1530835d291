using Harness.Reference.Numerics;

namespace Harness.Reference.BubbleSorption;

/// <summary>Section 3.2: the rows of I_h and Q_h. Every node has one; a node that is not used keeps its value.</summary>
internal static class SorptionEquations
{
    public static SemiDiscrete Of(SorptionProblem problem, BubbleGrid grid, SurfaceOperator surface)
    {
        var system = new SemiDiscrete(new(), new());
        Dictionary<int, int> places = grid.Surface.Index().ToDictionary(point => point.Item.Ghost, point => point.Index);
        for (int node = 0; node < grid.Nodes.Nodes; node++)
        {
            if (places.TryGetValue(node, out int k))
            {
                // (25) and (26)
                SurfacePoint point = grid.Surface[k];
                system.Identity.Add(point.Stencil.Value);
                system.Operator.Add(surface == SurfaceOperator.Chain ? Chain(grid, k) : Local(grid, point, surface),
                    problem.Diffusivity);
                system.Operator.Add(point.Stencil.Along(point.Normal), -problem.Diffusivity / problem.Capacity);
            }
            else
            {
                system.Identity.Add(node, 1);
                system.Operator.Add(grid.Points[node] == NodeKind.Internal ? Laplacian(grid, node) : [], problem.Diffusivity);
            }

            system.Identity.EndRow();
            system.Operator.EndRow();
        }

        return system;
    }

    /// <summary>(23), as fluxes. None crosses a wall.</summary>
    private static List<(int, double)> Laplacian(BubbleGrid grid, int node)
    {
        List<(int, double)> terms = [];
        double diagonal = 0;
        foreach (var face in grid.Geometry.Faces(grid.Nodes, node).Where(face => grid.Points[face.Neighbour] != NodeKind.Wall))
        {
            terms.Add((face.Neighbour, face.Share / grid.Nodes.Spacing));
            diagonal -= face.Share / grid.Nodes.Spacing;
        }

        terms.Add((node, diagonal));
        return terms;
    }

    /// <summary>(27), and for the full operator the terms of the two curvatures.</summary>
    private static IEnumerable<(int, double)> Local(BubbleGrid grid, SurfacePoint point, SurfaceOperator surface)
    {
        (Point n, Biquadratic c) = (point.Normal, point.Stencil);
        var tau = new Point(-n.Y, n.X);
        Point drift = surface == SurfaceOperator.Printed ? default
            : grid.Points.Domain.Curvature(point.At) * n + (grid.Geometry == Geometry.Plane ? 0 : tau.X / point.At.X) * tau;
        return [.. c.Derivative(2, 0, tau.X * tau.X), .. c.Derivative(1, 1, 2 * tau.X * tau.Y),
            .. c.Derivative(0, 2, tau.Y * tau.Y), .. c.Along(drift)];
    }

    /// <summary>Fluxes between neighbouring surface points.</summary>
    private static IEnumerable<(int, double)> Chain(BubbleGrid grid, int k) =>
        from side in new[] { -1, 1 }
        let next = grid.Beside(k, side)
        where next is not null
        let weight = grid.Link(k, side).Conductance / grid.Area(k)
        from term in next.Stencil.Derivative(0, 0, weight).Concat(grid.Surface[k].Stencil.Derivative(0, 0, -weight))
        select term;
}
