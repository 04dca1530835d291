using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Harness.Reference.Numerics;

/// <summary>
/// Transforms between real rows and their modes 0 to n/2, sixteen rows at a time: each lane carries one row as its real part
/// and another as its imaginary part. Rows shorter than the transform are padded with zeros on the way in, and cut on the way
/// out.
/// </summary>
/// <param name="Count">The number of rows.</param>
/// <param name="Width">The values in a real row.</param>
/// <param name="Pitch">How far apart the rows of the spectrum lie: at least n/2 + 1.</param>
internal readonly record struct RealRows(int Count, int Width, int Pitch)
{
    private const int Batch = 2 * Lanes.Count;

    public int Batches => (Count + Batch - 1) / Batch;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Forward(LineFft fft, int batch, double[] values, Spectrum spectrum)
    {
        int first = batch * Batch, rows = Math.Min(Batch, Count - first), n = fft.Length;
        fft.Values[(rows == Batch ? Width : 0)..].Clear();
        Interleave(values.AsSpan(first * Width), Width, rows, fft.Values[..Width]);
        fft.Transform();

        // Entry k takes the real parts of both rows' mode k, and entry n − k their imaginary parts.
        Span<Lanes> z = fft.Values;
        for (int k = 1; 2 * k < n; k++)
        {
            Lanes a = z[k] * 0.5, b = z[n - k] * 0.5;
            z[k] = a + b;
            z[n - k] = new Lanes(a.Im - b.Im, b.Re - a.Re);
        }

        Span<Lanes> imaginary = z[((n / 2) + 1)..];
        imaginary.Reverse();
        Separate(z[..((n / 2) + 1)], spectrum.Re.AsSpan(first * Pitch), Pitch, rows);
        for (int row = first; row < first + rows; row++)
        {
            spectrum.Im[row * Pitch] = spectrum.Im[(row * Pitch) + (n / 2)] = 0;
        }

        Separate(imaginary, spectrum.Im.AsSpan((first * Pitch) + 1), Pitch, rows);
    }

    /// <summary>The sum over the modes, times <paramref name="scale"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Inverse(LineFft fft, int batch, Spectrum spectrum, double[] values, double scale)
    {
        int first = batch * Batch, rows = Math.Min(Batch, Count - first), n = fft.Length;
        Span<Lanes> z = fft.Values, imaginary = z[((n / 2) + 1)..];
        z[(rows == Batch ? n : 0)..].Clear();
        Interleave(spectrum.Re.AsSpan(first * Pitch), Pitch, rows, z[..((n / 2) + 1)]);
        Interleave(spectrum.Im.AsSpan((first * Pitch) + 1), Pitch, rows, imaginary);
        imaginary.Reverse();

        // Mode k goes to entry n − k, which makes the forward transform the inverse one.
        for (int k = 1; 2 * k < n; k++)
        {
            Lanes re = z[k], im = z[n - k];
            z[k] = re.MinusI(im);
            z[n - k] = re.PlusI(im);
        }

        fft.Transform();
        z = fft.Values[..Width];
        foreach (ref Lanes value in z)
        {
            value *= scale;
        }

        Separate(z, values.AsSpan(first * Width), Width, rows);
    }

    private static void Interleave(ReadOnlySpan<double> from, int pitch, int rows, Span<Lanes> to) =>
        Transpose.Copy(from, pitch, MemoryMarshal.Cast<Lanes, double>(to), Batch, rows, to.Length);

    private static void Separate(ReadOnlySpan<Lanes> from, Span<double> to, int pitch, int rows) =>
        Transpose.Copy(MemoryMarshal.Cast<Lanes, double>(from), Batch, to, pitch, from.Length, rows);
}
