using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Harness.Reference.Numerics;

/// <summary>
/// Eight complex numbers, one from each of eight lines that are transformed together. The runtime splits the vectors on a
/// machine with narrower ones, so there is one code for all.
/// </summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct Lanes(Vector512<double> re, Vector512<double> im)
{
    public const int Count = 8;

    public readonly Vector512<double> Re = re;

    public readonly Vector512<double> Im = im;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes All(Complex z) => new(Vector512.Create(z.Real), Vector512.Create(z.Imaginary));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes operator +(Lanes a, Lanes b) => new(a.Re + b.Re, a.Im + b.Im);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes operator -(Lanes a, Lanes b) => new(a.Re - b.Re, a.Im - b.Im);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes operator *(Lanes a, double b) => new(a.Re * b, a.Im * b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes operator *(Lanes a, Vector512<double> b) => new(a.Re * b, a.Im * b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes operator *(Lanes a, Lanes b) => new(
        Vector512.MultiplyAddEstimate(a.Re, b.Re, -(a.Im * b.Im)), Vector512.MultiplyAddEstimate(a.Re, b.Im, a.Im * b.Re));

    /// <summary>This plus i times the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes PlusI(Lanes b) => new(Re - b.Im, Im + b.Re);

    /// <summary>This minus i times the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes MinusI(Lanes b) => new(Re + b.Im, Im - b.Re);

    /// <summary>Exchanging the parts before and after a forward transform makes it the inverse one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes Exchanged() => new(Im, Re);
}
