namespace Harness.Reference.Numerics;

internal enum NodeKind : byte
{
    /// <summary>Outside the domain, and used by no equation.</summary>
    Inactive,

    /// <summary>Outside the domain, beside an internal node along an axis. It carries the boundary condition.</summary>
    Ghost,

    /// <summary>Inside the domain. It carries the differential equation.</summary>
    Internal,

    /// <summary>Inside the domain but on the edge of the grid, where a wall decides its value.</summary>
    Wall,
}

/// <summary>Consecutive nodes of one line of a grid.</summary>
internal readonly record struct Run(int Line, int First, int Length);

/// <summary>The nodes of a grid, classified by a level set.</summary>
internal sealed class GhostGrid
{
    private readonly NodeKind[] kinds;

    /// <param name="nodes">The grid.</param>
    /// <param name="domain">The domain.</param>
    /// <param name="phi">φ at each node, from <see cref="Sample"/>. Only its sign counts.</param>
    public GhostGrid(NodeGrid nodes, LevelSet domain, float[] phi)
    {
        (Nodes, Domain, kinds) = (nodes, domain, new NodeKind[nodes.Nodes]);
        for (int line = 0; line < nodes.Lines; line++)
        {
            ClassifyLine(line, phi.AsSpan(line * nodes.CountX, nodes.CountX));
        }

        InternalRuns = Runs([NodeKind.Internal]);
        Ghosts = MarkGhosts();
    }

    public NodeGrid Nodes { get; }

    public LevelSet Domain { get; }

    public Run[] InternalRuns { get; }

    /// <summary>The ghost nodes, in increasing order.</summary>
    public int[] Ghosts { get; }

    public int InternalCount => InternalRuns.Sum(run => run.Length);

    public IEnumerable<int> InternalNodes =>
        InternalRuns.SelectMany(run => Enumerable.Range(run.Line * Nodes.CountX + run.First, run.Length));

    public NodeKind this[int node] => kinds[node];

    /// <summary>φ at every node. Single precision keeps its sign, at half the memory.</summary>
    public static float[] Sample(NodeGrid nodes, LevelSet domain)
    {
        float[] phi = new float[nodes.Nodes];
        for (int line = 0, node = 0; line < nodes.Lines; line++)
        {
            Point start = nodes.Position(node);
            for (int i = 0; i < nodes.CountX; i++)
            {
                phi[node++] = (float)domain.Phi(start.X + nodes.Spacing * i, start.Y, start.Z);
            }
        }

        return phi;
    }

    /// <summary>The longest runs of nodes of these kinds, in the order of the nodes.</summary>
    public Run[] Runs(ReadOnlySpan<NodeKind> wanted)
    {
        List<Run> runs = [];
        for (int line = 0; line < Nodes.Lines; line++)
        {
            ReadOnlySpan<NodeKind> rest = kinds.AsSpan(line * Nodes.CountX, Nodes.CountX);
            while (rest.IndexOfAny(wanted) is int skipped and >= 0)
            {
                rest = rest[skipped..];
                int length = rest.IndexOfAnyExcept(wanted) is int end and >= 0 ? end : rest.Length;
                runs.Add(new Run(line, Nodes.CountX - rest.Length, length));
                rest = rest[length..];
            }
        }

        return [.. runs];
    }

    /// <summary>
    /// Where a ghost's condition holds: the first boundary point within two steps against its normal, which is differenced on
    /// the grid. Failing that, where the boundary cuts the edge to an internal neighbour.
    /// </summary>
    /// <returns>The unit vector from that point to the ghost, and their distance θ in steps.</returns>
    public (Point Direction, double Theta) Project(int ghost)
    {
        Point at = Nodes.Position(ghost), normal = Domain.Normal(at, Nodes.Spacing);
        if (normal != default && Domain.Entry(at, -2 * Nodes.Spacing * normal) is { } fraction)
        {
            return (normal, 2 * fraction);
        }

        Point edge = Nodes.Position(InternalNeighbour(ghost)) - at;
        return (-1 / edge.Length * edge, Domain.Entry(at, edge) ?? 1);
    }

    public int InternalNeighbour(int ghost) =>
        Array.Find(Nodes.Neighbours(ghost, new int[6]).ToArray(), node => kinds[node] == NodeKind.Internal);

    private void ClassifyLine(int line, ReadOnlySpan<float> phi)
    {
        (_, int j, int k) = Nodes.Indices(line * phi.Length);
        bool onEdge = (Nodes.CountY > 1 && (j == 0 || j == Nodes.CountY - 1))
            || (Nodes.CountZ > 1 && (k == 0 || k == Nodes.CountZ - 1));
        Span<NodeKind> row = kinds.AsSpan(line * phi.Length, phi.Length);
        for (int i = 0; i < phi.Length; i++)
        {
            if (phi[i] < 0)
            {
                row[i] = onEdge || i == 0 || i == phi.Length - 1 ? NodeKind.Wall : NodeKind.Internal;
            }
        }
    }

    private int[] MarkGhosts()
    {
        List<int> ghosts = [];
        foreach (Run run in InternalRuns)
        {
            for (int face = 0; face < 2 * Nodes.Dimension; face++)
            {
                int start = run.Line * Nodes.CountX + run.First + (face % 2 == 0 ? -1 : 1) * Nodes.Stride(face / 2);
                Span<NodeKind> beside = kinds.AsSpan(start, run.Length);
                for (int i = 0; beside[i..].IndexOf(NodeKind.Inactive) is int skipped and >= 0;)
                {
                    beside[i += skipped] = NodeKind.Ghost;
                    ghosts.Add(start + i);
                }
            }
        }

        ghosts.Sort();
        return [.. ghosts];
    }
}
