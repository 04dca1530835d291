using System.Numerics;

namespace Harness.Reference.Numerics;

/// <summary>
/// V(1,1) cycles for a complex tridiagonal system on any grid of a line, with zero beyond its last unknown. A coarse grid keeps
/// every other unknown, starting with the first. P interpolates linearly, and the coarse matrix PᵀAP is again tridiagonal.
/// </summary>
internal class TridiagonalMultigrid
{
    private const int MostCycles = 100, LargestDirect = 4;
    private const double Tolerance = 1e-13;

    private readonly Level[] levels;
    private readonly Complex[] before;

    /// <param name="matrix">A. It may be filled anew before each solve.</param>
    /// <param name="positions">Those of the unknowns, then that of the boundary beyond them.</param>
    public TridiagonalMultigrid(Tridiagonal<Complex> matrix, double[] positions)
    {
        List<Level> all = [new(matrix, positions)];
        while (positions.Length - 1 > LargestDirect)
        {
            positions = [.. positions[..^1].Where((_, i) => i % 2 == 0), positions[^1]];
            all.Add(new(new(positions.Length - 1), positions));
        }

        (levels, before) = ([.. all], new Complex[matrix.Size]);
    }

    /// <summary>Improves <paramref name="x"/> until it settles; false if it does not. It allocates nothing.</summary>
    public bool Solve(ReadOnlySpan<Complex> right, Span<Complex> x)
    {
        Prepare();
        var iteration = new Settling(Tolerance);
        for (int cycle = 0; cycle < MostCycles; cycle++)
        {
            x.CopyTo(before);
            Cycle(right, x);
            if (iteration.HasSettled(before, x))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Forms the coarse matrices from the present A.</summary>
    public void Prepare()
    {
        for (int depth = 0; depth < levels.Length - 1; depth++)
        {
            levels[depth].Coarsen(levels[depth + 1].Matrix);
        }
    }

    /// <summary>One cycle, after <see cref="Prepare"/>.</summary>
    public void Cycle(ReadOnlySpan<Complex> right, Span<Complex> x, int depth = 0)
    {
        Level level = levels[depth];
        if (depth == levels.Length - 1)
        {
            right.CopyTo(x);
            level.Matrix.Solve(x);
            return;
        }

        level.Smooth(right, x);
        CorrectOnCoarseGrid(right, x, depth);
        level.Smooth(right, x);
    }

    protected virtual void CorrectOnCoarseGrid(ReadOnlySpan<Complex> right, Span<Complex> x, int depth)
    {
        (Level fine, Level coarse) = (levels[depth], levels[depth + 1]);
        Array.Clear(coarse.Right);
        Array.Clear(coarse.Correction);

        // Smoothing has just left no residual at the nodes that are kept.
        for (int i = 1; i < x.Length; i += 2)
        {
            Complex residual = right[i] - fine.Matrix.RowTimes(i, x);
            coarse.Right[i / 2] += fine.Left[i] * residual;
            coarse.Right[(i / 2) + 1] += (1 - fine.Left[i]) * residual;
        }

        Cycle(coarse.Right.AsSpan(..^1), coarse.Correction.AsSpan(..^1), depth + 1);

        // The next smoothing overwrites the dropped nodes, so they need no interpolation.
        for (int i = 0; i < x.Length; i += 2)
        {
            x[i] += coarse.Correction[i / 2];
        }
    }

    private sealed class Level(Tridiagonal<Complex> matrix, double[] positions)
    {
        private readonly Complex[] inverseDiagonal = new Complex[matrix.Size];

        public Tridiagonal<Complex> Matrix => matrix;

        /// <summary>The weight in P of a dropped node's left neighbour.</summary>
        public double[] Left { get; } = [.. Enumerable.Range(0, matrix.Size)
            .Select(i => i == 0 ? 0 : (positions[i + 1] - positions[i]) / (positions[i + 1] - positions[i - 1]))];

        /// <summary>Like <see cref="Correction"/>, it has a spare entry for the boundary.</summary>
        public Complex[] Right { get; } = new Complex[matrix.Size + 1];

        public Complex[] Correction { get; } = new Complex[matrix.Size + 1];

        /// <summary>Red–black Gauss–Seidel, the dropped nodes first.</summary>
        public void Smooth(ReadOnlySpan<Complex> right, Span<Complex> x)
        {
            for (int first = 1; first >= 0; first--)
            {
                for (int i = first; i < x.Length; i += 2)
                {
                    x[i] += inverseDiagonal[i] * (right[i] - matrix.RowTimes(i, x));
                }
            }
        }

        /// <summary>PᵀAP. Each dropped node adds to the rows of the two kept nodes beside it.</summary>
        public void Coarsen(Tridiagonal<Complex> coarse)
        {
            (Complex[] lower, Complex[] diagonal, Complex[] upper) = (matrix.Lower, matrix.Diagonal, matrix.Upper);
            for (int i = 0; i < matrix.Size; i++)
            {
                inverseDiagonal[i] = Complex.Reciprocal(diagonal[i]);
            }

            for (int k = 0; k < coarse.Size; k++)
            {
                coarse.SetRow(k, 0, diagonal[2 * k], 0);
            }

            for (int i = 1, k = 0; i < matrix.Size; i += 2, k++)
            {
                double a = Left[i], b = 1 - a;
                coarse.Diagonal[k] += a * (upper[i - 1] + lower[i] + (a * diagonal[i]));
                if (i + 1 < matrix.Size)
                {
                    coarse.Upper[k] = (b * upper[i - 1]) + (a * upper[i]) + (a * b * diagonal[i]);
                    coarse.Lower[k + 1] = (a * lower[i + 1]) + (b * lower[i]) + (a * b * diagonal[i]);
                    coarse.Diagonal[k + 1] += b * (lower[i + 1] + upper[i] + (b * diagonal[i]));
                }
            }
        }
    }
}
