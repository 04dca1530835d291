using Harness.Reference.Numerics;

namespace Harness.Reference.AdaptiveImexDg;

/// <summary>A square of the grid that comes from halving the root grid <paramref name="Level"/> times.</summary>
internal readonly record struct Cell(int Level, int I, int J)
{
    public Cell Parent => new(Level - 1, I >> 1, J >> 1);

    /// <summary>Which child of its parent it is; x runs fastest.</summary>
    public int Quarter => (I & 1) + 2 * (J & 1);

    public Cell Child(int quarter) => new(Level + 1, 2 * I + (quarter & 1), 2 * J + (quarter >> 1));

    /// <summary>The square of this size beyond a side. Sides 0 to 3 are left, right, bottom and top.</summary>
    public Cell Beyond(int side) => side < 2 ? this with { I = I + 2 * side - 1 } : this with { J = J + 2 * side - 5 };
}

/// <summary>The leaves of a forest over a square grid, coarsest first. Edge neighbours differ by at most one level.</summary>
internal sealed class Quadtree
{
    private readonly Dictionary<Cell, int> places;

    private Quadtree(Interval domain, int roots, IEnumerable<Cell> leaves)
    {
        (Domain, Roots) = (domain, roots);
        Cells = [.. leaves.OrderBy(cell => (cell.Level, cell.J, cell.I))];
        places = Cells.Index().ToDictionary(leaf => leaf.Item, leaf => leaf.Index);
        Levels = [.. Cells.GroupBy(cell => cell.Level).Select(level => (level.Key, places[level.First()], level.Count()))];
        Widths = Array.ConvertAll(Cells, cell => Width(cell.Level));
    }

    public Interval Domain { get; }

    /// <summary>The root cells along each side.</summary>
    public int Roots { get; }

    public Cell[] Cells { get; }

    public double[] Widths { get; }

    /// <summary>The stretch of <see cref="Cells"/> that each level takes.</summary>
    public (int Level, int First, int Count)[] Levels { get; }

    public int Count => Cells.Length;

    public static Quadtree Uniform(Interval domain, int roots) =>
        new(domain, roots, Enumerable.Range(0, roots * roots).Select(k => new Cell(0, k % roots, k / roots)));

    public double Width(int level) => Math.ScaleB(Domain.Length / Roots, -level);

    /// <summary>The point at these fractions of a leaf's width and height.</summary>
    public (double X, double Y) Position(int leaf, double x, double y) =>
        (Domain.Start + (Cells[leaf].I + x) * Widths[leaf], Domain.Start + (Cells[leaf].J + y) * Widths[leaf]);

    public bool IsInside(Cell cell) => Math.Min(cell.I, cell.J) >= 0 && Math.Max(cell.I, cell.J) < Roots << cell.Level;

    /// <summary>The leaf that is this square or holds it; −1 if the square is split, or outside.</summary>
    public int Covering(Cell cell)
    {
        for (; cell.Level >= 0; cell = cell.Parent)
        {
            if (places.TryGetValue(cell, out int place))
            {
                return place;
            }
        }

        return -1;
    }

    /// <summary>
    /// Splits the marked leaves, and any coarser neighbours first. Then merges every four marked siblings that have no finer
    /// neighbour, so refinement wins. If nothing changes, the result is this very mesh.
    /// </summary>
    public Quadtree Adapt(Func<int, bool> refine, Func<int, bool> coarsen)
    {
        HashSet<Cell> split = [];
        void Split(Cell cell)
        {
            if (split.Add(cell))
            {
                for (int side = 0; side < 4; side++)
                {
                    if (Covering(cell.Beyond(side)) is >= 0 and int other && Cells[other].Level < cell.Level)
                    {
                        Split(Cells[other]);
                    }
                }
            }
        }

        bool StaysCoarse(Cell square) => !IsInside(square) || (!split.Contains(square) && Covering(square) >= 0);
        bool CanGo(Cell cell) => places.TryGetValue(cell, out int leaf) && coarsen(leaf) && !split.Contains(cell);
        bool CanMerge(Cell parent) =>
            Children(parent).All(CanGo) &&
            Children(parent).All(child => Enumerable.Range(0, 4).All(side => StaysCoarse(child.Beyond(side))));

        Cells.Where((_, leaf) => refine(leaf)).ToList().ForEach(Split);
        HashSet<Cell> merged =
        [
            .. Cells.Where((cell, leaf) => cell is { Level: > 0, Quarter: 0 } && coarsen(leaf))
                .Select(cell => cell.Parent).Where(CanMerge),
        ];
        return split.Count + merged.Count == 0 ? this : new(Domain, Roots,
        [
            .. Cells.Where(cell => !split.Contains(cell) && !merged.Contains(cell.Parent)),
            .. split.SelectMany(Children), .. merged,
        ]);
    }

    /// <summary>The coarsest common refinement. Where that is one of the two meshes, it is that very mesh.</summary>
    public Quadtree Union(Quadtree other)
    {
        Cell[] ours = Array.FindAll(Cells, cell => other.Covering(cell) >= 0);
        Cell[] theirs = Array.FindAll(other.Cells, cell => Covering(cell) >= 0);
        return ours.Length == Count ? this : theirs.Length == other.Count ? other : new(Domain, Roots, ours.Union(theirs));
    }

    private static Cell[] Children(Cell cell) => [cell.Child(0), cell.Child(1), cell.Child(2), cell.Child(3)];
}
