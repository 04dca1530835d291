using System.Xml.Linq;

namespace Harness.External;

/// <summary>Reads XDMF: finds the uniform grids in its collections, and makes a frame of those at each time.</summary>
internal sealed class XdmfReader
{
    private const string Format = "XDMF";
    private const int MostDepth = 16, MostGrids = 1_000_000;

    private readonly XdmfDocument document;
    private readonly XdmfItems items;
    private readonly string source;
    private readonly List<Placed> grids = [];
    private readonly List<Omission> leftOut = [];
    private int visits;

    private XdmfReader(OpenFile file)
    {
        (document, source) = (new(file), file.Name);
        items = new(document);
    }

    public static FileContents Read(OpenFile file) => new XdmfReader(file).Contents();

    private FileContents Contents()
    {
        IEnumerable<XElement> domains = document.Children(document.Root, "Domain");
        foreach (XElement grid in domains.SelectMany(domain => document.Children(domain, "Grid")))
        {
            Walk(new(grid, null, null), depth: 0);
        }

        // A grid with no attributes is only there for others to point to.
        List<Placed> used = grids.FindAll(grid => document.Children(grid.Element, "Attribute").Any());
        used = used.Count > 0 ? used : grids;
        Placed[] always = [.. used.Where(grid => grid.When is null)];
        Frame[] frames = [.. used.Where(grid => grid.When is not null).GroupBy(grid => grid.When!.Value).OrderBy(same => same.Key)
            .Select(same => new Frame(same.Key.Time, source, () => Read([.. same, .. always])))];
        FileContents contents = frames.Length == 0 ? Read(always) : new(Format, []) { Frames = frames };
        return contents with { LeftOut = [.. leftOut.Distinct(), .. contents.LeftOut] };
    }

    private void Walk(Placed grid, int depth)
    {
        if (depth > MostDepth || ++visits > MostGrids)
        {
            throw new NotSupportedException($"it has more than the limit of {MostGrids} grids, or of {MostDepth} in one another");
        }

        string kind = XdmfDocument.Word(grid.Element, "GridType") ?? "UNIFORM";
        bool isSeries = kind == "COLLECTION" && XdmfDocument.Word(grid.Element, "CollectionType") == "TEMPORAL";
        Func<int, double?> timeOf = TimesOf(grid.Element);
        grid = !isSeries && timeOf(0) is { } own ? grid with { When = (own, 0) } : grid;
        if (kind == "UNIFORM")
        {
            grids.Add(grid);
        }
        else if (kind is "COLLECTION" or "TREE")
        {
            foreach ((int step, XElement member) in document.Children(grid.Element, "Grid").Index())
            {
                Walk(isSeries
                    ? grid with { Element = member, When = timeOf(step) is { } time ? (time, 0) : (double.NaN, step) }
                    : grid with { Element = member, Whole = grid.Whole ?? grid.Element }, depth + 1);
            }
        }
        else
        {
            leftOut.Add(new($"the grid '{grid.Element.Attribute("Name")?.Value}'", "a subset, which is not read"));
        }
    }

    /// <summary>A grid's own time, or that of each of its members.</summary>
    private Func<int, double?> TimesOf(XElement grid)
    {
        if (document.Children(grid, "Time").FirstOrDefault() is not { } time)
        {
            return _ => null;
        }

        double[] values = time.Attribute("Value")?.Value is not { } text ? items.Read(document.Child(time, "DataItem")).Data
            : NumberParser.TryParse(text.Trim(), out double value) ? [value]
            : [double.NaN];
        return (XdmfDocument.Word(time, "TimeType", "Type"), values) switch
        {
            _ when !values.All(double.IsFinite) => throw XdmfDocument.At(time, "a time is not a finite number"),
            ("HYPERSLAB", [double start, double stride, _]) => step => start + (step * stride),
            ("RANGE", _) => _ => null,
            _ => step => step < values.Length ? values[step] : null,
        };
    }

    /// <summary>Tags on a boundary are grids of their own, which hold all the mesh's points and use few.</summary>
    private static void Add(MeshTables tables, MeshPiece[][] meshes)
    {
        int[] dimensions = meshes.Length > 1 ? [.. meshes.Select(mesh => mesh.Max(piece => piece.Geometry.Dimension))] : [0];
        int highest = dimensions.Max();
        foreach ((MeshPiece[] mesh, int dimension) in meshes.Zip(dimensions))
        {
            if (dimension == highest || mesh.Any(piece => piece.PointData.Count > 0))
            {
                tables.Add(mesh);
                continue;
            }

            foreach (Column tags in mesh.SelectMany(piece => piece.CellData))
            {
                tables.LeaveOut(tags.Name, "on cells of a lower dimension than the mesh");
            }
        }
    }

    private FileContents Read(Placed[] atOneTime, bool takesXFirst = false)
    {
        var tables = new MeshTables(source);
        var reader = new XdmfPiece(document, items, tables) { TakesXFirst = takesXFirst };

        // Grids that point to one mesh, as DOLFINx's functions do, are one piece with all of their attributes.
        var pieces =
            from grid in atOneTime
            group grid by (Topology: document.Child(grid.Element, "Topology"), Geometry: document.Child(grid.Element, "Geometry"))
            into shared
            let attributes = shared.SelectMany(grid => document.Children(grid.Element, "Attribute")).ToArray()
            let names = string.Join('\n', attributes.Select(attribute => attribute.Attribute("Name")?.Value).Order())
            group reader.Read(shared.Key.Topology, shared.Key.Geometry, attributes) by (object?)shared.First().Whole ?? names;
        Add(tables, [.. pieces.Select(mesh => mesh.ToArray())]);

        FileContents contents = tables.Contents(Format, null);
        List<Table> rivals = reader.OrderMatters && !takesXFirst ? Read(atOneTime, takesXFirst: true).Tables : [];
        return contents with
        {
            Tables = [.. contents.Tables.Select((table, i) =>
                table with { IsInterpolant = reader.HasInterpolant, WithXFirst = rivals.ElementAtOrDefault(i) })],
        };
    }

    /// <param name="Element">A grid.</param>
    /// <param name="When">Its time, or NaN and its step in a series with no times. Null if it holds at all times.</param>
    /// <param name="Whole">The spatial collection that it is a piece of.</param>
    private sealed record Placed(XElement Element, (double Time, int Step)? When, XElement? Whole);
}
