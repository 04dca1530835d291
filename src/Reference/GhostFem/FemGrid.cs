using Harness.Reference.Numerics;

namespace Harness.Reference.GhostFem;

/// <summary>
/// The background grid. Velocity nodes lie half a cell apart. One array holds u at every node, then v, and then p at every
/// vertex, wherever the body is.
/// </summary>
internal sealed record FemGrid(Interval Width, Interval Height, int CellsX, int CellsY)
{
    public Point CellSize => new(Width.Length / CellsX, Height.Length / CellsY);

    /// <summary>h, the shorter side of a cell.</summary>
    public double Spacing => Math.Min(CellSize.X, CellSize.Y);

    public int NodesX => 2 * CellsX + 1;

    public int NodesY => 2 * CellsY + 1;

    public int Nodes => NodesX * NodesY;

    public int Size => 2 * Nodes + (CellsX + 1) * (CellsY + 1);

    public Point Position(int node) =>
        new(Width.Start + node % NodesX * Width.Length / (NodesX - 1),
            Height.Start + node / NodesX * Height.Length / (NodesY - 1));

    public int VertexNode(int i, int j) => 2 * (i + NodesX * j);

    /// <summary>The node so many nodes along an axis, if the grid reaches that far.</summary>
    public int? Step(int node, int axis, int steps) => axis == 0
        ? ((uint)(node % NodesX + steps) < NodesX ? node + steps : null)
        : ((uint)(node / NodesX + steps) < NodesY ? node + steps * NodesX : null);

    public int[] Unknowns(int i, int j)
    {
        int[] unknowns = new int[Shapes.Unknowns];
        for (int node = 0; node < Shapes.Velocity; node++)
        {
            unknowns[node] = VertexNode(i, j) + node % 3 + NodesX * (node / 3);
            unknowns[Shapes.Velocity + node] = Nodes + unknowns[node];
        }

        for (int corner = 0; corner < Shapes.Pressure; corner++)
        {
            unknowns[Shapes.FirstPressure + corner] = 2 * Nodes + i + corner % 2 + (CellsX + 1) * (j + corner / 2);
        }

        return unknowns;
    }
}
