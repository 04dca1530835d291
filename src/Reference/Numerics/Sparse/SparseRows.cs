using System.Runtime.InteropServices;

namespace Harness.Reference.Numerics;

/// <summary>
/// A sparse matrix as a list of (index, weight) terms for each row. Build it with <see cref="Add(int, double)"/> and <see
/// cref="EndRow"/>.
/// </summary>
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

    /// <summary>Adds a multiple of each term.</summary>
    public void Add(IEnumerable<(int Index, double Weight)> terms, double factor = 1)
    {
        foreach ((int index, double weight) in terms)
        {
            Add(index, factor * weight);
        }
    }

    /// <summary>Adds a multiple of a row of another matrix.</summary>
    public void Add(SparseRows other, int row, double factor = 1)
    {
        for (int term = other.starts[row]; term < other.starts[row + 1]; term++)
        {
            Add(other.indices[term], factor * other.weights[term]);
        }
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

    /// <summary>This matrix plus a multiple of another.</summary>
    public SparseRows Plus(double factor, SparseRows other)
    {
        var sum = new SparseRows();
        for (int row = 0; row < Count; row++)
        {
            sum.Add(this, row);
            sum.Add(other, row, factor);
            sum.EndRow();
        }

        return sum;
    }

    public double Diagonal(int row)
    {
        double sum = 0;
        for (int term = starts[row]; term < starts[row + 1]; term++)
        {
            sum += indices[term] == row ? weights[term] : 0;
        }

        return sum;
    }

    /// <summary>result = A x. The two must not overlap.</summary>
    public void Multiply(ReadOnlySpan<double> x, Span<double> result)
    {
        for (int row = 0; row < Count; row++)
        {
            result[row] = Dot(row, x);
        }
    }

    /// <summary>
    /// result[targets[row]] = row · x, row by row. The two may be one array, and then a row sees those before it.
    /// </summary>
    public void Scatter(ReadOnlySpan<double> x, ReadOnlySpan<int> targets, Span<double> result)
    {
        for (int row = 0; row < targets.Length; row++)
        {
            result[targets[row]] = Dot(row, x);
        }
    }
}
