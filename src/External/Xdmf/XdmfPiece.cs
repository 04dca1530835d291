using System.Xml.Linq;

namespace Harness.External;

/// <summary>Reads the mesh and the attributes of XDMF's uniform grids, which are VTK's datasets under other names.</summary>
internal sealed class XdmfPiece(XdmfDocument document, XdmfItems items, MeshTables tables)
{
    /// <summary>Whether an origin and a spacing have x first, as VisIt reads them, or last, as ParaView does.</summary>
    public bool TakesXFirst { get; init; }

    /// <summary>Whether that has made a difference.</summary>
    public bool OrderMatters { get; private set; }

    /// <summary>Whether FEniCS wrote a function's values at the nodes, as it does whatever the function's degree.</summary>
    public bool HasInterpolant { get; private set; }

    public MeshPiece Read(XElement topology, XElement geometry, IEnumerable<XElement> attributes)
    {
        string kind = XdmfDocument.Word(topology, "TopologyType", "Type")
            ?? throw XdmfDocument.At(topology, "a Topology has no type");
        var piece = new VtkPiece();
        if (kind is ['2' or '3', 'D', ..])
        {
            // The slowest index comes first.
            int[] size = XdmfDocument.Counts(topology, "Dimensions", "NumberOfElements") is { Length: 2 or 3 } given
                ? [.. Enumerable.Reverse(given), 1]
                : throw XdmfDocument.At(topology, "a structured topology should have 2 or 3 'Dimensions'");
            piece.Extent = [0, size[0] - 1, 0, size[1] - 1, 0, size[2] - 1];
        }
        else
        {
            piece.Cells.Add(XdmfCells.Of(topology, kind, items.Read(document.Child(topology, "DataItem"))));
        }

        Place(piece, geometry);
        (double points, double cells) =
            piece.Extent is null ? (piece.Points!.Count, piece.Cells[0].Count) : VtkPiece.CountsOf(piece.Extent);
        foreach (XElement attribute in attributes)
        {
            Add(piece, attribute, points, cells);
        }

        return piece.ToPiece();
    }

    private static VtkArray Split(string name, NamedArray array, int width)
    {
        IEnumerable<NamedArray> parts =
            width == 1 ? [array] : (array with { Shape = [array.Data.Length / width, width] }).Components();
        return new(name, [.. parts.Select(part => part.Data)], array.Precision);
    }

    private static VtkArray InThreeDimensions(VtkArray points) => points with
    {
        Components = [.. points.Components, .. Enumerable.Repeat(new double[points.Count], 3 - points.Components.Length)],
    };

    private void Place(VtkPiece piece, XElement geometry)
    {
        string kind = XdmfDocument.Word(geometry, "GeometryType", "Type") ?? "XYZ";
        NamedArray[] arrays = [.. document.Children(geometry, "DataItem").Take(4).Select(items.Read)];
        switch (kind, arrays)
        {
            case ("XYZ" or "XY" or "X", [NamedArray points]) when points.Data.Length % kind.Length == 0:
                piece.Points = InThreeDimensions(Split("", points, kind.Length));
                break;
            case ("X_Y_Z" or "X_Y", { Length: 2 or 3 }) when arrays.All(along => along.Data.Length == arrays[0].Data.Length):
                piece.Points = InThreeDimensions(new("", [.. arrays.Select(along => along.Data)], arrays[0].Precision));
                break;
            case ("VXVYVZ" or "VXVY", { Length: 2 or 3 }) when piece.Extent is not null:
                piece.Axes = [.. arrays.Select(along => Split("", along, 1))];
                break;
            case ("ORIGIN_DXDYDZ" or "ORIGIN_DXDY", [{ Data.Length: 2 or 3 } origin, NamedArray spacing])
                when piece.Extent is not null && spacing.Data.Length == origin.Data.Length:
                OrderMatters |= origin.Data[0] != origin.Data[^1] || spacing.Data[0] != spacing.Data[^1];
                (piece.Origin, piece.Spacing) = (FromX(origin.Data, 0), FromX(spacing.Data, 1));
                break;
            case ("XYZ" or "XY" or "X" or "X_Y_Z" or "X_Y" or "VXVYVZ" or "VXVY" or "ORIGIN_DXDYDZ" or "ORIGIN_DXDY", _):
                throw XdmfDocument.At(geometry, $"the data of a geometry of the type '{kind}' does not fit it, or its topology");
            default:
                throw new NotSupportedException($"the geometry '{kind}' is not read");
        }
    }

    private double[] FromX(double[] given, double third) =>
        [.. (TakesXFirst ? given : Enumerable.Reverse(given)).Append(third).Take(3)];

    private void Add(VtkPiece piece, XElement attribute, double points, double cells)
    {
        string name = attribute.Attribute("Name")?.Value ?? "", centre = XdmfDocument.Word(attribute, "Center") ?? "NODE";
        XElement item = document.Child(attribute, "DataItem");
        string? why = XdmfDocument.Word(attribute, "ItemType") == "FINITEELEMENTFUNCTION" ? "a checkpoint of FEniCS"
            : centre is not ("NODE" or "CELL") ? "it is neither on the nodes nor on the cells"
            : XdmfItems.Refusal(item);
        if (why is not null)
        {
            tables.LeaveOut(name, why);
            return;
        }

        NamedArray array = items.Read(item);
        double count = centre == "NODE" ? points : cells, width = count == 0 ? 1 : array.Data.Length / count;
        bool fitsType = width == 1 || array.Shape.LastOrDefault() == width
            || XdmfDocument.Word(attribute, "AttributeType") != "SCALAR";
        if (!double.IsInteger(width) || width is < 1 or > Table.MostColumns || !fitsType)
        {
            string places = centre == "NODE" ? "nodes" : "cells";
            throw XdmfDocument.At(attribute, $"'{name}' has {array.Data.Length} numbers, for {count} {places}");
        }

        HasInterpolant |= centre == "NODE" && array.Path?.Split('/')[0] is "Function" or "VisualisationVector";
        (centre == "NODE" ? piece.PointData : piece.CellData).Add(Split(name, array, (int)width));
    }
}
