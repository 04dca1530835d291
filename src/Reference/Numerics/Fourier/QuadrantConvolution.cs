using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Harness.Reference.Numerics;

/// <summary>
/// On the nodes 0..n of a square, result_jk = Σ_(p,q = ±1) Σ_il Q(p(j − i), q(k − l)) c_il, where node (i, l) counts for
/// (p, q) only if (i + p, l + q) is a node too. The offsets of Q run from 1 − n to n, so transforms of length 2n suffice.
/// </summary>
/// <remarks>
/// Along an axis the mask is w + p·s, where w is ½ at both ends and 1 between, and s is ½ at the first node, −½ at the last
/// and 0 between. So the four convolutions are one of w·c with the even part of Q, and terms from the edges and corners
/// with its odd parts, which need transforms of single lines only. The rows of padding are never transformed.
/// </remarks>
internal sealed class QuadrantConvolution
{
    private readonly int n, length, threads;
    private readonly LineFft[] lines;
    private readonly RealRows rows;
    private readonly Spectrum spectrum, shifts;
    private readonly Symbol[][] symbols;
    private readonly double[] weighted;
    private readonly Complex[] left, right;

    /// <param name="cells">n.</param>
    /// <param name="quadrant">Q(a, b).</param>
    /// <param name="threads">By default, as many as the size can keep busy. The result does not depend on it.</param>
    public QuadrantConvolution(int cells, Func<int, int, double> quadrant, int? threads = null)
    {
        (n, length) = (cells, LineFft.FastLength(2 * cells));
        int strips = (length / 2 / Lanes.Count) + 1;
        this.threads = threads ?? Threads.Worthwhile((long)n * n);
        lines = [.. Enumerable.Range(0, this.threads).Select(_ => new LineFft(length))];
        rows = new RealRows(n + 1, n + 1, strips * Lanes.Count);
        spectrum = Spectrum.Zero(rows.Count * rows.Pitch);
        weighted = new double[rows.Count * rows.Width];
        (left, right) = (new Complex[length], new Complex[length]);
        Complex[] roots = [.. Enumerable.Range(0, Math.Max(length, rows.Pitch)).Select(k => LineFft.Root((long)k * n, length))];
        shifts = new Spectrum([.. roots.Select(root => root.Real)], [.. roots.Select(root => root.Imaginary)]);
        symbols = Symbols(quadrant, strips);
    }

    /// <summary>The first index runs fastest in both arrays. On one thread it allocates nothing.</summary>
    public void Apply(double[] c, double[] result)
    {
        Weigh(c);
        Threads.Split(threads, rows.Batches, this, static (plan, thread, start, end) =>
        {
            for (int batch = start; batch < end; batch++)
            {
                plan.rows.Forward(plan.lines[thread], batch, plan.weighted, plan.spectrum);
            }
        });
        TransformSides();
        Threads.Split(threads, symbols.Length, this, static (plan, thread, start, end) =>
        {
            for (int strip = start; strip < end; strip++)
            {
                plan.ConvolveStrip(plan.lines[thread], strip);
            }
        });
        Threads.Split(threads, rows.Batches, (Plan: this, result), static (job, thread, start, end) =>
        {
            for (int batch = start; batch < end; batch++)
            {
                job.Plan.rows.Inverse(job.Plan.lines[thread], batch, job.Plan.spectrum, job.result, 1);
            }
        });
    }

    private void Weigh(double[] c)
    {
        c.CopyTo(weighted, 0);
        for (int i = 0; i <= n; i++)
        {
            weighted[i] /= 2;
            weighted[(n * (n + 1)) + i] /= 2;
            weighted[i * (n + 1)] /= 2;
            weighted[(i * (n + 1)) + n] /= 2;
        }
    }

