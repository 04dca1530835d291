using Harness.Verification;

namespace Harness.External;

/// <summary>All that is kept of one level's errors.</summary>
/// <param name="Open">The norms, with a whole cell for each point at the edge.</param>
/// <param name="Closed">The norms if those points lie on the boundary, as in the trapezoidal rule.</param>
/// <param name="NearBoundary">The largest error in the outer tenth of the points' bounding box.</param>
/// <param name="Interior">The largest error elsewhere.</param>
/// <param name="Worst">Where the error is largest; null if the field has no coordinates.</param>
/// <param name="Largest">The field's largest magnitude.</param>
/// <param name="Volume">The sum of the weights.</param>
internal sealed record FieldError(ErrorNorms Open, ErrorNorms Closed, double NearBoundary, double Interior, string? Worst, double Largest, double Volume)
{
    private const double BoundaryShare = 0.1;

    public static FieldError Of(Field field, double[] errors)
    {
        double[]? inferred = field.GivenWeights.IsEmpty ? field.InferWeights() : null;
        ReadOnlySpan<double> weights = inferred ?? field.GivenWeights.Span;
        ErrorNorms open = ErrorNorms.Of(errors, weights);
        double volume = 0;
        foreach (double weight in weights)
        {
            volume += weight;
        }

        bool nodal = inferred is not null && field is { Averages: false, Lattice: not null };
        bool[] near = new bool[errors.Length];
        foreach (int axis in field.Axes)
        {
            MarkEdges(field.Coordinates[axis].Span, field.Extent.Box[axis], near, nodal ? inferred : null);
        }

        (double boundary, double interior, int worst) = Maxima(errors, near, open.Max);
        (double low, double high) = Extent.Range(field.Values.Span);
        string? place = field.Axes.Length > 0 ? field.Describe(worst) : null;
        return new(open, nodal ? ErrorNorms.Of(errors, weights) : open, boundary, interior, place, Math.Max(-low, high), volume);
    }

    /// <summary>The norms of a constant as large as the solution, which set round-off in each norm.</summary>
    public ErrorNorms Scale(double? magnitude) => ErrorNorms.Of([magnitude ?? (Largest > 0 ? Largest : 1)], Volume);

    private static void MarkEdges(ReadOnlySpan<double> positions, (double Low, double High) range, bool[] near, double[]? weightsToHalve)
    {
        double length = range.High - range.Low;
        for (int row = 0; row < near.Length; row++)
        {
            double distance = double.MinNative(positions[row] - range.Low, range.High - positions[row]);
            near[row] |= distance < BoundaryShare * length;
            if (distance <= 1e-11 * length && weightsToHalve is not null)
            {
                weightsToHalve[row] /= 2;
            }
        }
    }

    private static (double Boundary, double Interior, int Worst) Maxima(double[] errors, bool[] near, double largest)
    {
        (double boundary, double interior, int worst) = (0, 0, 0);
        for (int row = 0; row < errors.Length; row++)
        {
            double size = Math.Abs(errors[row]);
            (boundary, interior) = near[row] ? (double.MaxNative(boundary, size), interior) : (boundary, double.MaxNative(interior, size));
            worst = size == largest ? row : worst;
        }

        return (boundary, interior, worst);
    }
}
