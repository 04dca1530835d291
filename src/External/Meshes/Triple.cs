using System.Runtime.CompilerServices;

namespace Harness.External;

/// <summary>A point or a vector in space.</summary>
internal readonly record struct Triple(double X, double Y, double Z)
{
    public double Length => Math.Sqrt(Dot(this));

    public double this[int axis] => axis == 0 ? X : axis == 1 ? Y : Z;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Triple operator +(Triple a, Triple b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Triple operator -(Triple a, Triple b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Triple operator *(double factor, Triple a) => new(factor * a.X, factor * a.Y, factor * a.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Triple operator /(Triple a, double divisor) => new(a.X / divisor, a.Y / divisor, a.Z / divisor);

    public static Triple Of(Func<int, double> along) => new(along(0), along(1), along(2));

    /// <summary>The point that lies this share of the way from one to another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Triple Between(Triple from, Triple to, double share) => from + (share * (to - from));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dot(Triple other) => (X * other.X) + (Y * other.Y) + (Z * other.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Triple Cross(Triple other) =>
        new((Y * other.Z) - (Z * other.Y), (Z * other.X) - (X * other.Z), (X * other.Y) - (Y * other.X));
}
