using System.Numerics;
using System.Runtime.CompilerServices;

namespace Harness.Reference.Numerics;

/// <summary>One equation: Diagonal·x = Right + West·x_west + East·x_east + South·x_south + North·x_north.</summary>
internal readonly record struct FivePoints(double Diagonal, double West, double East, double South, double North, double Right);

/// <summary>
/// Red-black Gauss–Seidel on a square of nodes. With no negative number in the equations or the guess, no sweep makes one.
/// Rows are laid an odd distance apart, so that a node's colour is the parity of its place, and each colour is one dense array.
/// </summary>
internal sealed class RedBlackSystem(int width)
{
    private readonly int pitch = width | 1;
    private readonly Colour[] colours = [new(width | 1), new(width | 1)];

    /// <summary>Sets a node's equation and first guess. A neighbour outside the square must have the weight 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int i, int j, in FivePoints row, double guess)
    {
        int place = i + (j * pitch), m = place >> 1;
        Colour colour = colours[place & 1];
        double inverse = 1 / row.Diagonal;
        (colour.West[m], colour.East[m]) = (row.West * inverse, row.East * inverse);
        (colour.South[m], colour.North[m]) = (row.South * inverse, row.North * inverse);
        (colour.Diagonal[m], colour.Right[m], colour.Values[m + pitch]) = (row.Diagonal, row.Right * inverse, guess);
    }

    /// <summary>
    /// Sweeps until the L¹ residual meets the tolerance. The diagonal must dominate each column, so that the residual falls at
    /// every sweep: once it does not, only rounding is left, and the sweeps end too.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(double tolerance, Span<double> x, CancellationToken cancellation = default)
    {
        Sweep(0);
        double residual = double.PositiveInfinity, previous;
        do
        {
            cancellation.ThrowIfCancellationRequested();
            Sweep(1);
            (previous, residual) = (residual, Sweep(0));
        }
        while (residual > tolerance && residual < previous);

        for (int j = 0; j < width; j++)
        {
            for (int i = 0, place = j * pitch; i < width; i++, place++)
            {
                x[i + (j * width)] = colours[place & 1].Values[(place >> 1) + pitch];
            }
        }
    }

    /// <summary>Solves the equations of one colour, and returns the residual that they had before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Sweep(int parity)
    {
        Colour c = colours[parity];
        ref double own = ref c.Values[pitch], other = ref colours[1 - parity].Values[pitch + parity];
        ref double west = ref c.West[0], east = ref c.East[0], south = ref c.South[0], north = ref c.North[0];
        ref double right = ref c.Right[0], diagonal = ref c.Diagonal[0];
        Vector<double> residual = default;
        for (nint m = 0, count = c.Right.Length, half = pitch / 2; m < count; m += Vector<double>.Count)
        {
            Vector<double> value = At(ref right, m)
                + ((At(ref west, m) * At(ref other, m - 1)) + (At(ref east, m) * At(ref other, m)))
                + ((At(ref south, m) * At(ref other, m - half - 1)) + (At(ref north, m) * At(ref other, m + half)));
            residual += At(ref diagonal, m) * Vector.Abs(value - At(ref own, m));
            value.StoreUnsafe(ref own, (nuint)m);
        }

        return Vector.Sum(residual);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> At(ref double start, nint offset) => Vector.LoadUnsafe(ref Unsafe.Add(ref start, offset));

    /// <summary>
    /// The equations, divided by their diagonals and padded to whole vectors. The values have a margin at each end.
    /// </summary>
    private sealed class Colour(int pitch)
    {
        public double[] West { get; } = new double[Size(pitch)];

        public double[] East { get; } = new double[Size(pitch)];

        public double[] South { get; } = new double[Size(pitch)];

        public double[] North { get; } = new double[Size(pitch)];

        public double[] Right { get; } = new double[Size(pitch)];

        public double[] Diagonal { get; } = new double[Size(pitch)];

        public double[] Values { get; } = new double[Size(pitch) + (2 * pitch)];

        private static int Size(int pitch) => ((pitch * pitch / 2 / Vector<double>.Count) + 1) * Vector<double>.Count;
    }
}
