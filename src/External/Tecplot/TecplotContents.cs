using Harness.Verification;

namespace Harness.External;

/// <summary>Makes tables of a Tecplot file's zones; or, if any has elements or cell data, a mesh of those at each time.</summary>
internal static class TecplotContents
{
    private const string Format = "Tecplot";

    public static FileContents Of(List<ZoneData> all, string source)
    {
        List<ZoneData> zones = all.FindAll(data => data.Points > 0);
        if (!zones.Exists(data => data.Zone.Element is not null || data.Zone.OnCells.Count > 0))
        {
            return new(Format, Tables(zones, source));
        }

        // One time of 0 says little, since writers give it by default.
        IGrouping<double, ZoneData>[] times = [.. zones.GroupBy(data => data.Zone.Time ?? 0).OrderBy(atOneTime => atOneTime.Key)];
        return times is [var only] ? MeshOf(only, source, only.Key == 0 ? null : only.Key) : new(Format, [])
        {
            Frames = [.. times.Select(parts => new Frame(parts.Key, source, () => MeshOf(parts, source, parts.Key)))],
            LeftOut = zones.Count(data => data.Zone.Time is null) is > 0 and int untimed
                ? [new(Numbers.Count(untimed, "zone"), "with no SOLUTIONTIME, so used only at t = 0")]
                : [],
        };
    }

    /// <summary>Zones at several times get a column t.</summary>
    private static List<Table> Tables(List<ZoneData> zones, string source)
    {
        CheckSize(zones, source);
        bool isTimed = zones.DistinctBy(data => data.Zone.Time).Count() > 1
            && !zones.Any(data => data.Columns.Any(column => column is not null && ColumnNames.IsTime(column.Name)));
        return zones.ConvertAll(data =>
        {
            Table table = data.Rows ?? new(source, [.. data.Columns.OfType<Column>()]) { Title = data.Zone.Title };
            Column Time() => new("t", Enumerable.Repeat(data.Zone.Time ?? 0, table.RowCount).ToArray());
            return isTimed ? table with { Columns = [.. table.Columns, Time()] } : table;
        });
    }

    private static FileContents MeshOf(IEnumerable<ZoneData> zones, string source, double? time)
    {
        CheckSize(zones, source);
        var tables = new MeshTables(source);
        tables.Add(zones.Select(PieceOf));
        return tables.Contents(Format, time);
    }

    /// <summary>Zones that share their data take little room in the file, however many there are.</summary>
    private static void CheckSize(IEnumerable<ZoneData> zones, string source)
    {
        if (zones.Sum(data => (long)data.Points + data.Elements.Length) > Table.MostRows)
        {
            throw Table.OverLimit(source, "points and corners of cells", Table.MostRows);
        }
    }

    private static MeshPiece PieceOf(ZoneData data)
    {
        Column[] At(bool cells) => [.. data.Columns.Where((_, i) => data.Zone.OnCells.Contains(i) == cells).OfType<Column>()];
        Column[] atPoints = At(cells: false);
        Column?[] axes = [.. "xyz".Select(axis => Array.Find(atPoints, column => IsCoordinate(column.Name, axis)))];
        double[][] points = [.. axes.Select(axis => axis?.Values.ToArray() ?? new double[data.Points])];
        if (!points.All(along => Array.TrueForAll(along, double.IsFinite)))
        {
            throw data.Zone.Fault("a point of the zone is not finite");
        }

        Mesh mesh = data.Zone.Element is var (type, nodes)
            ? Elements(data.Elements, type, nodes, points)
            : Mesh.Structured(points, data.Zone.Size ?? [data.Points, 1, 1]);
        Column[] given = [.. axes.OfType<Column>()];
        if (given.Length < Math.Max(1, mesh.Dimension))
        {
            throw data.Zone.Refusal($"a zone in {Numbers.Count(mesh.Dimension, "dimension")} needs as many of the variables X, Y "
                + $"and Z at its nodes, and has {string.Join(", ", atPoints.Take(10).Select(column => $"'{column.Name}'"))}");
        }

        Precision precision = given.Select(axis => axis.Precision).MaxBy(written => written.HalfUnit(1));
        return new(mesh with { Precision = precision }, [.. atPoints.Except(given)], At(cells: true));
    }

    /// <summary>As <c>X [m]</c>, <c>CoordinateX</c> and <c>x1</c> are.</summary>
    private static bool IsCoordinate(string name, char axis) =>
        ColumnNames.Key(name).Replace("coordinate", "").Replace("coord", "") is var key
        && (key == $"{axis}" || key == $"x{axis - 'x' + 1}");

    /// <summary>A triangle among quadrilaterals, or a tetrahedron among bricks, is written with its nodes repeated.</summary>
    private static Mesh Elements(int[] connectivity, int type, int nodes, double[][] points)
    {
        (int simplex, int corners) = type switch { 9 => (5, 3), 12 => (10, 4), _ => (type, nodes) };
        int[] types = new int[connectivity.Length / nodes], ends = new int[types.Length];
        List<int> kept = new(connectivity.Length), distinct = [];
        for (int cell = 0; cell < types.Length; cell++)
        {
            ReadOnlySpan<int> own = connectivity.AsSpan(cell * nodes, nodes);
            distinct.Clear();
            foreach (int node in own)
            {
                if (!distinct.Contains(node))
                {
                    distinct.Add(node);
                }
            }

            types[cell] = distinct.Count == corners ? simplex : type;
            kept.AddRange(distinct.Count == corners ? [.. distinct] : own);
            ends[cell] = kept.Count;
        }

        return CellArray.ToMesh([new([.. kept], ends, cell => types[cell])], points);
    }
}
