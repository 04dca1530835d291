using System.Numerics.Tensors;

namespace Harness.Reference.Numerics;

/// <summary>Weighted points, with one flat array of coordinates for each axis.</summary>
internal sealed class Particles(int dimension, int count)
{
    public int Count => Weights.Length;

    public double[][] Positions { get; } = [.. Enumerable.Range(0, dimension).Select(_ => new double[count])];

    public double[] Weights { get; } = new double[count];

    public double Mass => TensorPrimitives.Sum<double>(Weights);
}
