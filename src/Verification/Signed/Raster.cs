namespace Harness.Verification;

/// <summary>An error at the nodes of an even grid over a box, whatever mesh it came from. It is NaN outside the domain.</summary>
/// <param name="Box">Along x, y and z.</param>
/// <param name="Side">How many nodes there are along each axis that the box has.</param>
/// <param name="Components">Each has the first axis fastest.</param>
internal sealed record Raster((double Low, double High)[] Box, int Side, double[][] Components)
{
    public int[] Axes => ErrorMap.AxesOf(Box);

    public int Count => Components[0].Length;

    /// <summary>The error's length at a node.</summary>
    public double this[int node] => Components.Aggregate(0.0, (length, component) => double.Hypot(length, component[node]));

    /// <summary>About how many places a map has along each axis.</summary>
    public static int SideOf(ErrorMap map) => Math.Max(2, (int)Math.Round(Math.Pow(map.Count, 1.0 / map.Axes.Length)));

    /// <summary>Each place is spread over the nodes that its own cell, or else the grid's spacing, reaches.</summary>
    public static Raster Of(ErrorMap map, (double Low, double High)[] box, int side)
    {
        int[] axes = ErrorMap.AxesOf(box);
        double[] weights = new double[(int)Math.Pow(side, axes.Length)];
        double[][] sums = Array.ConvertAll(map.Components, _ => new double[weights.Length]);
        double volume = map.Weights.Sum();
        for (int i = 0; i < map.Count; i++)
        {
            double reach = Math.Max(1, side * Math.Pow(map.Weights[i] / volume, 1.0 / axes.Length));
            Spread(i, reach, axes.Length - 1, 0, map.Weights[i]);
        }

        void Spread(int place, double reach, int axis, int node, double weight)
        {
            if (axis < 0)
            {
                weights[node] += weight;
                for (int c = 0; c < sums.Length; c++)
                {
                    sums[c][node] += weight * map.Components[c][place];
                }

                return;
            }

            (double low, double high) = box[axes[axis]];
            double at = (map.Places[axes[axis]][place] - low) / (high - low) * (side - 1);
            for (int j = (int)Math.Max(0, Math.Ceiling(at - reach)); j <= Math.Min(side - 1, at + reach); j++)
            {
                Spread(place, reach, axis - 1, (node * side) + j, weight * (1 - (Math.Abs(j - at) / reach)));
            }
        }

        return new(box, side, [.. sums.Select(sum => sum.Zip(weights, (total, weight) => total / weight).ToArray())]);
    }

    /// <summary>The sum of some maps, each times its factor.</summary>
    public static Raster Of(IEnumerable<(double Factor, ErrorMap Map)> parts, (double Low, double High)[] box, int side)
    {
        (double Factor, Raster Raster)[] all = [.. parts.Select(part => (part.Factor, Of(part.Map, box, side)))];
        double[] Sum(int c) => [.. Enumerable.Range(0, all[0].Raster.Count)
            .Select(node => all.Sum(part => part.Factor * part.Raster.Components[c][node]))];
        return new(box, side, [.. Enumerable.Range(0, all[0].Raster.Components.Length).Select(Sum)]);
    }

    /// <summary>How many steps along the i-th of the <see cref="Axes"/> a node lies.</summary>
    public int IndexOn(int i, int node) => node / Stride(i) % Side;

    public int Stride(int i) => (int)Math.Pow(Side, i);

    public double Position(int i, int index) => double.Lerp(Box[Axes[i]].Low, Box[Axes[i]].High, index / (Side - 1.0));
}
