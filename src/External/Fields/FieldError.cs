using System.Buffers;
using System.Runtime.CompilerServices;
using Harness.Verification;

namespace Harness.External;

/// <summary>All that is kept of one level's errors.</summary>
/// <param name="Open">The norms, with a whole cell for each point at the edge.</param>
/// <param name="Closed">The norms if those points lie on the boundary, as in the trapezoidal rule.</param>
/// <param name="Volume">The sum of the weights.</param>
/// <param name="WorstPlace">Where the error is largest.</param>
internal sealed record FieldError(ErrorNorms Open, ErrorNorms Closed, double Volume, Triple WorstPlace)
{
    /// <summary>Batches are shared among threads in stripes, since each stripe needs bins of its own.</summary>
    private const int MostStripes = 8, LeastStripe = 4;

    /// <summary>The L2 norm of the error's gradient, if elements were integrated.</summary>
    public double H1 { get; init; }

    /// <summary>The integral of the squared gradient that errors of size 1 at the nodes of those elements would have.</summary>
    public double Stiffness { get; init; }

    /// <summary>The coordinates of the worst place; null if the field has none.</summary>
    public string? Worst { get; private init; }

    /// <summary>The field's largest magnitude.</summary>
    public double Largest { get; private init; }

    /// <summary>The signed error over the domain; null for a part of a field.</summary>
    public ErrorMap? Map { get; private init; }

    /// <exception cref="InputException">An error is not finite.</exception>
    public static FieldError Of(Field field, RowErrors[] components) =>
        Of(field, field.Count, Discrepancy.Batch, (start, count, bins) => OfBatch(field, components, start, count, bins));

    /// <summary>
    /// The errors of a whole field from those of its batches. The result does not depend on the number of threads.
    /// </summary>
    /// <param name="field">Its box.</param>
    /// <param name="count">How many rows or cells it has.</param>
    /// <param name="each">How many of them make a batch.</param>
    /// <param name="measure">Is given a batch's start and length, and adds its signed errors to the bins.</param>
    /// <exception cref="InputException">An error is not finite.</exception>
    public static FieldError Of(Field field, int count, int each, Func<int, int, ErrorBins, FieldError> measure)
    {
        int batches = (count + each - 1) / each, components = field.Components.Count();
        int stripe = Math.Max(LeastStripe, (batches + MostStripes - 1) / MostStripes);
        (FieldError[] Parts, ErrorBins Bins)[] stripes = Batches.Of(batches, stripe, (first, length) =>
        {
            var bins = new ErrorBins(field.Extent.Box, components);
            FieldError Measured(int batch) => measure(batch * each, Math.Min(each, count - (batch * each)), bins);
            return (Enumerable.Range(first, length).Select(Measured).ToArray(), bins);
        });
        ErrorMap map = stripes.Select(part => part.Bins).Aggregate((all, bins) => all.Absorb(bins)).ToMap();
        return Joined(field, [.. stripes.SelectMany(part => part.Parts)]) with { Map = map with { IsRegular = field.IsRegular } };
    }

    private static FieldError Joined(Field field, FieldError[] parts)
    {
        if (Array.Find(parts, part => !double.IsFinite(part.Open.Max + part.H1)) is { } broken)
        {
            string place = field.Axes.Length > 0 ? $" at {field.Describe(broken.WorstPlace)}" : "";
            throw new InputException($"the solution to compare with is not finite{place}");
        }

        FieldError whole = parts.Aggregate((a, b) => new(
            a.Open.Plus(b.Open),
            a.Closed.Plus(b.Closed),
            a.Volume + b.Volume,
            a.Open.Max >= b.Open.Max ? a.WorstPlace : b.WorstPlace)
        {
            H1 = double.Hypot(a.H1, b.H1),
            Stiffness = a.Stiffness + b.Stiffness,
        });
        return whole with { Worst = field.Axes.Length > 0 ? field.Describe(whole.WorstPlace) : null, Largest = field.Largest };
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
    private static FieldError OfBatch(Field field, RowErrors[] components, int start, int count, ErrorBins bins)
    {
        Span<double> errors = stackalloc double[count], weights = stackalloc double[count], positions = stackalloc double[count];
        double[] signed = ArrayPool<double>.Shared.Rent(components.Length * count);
        foreach ((int i, RowErrors component) in components.Index())
        {
            component(start, signed.AsSpan(i * count, count));
        }

        field.FillWeights(start, weights);
        Gather(field, start, weights, signed.AsSpan(0, components.Length * count), bins, errors);
        ArrayPool<double>.Shared.Return(signed);

        ErrorNorms open = ErrorNorms.Of(errors, weights);
        double volume = 0;
        foreach (double weight in weights)
        {
            volume += weight;
        }

        bool atEdge = false, nodal = field is { HasWeights: false, Averages: false, Lattice: not null };
        foreach (int axis in nodal ? field.Axes : [])
        {
            atEdge |= HalveAtEnds(field.Coordinates[axis].Slice(start, positions), field.Extent.Box[axis], weights);
        }

        int worst = errors.LastIndexOfAny(open.Max, -open.Max);
        return new(open, atEdge ? ErrorNorms.Of(errors, weights) : open, volume, field.At(start + Math.Max(0, worst)));
    }

    /// <summary>Adds each row's errors to the bins, and gives a scalar's as it is, or the length of a vector's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Gather(
        Field field, int start, ReadOnlySpan<double> weights, ReadOnlySpan<double> signed, ErrorBins bins, Span<double> errors)
    {
        int count = errors.Length;
        ReadOnlySpan<double> x = field.Coordinates[0].Slice(start, stackalloc double[count]);
        ReadOnlySpan<double> y = field.Coordinates[1].Slice(start, stackalloc double[count]);
        ReadOnlySpan<double> z = field.Coordinates[2].Slice(start, stackalloc double[count]);
        Span<double> own = stackalloc double[signed.Length / count];
        for (int row = 0; row < count; row++)
        {
            errors[row] = own[0] = signed[row];
            for (int i = 1; i < own.Length; i++)
            {
                own[i] = signed[(i * count) + row];
                errors[row] = double.Hypot(errors[row], own[i]);
            }

            bins.Add(x[row], y[row], z[row], weights[row], own);
        }
    }

    /// <summary>Halves the weights of the rows at either end of an axis. Returns whether there were any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool HalveAtEnds(ReadOnlySpan<double> positions, (double Low, double High) range, Span<double> weights)
    {
        double edge = 1e-11 * (range.High - range.Low);
        bool any = false;
        for (int row = 0; row < weights.Length; row++)
        {
            if (double.MinNative(positions[row] - range.Low, range.High - positions[row]) <= edge)
            {
                weights[row] /= 2;
                any = true;
            }
        }

        return any;
    }
}
