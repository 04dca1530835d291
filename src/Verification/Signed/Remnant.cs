using MathNet.Numerics.LinearAlgebra;

namespace Harness.Verification;

/// <summary>The part of an error that falls more slowly than it should, as it is at the finest level.</summary>
/// <param name="Order">0 if it is a limit, which does not fall at all.</param>
/// <param name="Shape">In a <see cref="ShapeSpace"/>.</param>
/// <param name="Doubt">How far fits with fewer terms lie from it.</param>
internal sealed record Remnant(int Order, Vector<double> Shape, double Doubt)
{
    /// <summary>A root mean square.</summary>
    public double Size => Shape.L2Norm();

    /// <summary>How far it stands out from its doubt.</summary>
    public double Clarity => Size == 0 ? 0 : Size / Doubt;

    /// <summary>
    /// Fits g h^q + a h^p + b h^(p+1) + c h^(p+2) to the shapes of four levels, and gives g. The three finest are then fitted
    /// without b, and without c. With three levels in all there is no c, and the other fits have c for b, or neither.
    /// </summary>
    public static Remnant Of(int q, int p, IReadOnlyList<double> h, IReadOnlyList<Vector<double>> shapes)
    {
        Vector<double> First(params int[] powers) =>
            Weights(h, powers).Zip(shapes.TakeLast(powers.Length), (weight, shape) => weight * shape).Aggregate((a, b) => a + b);

        Vector<double> withB = First(q, p, p + 1), withC = First(q, p, p + 2);
        Vector<double> best = h.Count > 3 ? First(q, p, p + 1, p + 2) : withB;
        Vector<double> third = h.Count > 3 ? withB : First(q, p);
        return new(q, best, Math.Max((best - withC).L2Norm(), (best - third).L2Norm()));
    }

    /// <summary>The weights of the finest levels that keep the first of these powers of h, and cancel the others.</summary>
    public static Vector<double> Weights(IReadOnlyList<double> h, params int[] powers)
    {
        int count = powers.Length;
        return Matrix<double>.Build.Dense(count, count, (i, j) => Math.Pow(h[h.Count - count + j] / h[^1], powers[i]))
            .Solve(Vector<double>.Build.Dense(count, i => i == 0 ? 1 : 0));
    }
}
