using System.Numerics.Tensors;
using Harness.Reference.Numerics;

namespace Harness.Reference.AdaptiveImexDg;

/// <summary>
/// The space (4.1) on one mesh, with the operator of Definition 5.2. A function is its coefficients, leaf by leaf.
/// </summary>
internal sealed class DgSpace(DgForm form, Quadtree mesh)
{
    private readonly int order = form.Basis.Order;
    private double[]? traces, fluxes, steadySink;

    public DgForm Form => form;

    public TensorBasis Basis => form.Basis;

    public Quadtree Mesh => mesh;

    public int Unknowns => mesh.Count * Basis.Size;

    public Edge[] Edges { get; } = [.. Edge.Of(mesh)];

    /// <summary>For each edge, the leaves that it touches.</summary>
    public int[][] Patches => field ??= Array.ConvertAll(Edges, edge => edge.Touching(mesh));

    /// <summary>Data at every Gauss point.</summary>
    public double[] Sample(string what, Func<double, double, double> function)
    {
        QuadraturePoint[] points = Basis.Points;
        double[] values = new double[mesh.Count * points.Length];
        for (int k = 0; k < values.Length; k++)
        {
            (int leaf, int point) = Math.DivRem(k, points.Length);
            (double x, double y) = mesh.Position(leaf, points[point].X, points[point].Y);
            values[k] = function(x, y);
        }

        Require.That(double.IsFinite(TensorPrimitives.Sum<double>(values)), $"{what} is NaN or infinite somewhere.");
        return values;
    }

    /// <summary>f₀ at every Gauss point.</summary>
    public double[] Sink(double time) => form.Problem.SinkVaries ? SampleSink(time) : steadySink ??= SampleSink(0);

    /// <summary>A function at every Gauss point.</summary>
    public double[] Values(double[] u) => Scaled(TensorBasis.Times(u, Basis.AtPoints), h => 1 / h);

    /// <summary>Π, from values at the Gauss points.</summary>
    public double[] Project(double[] values) => Scaled(TensorBasis.Times(values, Basis.Projection), h => h);

    /// <summary>The largest sampled |U| on each leaf.</summary>
    public double[] Maxima(double[] u) => Scaled(RowMaxima(u, Basis.AtSamples), h => 1 / h);

    /// <summary>The largest magnitude in each row of a product.</summary>
    public static double[] RowMaxima(double[] rows, MatrixView sampling)
    {
        double[] samples = TensorBasis.Times(rows, sampling), maxima = new double[rows.Length / sampling.Rows];
        TensorPrimitives.Abs<double>(samples, samples);
        for (int row = 0; row < maxima.Length; row++)
        {
            maxima[row] = TensorPrimitives.Max<double>(samples.AsSpan(row * sampling.Columns, sampling.Columns));
        }

        return maxima;
    }

    /// <summary>Multiplies each leaf's row by the matrix for its width.</summary>
    public void Times(double[] u, Func<double, MatrixView> matrix, double[] result, Accumulation accumulation = default)
    {
        int size = Basis.Size;
        foreach ((int level, int first, int count) in mesh.Levels)
        {
            MatrixProduct.Multiply(new(u, first * size, count, size, size), matrix(mesh.Width(level)),
                new(result, first * size, count, size, size), accumulation, threads: 1);
        }
    }

    /// <summary>Writes AU, where (AU, v) = B(U, v) + K(U, v).</summary>
    public void Apply(double[] u, double[] result)
    {
        traces = TensorBasis.Times(u, Basis.Traces, traces);
        Array.Clear(fluxes ??= new double[traces.Length]);
        Span<double> low = stackalloc double[2 * order], high = stackalloc double[2 * order];
        foreach (Edge edge in Edges)
        {
            Restrict(traces, edge.Low, 2 * edge.Axis + 1, low);
            Restrict(traces, edge.High, 2 * edge.Axis, high);
            form.Flux(edge, low, high);
            Spread(low, edge.Low, 2 * edge.Axis + 1, fluxes);
            Spread(high, edge.High, 2 * edge.Axis, fluxes);
        }

        TensorBasis.Times(fluxes, Basis.Lifts, result);
        Times(u, form.Volume, result, Accumulation.Add);
    }

