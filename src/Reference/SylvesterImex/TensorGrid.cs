using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace Harness.Reference.SylvesterImex;

/// <summary>
/// The same ascending nodes along each axis, with x running fastest. A folded grid holds an even function by its values from
/// the centre on.
/// </summary>
internal sealed class TensorGrid
{
    private readonly TensorGrid? whole;
    private readonly double[] weights;

    public TensorGrid(int dimension, double[] nodes, double[] weights) =>
        (Dimension, Nodes, this.weights) = (dimension, nodes, weights);

    private TensorGrid(TensorGrid whole, int centre)
        : this(whole.Dimension, whole.Nodes[centre..], whole.weights[centre..])
    {
        this.whole = whole;
        weights = [.. weights.Zip(Nodes, (weight, x) => x > 0 ? 2 * weight : weight)];
    }

    public int Dimension { get; }

    public double[] Nodes { get; }

    public int Count => (int)Math.Pow(Nodes.Length, Dimension);

    /// <summary>This grid before any folding.</summary>
    public TensorGrid Whole => whole ?? this;

    /// <summary>For nodes that are symmetric about 0.</summary>
    public TensorGrid Folded() => new(this, Nodes.Length / 2);

    public (double X, double Y, double Z) Position(int index)
    {
        int n = Nodes.Length;
        return (Nodes[index % n], Nodes[index / n % n], Dimension == 3 ? Nodes[index / n / n] : 0);
    }

    public double[] Sample(Func<double, double, double, double> function)
    {
        double[] values = new double[Count];
        for (int index = 0; index < values.Length; index++)
        {
            (double x, double y, double z) = Position(index);
            values[index] = function(x, y, z);
        }

        return values;
    }

    public double Integral(double[] values)
    {
        double sum = 0;
        for (int row = 0, n = Nodes.Length; row * n < values.Length; row++)
        {
            double across = weights[row % n] * (Dimension == 3 ? weights[row / n] : 1);
            sum += across * TensorPrimitives.Dot<double>(weights, values.AsSpan(row * n, n));
        }

        return sum;
    }

    /// <summary>Values on this grid, at every node of the whole one.</summary>
    public double[] Unfold(double[] values)
    {
        if (whole is null)
        {
            return values;
        }

        int n = whole.Nodes.Length, kept = Nodes.Length;
        int[] image = [.. Enumerable.Range(0, n).Select(Image)];
        double[] unfolded = new double[whole.Count];
        for (int index = 0; index < unfolded.Length; index++)
        {
            int row = image[index / n % n] + (Dimension == 3 ? kept * image[index / n / n] : 0);
            unfolded[index] = values[image[index % n] + (kept * row)];
        }

        return unfolded;
    }

    /// <summary>A matrix for the whole axis, as it acts on this one: each mirrored column is added to its partner.</summary>
    public Matrix<double> Fold(Matrix<double> matrix)
    {
        if (whole is null)
        {
            return matrix;
        }

        int n = matrix.RowCount;
        Matrix<double> unfolding = Matrix<double>.Build.Dense(n, Nodes.Length, (j, k) => Image(j) == k ? 1 : 0);
        return matrix.SubMatrix(n / 2, Nodes.Length, 0, n) * unfolding;
    }

    /// <summary>Where node j of the whole axis, or its mirror image, lies on the folded one.</summary>
    private int Image(int j) => Math.Max(j, Whole.Nodes.Length - 1 - j) - (Whole.Nodes.Length / 2);
}
