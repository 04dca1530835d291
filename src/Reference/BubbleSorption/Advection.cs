using System.Numerics.Tensors;
using Harness.Reference.Numerics;

namespace Harness.Reference.BubbleSorption;

/// <summary>The term −div(c u) of (68). A face's flux is its velocity times the mean of its two cells.</summary>
internal sealed class Advection(BubbleGrid grid, FlowSolver flow)
{
    /// <summary>
    /// The new level's term is found by fixed-point passes, so that the matrix of diffusion alone is factored, once.
    /// </summary>
    private const int Passes = 3;

    private readonly (int Node, int Neighbour, int Velocity, double Factor)[] faces =
    [
        .. from node in grid.Points.InternalNodes
           from face in grid.Geometry.Faces(grid.Nodes, node)
           where grid.Points[face.Neighbour] != NodeKind.Wall
           select (node, face.Neighbour, flow.Grid.Face(node, face.Axis, face.Side), -face.Side * face.Share / 2),
    ];

    private readonly double[] earlierFlow = [.. flow.Values], total = new double[grid.Nodes.Nodes],
        before = new double[grid.Nodes.Nodes];

    /// <summary>Takes c to the level that the flow has just reached.</summary>
    /// <param name="c">The concentration, which <paramref name="solve"/> overwrites.</param>
    /// <param name="b">The right-hand side without advection.</param>
    /// <param name="half">Half the step.</param>
    /// <param name="solve">Solves the implicit diffusion for a right-hand side.</param>
    /// <returns>False if the passes have not settled, as when the fluid crosses several cells in a step.</returns>
    public bool Step(double[] c, double[] b, double half, Action<double[]> solve)
    {
        Add(earlierFlow, c, half, b);
        flow.Values.CopyTo(earlierFlow, 0);
        double change = 0;
        for (int pass = 0; pass < Passes; pass++)
        {
            b.CopyTo(total, 0);
            c.CopyTo(before, 0);
            Add(flow.Values, c, half, total);
            solve(total);
            change = TensorPrimitives.Distance<double>(c, before);
        }

        return change <= 1e-3 * TensorPrimitives.Norm<double>(c);
    }

    private void Add(double[] velocity, double[] c, double factor, double[] result)
    {
        foreach ((int node, int neighbour, int face, double share) in faces)
        {
            result[node] += factor * share * velocity[face] * (c[node] + c[neighbour]);
        }
    }
}
