namespace Harness.External;

/// <summary>Which points and cells of a mesh's pieces make up the domain, so that each part of it counts once.</summary>
internal sealed class Ownership
{
    private readonly Mesh mesh;
    private readonly Ghost[] pointGhosts;
    private readonly Ghost[] cellGhosts;

    /// <summary>For each point, the owned one at the same place in another piece, or else itself.</summary>
    private readonly int[] twins;

    private readonly Use[] uses;

    /// <param name="pieces">In the order of the file.</param>
    /// <param name="mesh">The pieces, joined.</param>
    /// <param name="pointData">Joined likewise.</param>
    /// <param name="cellData">Joined likewise.</param>
    public Ownership(IReadOnlyList<MeshPiece> pieces, Mesh mesh, List<Column> pointData, List<Column> cellData)
    {
        this.mesh = mesh;
        pointGhosts = [.. pieces.SelectMany(piece => piece.PointGhosts ?? new Ghost[piece.Geometry.PointCount])];
        cellGhosts = [.. pieces.SelectMany(piece => piece.CellGhosts ?? new Ghost[piece.Geometry.CellCount])];
        twins = [.. Enumerable.Range(0, mesh.PointCount)];
        uses = new Use[mesh.PointCount];
        if (pieces.Count > 1)
        {
            FindTwins([.. pieces.SelectMany((piece, i) => Enumerable.Repeat(i, piece.Geometry.PointCount))]);
        }

        Cells = [.. OwnCells(cellData, mayOverlap: pieces.Count > 1)];
        MergeTwins(pointData);
        Points = [.. Enumerable.Range(0, mesh.PointCount).Where(point => Dropped.Keeps(Centring.Points, WhyNot(point)))];
    }

    /// <summary>The kinds of cell that a point is in.</summary>
    [Flags]
    private enum Use : byte
    {
        Real = 1,
        Ghost = 2,
        Overlap = 4,
    }

    public int[] Cells { get; }

    public int[] Points { get; }

    /// <summary>The columns that have two values somewhere in an overlap.</summary>
    public HashSet<Column> Disputed { get; } = new(ReferenceEqualityComparer.Instance);

    public Tally Dropped { get; } = new();

    /// <summary>Whether two pieces give the same value, but for round-off.</summary>
    public static bool Agree(double a, double b) => a.Equals(b) || Math.Abs(a - b) <= 1e-12 * Math.Abs(a);

    /// <summary>The point that stands for this one.</summary>
    public int OwnerOf(int point) => twins[point];

    private static IEnumerable<Column> Differing(List<Column> data, int row, int other) =>
        data.Where(column => !Agree(column.Data.Span[row], column.Data.Span[other]));

    private void FindTwins(int[] pieceOf)
    {
        Dictionary<Triple, int> owners = [];
        IEnumerable<int> Marked(Ghost ghost) => Enumerable.Range(0, twins.Length).Where(point => pointGhosts[point] == ghost);
        foreach (int point in Marked(Ghost.None).Concat(Marked(Ghost.Duplicate)))
        {
            Triple place = mesh.Point(point);
            if (!owners.TryAdd(place, point) && pieceOf[owners[place]] != pieceOf[point])
            {
                twins[point] = owners[place];
            }
        }
    }

    private IEnumerable<int> OwnCells(List<Column> data, bool mayOverlap)
    {
        // Mesh generators also list the boundary's faces and edges, which have no share in the domain.
        int dimension = mesh.Dimension;
        bool[] shared = new bool[mayOverlap ? twins.Length : 0];
        foreach (int point in Enumerable.Range(0, shared.Length).Where(point => twins[point] != point))
        {
            shared[point] = shared[twins[point]] = true;
        }

        bool hides = pointGhosts.Contains(Ghost.Hidden);
        Dictionary<string, int> seen = [];
        string? Repeat(int i, ArraySegment<int> points)
        {
            string key = string.Join(' ', points.Select(OwnerOf).Order());
            if (seen.TryAdd(key, i))
            {
                return null;
            }

            Disputed.UnionWith(Differing(data, i, seen[key]));
            Mark(points, Use.Overlap);
            return Tally.Repeated;
        }

        for (int i = 0; i < mesh.CellCount; i++)
        {
            MeshCell cell = mesh.Cell(i);
            Mark(cell.Points, cellGhosts[i] == Ghost.None ? Use.Real : Use.Ghost);
            bool isHidden = hides && cell.Points.Any(point => pointGhosts[point] == Ghost.Hidden);
            Ghost ghost = isHidden ? Ghost.Hidden : cellGhosts[i];
            string? why = ghost != Ghost.None ? Tally.ReasonFor(ghost)
                : cell.Dimension < dimension ? "of a lower dimension than the mesh"
                : mayOverlap && cell.Points.All(point => shared[point]) ? Repeat(i, cell.Points)
                : null;
            if (Dropped.Keeps(Centring.Cells, why))
            {
                yield return i;
            }
        }
    }

    /// <summary>Where pieces only touch, a field may jump, and then each side keeps its own point.</summary>
    private void MergeTwins(List<Column> data)
    {
        foreach (int point in Enumerable.Range(0, twins.Length).Where(point => twins[point] != point))
        {
            int twin = twins[point];
            if (pointGhosts[point] == Ghost.None && Differing(data, point, twin).ToList() is [_, ..] differing)
            {
                if (!uses[point].HasFlag(Use.Overlap))
                {
                    twins[point] = point;
                    continue;
                }

                Disputed.UnionWith(differing);
            }

            uses[twin] |= uses[point];
        }
    }

    private string? WhyNot(int point) => Tally.ReasonFor(pointGhosts[point])
        ?? (twins[point] != point ? Tally.Repeated : uses[point] == Use.Ghost ? Tally.AmongGhosts : null);

    private void Mark(ArraySegment<int> points, Use use)
    {
        foreach (int point in points)
        {
            uses[point] |= use;
        }
    }
}
