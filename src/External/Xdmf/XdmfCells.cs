using System.Xml.Linq;

namespace Harness.External;

/// <summary>XDMF's unstructured topologies. Their nodes are in VTK's order.</summary>
internal static class XdmfCells
{
    private const int Polyhedron = 16;

    /// <summary>Each with its number in a mixed topology, and with 0 nodes if the file must say how many.</summary>
    private static readonly (string Names, int Code, int Nodes, int Type)[] Kinds =
    [
        ("POLYVERTEX", 1, 0, MeshCell.Vertices),
        ("POLYLINE", 2, 0, MeshCell.Polyline),
        ("POLYGON", 3, 0, MeshCell.Polygon),
        ("TRIANGLE", 4, 3, 5),
        ("QUADRILATERAL", 5, 4, 9),
        ("TETRAHEDRON", 6, 4, 10),
        ("PYRAMID", 7, 5, 14),
        ("WEDGE", 8, 6, 13),
        ("HEXAHEDRON", 9, 8, 12),
        ("EDGE_3", 34, 3, 21),
        ("QUADRILATERAL_9 QUAD_9", 35, 9, 28),
        ("TRIANGLE_6 TRI_6", 36, 6, 22),
        ("QUADRILATERAL_8 QUAD_8", 37, 8, 23),
        ("TETRAHEDRON_10 TET_10", 38, 10, 24),
        ("PYRAMID_13", 39, 13, 27),
        ("WEDGE_15", 40, 15, 26),
        ("WEDGE_18", 41, 18, 32),
        ("HEXAHEDRON_20 HEX_20", 48, 20, 25),
        ("HEXAHEDRON_27 HEX_27", 50, 27, 29),

        // DOLFINx's own names for cubic cells.
        ("TRIANGLE_10", -1, 10, 69),
        ("QUADRILATERAL_16", -1, 16, 70),
        ("TETRAHEDRON_20", -1, 20, 71),
    ];

    public static CellArray Of(XElement topology, string name, NamedArray array)
    {
        int[] list = Array.ConvertAll(array.Data, VtkArray.Whole);
        int first = XdmfDocument.Counts(topology, "BaseOffset")?[0] ?? 0;
        if (topology.Attribute("Order") is not null)
        {
            throw new NotSupportedException("a topology with an 'Order' of its own is not read");
        }

        CellArray cells = name == "MIXED" ? Mixed(list) : Uniform(topology, name, list, array.Shape);
        if (XdmfDocument.Counts(topology, "NumberOfElements") is [int declared] && declared != cells.Count)
        {
            throw XdmfDocument.At(topology, $"the topology has {cells.Count} cells, but declares {declared}");
        }

        return first == 0 ? cells : cells with { Connectivity = Array.ConvertAll(cells.Connectivity, node => node - first) };
    }

    private static CellArray Uniform(XElement topology, string name, int[] list, int[] shape)
    {
        var kind = Array.Find(Kinds, kind => kind.Names.Split(' ').Contains(name));
        int each = kind.Nodes > 0 ? kind.Nodes
            : XdmfDocument.Counts(topology, "NodesPerElement")?[0] ?? (shape is [_, int width] ? width : kind.Code);
        return kind.Names is not null
            ? CellArray.Uniform(list, each, TypeOf(kind.Type, each))
            : throw new NotSupportedException($"the topology '{name}' is not read");
    }

    /// <summary>A line of two nodes is an element, and a longer one is not.</summary>
    private static int TypeOf(int type, int nodes) => (type, nodes) is (MeshCell.Polyline, 2) ? 3 : type;

    private static CellArray Mixed(int[] list)
    {
        List<int> connectivity = [], ends = [], types = [];
        int at = 0;
        int Next() => at < list.Length ? list[at++] : throw new InvalidDataException("the last cell lacks some of its points");
        int Take(int count)
        {
            for (int i = 0; i < count; i++)
            {
                connectivity.Add(Next());
            }

            return count;
        }

        while (at < list.Length)
        {
            int code = Next();
            if (code == Polyhedron)
            {
                // The count of faces, and each face behind its own count, is just what a cell list holds for a polyhedron.
                Take(1);
                for (int faces = connectivity[^1]; faces > 0; faces--)
                {
                    Take(1);
                    Take(connectivity[^1]);
                }

                types.Add(MeshCell.Polyhedron);
            }
            else
            {
                var kind = Array.Find(Kinds, kind => kind.Code == code);
                types.Add(kind.Names is not null
                    ? TypeOf(kind.Type, Take(kind.Nodes > 0 ? kind.Nodes : Next()))
                    : throw new NotSupportedException($"cells of XDMF type {code} are not read"));
            }

            ends.Add(connectivity.Count);
        }

        return new([.. connectivity], [.. ends], cell => types[cell]);
    }
}
