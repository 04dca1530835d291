using System.Runtime.CompilerServices;
using Harness.Verification;

namespace Harness.External;

/// <summary>Fills in the errors of a run of rows, from this one on. It may be called from several threads.</summary>
internal delegate void RowErrors(int start, Span<double> errors);

/// <summary>All that is kept of one level's errors.</summary>
/// <param name="Open">The norms, with a whole cell for each point at the edge.</param>
/// <param name="Closed">The norms if those points lie on the boundary, as in the trapezoidal rule.</param>
/// <param name="NearBoundary">The largest error in the outer tenth of the points' bounding box.</param>
/// <param name="Interior">The largest error elsewhere.</param>
/// <param name="Volume">The sum of the weights.</param>
/// <param name="WorstRow">Where the error is largest.</param>
internal sealed record FieldError(
    ErrorNorms Open, ErrorNorms Closed, double NearBoundary, double Interior, double Volume, int WorstRow)
{
    private const double BoundaryShare = 0.1;

    /// <summary>Rows are taken this many at a time, so that no array as long as the field is needed.</summary>
    private const int Batch = 2048;

    /// <summary>The coordinates of the worst row; null if the field has none.</summary>
    public string? Worst { get; private init; }

    /// <summary>The field's largest magnitude.</summary>
    public double Largest { get; private init; }

    /// <summary>The batches are summed in order, so the result does not depend on the number of threads.</summary>
    /// <exception cref="InputException">An error is not finite.</exception>
    public static FieldError Of(Field field, RowErrors errorsOf)
    {
        var batches = new FieldError[(field.Count + Batch - 1) / Batch];
        Parallel.For(0, batches.Length, i => batches[i] = OfBatch(field, errorsOf, i * Batch));
        if (Array.Find(batches, batch => !double.IsFinite(batch.Open.Max)) is { } broken)
        {
            throw new InputException(
                $"the solution to compare with is not finite at row {broken.WorstRow + 1} ({field.Describe(broken.WorstRow)})");
        }

        FieldError whole = batches.Aggregate((a, b) => new(
            a.Open.Plus(b.Open),
            a.Closed.Plus(b.Closed),
            Math.Max(a.NearBoundary, b.NearBoundary),
            Math.Max(a.Interior, b.Interior),
            a.Volume + b.Volume,
            a.Open.Max >= b.Open.Max ? a.WorstRow : b.WorstRow));
        (double low, double high) = Extent.Range(field.Values.Span);
        return whole with
        {
            Worst = field.Axes.Length > 0 ? field.Describe(whole.WorstRow) : null,
            Largest = Math.Max(-low, high),
        };
    }

    /// <summary>The norms of a constant as large as the solution, which set round-off in each norm.</summary>
    public ErrorNorms Scale(double? magnitude) => ErrorNorms.Of([magnitude ?? (Largest > 0 ? Largest : 1)], Volume);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static FieldError OfBatch(Field field, RowErrors errorsOf, int start)
    {
        int count = Math.Min(Batch, field.Count - start);
        Span<double> errors = stackalloc double[count], weights = stackalloc double[count], positions = stackalloc double[count];
        Span<bool> near = stackalloc bool[count];
        errorsOf(start, errors);
        field.FillWeights(start, weights);

        ErrorNorms open = ErrorNorms.Of(errors, weights);
        double volume = 0;
        foreach (double weight in weights)
        {
            volume += weight;
        }

        bool atEdge = false, nodal = field is { HasWeights: false, Averages: false, Lattice: not null };
        foreach (int axis in field.Axes)
        {
            atEdge |= MarkEdges(field.Coordinates[axis].Slice(start, positions), field.Extent.Box[axis], near, weights);
        }

        (double boundary, double interior, int worst) = Maxima(errors, near, open.Max);
        return new(open, nodal && atEdge ? ErrorNorms.Of(errors, weights) : open, boundary, interior, volume, start + worst);
    }

    /// <summary>
    /// Marks the rows near either end of an axis, and halves the weights of those at an end. Returns whether there were
    /// any.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool MarkEdges(
        ReadOnlySpan<double> positions, (double Low, double High) range, Span<bool> near, Span<double> weights)
    {
        double band = BoundaryShare * (range.High - range.Low), edge = 1e-11 * (range.High - range.Low);
        bool any = false;
        for (int row = 0; row < near.Length; row++)
        {
            double distance = double.MinNative(positions[row] - range.Low, range.High - positions[row]);
            near[row] |= distance < band;
            if (distance <= edge)
            {
                (weights[row], any) = (weights[row] / 2, true);
            }
        }

        return any;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Boundary, double Interior, int Worst) Maxima(
        ReadOnlySpan<double> errors, ReadOnlySpan<bool> near, double largest)
    {
        (double boundary, double interior, int worst) = (0, 0, 0);
        for (int row = 0; row < errors.Length; row++)
        {
            double size = Math.Abs(errors[row]);
            (boundary, interior) = near[row]
                ? (double.MaxNative(boundary, size), interior)
                : (boundary, double.MaxNative(interior, size));
            worst = size.Equals(largest) ? row : worst;
        }

        return (boundary, interior, worst);
    }
}
