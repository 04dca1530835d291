using Harness.Verification;

namespace Harness.External;

/// <summary>What a VTK file says about one piece of a mesh, in either of its formats. Each size must fit the others.</summary>
internal sealed class VtkPiece
{
    /// <summary>The bits of <c>vtkGhostType</c>, from <c>vtkDataSetAttributes</c>.</summary>
    private const int Duplicate = 1, HiddenPoint = 2, RefinedCell = 8, HiddenCell = 32;

    private MeshPiece? built;

    /// <summary>The first and the last index along each direction, if the piece is structured.</summary>
    public double[]? Extent { get; set; }

    public double[] Origin { get; set; } = [0, 0, 0];

    public double[] Spacing { get; set; } = [1, 1, 1];

    public double[] Direction { get; set; } = [1, 0, 0, 0, 1, 0, 0, 0, 1];

    /// <summary>The coordinates along each direction, if it is rectilinear.</summary>
    public VtkArray?[]? Axes { get; set; }

    /// <summary>Null unless each point is listed.</summary>
    public VtkArray? Points { get; set; }

    /// <summary>Lists of cells, in the order of the cell data.</summary>
    public List<CellArray> Cells { get; } = [];

    public List<VtkArray> PointData { get; } = [];

    public List<VtkArray> CellData { get; } = [];

    /// <summary>How many points an extent has along each direction.</summary>
    public static int[] SizeOf(double[] extent) =>
        [.. Enumerable.Range(0, 3).Select(axis => VtkArray.Whole(extent[(2 * axis) + 1] - extent[2 * axis] + 1))];

    /// <summary>How many points and cells an extent has, which may be more than could ever be held.</summary>
    public static (double Points, double Cells) CountsOf(double[] extent) => SizeOf(extent).Aggregate(
        (Points: 1.0, Cells: 1.0), (counts, size) => (counts.Points * size, counts.Cells * (size > 1 ? size - 1 : size)));

    public static void CheckCount(string what, double found, double declared)
    {
        if (found != declared)
        {
            throw new InvalidDataException(
                $"{what} has {Numbers.Exact(found)} entries, but should have {Numbers.Exact(declared)}");
        }
    }

    /// <summary>The piece, once it is whole.</summary>
    public MeshPiece ToPiece() => built ??= Build();

    /// <exception cref="InvalidDataException">Its parts do not fit each other.</exception>
    public VtkPiece Checked()
    {
        ToPiece();
        return this;
    }

    private MeshPiece Build()
    {
        // The data must bear out a size before anything that large is made.
        (double points, double cells) = Extent is null ? (Points?.Count ?? 0, Cells.Sum(list => list.Count)) : CountsOf(Extent);
        CheckCount("the list of points", Points?.Count ?? points, points);
        PointData.ForEach(array => CheckCount($"the point array '{array.Name}'", array.Count, points));
        CellData.ForEach(array => CheckCount($"the cell array '{array.Name}'", array.Count, cells));
        bool isFrame = Extent is not null && Points is null;
        bool isEmpty = points + cells == 0 || (isFrame && PointData.Count + CellData.Count == 0);
        return new(isEmpty ? Mesh.Empty : isFrame ? Frame() : ListedMesh(), Columns(PointData), Columns(CellData))
        {
            PointGhosts = Ghosts(PointData, HiddenPoint),
            CellGhosts = Ghosts(CellData, HiddenCell | RefinedCell),
        };
    }

    private static bool MarksGhosts(VtkArray array) => array.Name is "vtkGhostType" or "vtkGhostLevels" or "avtGhostZones";

    private static Column[] Columns(List<VtkArray> data) =>
        [.. data.Where(array => !MarksGhosts(array)).SelectMany(array => array.Columns())];

    private static Ghost[]? Ghosts(List<VtkArray> data, int hidden)
    {
        Ghost[]? ghosts = null;
        foreach (VtkArray array in data.Where(MarksGhosts))
        {
            for (int i = 0; i < array.Count; i++)
            {
                // The older arrays count layers of ghosts.
                int mark = VtkArray.Whole(array.Components[0][i]);
                int bits = array.Name == "vtkGhostType" ? mark : Math.Min(mark, Duplicate);
                if ((bits & (hidden | Duplicate)) != 0)
                {
                    (ghosts ??= new Ghost[array.Count])[i] = (bits & hidden) != 0 ? Ghost.Hidden : Ghost.Duplicate;
                }
            }
        }

        return ghosts;
    }

    private Rectilinear Frame() => Origin.Concat(Spacing).Concat(Direction).All(double.IsFinite)
        ? new([.. SizeOf(Extent!).Select(Line)]) { Origin = Origin, Direction = Direction }
        : throw new InvalidDataException("the origin, the spacing or the direction is not finite");

    private Mesh ListedMesh()
    {
        if (Points is not { Components: { Length: 3 } positions })
        {
            throw new InvalidDataException(Points is null ? "there are cells but no points" : "a point should have 3 components");
        }

        Mesh mesh = Extent is null ? CellArray.ToMesh(Cells, positions) : Mesh.Structured(positions, SizeOf(Extent));
        return mesh with { Precision = Enumerable.Range(0, 3).Select(Points.PrecisionOf).MaxBy(written => written.HalfUnit(1)) };
    }

    private RowValues Line(int size, int axis)
    {
        if (Axes is null)
        {
            return Rectilinear.Even(Spacing[axis], Extent![2 * axis], size, [.. Origin, .. Spacing, .. Direction]);
        }

        // Writers in two dimensions may leave out the third.
        VtkArray given = Axes.ElementAtOrDefault(axis) ?? new("", [size == 1 ? [0] : []], Precision.Full);
        CheckCount($"the {"xyz"[axis]} axis", (double)given.Count * given.Components.Length, size);
        return new(given.Components[0]) { Precision = given.PrecisionOf(0) };
    }
}
