using System.Runtime.CompilerServices;

namespace Harness.External;

/// <summary>The distinct positions, two or more and rising, that a field's points take along one axis.</summary>
internal sealed class GridAxis(ReadOnlyMemory<double> nodes)
{
    public ReadOnlySpan<double> Nodes => nodes.Span;

    public int Count => nodes.Length;

    public double EndGap => Math.Max(Nodes[1] - Nodes[0], Nodes[^1] - Nodes[^2]);

    /// <summary>Whether the nodes are evenly spaced to round-off, as rounded ones are not.</summary>
    public bool IsExactlyEven => Count > 2 && Enumerable.Range(0, Count).All(i =>
        Math.Abs(Nodes[i] - Nodes[0] - (i * (Nodes[^1] - Nodes[0]) / (Count - 1))) <= 1e-13 * Math.Max(-Nodes[0], Nodes[^1]));

    /// <summary>The faces of the cells that the nodes are centres of, if they are.</summary>
    public double[]? Faces { get; private set; }

    /// <summary>Null if there are more than this many distinct positions. Those that differ only by round-off are one.</summary>
    public static GridAxis? Of(ReadOnlySpan<double> coordinates, int most)
    {
        HashSet<double> distinct = [];
        for (int row = 0; row < coordinates.Length && distinct.Count <= most; row++)
        {
            if (row == 0 || coordinates[row] != coordinates[row - 1])
            {
                distinct.Add(coordinates[row]);
            }
        }

        if (distinct.Count > most)
        {
            return null;
        }

        double[] sorted = [.. distinct];
        Array.Sort(sorted);
        double tolerance = 1e-11 * (sorted[^1] - sorted[0]);
        return new(sorted.Where((node, i) => i == 0 || node - sorted[i - 1] > tolerance).ToArray());
    }

    /// <summary>
    /// The index of the nearest node. Rows mostly stay at a node or step to the next, so the last answer is tried first.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int IndexOf(ReadOnlySpan<double> all, double position, int last)
    {
        if (all[last] == position || (++last < all.Length && all[last] == position))
        {
            return last;
        }

        int found = all.BinarySearch(position), above = Math.Clamp(found < 0 ? ~found : found, 1, all.Length - 1);
        return position - all[above - 1] < all[above] - position ? above - 1 : above;
    }

    /// <summary>The width of a node's cell: between its faces, or else halfway to each neighbour.</summary>
    public double Width(int i) => Width(Nodes, i);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FillWidths(int start, Span<double> widths)
    {
        ReadOnlySpan<double> all = Nodes;
        for (int i = 0; i < widths.Length; i++)
        {
            widths[i] = Width(all, start + i);
        }
    }

    /// <summary>
    /// Takes the nodes as cell centres. They fix every width once the first is known, and that comes from the sizes of the
    /// first three cells if these are given and fit, or else from making the widths as smooth as they can be.
    /// </summary>
    public void PlaceFaces(double[]? sizes)
    {
        double gap = Nodes[1] - Nodes[0], mean = (Nodes[^1] - Nodes[0]) / (Count - 1);
        double[] widths = WidthsFrom(sizes is null ? gap : 2 * gap * sizes[0] / (sizes[0] + sizes[1]));
        bool fits = sizes is not null && Math.Abs((widths[2] / widths[1] * sizes[1] / sizes[2]) - 1) < 1e-3;
        bool even = Enumerable.Range(0, Count)
            .All(i => Math.Abs(Nodes[i] - Nodes[0] - (i * mean)) < Math.Min(1e-3 * mean, 1e-5 * mean * Count));
        if (even && !(fits && Math.Abs(widths[0] - widths[1]) > 1e-3 * mean))
        {
            // Centres printed to a few digits would otherwise make the widths zigzag.
            Faces = [.. Enumerable.Range(0, Count + 1).Select(i => Nodes[0] + ((i - 0.5) * mean))];
            return;
        }

        widths = fits ? widths : WidthsFrom(widths[0] - Zigzag(widths));
        Faces = widths.All(width => width > 0)
            ? [Nodes[0] - (widths[0] / 2), .. widths.Select((width, i) => Nodes[i] + (width / 2))]
            : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Width(ReadOnlySpan<double> all, int i) => Faces is { } faces ? faces[i + 1] - faces[i]
        : i == 0 ? all[1] - all[0]
        : i == all.Length - 1 ? all[i] - all[i - 1]
        : (all[i + 1] - all[i - 1]) / 2;

    private double[] WidthsFrom(double first)
    {
        double[] widths = new double[Count];
        widths[0] = first;
        for (int i = 1; i < Count; i++)
        {
            widths[i] = (2 * (Nodes[i] - Nodes[i - 1])) - widths[i - 1];
        }

        return widths;
    }

    /// <summary>
    /// The size of the part that alternates in sign. Repeated averaging with alternating signs removes the smooth part.
    /// </summary>
    private static double Zigzag(double[] widths)
    {
        double[] part = [.. widths.Select((width, i) => i % 2 == 0 ? width : -width)];
        for (int pass = 0; pass < 8 && part.Length > 1; pass++)
        {
            part = [.. part.Zip(part.Skip(1), (a, b) => (a + b) / 2)];
        }

        // The median ignores the few places where the widths jump.
        return part.Order().ElementAt(part.Length / 2);
    }
}
