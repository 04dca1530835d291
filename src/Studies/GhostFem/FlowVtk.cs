using Harness.Reference.GhostFem;
using Harness.Reference.Numerics;
using Harness.Verification;

namespace Harness.Studies.GhostFem;

/// <summary>
/// Writes the active cells as biquadratic quadrilaterals, in VTK's legacy format. Where phi is positive, values are ghosts.
/// </summary>
internal static class FlowVtk
{
    private const int BiquadraticQuad = 28;

    /// <summary>VTK lists the corners, the middles of the sides, and the centre.</summary>
    private static readonly int[] NodeOrder = [0, 2, 8, 6, 1, 5, 7, 3, 4];

    public static void Write(FlowField flow, TextWriter writer)
    {
        (FemGrid grid, ActiveCell[] cells) = (flow.Mesh.Grid, flow.Mesh.Cells);
        (int Node, ActiveCell Cell)[] points =
            [.. cells.SelectMany(cell => cell.Unknowns[..Shapes.Velocity], (cell, node) => (node, cell))
                .DistinctBy(point => point.node)];
        Dictionary<int, int> numbers = points.Index().ToDictionary(point => point.Item.Node, point => point.Index);
        static string Vector(Point vector) => $"{Numbers.Exact(vector.X)} {Numbers.Exact(vector.Y)} 0";
        void Section(string heading, IEnumerable<string> lines)
        {
            foreach (string line in lines.Prepend(heading))
            {
                writer.WriteLine(line);
            }
        }

        Section("# vtk DataFile Version 3.0",
            [$"ghost-fem at t = {Numbers.Exact(flow.Time)}", "ASCII", "DATASET UNSTRUCTURED_GRID"]);
        Section($"POINTS {points.Length} double", points.Select(point => Vector(grid.Position(point.Node))));
        Section($"CELLS {cells.Length} {10 * cells.Length}",
            cells.Select(cell => $"9 {string.Join(' ', NodeOrder.Select(node => numbers[cell.Unknowns[node]]))}"));
        Section($"CELL_TYPES {cells.Length}", cells.Select(_ => $"{BiquadraticQuad}"));
        Section($"POINT_DATA {points.Length}\nVECTORS velocity double", points.Select(point => Vector(flow.AtNode(point.Node))));
        Section("SCALARS pressure double 1\nLOOKUP_TABLE default", points.Select(point =>
            Numbers.Exact(
                flow.In(point.Cell, new Shapes(grid.Position(point.Node) - point.Cell.Corner, grid.CellSize)).Pressure)));
        Section("SCALARS phi double 1\nLOOKUP_TABLE default",
            points.Select(point => Numbers.Exact(flow.Mesh.Body[grid.Position(point.Node)])));
    }
}
