using Harness.Verification;

namespace Harness.External;

/// <summary>Turns the pieces of a mesh into tables, whatever format they came in, and keeps what was left out.</summary>
internal sealed class MeshTables(string source)
{
    private readonly List<Table> tables = [];
    private readonly List<Omission> leftOut = [];

    public FileContents Contents(string format) => new(format, tables) { LeftOut = [.. leftOut.Distinct()] };

    public void LeaveOut(string array, string why) => leftOut.Add(Omission.OfArray(array, why));

    /// <summary>Adds the point data and the cell data of one time, each with its coordinates and weights.</summary>
    public void Add(IEnumerable<MeshPiece> all, double? time)
    {
        MeshPiece[] pieces = [.. all.Where(piece => piece.Geometry.PointCount > 0)];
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
                (OnGrid(box.Points(), box.PointCount, pointData), OnGrid(box.Cells(), box.CellCount, cellData)),
            _ => OnMesh(pieces, pointData, cellData),
        };
        tables.Add(points with { Title = "points", Centring = Centring.Points, Time = time });
        tables.Add(cells with { Title = "cells", Centring = Centring.Cells, Time = time });
    }

    private static IEnumerable<Column> Positions(double[][] positions, Precision precision) =>
        positions.Select((along, axis) => new Column($"{"xyz"[axis]}", along) { Precision = precision });

    private static Column Only(Column column, int[] rows) =>
        rows.Length == column.Data.Length ? column : column with { Data = Array.ConvertAll(rows, row => column.Data.Span[row]) };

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

    private Table OnGrid(Grid grid, int rows, List<Column> data) => new(source, [.. grid.Columns(rows), .. data]) { Grid = grid };

    private (Table Points, Table Cells) OnMesh(MeshPiece[] pieces, List<Column> pointData, List<Column> cellData)
    {
        Mesh whole = Mesh.Joined([.. pieces.Select(piece => piece.Geometry.ToMesh())]);
        var owned = new Ownership(pieces, whole, pointData, cellData);
        leftOut.AddRange(owned.Dropped.LeftOut);
        foreach (Column column in owned.Disputed)
        {
            LeaveOut(column.Name, "overlapping pieces give it different values, and neither is marked as a ghost");
        }

        IEnumerable<Column> Kept(IEnumerable<Column> data, int[] rows) =>
            data.Where(column => !owned.Disputed.Contains(column)).Select(column => Only(column, rows));

        Mesh mesh = whole.Only(owned.Cells);
        (double[][] centres, double[] sizes) = Centres(mesh);
        var points = new Table(source, [.. Kept([.. Positions(mesh.Points, mesh.Precision), .. pointData], owned.Points)])
        {
            Weights = mesh.CellCount > 0 && mesh.Cell(0).Dimension > 0 ? Shares(mesh, sizes, owned) : null,
        };
        var cells = new Table(source, [.. Positions(centres, mesh.Precision), .. Kept(cellData, owned.Cells)])
        {
            Cells = mesh,
            Weights = sizes,
        };
        return (points, cells);
    }

    private (double[][] Centres, double[] Sizes) Centres(Mesh mesh)
    {
        double[][] centres = [Room.For(mesh.CellCount), Room.For(mesh.CellCount), Room.For(mesh.CellCount)];
        double[] sizes = Room.For(mesh.CellCount);
        int curved = 0;
        for (int i = 0; i < sizes.Length; i++)
        {
            (centres[0][i], centres[1][i], centres[2][i], sizes[i]) = mesh.Centre(i);
            curved += mesh.Cell(i).IsCurved ? 1 : 0;
        }

        if (curved > 0)
        {
            leftOut.Add(new($"the curvature of {Numbers.Count(curved, "cell")}", "their edges are taken as straight"));
        }

        return (centres, sizes);
    }

    /// <summary>Each point has an equal share of the cells that it is in.</summary>
    private double[] Shares(Mesh mesh, double[] sizes, Ownership owned)
    {
        double[] all = new double[mesh.PointCount];
        for (int i = 0; i < sizes.Length; i++)
        {
            int[] points = mesh.Cell(i).Points;
            foreach (int point in points)
            {
                all[owned.OwnerOf(point)] += sizes[i] / points.Length;
            }
        }

        double[] shares = Array.ConvertAll(owned.Points, point => all[point]);
        if (shares.Count(share => share == 0) is > 0 and int loose)
        {
            leftOut.Add(new(Numbers.Count(loose, "point"), "in no cell, so only the maximum norm sees them"));
        }

        return shares;
    }
}
