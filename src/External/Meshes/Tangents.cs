using System.Runtime.CompilerServices;

namespace Harness.External;

/// <summary>The derivatives of a cell's map by each of its own coordinates. Those beyond its dimension are zero.</summary>
internal readonly record struct Tangents(int Dimension, Triple U, Triple V = default, Triple W = default)
{
    /// <summary>Its length is the <see cref="Measure"/>, and it turns round where the map folds over.</summary>
    public Triple Orientation
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Dimension switch
        {
            0 => new(1, 0, 0),
            1 => U,
            2 => U.Cross(V),
            _ => new(U.Cross(V).Dot(W), 0, 0),
        };
    }

    /// <summary>The length, area or volume that they span.</summary>
    public double Measure
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Dimension == 3 ? Math.Abs(U.Cross(V).Dot(W)) : Orientation.Length;
    }

    /// <summary>The gradients of the cell's own coordinates, within the line, surface or space that it lies in.</summary>
    public Tangents Dual()
    {
        if (Dimension == 1)
        {
            return new(1, U / U.Dot(U));
        }

        Triple third = Dimension == 3 ? W : U.Cross(V);
        double volume = U.Cross(V).Dot(third);
        return new(Dimension, V.Cross(third) / volume, third.Cross(U) / volume, Dimension == 3 ? U.Cross(V) / volume : default);
    }

    /// <summary>The product of a vector with each.</summary>
    public Triple Dot(Triple vector) => new(U.Dot(vector), V.Dot(vector), W.Dot(vector));

    /// <summary>Their sum, with these factors.</summary>
    public Triple Times(Triple factors) => (factors.X * U) + (factors.Y * V) + (factors.Z * W);
}
