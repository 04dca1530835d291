using System.Runtime.CompilerServices;
using Harness.Verification;

namespace Harness.External;

/// <summary>Turns the pieces of a mesh into tables, whatever format they came in, and keeps what was left out.</summary>
internal sealed class MeshTables(string source)
{
    private readonly List<Table> tables = [];
    private readonly List<Omission> leftOut = [];

    /// <param name="format">The kind of file, in a few words.</param>
    /// <param name="time">The time that the file gives.</param>
    public FileContents Contents(string format, double? time) =>
        new(format, tables) { LeftOut = [.. leftOut.Distinct()], Time = time };

    public void LeaveOut(string array, string why) => leftOut.Add(Omission.OfArray(array, why));

    /// <summary>Adds the point data and the cell data of one mesh, each with its coordinates and weights.</summary>
    public void Add(IEnumerable<MeshPiece> all)
    {
        MeshPiece[] pieces = WithoutBoundaries([.. all.Where(piece => piece.Geometry.PointCount > 0)]);
        var dropped = new Tally();
        if (pieces is not [{ PointGhosts: null, CellGhosts: null }] && Patchwork.Sew(pieces, dropped) is { } whole)
        {
            pieces = [whole];
            leftOut.AddRange(dropped.LeftOut);
        }

        List<Column> pointData = Joined([.. pieces.Select(piece => piece.PointData)]);
        List<Column> cellData = Joined([.. pieces.Where(piece => piece.Geometry.CellCount > 0).Select(piece => piece.CellData)]);
        (Table points, Table cells) = pieces switch
        {
            [] => (new(source, []), new(source, [])),
            [{ Geometry: Rectilinear { IsAligned: true } box, PointGhosts: null, CellGhosts: null }] =>
                (OnGrid(box, box.Points(), box.PointCount, pointData), OnGrid(box, box.Cells(), box.CellCount, cellData)),
            _ => OnMesh(pieces, pointData, cellData),
        };
        tables.Add(points with { Title = "points", Centring = Centring.Points });
        tables.Add(cells with { Title = "cells", Centring = Centring.Cells });
    }

    private static IEnumerable<Column> Positions(IEnumerable<ReadOnlyMemory<double>> positions, Precision precision) =>
        positions.Select((along, axis) => new Column($"{"xyz"[axis]}", along) { Precision = precision });

    private static Column Only(Column column, int[]? rows) => rows is null || rows.Length == column.Data.Length
        ? column
        : column with { Data = Array.ConvertAll(rows, row => column.Data.Span[row]) };

    /// <summary>Each cell's size, and its centre along each axis if there are arrays for that.</summary>
    private static double[] Measure(Mesh mesh, double[][] centres)
    {
        double[] sizes = Room.For(mesh.CellCount);
        Batches.Run(sizes.Length, 1 << 14, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (start, count) =>
        {
            for (int i = start; i < start + count; i++)
            {
                (Triple centre, sizes[i]) = mesh.GivenCentre?.Invoke(i) ?? mesh.Centre(i);
                for (int axis = 0; axis < centres.Length; axis++)
                {
                    centres[axis][i] = centre[axis];
                }
            }
        });
        return sizes;
    }

    /// <summary>Centres that no data needs are left until they are asked for.</summary>
    private static (IEnumerable<ReadOnlyMemory<double>> Centres, double[] Sizes) Centres(Mesh mesh, bool areNeeded)
    {
        var measured = new Lazy<(double[][] Centres, double[] Sizes)>(() =>
        {
            double[][] centres = [Room.For(mesh.CellCount), Room.For(mesh.CellCount), Room.For(mesh.CellCount)];
            return (centres, Measure(mesh, centres));
        });
        return areNeeded
            ? (measured.Value.Centres.Select(along => (ReadOnlyMemory<double>)along), measured.Value.Sizes)
            : (Enumerable.Range(0, 3).Select(axis => Deferred.Of(mesh.CellCount, () => measured.Value.Centres[axis])),
                Measure(mesh, []));
    }

    /// <summary>The patches of a boundary may be pieces by themselves, with other arrays than the domain has.</summary>
    private MeshPiece[] WithoutBoundaries(MeshPiece[] pieces)
    {
        int[] dimensions = pieces.Length > 1 ? [.. pieces.Select(piece => piece.Geometry.Dimension)] : [];
        int highest = dimensions.Append(0).Max();
        if (dimensions.Count(dimension => dimension < highest) is not (> 0 and int count))
        {
            return pieces;
        }

        leftOut.Add(new(Numbers.Count(count, "piece"), "of a lower dimension than the mesh"));
        return [.. pieces.Where((_, i) => dimensions[i] == highest)];
    }

