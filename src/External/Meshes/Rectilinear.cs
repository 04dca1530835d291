using Harness.Verification;

namespace Harness.External;

/// <summary>Points at each combination of three lists of distances, first index fastest, in a frame that may be turned.</summary>
/// <param name="Lines">The distances along each of the frame's directions.</param>
internal sealed record Rectilinear(RowValues[] Lines) : IGeometry
{
    /// <summary>What cos(π/2) leaves in a quarter turn.</summary>
    private const double RoundOff = 1e-15;

    /// <summary>The most that are usual at each end of a grid.</summary>
    private const int GhostLayers = 4;

    public double[] Origin { get; init; } = [0, 0, 0];

    /// <summary>A 3 × 3 matrix, row by row, whose columns are the frame's directions.</summary>
    public double[] Direction { get; init; } = [1, 0, 0, 0, 1, 0, 0, 0, 1];

    public int PointCount => Size.Aggregate(1, (count, size) => count * size);

    public int CellCount => Size.Aggregate(1, (count, size) => count * Math.Max(1, size - 1));

    public int Dimension => Size.Count(size => size > 1);

    /// <summary>Whether x, y and z each change along just one of the directions.</summary>
    public bool IsAligned => Enumerable.Range(0, 3).Select(LineOf).Order().SequenceEqual([0, 1, 2]);

    public int[] Size => Array.ConvertAll(Lines, line => line.Values.Length);

    /// <summary>Evenly spaced distances. A spacing that was written to few digits makes them drift.</summary>
    /// <param name="spacing">Between neighbours.</param>
    /// <param name="first">The index of the first.</param>
    /// <param name="count">How many there are.</param>
    /// <param name="beside">The numbers that were written with the spacing. The longest shows how many digits are kept.</param>
    public static RowValues Even(double spacing, double first, int count, double[] beside)
    {
        static int DigitsOf(double value) =>
            Numbers.Significant(Math.Abs(value), 14).Split('e')[0].Replace(".", "", StringComparison.Ordinal).Trim('0').Length;

        // 0.003125 is exact if it makes a round length, with a cell more at either end, or less some layers of ghosts.
        bool makesRoundLength = Enumerable.Range(count - 1 - (2 * GhostLayers), (2 * GhostLayers) + 3)
            .Any(cells => cells > 0 && DigitsOf(cells * spacing) <= 3);

        // Round-off, as in 0.30000000000000004, is no part of the spacing's digits, but it shows that the writer keeps them all.
        bool keepsAll = beside.Any(number => Numeral.Of(number).Digits >= 14);
        bool isRounded = count > 1 && DigitsOf(spacing) is > 3 and < 14 && !Numeral.Of(spacing).IsExactInBinary
            && !makesRoundLength && !keepsAll;
        int digits = beside.Append(spacing).Max(DigitsOf);
        Precision precision = isRounded ? Precision.Digits(digits) : Precision.Full;
        return new(Enumerable.Range(0, count).Select(i => (first + i) * spacing).ToArray())
        {
            Precision = precision,
            Drift = isRounded ? precision.HalfUnit(spacing) / Math.Abs(spacing) : 0,
        };
    }

    /// <summary>The points of an aligned frame, each with its share of the cells on either side.</summary>
    public Grid Points() => GridOf(
        nodes => nodes,
        nodes => [.. nodes.Select((_, i) => Math.Abs(nodes[Math.Min(i + 1, nodes.Length - 1)] - nodes[Math.Max(i - 1, 0)]) / 2)]);

    /// <summary>The centres and the widths of an aligned frame's cells.</summary>
    public Grid Cells() => GridOf(
        nodes => [.. nodes.Zip(nodes.Skip(1), (left, right) => (left + right) / 2)],
        nodes => [.. nodes.Zip(nodes.Skip(1), (left, right) => Math.Abs(right - left))]);

    public Mesh ToMesh()
    {
        int[] size = Size;
        RowValues[] lines = [.. Lines.Zip([1, size[0], size[0] * size[1]], (line, stride) => line with { Stride = stride })];
        double[][] points = [Room.For(PointCount), Room.For(PointCount), Room.For(PointCount)];
        foreach ((int axis, double[] along) in points.Index())
        {
            (double a, double b, double c) = (Part(axis, 0), Part(axis, 1), Part(axis, 2));
            for (int i = 0; i < along.Length; i++)
            {
                along[i] = Origin[axis] + (a * lines[0][i]) + (b * lines[1][i]) + (c * lines[2][i]);
            }
        }

        return Mesh.Structured(points, size) with { Precision = Lines.MaxBy(line => line.Precision.HalfUnit(1)).Precision };
    }

    private double Part(int axis, int line) =>
        Math.Abs(Direction[(3 * axis) + line]) > RoundOff ? Direction[(3 * axis) + line] : 0;

    /// <summary>The one direction along which a coordinate changes, or else -1.</summary>
    private int LineOf(int axis) =>
        Enumerable.Range(0, 3).Where(line => Part(axis, line) != 0).ToArray() is [int only] ? only : -1;

    private Grid GridOf(Func<double[], double[]> positionsOf, Func<double[], double[]> widthsOf)
    {
        var grid = new Grid(new RowValues[3]);
        int stride = 1;
        foreach (int axis in Enumerable.Range(0, 3).OrderBy(LineOf))
        {
            RowValues line = Lines[LineOf(axis)];
            double part = Part(axis, LineOf(axis));
            double[] nodes = Array.ConvertAll(line.Values.ToArray(), distance => Origin[axis] + (part * distance));
            grid.Positions[axis] = line with { Values = nodes.Length > 1 ? positionsOf(nodes) : nodes, Stride = stride };
            grid.Widths[axis] = nodes.Length > 1 ? new(widthsOf(nodes), stride) : default;
            stride *= grid.Positions[axis].Values.Length;
        }

        return grid;
    }
}
