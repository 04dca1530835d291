using System.Runtime.InteropServices;

namespace Harness.Reference.Numerics;

/// <summary>A sparse matrix as a list of (index, weight) terms for each row. Build it with <see cref="Add"/> and <see cref="EndRow"/>.</summary>
internal sealed class SparseRows
{
    private readonly List<int> starts = [0];
    private readonly List<int> indices = [];
    private readonly List<double> weights = [];

    public int Count => starts.Count - 1;

    public int Terms => indices.Count;

    /// <summary>Adds a term to the row being built. Terms with the same index add up.</summary>
    public void Add(int index, double weight)
    {
        indices.Add(index);
        weights.Add(weight);
    }

    public void EndRow() => starts.Add(indices.Count);

    /// <summary>Ends the row, scaled so that its weights sum to 1.</summary>
    public void EndRowAsMean()
    {
        Span<double> row = CollectionsMarshal.AsSpan(weights)[starts[^1]..];
        double sum = 0;
        foreach (double weight in row)
        {
            sum += weight;
        }

        foreach (ref double weight in row)
        {
            weight /= sum;
        }

        EndRow();
    }

    public ReadOnlySpan<int> Indices(int row) => CollectionsMarshal.AsSpan(indices)[starts[row]..starts[row + 1]];

    public ReadOnlySpan<double> Weights(int row) => CollectionsMarshal.AsSpan(weights)[starts[row]..starts[row + 1]];

    public double Dot(int row, ReadOnlySpan<double> x)
    {
        ReadOnlySpan<int> at = Indices(row);
        ReadOnlySpan<double> weight = Weights(row);
        double sum = 0;
        for (int term = 0; term < at.Length; term++)
        {
            sum += weight[term] * x[at[term]];
        }

        return sum;
    }

    /// <summary>result[targets[row]] = row · x, row by row. The two may be one array, and then a row sees those before it.</summary>
    public void Scatter(ReadOnlySpan<double> x, ReadOnlySpan<int> targets, Span<double> result)
    {
        for (int row = 0; row < targets.Length; row++)
        {
            result[targets[row]] = Dot(row, x);
        }
    }
}
