using System.Numerics.Tensors;
using Harness.Reference.Numerics;

namespace Harness.Reference.BubbleSorption;

/// <summary>
/// (18) after discretising space: I_h c′ = Q_h c. At a ghost, I_h interpolates to the surface and is not the identity.
/// </summary>
internal sealed record SemiDiscrete(SparseRows Identity, SparseRows Operator)
{
    public int Size => Identity.Count;

    /// <summary>A_h of (22), which Crank–Nicolson inverts.</summary>
    public SparseRows Implicit(double step) => Identity.Plus(-step / 2, Operator);

    public SparseRows Explicit(double step) => Identity.Plus(step / 2, Operator);

    /// <summary>The decay rate nearest to a guess, by inverse iteration.</summary>
    public double DecayRate(double guess)
    {
        const int Iterations = 60;
        var shifted = new SparseLu(Operator.Plus(guess, Identity));
        double[] mode = [.. Enumerable.Range(0, Size).Select(i => Math.Cos(3.0 * i / Size))], next = new double[Size];
        double growth = 0;
        for (int i = 0; i < Iterations; i++)
        {
            Identity.Multiply(mode, next);
            shifted.Solve(next, next);
            growth = TensorPrimitives.Dot<double>(next, mode);
            TensorPrimitives.Divide<double>(next, TensorPrimitives.Norm<double>(next), mode);
        }

        return guess - 1 / growth;
    }
}
