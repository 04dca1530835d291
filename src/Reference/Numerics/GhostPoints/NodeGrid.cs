namespace Harness.Reference.Numerics;

/// <summary>
/// Equally spaced nodes from any origin, so it serves vertices, cell centres and staggered faces alike. Nodes are numbered with x
/// running fastest, and a line is a row of nodes along x. An axis that is not used has one node.
/// </summary>
internal sealed record NodeGrid(Point Origin, double Spacing, int CountX, int CountY = 1, int CountZ = 1)
{
    public int Dimension { get; } = CountZ > 1 ? 3 : CountY > 1 ? 2 : 1;

    public int Lines => CountY * CountZ;

    public int Nodes => CountX * Lines;

    public int Count(int axis) => axis == 0 ? CountX : axis == 1 ? CountY : CountZ;

    public int Stride(int axis) => axis == 0 ? 1 : axis == 1 ? CountX : CountX * CountY;

    public int Node(int i, int j = 0, int k = 0) => i + CountX * (j + CountY * k);

    public (int I, int J, int K) Indices(int node)
    {
        (int line, int i) = Math.DivRem(node, CountX);
        (int k, int j) = Math.DivRem(line, CountY);
        return (i, j, k);
    }

    public int Index(int node, int axis) => node / Stride(axis) % Count(axis);

    public Point Position(int i, int j, int k = 0) => Origin + Spacing * new Point(i, j, k);

    public Point Position(int node)
    {
        (int i, int j, int k) = Indices(node);
        return Position(i, j, k);
    }

    /// <summary>The node so many steps along an axis, if the grid reaches that far.</summary>
    public int? Step(int node, int axis, int steps) =>
        (uint)(Index(node, axis) + steps) < (uint)Count(axis) ? node + steps * Stride(axis) : null;

    /// <summary>A node's neighbours along the axes, written to a buffer of six.</summary>
    public Span<int> Neighbours(int node, Span<int> buffer)
    {
        (int i, int j, int k) = Indices(node);
        int count = 0;
        for (int axis = 0; axis < Dimension; axis++)
        {
            int index = axis == 0 ? i : axis == 1 ? j : k;
            if (index > 0)
            {
                buffer[count++] = node - Stride(axis);
            }

            if (index < Count(axis) - 1)
            {
                buffer[count++] = node + Stride(axis);
            }
        }

        return buffer[..count];
    }

    /// <summary>The nodes and weights of multilinear interpolation at a point. Beyond the grid they extrapolate.</summary>
    public IEnumerable<(int Node, double Weight)> Multilinear(Point at)
    {
        IEnumerable<(int Node, double Weight)> terms = [(0, 1)];
        foreach (int axis in Enumerable.Range(0, Dimension))
        {
            double index = (at - Origin)[axis] / Spacing;
            int lower = (int)Math.Clamp(Math.Floor(index), 0, Count(axis) - 2);
            (int Index, double Weight)[] ends = [(lower, lower + 1 - index), (lower + 1, index - lower)];
            terms = from term in terms from end in ends select (term.Node + end.Index * Stride(axis), term.Weight * end.Weight);
        }

        return terms.Where(term => term.Weight != 0);
    }
}
