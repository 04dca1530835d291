using Harness.Reference.Numerics;

namespace Harness.Reference.ParticleField;

/// <summary>
/// The mean of a function over each cell of a grid, for data with kinks and jumps as well as smooth ones. Two rules of degree 3
/// are compared; where they disagree, and in the cells around, a long quasi-random sequence takes their place.
/// </summary>
internal sealed class CellAverages
{
    /// <summary>
    /// The rules disagree if they differ by more than these parts of the largest value, and of the cell's range.
    /// </summary>
    private const double OfLargest = 1e-5, OfRange = 1e-2;

    private const int FewestPairs = 8, MostPairs = 1 << 12;

    private readonly PeriodicGrid grid;
    private readonly Func<double, double, double, double> function;
    private readonly double[] lowest;

    public CellAverages(PeriodicGrid grid, Func<double, double, double, double> function)
    {
        (this.grid, this.function) = (grid, function);
        (Means, Highest) = (new double[grid.Count], new double[grid.Count]);
        lowest = [.. Enumerable.Repeat(double.PositiveInfinity, grid.Count)];
        int[] rough = RoughCells();

        // A jump in 3D needs about 2²³ values for the integral to reach 1e-4; fewer dimensions need far fewer.
        int pairs = Math.Clamp((1 << (10 + (4 * grid.Dimension))) / Math.Max(1, rough.Length), FewestPairs, MostPairs);
        for (int k = 0; k < rough.Length; k++)
        {
            Means[rough[k]] = QuasiRandomMean(CornerOf(rough[k]), (long)k * pairs, pairs);
        }

        Require.That(Array.TrueForAll(Means, double.IsFinite) && Array.TrueForAll(Highest, double.IsFinite),
            "The initial data are NaN or infinite somewhere.");
        Require.That(lowest.Min() >= -1e-13 * Highest.Max(), "The initial data are negative somewhere.");
    }

    public double[] Means { get; }

    /// <summary>The largest value that was seen in each cell, or 0.</summary>
    public double[] Highest { get; }

    /// <summary>
    /// Leaves the Gauss rule in <see cref="Means"/>. A sliver that both rules miss borders a cell where they do not.
    /// </summary>
    private int[] RoughCells()
    {
        double[] gaps = new double[grid.Count];
        for (int cell = 0; cell < grid.Count; cell++)
        {
            Corner corner = CornerOf(cell);
            Means[cell] = Symmetric(corner, 0.5 / Math.Sqrt(3));
            double gap = Math.Abs(Means[cell] - ((Symmetric(corner, 0.5) + (2 * Value(corner, 0.5, 0.5, 0.5))) / 3));
            gaps[cell] = gap > OfRange * (Highest[cell] - lowest[cell]) ? gap : 0;
        }

        double limit = OfLargest * Highest.Max();
        var rough = new SortedSet<int>(Enumerable.Range(0, grid.Count).Where(cell => gaps[cell] > limit));
        for (int axis = 0; axis < grid.Dimension; axis++)
        {
            foreach (int cell in rough.ToArray())
            {
                rough.Add(grid.Neighbour(cell, axis, -1));
                rough.Add(grid.Neighbour(cell, axis, 1));
            }
        }

        return [.. rough];
    }

    /// <summary>The mean of the points that lie this far from the cell's centre along every axis.</summary>
    private double Symmetric(Corner corner, double reach)
    {
        double Along(int signs, int axis) => ((signs >> axis) & 1) == 0 ? 0.5 - reach : 0.5 + reach;
        double sum = 0;
        for (int signs = 0; signs < 1 << grid.Dimension; signs++)
        {
            sum += Value(corner, Along(signs, 0), Along(signs, 1), Along(signs, 2));
        }

        return sum / (1 << grid.Dimension);
    }

    /// <summary>
    /// Multiples of three irrational numbers, each point with its mirror image, which makes the rule exact for linear data.
    /// Each cell takes a new stretch of the sequence, so that the cells' errors do not add up.
    /// </summary>
    private double QuasiRandomMean(Corner corner, long first, int pairs)
    {
        // The powers of 1/φ, where φ⁴ = φ + 1, fill a cube evenly.
        const double A = 1 / 1.2207440846057596, B = A * A, C = A * B;
        static double Fraction(double x) => x - Math.Floor(x);
        double sum = 0;
        for (long k = first + 1; k <= first + pairs; k++)
        {
            (double x, double y, double z) = (Fraction(k * A), Fraction(k * B), Fraction(k * C));
            sum += Value(corner, x, y, z) + Value(corner, 1 - x, 1 - y, 1 - z);
        }

        return sum / (2 * pairs);
    }

    private Corner CornerOf(int cell) => new(cell, grid.Coordinate(cell, 0), grid.Coordinate(cell, 1), grid.Coordinate(cell, 2));

    private double Value(Corner corner, double x, double y, double z)
    {
        double h = grid.Spacing;
        double value = function(
            Math.Min(corner.X + (h * x), grid.Domain.End),
            grid.Dimension > 1 ? Math.Min(corner.Y + (h * y), grid.Domain.End) : 0,
            grid.Dimension > 2 ? Math.Min(corner.Z + (h * z), grid.Domain.End) : 0);
        Highest[corner.Cell] = Math.Max(Highest[corner.Cell], value);
        lowest[corner.Cell] = Math.Min(lowest[corner.Cell], value);
        return Math.Max(value, 0);
    }

    private readonly record struct Corner(int Cell, double X, double Y, double Z);
}