    /// <summary>The arrays that each piece has once, end to end.</summary>
    private List<Column> Joined(IReadOnlyList<Column>[] pieces)
    {
        List<Column> joined = [];
        var all = pieces.SelectMany((data, piece) => data.Select(column => (column, piece)));
        foreach (var named in all.GroupBy(part => part.column.Name))
        {
            Column[] parts = [.. named.Select(part => part.column)];
            string? why = named.Key is "x" or "y" or "z" ? "it has the name of a coordinate"
                : named.DistinctBy(part => part.piece).Count() < parts.Length ? "two arrays have that name"
                : parts.Length < pieces.Length ? "only some of the pieces have it"
                : null;
            if (why is not null)
            {
                LeaveOut(named.Key, why);
                continue;
            }

            joined.Add(parts is [Column only] ? only : Column.Joined(parts));
        }

        return joined;
    }

    private Table OnGrid(Rectilinear box, Grid grid, int rows, List<Column> data) =>
        new(source, [.. grid.Columns(rows), .. data]) { Grid = grid, Carrier = () => new(box.ToMesh(), data) };

    private (Table Points, Table Cells) OnMesh(MeshPiece[] pieces, List<Column> pointData, List<Column> cellData)
    {
        Mesh whole = Mesh.Joined([.. pieces.Select(piece => piece.Geometry.ToMesh())]);
        (int lowest, int highest, int higherOrder) = whole.Survey();
        Ownership? owned = pieces is [{ PointGhosts: null, CellGhosts: null }] && lowest >= highest
            ? null
            : Own(pieces, whole, pointData, cellData);
        Mesh mesh = owned is null ? whole : whole.Only(owned.Cells);
        higherOrder = mesh.CellCount == whole.CellCount ? higherOrder : mesh.Survey().HigherOrder;

        var (centres, sizes) = Centres(mesh, areNeeded: cellData.Count > 0);
        Column[] atPoints =
            [.. Positions(mesh.Points.Select(along => (ReadOnlyMemory<double>)along), mesh.Precision), .. pointData];
        Column[] onCells = [.. cellData.Select(column => Only(column, owned?.Cells))];
        var points = new Table(source, [.. atPoints.Select(column => Only(column, owned?.Points))])
        {
            Weights = mesh.CellCount > 0 && highest > 0 ? Shares(mesh, sizes, owned) : null,
            Carrier = () => new(mesh, atPoints),
            HigherOrderCells = higherOrder,
        };
        var cells = new Table(source, [.. Positions(centres, mesh.Precision), .. onCells])
        {
            Cells = mesh,
            Weights = sizes,
            Carrier = () => new(mesh, onCells),
            HigherOrderCells = higherOrder,
        };
        return (points, cells);
    }

    /// <summary>Finds what counts of the pieces, and removes the columns that they disagree on.</summary>
    private Ownership Own(MeshPiece[] pieces, Mesh whole, List<Column> pointData, List<Column> cellData)
    {
        var owned = new Ownership(pieces, whole, pointData, cellData);
        leftOut.AddRange(owned.Dropped.LeftOut);
        foreach (Column column in owned.Disputed)
        {
            LeaveOut(column.Name, "overlapping pieces give it different values, and neither is marked as a ghost");
        }

        pointData.RemoveAll(owned.Disputed.Contains);
        cellData.RemoveAll(owned.Disputed.Contains);
        return owned;
    }

    /// <summary>Each point has an equal share of the cells that it is in.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Shares(Mesh mesh, double[] sizes, Ownership? owned)
    {
        double[] all = new double[mesh.PointCount];
        for (int i = 0; i < sizes.Length; i++)
        {
            ReadOnlySpan<int> points = mesh.Cell(i).Points;
            double share = sizes[i] / points.Length;
            foreach (int point in points)
            {
                all[owned?.OwnerOf(point) ?? point] += share;
            }
        }

        double[] shares = owned is null ? all : Array.ConvertAll(owned.Points, point => all[point]);
        if (shares.AsSpan().Count(0) is > 0 and int loose)
        {
            leftOut.Add(new(Numbers.Count(loose, "point"), "in no cell, so only the maximum norm sees them"));
        }

        return shares;
    }
}
