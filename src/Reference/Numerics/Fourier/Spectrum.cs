using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Harness.Reference.Numerics;

/// <summary>Fourier coefficients, with the real and imaginary parts apart, so that a real symbol acts on each alike.</summary>
internal readonly record struct Spectrum(double[] Re, double[] Im)
{
    /// <summary>The same storage with the parts exchanged: its forward transform is the inverse transform of this.</summary>
    public Spectrum Exchanged => new(Im, Re);

    public static Spectrum Zero(int count) => new(new double[count], new double[count]);

    /// <summary>Up to eight neighbours, with zeros in the lanes that are left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes Load(int at, int count) => count == Lanes.Count
        ? new Lanes(Vector512.Create(Re, at), Vector512.Create(Im, at))
        : new Lanes(Padded(Re.AsSpan(at, count)), Padded(Im.AsSpan(at, count)));

    /// <summary>Writes the first <paramref name="count"/> lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(int at, int count, in Lanes values)
    {
        if (count == Lanes.Count)
        {
            values.Re.CopyTo(Re, at);
            values.Im.CopyTo(Im, at);
            return;
        }

        for (int lane = 0; lane < count; lane++)
        {
            (Re[at + lane], Im[at + lane]) = (values.Re[lane], values.Im[lane]);
        }
    }

    private static Vector512<double> Padded(ReadOnlySpan<double> values)
    {
        Span<double> lanes = stackalloc double[Lanes.Count];
        values.CopyTo(lanes);
        return Vector512.Create<double>(lanes);
    }
}
