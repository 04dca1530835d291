using Harness.Reference.Numerics;

namespace Harness.Reference.GhostMultigrid;

/// <summary>
/// Where a node's value is stored. Each line of the grid keeps only the stretch that is used, so memory follows the domain and
/// not its box, while neighbours along a line stay adjacent.
/// </summary>
internal sealed class LineLayout
{
    private readonly int nodesPerLine;
    private readonly int[] offsets;

    public LineLayout(NodeGrid nodes, IEnumerable<Run> used)
    {
        (nodesPerLine, offsets) = (nodes.CountX, new int[nodes.Lines]);
        int[] starts = [.. Enumerable.Repeat(nodesPerLine, nodes.Lines)], ends = new int[nodes.Lines];
        foreach (Run run in used)
        {
            starts[run.Line] = Math.Min(starts[run.Line], run.First);
            ends[run.Line] = Math.Max(ends[run.Line], run.First + run.Length);
        }

        for (int line = 0; line < nodes.Lines; line++)
        {
            offsets[line] = Size - starts[line];
            Size += Math.Max(0, ends[line] - starts[line]);
        }
    }

    public int Size { get; }

    public int SlotOnLine(int line, int i) => offsets[line] + i;

    public int Slot(int node) => SlotOnLine(node / nodesPerLine, node % nodesPerLine);

    /// <summary>The values of a run, or of the same stretch so many lines and nodes away.</summary>
    public Span<double> Of(double[] values, Run run, int lines = 0, int nodes = 0) =>
        values.AsSpan(SlotOnLine(run.Line + lines, run.First + nodes), run.Length);
}
