using System.Runtime.CompilerServices;

namespace Harness.Reference.Numerics;

/// <summary>
/// result_j = Σ_i table(j − i) x_i, in time N log N and with no allocation. One long line would fill one vector lane, so it is
/// folded into a rectangle with coprime sides, where i ↦ (i mod width, i mod height) keeps a cyclic convolution cyclic.
/// </summary>
internal sealed class LineConvolution
{
    private readonly RealFft fft;
    private readonly Spectrum symbol, spectrum;
    private readonly double[] padded, folded;
    private readonly int[] places;

    public LineConvolution(int count, Func<int, double> table)
    {
        (int width, int height) = Rectangle((2 * count) - 1);
        int Place(int i) => (i % width) + (width * (i % height));
        fft = new RealFft([width, height]);
        (symbol, spectrum) = (fft.NewSpectrum(), fft.NewSpectrum());
        (padded, folded) = (new double[fft.Count], new double[fft.Count]);
        places = [.. Enumerable.Range(0, count).Select(Place)];
        for (int offset = 1 - count; offset < count; offset++)
        {
            folded[Place(offset + fft.Count)] = table(offset);
        }

        fft.Forward(folded, symbol);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(ReadOnlySpan<double> x, Span<double> result)
    {
        for (int i = 0; i < places.Length; i++)
        {
            padded[places[i]] = x[i];
        }

        fft.Forward(padded, spectrum);
        for (int mode = 0; mode < fft.Modes; mode += Lanes.Count)
        {
            int count = Math.Min(Lanes.Count, fft.Modes - mode);
            spectrum.Store(mode, count, spectrum.Load(mode, count) * symbol.Load(mode, count));
        }

        fft.Inverse(spectrum, folded);
        for (int i = 0; i < places.Length; i++)
        {
            result[i] = folded[places[i]];
        }
    }

    /// <summary>The smallest rectangle of nearly square shape whose width is a power of two, and whose height is odd.</summary>
    private static (int Width, int Height) Rectangle(int least)
    {
        static int OddFast(int from) => LineFft.FastLength(from) is var n && n % 2 == 1 ? n : OddFast(n + 1);
        return Enumerable.Range(int.Log2(least) / 2, 3)
            .Select(power => (Width: 1 << power, Height: OddFast(((least - 1) >> power) + 1)))
            .MinBy(sides => sides.Width * sides.Height);
    }
}