    /// <summary>The first and the last column, in lanes 0 and 1.</summary>
    private void TransformSides()
    {
        LineFft fft = lines[0];
        Span<Lanes> values = fft.Values;
        values.Clear();
        for (int l = 0; l <= n; l++)
        {
            values[l] = new Lanes(Vector512.Create(weighted[l * (n + 1)]).WithElement(1, weighted[(l * (n + 1)) + n]), default);
        }

        fft.Transform();
        values = fft.Values;
        for (int k = 0; k < length; k++)
        {
            (left[k], right[k]) = (new Complex(values[k].Re[0], values[k].Im[0]), new Complex(values[k].Re[1], values[k].Im[1]));
        }
    }

    /// <summary>Eight columns go forward, meet the symbols and come back while they are in the cache.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ConvolveStrip(LineFft fft, int strip)
    {
        int first = strip * Lanes.Count;
        Span<Lanes> values = fft.Values;
        values[(n + 1)..].Clear();
        for (int l = 0; l <= n; l++)
        {
            values[l] = spectrum.Load(first + (l * rows.Pitch), Lanes.Count);
        }

        Lanes shiftX = shifts.Load(first, Lanes.Count), bottom = values[0], top = values[n];
        Lanes bottomCorners = Lanes.All(weighted[0]) - (shiftX * weighted[n]);
        Lanes topCorners = Lanes.All(weighted[^(n + 1)]) - (shiftX * weighted[^1]);
        fft.Transform();
        values = fft.Values;
        Symbol[] column = symbols[strip];
        for (int k = 0; k < length; k++)
        {
            ref Symbol symbol = ref column[Math.Min(k, length - k)];
            Lanes shiftY = Lanes.All(new Complex(shifts.Re[k], shifts.Im[k]));
            Lanes sides = Lanes.All(left[k]) - (shiftX * Lanes.All(right[k]));
            Lanes ends = bottom - (shiftY * top), corners = bottomCorners - (shiftY * topCorners);
            Lanes evenInY = (values[k] * symbol.Even).PlusI(sides * symbol.OddInX);
            Lanes oddInY = (corners * symbol.OddInBoth).PlusI(ends * symbol.OddInY);
            values[k] = (2 * k <= length ? evenInY + oddInY : evenInY - oddInY).Exchanged();
        }

        fft.Transform();
        values = fft.Values;
        for (int l = 0; l <= n; l++)
        {
            spectrum.Store(first + (l * rows.Pitch), Lanes.Count, values[l].Exchanged());
        }
    }

    /// <summary>The transform of Q at (k_x, ±k_y) holds those of its four parts. They include the inverse's scale.</summary>
    private Symbol[][] Symbols(Func<int, int, double> quadrant, int strips)
    {
        var fft = new RealFft([length, length], threads);
        double[] table = new double[fft.Count];
        for (int b = 1 - n; b <= n; b++)
        {
            for (int a = 1 - n; a <= n; a++)
            {
                table[((a + length) % length) + ((b + length) % length * length)] = quadrant(a, b);
            }
        }

        Spectrum whole = fft.NewSpectrum();
        fft.Forward(table, whole);
        int half = (length / 2) + 1;
        Symbol At(int first, int k)
        {
            int count = Math.Min(Lanes.Count, half - first);
            Lanes up = whole.Load(first + (k * half), count), down = whole.Load(first + ((length - k) % length * half), count);
            Lanes even = (up + down) * (2.0 / fft.Count), odd = (up - down) * (2.0 / fft.Count);
            return new Symbol(even.Re, even.Im, odd.Im, odd.Re);
        }

        return [.. Enumerable.Range(0, strips)
            .Select(s => Enumerable.Range(0, half).Select(k => At(s * Lanes.Count, k)).ToArray())];
    }

    /// <summary>Symmetry makes each part's transform real, or i times a real number if it is odd along one axis.</summary>
    private readonly record struct Symbol(
        Vector512<double> Even, Vector512<double> OddInX, Vector512<double> OddInY, Vector512<double> OddInBoth);
}
