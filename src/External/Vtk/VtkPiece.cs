namespace Harness.External;

/// <summary>What a VTK file says about one piece of a mesh, in either of its formats.</summary>
internal sealed class VtkPiece
{
    public double[] Points { get; set; } = [];

    public List<MeshCell> Cells { get; } = [];

    public List<NamedArray> PointData { get; } = [];

    public List<NamedArray> CellData { get; } = [];

    /// <summary>A count or an index, which the readers hold as a double like any other number.</summary>
    public static int Whole(double value) => double.IsInteger(value) && value is >= 0 and <= int.MaxValue
        ? (int)value
        : throw new InvalidDataException($"{Verification.Numbers.Exact(value)} is not a valid count or index");

    public static NamedArray ArrayOf(string name, int components, double[] data) =>
        components is >= 1 and <= Table.MostColumns && data.Length % components == 0
            ? new(name, [data.Length / components, components], data)
            : throw new InvalidDataException($"'{name}' does not have {components} components for each entry");

    /// <summary>The point data and the cell data of all pieces, each with its coordinates and weights.</summary>
    public static List<Table> ToTables(IReadOnlyList<VtkPiece> pieces, string source)
    {
        List<MeshCell> cells = [];
        int points = 0;
        foreach (VtkPiece piece in pieces)
        {
            piece.Validate();
            cells.AddRange(
                piece.Cells.Select(cell => cell with { Points = Array.ConvertAll(cell.Points, point => point + points) }));
            points += piece.Points.Length / 3;
        }

        // Mesh generators also list the boundary's faces and edges, which have no share in the domain.
        int[] corners = [.. cells.Select(cell => cell.Boxes()[0].Length)];
        int most = corners.DefaultIfEmpty().Max();
        int[] solid = [.. Enumerable.Range(0, cells.Count).Where(i => corners[i] == most)];
        var mesh = new Mesh([.. pieces.SelectMany(piece => piece.Points)], [.. solid.Select(i => cells[i])]);
        WeightedPoint[] centres = [.. Enumerable.Range(0, solid.Length).Select(cell => Centre(mesh, cell))];

        double[] shares = new double[points];
        foreach ((MeshCell cell, WeightedPoint centre) in mesh.Cells.Zip(centres))
        {
            Array.ForEach(cell.Points, point => shares[point] += centre.Weight / cell.Points.Length);
        }

        IEnumerable<Column> pointPositions =
            new NamedArray("points", [points, 3], mesh.Points).Components().Select(axis => new Column(axis.Name, axis.Data));
        Column[] cellColumns =
        [
            new("x", Array.ConvertAll(centres, centre => centre.X)),
            new("y", Array.ConvertAll(centres, centre => centre.Y)),
            new("z", Array.ConvertAll(centres, centre => centre.Z)),
            .. Joined(pieces, piece => piece.CellData)
                .Select(column => column with { Data = Array.ConvertAll(solid, i => column.Data.Span[i]) }),
        ];
        return
        [
            new(source, [.. pointPositions, .. Joined(pieces, piece => piece.PointData)])
            {
                Title = "points",
                Weights = most > 1 ? shares : null,
            },
            new(source, cellColumns)
            {
                Title = "cells",
                Cells = mesh,
                Weights = Array.ConvertAll(centres, centre => centre.Weight),
            },
        ];
    }

    /// <summary>Adds cells from one list of point indices, and where each cell ends in it.</summary>
    public void AddCells(double[] connectivity, double[] ends, Func<int, int> type)
    {
        int start = 0;
        for (int i = 0; i < ends.Length; i++)
        {
            int end = Whole(ends[i]);
            if (end <= start || end > connectivity.Length)
            {
                throw new InvalidDataException("the cells' offsets do not fit their list of points");
            }

            Cells.Add(new(type(i), Array.ConvertAll(connectivity[start..end], Whole)));
            start = end;
        }
    }

    /// <summary>Makes the points of a grid from a coordinate for each axis and index, if given, and then its cells.</summary>
    public void AddGrid(int[] size, Func<int, int, double>? coordinate)
    {
        // The data must bear out the size before anything that large is made.
        double count = (double)size[0] * size[1] * size[2];
        double cells = size.Aggregate(1.0, (product, extent) => product * Math.Max(1, extent - 1));
        if (count == 0 || !(Points.Length == 3 * count || PointData.Any(array => array.Shape[0] == count)
            || CellData.Any(array => array.Shape[0] == cells)))
        {
            throw new InvalidDataException($"there is no data to match a grid of {string.Join(" × ", size)} points");
        }

        int[] strides = [1, size[0], size[0] * size[1]], axes = [.. Enumerable.Range(0, 3).Where(axis => size[axis] > 1)];
        int IndexOn(int axis, int point) => point / strides[axis] % size[axis];
        if (coordinate is not null)
        {
            Points = [.. Enumerable.Range(0, 3 * (int)count).Select(i => coordinate(i % 3, IndexOn(i % 3, i / 3)))];
        }

        int[] offsets = [.. Enumerable.Range(0, 1 << axes.Length)
            .Select(corner => axes.Select((axis, i) => ((corner >> i) & 1) * strides[axis]).Sum())];
        int type = axes.Length switch { 0 => 1, 1 => 3, 2 => 8, _ => 11 };
        Cells.AddRange(Enumerable.Range(0, (int)count).Where(point => axes.All(axis => IndexOn(axis, point) < size[axis] - 1))
            .Select(point => new MeshCell(type, Array.ConvertAll(offsets, offset => point + offset))));
    }

    private static WeightedPoint Centre(Mesh mesh, int cell)
    {
        WeightedPoint[] rule = [.. mesh.Quadrature(cell, 2)];
        double size = rule.Sum(point => point.Weight);
        double Mean(Func<WeightedPoint, double> along) =>
            along(rule[0]) + (size == 0 ? 0 : rule.Sum(point => point.Weight * (along(point) - along(rule[0]))) / size);
        return new(Mean(point => point.X), Mean(point => point.Y), Mean(point => point.Z), size);
    }

    /// <summary>The arrays that every piece has, end to end.</summary>
    private static IEnumerable<Column> Joined(IReadOnlyList<VtkPiece> pieces, Func<VtkPiece, List<NamedArray>> data) => pieces
        .SelectMany(piece => data(piece).SelectMany(array => array.Components()).DistinctBy(array => array.Name))
        .GroupBy(array => array.Name)
        .Where(group => group.Count() == pieces.Count && group.Key is not ("x" or "y" or "z"))
        .Select(group => new Column(group.Key, group.SelectMany(array => array.Data).ToArray()));

    private void Validate()
    {
        int points = Points.Length / 3;
        if (Points.Length % 3 != 0 || Cells.Any(cell => cell.Points.Any(point => point >= points)))
        {
            throw new InvalidDataException($"the cells use more than the {points} points that there are");
        }

        if ((PointData.Find(array => array.Shape[0] != points)
            ?? CellData.Find(array => array.Shape[0] != Cells.Count)) is { } misfit)
        {
            throw new InvalidDataException(
                $"'{misfit.Name}' has {misfit.Shape[0]} entries, for {points} points and {Cells.Count} cells");
        }
    }
}
