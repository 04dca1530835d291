using System.Runtime.CompilerServices;

namespace Harness.Reference.Numerics;

/// <summary>
/// The discrete Fourier transform of real values on a periodic grid of any sizes, with the first axis running fastest. The
/// spectrum keeps modes 0 to n/2 of that axis and all modes of the others, in the order and scaling of NumPy's rfftn.
/// A plan owns its workspace, so it serves one caller at a time. Results do not depend on the number of threads.
/// </summary>
internal sealed class RealFft
{
    private readonly int[] sizes;
    private readonly LineFft[][] lines;
    private readonly RealRows rows;
    private readonly int threads;

    /// <param name="sizes">The number of values along each axis.</param>
    /// <param name="threads">By default, as many as the size can keep busy.</param>
    public RealFft(IReadOnlyList<int> sizes, int? threads = null)
    {
        this.sizes = [.. sizes];
        Count = sizes.Aggregate(1, (product, size) => checked(product * size));
        this.threads = threads ?? Threads.Worthwhile(Count);
        lines = [.. sizes.Select(size => Enumerable.Range(0, this.threads).Select(_ => new LineFft(size)).ToArray())];
        rows = new RealRows(Count / sizes[0], sizes[0], (sizes[0] / 2) + 1);
    }

    /// <summary>The number of real values.</summary>
    public int Count { get; }

    /// <summary>The number of coefficients that a spectrum keeps.</summary>
    public int Modes => rows.Count * rows.Pitch;

    public Spectrum NewSpectrum() => Spectrum.Zero(Modes);

    /// <summary>The whole number of waves q that a mode has along an axis, with −n/2 &lt; q ≤ n/2.</summary>
    public int Frequency(int mode, int axis)
    {
        int q = axis == 0 ? mode % rows.Pitch : mode / Stride(axis) % sizes[axis];
        return 2 * q > sizes[axis] ? q - sizes[axis] : q;
    }

    /// <summary>Σ x_j exp(−2πi q·j/n) for each mode q. The values are kept.</summary>
    public void Forward(double[] values, Spectrum spectrum)
    {
        CheckLengths(values, spectrum);
        Threads.Split(threads, rows.Batches, (Plan: this, values, spectrum), static (job, thread, start, end) =>
        {
            for (int batch = start; batch < end; batch++)
            {
                job.Plan.rows.Forward(job.Plan.lines[0][thread], batch, job.values, job.spectrum);
            }
        });
        TransformOtherAxes(spectrum);
    }

    /// <summary>Undoes <see cref="Forward"/>, the division by the count included. The spectrum is overwritten.</summary>
    public void Inverse(Spectrum spectrum, double[] values)
    {
        CheckLengths(values, spectrum);
        TransformOtherAxes(spectrum.Exchanged);
        Threads.Split(threads, rows.Batches, (Plan: this, values, spectrum), static (job, thread, start, end) =>
        {
            for (int batch = start; batch < end; batch++)
            {
                job.Plan.rows.Inverse(job.Plan.lines[0][thread], batch, job.spectrum, job.values, 1.0 / job.Plan.Count);
            }
        });
    }

    private static int Strips(int stride) => (stride + Lanes.Count - 1) / Lanes.Count;

    private int Stride(int axis) => axis == 1 ? rows.Pitch : Stride(axis - 1) * sizes[axis - 1];

    private void CheckLengths(double[] values, Spectrum spectrum)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(values.Length, Count);
        ArgumentOutOfRangeException.ThrowIfNotEqual(spectrum.Re.Length, Modes);
        ArgumentOutOfRangeException.ThrowIfNotEqual(spectrum.Im.Length, Modes);
    }

    private void TransformOtherAxes(Spectrum spectrum)
    {
        for (int axis = 1; axis < sizes.Length; axis++)
        {
            int stride = Stride(axis), strips = Modes / (stride * sizes[axis]) * Strips(stride);
            Threads.Split(threads, strips, (Lines: lines[axis], spectrum, stride), static (job, thread, start, end) =>
            {
                for (int strip = start; strip < end; strip++)
                {
                    TransformStrip(job.Lines[thread], job.spectrum, job.stride, strip);
                }
            });
        }
    }

    /// <summary>A strip is eight lines that are neighbours in memory, or fewer at the end of a slab.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void TransformStrip(LineFft fft, Spectrum spectrum, int stride, int strip)
    {
        (int slab, int place) = Math.DivRem(strip, Strips(stride));
        int first = (slab * stride * fft.Length) + (place * Lanes.Count);
        int count = Math.Min(Lanes.Count, stride - (place * Lanes.Count));
        Span<Lanes> values = fft.Values;
        for (int j = 0; j < values.Length; j++)
        {
            values[j] = spectrum.Load(first + (j * stride), count);
        }

        fft.Transform();
        values = fft.Values;
        for (int j = 0; j < values.Length; j++)
        {
            spectrum.Store(first + (j * stride), count, values[j]);
        }
    }
}
