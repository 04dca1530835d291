namespace Harness.Studies;

/// <summary>The usual refinement ladders.</summary>
internal static class Sizes
{
    /// <summary>first, twice that, and so on up to last.</summary>
    public static int[] Doubling(int first, int last) =>
        [.. Enumerable.Range(0, int.Log2(last / first) + 1).Select(n => first << n)];

    /// <summary>first, half of it, and so on.</summary>
    public static double[] Halving(double first, int count) =>
        [.. Enumerable.Range(0, count).Select(n => Math.ScaleB(first, -n))];
}
