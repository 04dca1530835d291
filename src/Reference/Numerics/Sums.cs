using System.Numerics.Tensors;

namespace Harness.Reference.Numerics;

internal static class Sums
{
    private const int Run = 64;

    /// <summary>
    /// A sum whose round-off grows as the logarithm of its length. That of a running sum grows as the length over the width of
    /// the processor's vectors, and on many equal terms it can exceed all that a conservative scheme loses.
    /// </summary>
    public static double Pairwise(ReadOnlySpan<double> terms) => terms.Length <= Run
        ? TensorPrimitives.Sum(terms)
        : Pairwise(terms[..(terms.Length / 2)]) + Pairwise(terms[(terms.Length / 2)..]);
}