    /// <summary>The coefficients along each edge of the jumps in U, and in its normal derivative.</summary>
    public (double[] Values, double[] Slopes) Jumps(double[] u)
    {
        traces = TensorBasis.Times(u, Basis.Traces, traces);
        double[] values = new double[Edges.Length * order], slopes = new double[values.Length];
        Span<double> low = stackalloc double[2 * order], high = stackalloc double[2 * order];
        for (int e = 0; e < Edges.Length; e++)
        {
            Restrict(traces, Edges[e].Low, 2 * Edges[e].Axis + 1, low);
            Restrict(traces, Edges[e].High, 2 * Edges[e].Axis, high);
            for (int m = 0; m < order; m++)
            {
                (values[e * order + m], slopes[e * order + m]) = (low[m] - high[m], low[order + m] - high[order + m]);
            }
        }

        return (values, slopes);
    }

    /// <summary>
    /// Each basis function of a flank, as the edge sees it: a row holds the value's coefficients, then the slope's.
    /// </summary>
    public MatrixView TracesOf(Flank flank, int side)
    {
        var result = new MatrixView(new double[Basis.Size * 2 * order], Basis.Size, 2 * order);
        for (int mode = 0; flank.Exists && mode < Basis.Size; mode++)
        {
            Restrict(Basis.Traces.Values.AsSpan((4 * mode + side) * 2 * order, 2 * order), flank,
                result.Values.AsSpan(mode * 2 * order, 2 * order));
        }

        return result;
    }

    private double[] SampleSink(double time) => Sample("f0", (x, y) => form.Problem.Sink(x, y, time));

    private double[] Scaled(double[] rows, Func<double, double> factor)
    {
        int length = rows.Length / mesh.Count;
        foreach ((int level, int first, int count) in mesh.Levels)
        {
            Span<double> part = rows.AsSpan(first * length, count * length);
            TensorPrimitives.Multiply(part, factor(mesh.Width(level)), part);
        }

        return rows;
    }

    private void Restrict(double[] all, Flank flank, int side, Span<double> onEdge)
    {
        if (flank.Exists)
        {
            Restrict(all.AsSpan((4 * flank.Leaf + side) * 2 * order, 2 * order), flank, onEdge);
        }
        else
        {
            onEdge.Clear();
        }
    }

    /// <summary>From a side of the unit square to the edge, in its true size.</summary>
    private void Restrict(ReadOnlySpan<double> onSide, Flank flank, Span<double> onEdge)
    {
        (int n, double scale) = (order, 1 / mesh.Widths[flank.Leaf]);
        double[]? half = flank.Half < 0 ? null : Basis.Halves[flank.Half].Values;
        for (int m = 0; m < n; m++)
        {
            (double value, double slope) = half is null ? (onSide[m], onSide[n + m]) : (0, 0);
            for (int i = m; half is not null && i < n; i++)
            {
                value += half[i * n + m] * onSide[i];
                slope += half[i * n + m] * onSide[n + i];
            }

            (onEdge[m], onEdge[n + m]) = (scale * value, scale * scale * slope);
        }
    }

    /// <summary>Adds the transpose of the restriction.</summary>
    private void Spread(ReadOnlySpan<double> onEdge, Flank flank, int side, double[] all)
    {
        if (!flank.Exists)
        {
            return;
        }

        (int n, double scale) = (order, 1 / mesh.Widths[flank.Leaf]);
        Span<double> onSide = all.AsSpan((4 * flank.Leaf + side) * 2 * n, 2 * n);
        double[]? half = flank.Half < 0 ? null : Basis.Halves[flank.Half].Values;
        for (int i = 0; i < n; i++)
        {
            (double value, double slope) = half is null ? (onEdge[i], onEdge[n + i]) : (0, 0);
            for (int m = 0; half is not null && m <= i; m++)
            {
                value += half[i * n + m] * onEdge[m];
                slope += half[i * n + m] * onEdge[n + m];
            }

            onSide[i] += scale * value;
            onSide[n + i] += scale * scale * slope;
        }
    }
}
