using System.Collections;

namespace Harness.External;

/// <summary>
/// Sews the pieces of one grid together and cuts off its layers of ghosts, so that it stays a grid and takes no memory for
/// points or cells. It gives up on anything less regular, which <see cref="Ownership"/> then sorts out.
/// </summary>
internal sealed class Patchwork
{
    private readonly MeshPiece[] pieces;
    private readonly Rectilinear[] frames;

    /// <summary>The distances of all pieces along each direction.</summary>
    private readonly double[][] lines;

    /// <summary>Where each piece starts on those lines.</summary>
    private readonly int[][] starts;

    private Patchwork(MeshPiece[] pieces, Rectilinear[] frames)
    {
        (this.pieces, this.frames) = (pieces, frames);
        lines = [.. Enumerable.Range(0, 3).Select(Union)];
        starts = [.. frames.Select(frame =>
            lines.Zip(frame.Lines, (whole, own) => whole.AsSpan().IndexOf(own.Values.Span)).ToArray())];
    }

    /// <summary>One piece with no ghosts, or null if the pieces' own cells do not fill a box with one value each.</summary>
    public static MeshPiece? Sew(MeshPiece[] pieces, Tally dropped)
    {
        Rectilinear[] frames = [.. pieces.Select(piece => piece.Geometry).OfType<Rectilinear>()];
        static IEnumerable<string> Names(MeshPiece piece) =>
            piece.PointData.Select(column => column.Name).Append("").Concat(piece.CellData.Select(column => column.Name));
        bool IsLikeFirst(MeshPiece piece, Rectilinear frame) =>
            frame.Origin.SequenceEqual(frames[0].Origin) && frame.Direction.SequenceEqual(frames[0].Direction)
                && Names(piece).SequenceEqual(Names(pieces[0])) && piece.PointGhosts?.Contains(Ghost.Hidden) != true;

        bool isOneGrid = frames.Length == pieces.Length && frames is [{ IsAligned: true }, ..]
            && !pieces.Zip(frames, IsLikeFirst).Contains(false);
        return isOneGrid ? new Patchwork(pieces, frames).Sew(dropped) : null;
    }

    private static int Cells(int points) => Math.Max(1, points - 1);

    private double[] Union(int direction)
    {
        double[] rising = [.. frames.SelectMany(frame => frame.Lines[direction].Values.ToArray()).Distinct().Order()];
        return frames[0].Lines[direction].Values.Span is [double first, double second, ..] && second < first
            ? [.. rising.OrderDescending()]
            : rising;
    }

    private MeshPiece? Sew(Tally dropped)
    {
        bool IsFlatAlike(Rectilinear frame) => frame.Size.Zip(lines).All(pair => pair.First > 1 == pair.Second.Length > 1);
        if (starts.Any(start => start.Contains(-1)) || !frames.All(IsFlatAlike) || OwnedBox() is not var (low, cells))
        {
            return null;
        }

        int[] points = [.. cells.Zip(lines, (count, line) => Math.Min(count + 1, line.Length))];
        if (Gather(Centring.Cells, low, cells, dropped) is not { } cellData
            || Gather(Centring.Points, low, points, dropped) is not { } pointData)
        {
            return null;
        }

        RowValues Line(int i) => frames.Select(frame => frame.Lines[i]).MinBy(line => line.Drift) with
        {
            Values = lines[i].AsMemory(low[i], points[i]),
        };
        return new(frames[0] with { Lines = [Line(0), Line(1), Line(2)] }, pointData, cellData);
    }

    /// <summary>The first index and the count, along each direction, of the cells that are no ghosts; null if all are.</summary>
    private (int[] Low, int[] Count)? OwnedBox()
    {
        int[] low = [int.MaxValue, int.MaxValue, int.MaxValue], high = [-1, -1, -1];
        foreach ((_, _, int[] place) in Entries(Centring.Cells).Where(entry => GhostOf(entry, Centring.Cells) == Ghost.None))
        {
            for (int i = 0; i < 3; i++)
            {
                (low[i], high[i]) = (Math.Min(low[i], place[i]), Math.Max(high[i], place[i]));
            }
        }

        return high[0] < 0 ? null : (low, [.. high.Zip(low, (last, first) => last - first + 1)]);
    }

    /// <summary>The data in a box; null if some of it is missing, or is given twice and differently.</summary>
    private Column[]? Gather(Centring centring, int[] low, int[] size, Tally dropped)
    {
        bool onCells = centring == Centring.Cells;
        double count = (double)size[0] * size[1] * size[2];
        if (count > frames.Sum(frame => (double)(onCells ? frame.CellCount : frame.PointCount)))
        {
            return null;
        }

        IReadOnlyList<Column>[] given = [.. pieces.Select(piece => onCells ? piece.CellData : piece.PointData)];
        double[][] data = [.. given[0].Select(_ => Room.For((long)count))];
        var filled = new BitArray((int)count);
        foreach (Entry entry in Entries(centring))
        {
            int site = 0;
            for (int i = 2; i >= 0 && site >= 0; i--)
            {
                site = entry.Place[i] - low[i] is >= 0 and int along && along < size[i] ? (site * size[i]) + along : -1;
            }

            string? whyNot = Tally.ReasonFor(GhostOf(entry, centring)) ?? (site < 0 ? Tally.AmongGhosts : null);
            for (int i = 0; whyNot is null && i < data.Length; i++)
            {
                double value = given[entry.Piece][i].Data.Span[entry.Row];
                if (filled[site] && !Ownership.Agree(data[i][site], value))
                {
                    return null;
                }

                data[i][site] = value;
            }

            if (dropped.Keeps(centring, whyNot ?? (filled[site] ? Tally.Repeated : null)))
            {
                filled[site] = true;
            }
        }

        Column Whole(double[] numbers, int i) => given.Select(columns => columns[i]).MaxBy(part => part.Data.Length)! with
        {
            Data = numbers,
        };
        return filled.HasAllSet() ? [.. data.Select(Whole)] : null;
    }

    private Ghost GhostOf(Entry entry, Centring centring) =>
        (centring == Centring.Cells ? pieces[entry.Piece].CellGhosts : pieces[entry.Piece].PointGhosts)?[entry.Row] ?? Ghost.None;

    /// <summary>Every point or cell of every piece. They share one array for their places.</summary>
    private IEnumerable<Entry> Entries(Centring centring)
    {
        int[] place = new int[3];
        foreach ((int piece, Rectilinear frame) in frames.Index())
        {
            int[] size = centring == Centring.Cells ? Array.ConvertAll(frame.Size, Cells) : frame.Size;
            for (int row = 0; row < size[0] * size[1] * size[2]; row++)
            {
                place[0] = starts[piece][0] + (row % size[0]);
                place[1] = starts[piece][1] + (row / size[0] % size[1]);
                place[2] = starts[piece][2] + (row / size[0] / size[1]);
                yield return new(piece, row, place);
            }
        }
    }

    private readonly record struct Entry(int Piece, int Row, int[] Place);
}
