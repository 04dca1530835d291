using System.Runtime.CompilerServices;
using Harness.Verification;

namespace Harness.External;

/// <summary>All that is kept of one level's errors.</summary>
/// <param name="Open">The norms, with a whole cell for each point at the edge.</param>
/// <param name="Closed">The norms if those points lie on the boundary, as in the trapezoidal rule.</param>
/// <param name="NearBoundary">The largest error in the outer tenth of the points' bounding box.</param>
/// <param name="Interior">The largest error elsewhere.</param>
/// <param name="Volume">The sum of the weights.</param>
/// <param name="WorstPlace">Where the error is largest.</param>
internal sealed record FieldError(
    ErrorNorms Open, ErrorNorms Closed, double NearBoundary, double Interior, double Volume, Triple WorstPlace)
{
    private const double BoundaryShare = 0.1;

    /// <summary>The L2 norm of the error's gradient, if elements were integrated.</summary>
    public double H1 { get; init; }

    /// <summary>The integral of the squared gradient that errors of size 1 at the nodes of those elements would have.</summary>
    public double Stiffness { get; init; }

    /// <summary>The coordinates of the worst place; null if the field has none.</summary>
    public string? Worst { get; private init; }

    /// <summary>The field's largest magnitude.</summary>
    public double Largest { get; private init; }

    /// <summary>The batches are summed in order, so the result does not depend on the number of threads.</summary>
    /// <exception cref="InputException">An error is not finite.</exception>
    public static FieldError Of(Field field, RowErrors errorsOf) =>
        Joined(field, Batches.Of(field.Count, Discrepancy.Batch, (start, count) => OfBatch(field, errorsOf, start, count)));

    /// <summary>The errors of a whole field from those of its parts.</summary>
    /// <exception cref="InputException">One is not finite.</exception>
    public static FieldError Joined(Field field, FieldError[] parts)
    {
        if (Array.Find(parts, part => !double.IsFinite(part.Open.Max + part.H1)) is { } broken)
        {
            string place = field.Axes.Length > 0 ? $" at {field.Describe(broken.WorstPlace)}" : "";
            throw new InputException($"the solution to compare with is not finite{place}");
        }

        FieldError whole = parts.Aggregate((a, b) => new(
            a.Open.Plus(b.Open),
            a.Closed.Plus(b.Closed),
            Math.Max(a.NearBoundary, b.NearBoundary),
            Math.Max(a.Interior, b.Interior),
            a.Volume + b.Volume,
            a.Open.Max >= b.Open.Max ? a.WorstPlace : b.WorstPlace)
        {
            H1 = double.Hypot(a.H1, b.H1),
            Stiffness = a.Stiffness + b.Stiffness,
        });
        return whole with { Worst = field.Axes.Length > 0 ? field.Describe(whole.WorstPlace) : null, Largest = field.Largest };
    }

    /// <summary>Whether a place is in the outer tenth of the points' bounding box.</summary>
    public static bool IsNearBoundary(Field field, Triple place)
    {
        foreach (int axis in field.Axes)
        {
            (double low, double high) = field.Extent.Box[axis];
            if (Math.Min(place[axis] - low, high - place[axis]) < BoundaryShare * (high - low))
            {
                return true;
            }
        }

        return false;
    }

    public double In(FieldNorm norm, bool isClosed) => norm == FieldNorm.H1 ? H1 : Noise(isClosed ? Closed : Open, norm);

    /// <summary>The size in one norm of noise in the values. Its gradient grows as the cells shrink.</summary>
    public double Noise(ErrorNorms noise, FieldNorm norm) => norm switch
    {
        FieldNorm.L1 => noise.L1,
        FieldNorm.L2 => noise.L2,
        FieldNorm.Max => noise.Max,
        _ => noise.L2 * Math.Sqrt(Stiffness / Volume),
    };

    /// <summary>The norm of noise as large as the solution, which sets round-off.</summary>
    public double Scale(double? magnitude, FieldNorm norm) =>
        Noise(ErrorNorms.Of([magnitude ?? (Largest > 0 ? Largest : 1)], Volume), norm);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static FieldError OfBatch(Field field, RowErrors errorsOf, int start, int count)
    {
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
        ErrorNorms closed = nodal && atEdge ? ErrorNorms.Of(errors, weights) : open;
        return new(open, closed, boundary, interior, volume, field.At(start + worst));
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
