using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Harness.Reference.Numerics;

/// <summary>
/// Random numbers that are a function of a seed, a stream and an index, so that no result depends on who draws them or in what
/// order. It is the SplitMix64 generator of Steele, Lea and Flood, read at any place of its sequence.
/// </summary>
internal readonly struct Noise
{
    /// <summary>Normal numbers come in groups of this many.</summary>
    public const int Group = 16;

    private const ulong Golden = 0x9E3779B97F4A7C15, FirstMixer = 0xBF58476D1CE4E5B9, SecondMixer = 0x94D049BB133111EB;
    private const ulong BitsOfOne = 0x3FF0000000000000;

    private readonly ulong key;

    public Noise(long seed) => key = Mix((ulong)seed + Golden);

    /// <summary>±1/n!, from n = 15 down to 0.</summary>
    private static ReadOnlySpan<double> Series =>
    [
        -1 / 1307674368000.0, -1 / 87178291200.0, 1 / 6227020800.0, 1 / 479001600.0, -1 / 39916800.0, -1 / 3628800.0,
        1 / 362880.0, 1 / 40320.0, -1 / 5040.0, -1 / 720.0, 1 / 120.0, 1 / 24.0, -1 / 6.0, -1 / 2.0, 1, 1,
    ];

    /// <summary>An independent generator.</summary>
    public Noise Stream(long number) => new((long)(key ^ Mix((ulong)number)));

    /// <summary>Uniform on [0, 1).</summary>
    public double Uniform(long index) =>
        BitConverter.UInt64BitsToDouble((Mix(key + ((ulong)index * Golden)) >> 12) | BitsOfOne) - 1;

    /// <summary>
    /// Standard normal numbers by the Box–Muller method: uniform numbers i and i + 8 of a group make its normal numbers i and
    /// i + 8. The first index and the length must be multiples of <see cref="Group"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Normals(long first, Span<double> values)
    {
        const int Half = Group / 2;
        for (int i = 0; i < values.Length; i += Group)
        {
            Vector512<double> radius = Vector512.Sqrt(-2 * Vector512.Log(Vector512<double>.One - Uniforms(first + i)));
            (Vector512<double> sin, Vector512<double> cos) = SinCos(Uniforms(first + i + Half) - Vector512.Create(0.5));
            (radius * cos).CopyTo(values[i..]);
            (radius * sin).CopyTo(values[(i + Half)..]);
        }
    }

    /// <summary>
    /// For at most half a turn either way: Taylor series at a quarter of the angle, doubled twice. It spares a reduction.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector512<double> Sin, Vector512<double> Cos) SinCos(Vector512<double> turns)
    {
        Vector512<double> x = Math.PI / 2 * turns, square = x * x, sin = default, cos = default;
        for (int k = 0; k < Series.Length; k += 2)
        {
            sin = Vector512.MultiplyAddEstimate(sin, square, Vector512.Create(Series[k]));
            cos = Vector512.MultiplyAddEstimate(cos, square, Vector512.Create(Series[k + 1]));
        }

        sin *= x;
        (sin, cos) = (2 * sin * cos, (cos - sin) * (cos + sin));
        return (2 * sin * cos, (cos - sin) * (cos + sin));
    }

    private static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * FirstMixer;
        z = (z ^ (z >> 27)) * SecondMixer;
        return z ^ (z >> 31);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector512<double> Uniforms(long first)
    {
        Vector512<ulong> z = Vector512.CreateSequence(key + ((ulong)first * Golden), Golden);
        z = (z ^ (z >>> 30)) * FirstMixer;
        z = (z ^ (z >>> 27)) * SecondMixer;
        return (((z ^ (z >>> 31)) >>> 12) | Vector512.Create(BitsOfOne)).AsDouble() - Vector512<double>.One;
    }
}
