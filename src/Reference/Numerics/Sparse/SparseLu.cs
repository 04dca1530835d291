using System.Numerics.Tensors;
using CSparse;
using CSparse.Double;
using CSparse.Double.Factorization;
using CSparse.Ordering;
using CSparse.Storage;

namespace Harness.Reference.Numerics;

/// <summary>
/// A linear system has no unique solution. A solver that meets one stops with <see cref="StopReason.Singular"/>.
/// </summary>
internal sealed class SingularSystemException() : ArithmeticException("The linear system is singular.");

/// <summary>The pivoted LU factors of a square sparse matrix. A solve allocates nothing, and must not overlap another.</summary>
internal sealed class SparseLu
{
    /// <summary>
    /// A diagonal pivot at least this fraction of its column's largest entry is kept, which preserves the ordering.
    /// </summary>
    private const double PivotThreshold = 0.01;

    private readonly SparseLU factors;
    private readonly double[] rowScales, scaled;

    /// <param name="matrix">A.</param>
    /// <param name="order">The unknowns in their order of elimination; by default, that of minimum degree.</param>
    /// <exception cref="SingularSystemException">A pivot is zero.</exception>
    public SparseLu(SparseRows matrix, int[]? order = null)
    {
        // Boundary and interior rows differ by powers of h, which would mislead the pivoting.
        (rowScales, scaled) = (new double[matrix.Count], new double[matrix.Count]);
        var entries = new CoordinateStorage<double>(matrix.Count, matrix.Count, matrix.Terms);
        for (int row = 0; row < matrix.Count; row++)
        {
            ReadOnlySpan<double> weights = matrix.Weights(row);
            rowScales[row] = weights.IsEmpty ? 1 : 1 / Math.Abs(TensorPrimitives.MaxMagnitude(weights));
            for (int term = 0; term < weights.Length; term++)
            {
                entries.At(row, matrix.Indices(row)[term], weights[term] * rowScales[row]);
            }
        }

        try
        {
            var columns = SparseMatrix.OfIndexed(entries);
            factors = SparseLU.Create(columns, order ?? AMD.Generate(columns, ColumnOrdering.MinimumDegreeAtPlusA),
                PivotThreshold);
        }
        catch (Exception error) when (error.GetType() == typeof(Exception))
        {
            // CSparse tells of a missing pivot with a bare Exception.
            throw new SingularSystemException();
        }
    }

    /// <summary>Solves A x = b. The two may be one array.</summary>
    public void Solve(ReadOnlySpan<double> b, Span<double> x)
    {
        TensorPrimitives.Multiply(b, rowScales, scaled);
        factors.Solve(scaled, x);
    }
}
