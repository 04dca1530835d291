namespace Harness.External;

/// <summary>One block of elements, with VTK's type and its order of nodes.</summary>
/// <param name="Number">From 1, as in the names of its variables.</param>
/// <param name="Cells">Its elements.</param>
internal sealed record ExodusBlock(int Number, CellArray Cells)
{
    /// <summary>Exodus lists the upright edges before the top ones, and a hexahedron's centre before its faces.</summary>
    private static readonly int[] Hexahedron =
        [.. Enumerable.Range(0, 12), 16, 17, 18, 19, 12, 13, 14, 15, 23, 24, 25, 26, 21, 22, 20];

    private static readonly int[] Wedge = [.. Enumerable.Range(0, 9), 12, 13, 14, 9, 10, 11, 15, 16, 17];

    public int Dimension => new MeshCell(Cells.TypeOf(0), default).Dimension;

    /// <param name="number">From 1.</param>
    /// <param name="variable">Its <c>connect</c> variable.</param>
    /// <param name="nodes">That variable's numbers, which count from 1.</param>
    /// <param name="points">x, y and z.</param>
    public static ExodusBlock Of(int number, Variable variable, double[] nodes, double[][] points)
    {
        string kind = variable.Attributes.Text("elem_type").ToUpperInvariant();
        int each = variable.Shape is [_, int width] ? width : 0;
        int type = TypeOf(kind, each)
            ?? throw new NotSupportedException($"elements of the type '{kind}' with {each} nodes are not read");
        int[] connectivity = Array.ConvertAll(nodes, node => node >= 1 && node <= points[0].Length
            ? (int)node - 1
            : throw new InvalidDataException($"block {number} uses more than the {points[0].Length} nodes that there are"));
        if (type is 25 or 29 or 26 or 32 && !IsInVtkOrder(connectivity, type is 25 or 29 ? 4 : 3, points))
        {
            int[] order = type is 25 or 29 ? Hexahedron : Wedge, listed = connectivity;
            connectivity = [.. listed.Select((_, i) => listed[i - (i % each) + order[i % each]])];
        }

        return new(number, CellArray.Uniform(connectivity, each, type));
    }

    /// <summary>As the library has it, three letters and the count of nodes tell the type.</summary>
    private static int? TypeOf(string kind, int nodes) => (kind[..Math.Min(3, kind.Length)], nodes) switch
    {
        ("SPH" or "CIR" or "NOD", 1) => 1,
        ("BAR" or "BEA" or "TRU" or "EDG" or "ROD" or "SHE", 2) => 3,
        ("BAR" or "BEA" or "TRU" or "EDG" or "ROD", 3) => 21,
        ("TRI", 3) => 5,
        ("TRI", 6) => 22,
        ("TRI", 7) => 34,
        ("QUA" or "SHE", 4) => 9,
        ("QUA" or "SHE", 8) => 23,
        ("QUA" or "SHE", 9) => 28,
        ("TET", 4) => 10,
        ("TET", 10) => 24,
        ("HEX", 8) => 12,
        ("HEX", 20) => 25,
        ("HEX", 27) => 29,
        ("WED", 6) => 13,
        ("WED", 15) => 26,
        ("WED", 18) => 32,
        ("PYR", 5) => 14,
        ("PYR", 13) => 27,
        _ => null,
    };

    /// <summary>
    /// meshio keeps VTK's order under Exodus's names. The place of the first element's node after the bottom edges tells: it is
    /// in the middle of the first top edge, and not of the first upright one.
    /// </summary>
    private static bool IsInVtkOrder(int[] nodes, int sides, double[][] points)
    {
        double Miss(int from, int to) =>
            points.Sum(along => Math.Pow(along[nodes[3 * sides]] - ((along[nodes[from]] + along[nodes[to]]) / 2), 2));

        return Miss(sides, sides + 1) < Miss(0, sides);
    }
}
