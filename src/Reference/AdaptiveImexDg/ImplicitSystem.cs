using System.Numerics.Tensors;
using Harness.Reference.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Harness.Reference.AdaptiveImexDg;

/// <summary>
/// Solves (σI + A)x = b by GMRES. With σ = 1/τ the mass dominates, and one inverse block for each size of cell is preconditioner
/// enough. Once slow convergence has cost about as much as a factorisation, the matrix is factorised.
/// </summary>
internal sealed class ImplicitSystem(DgSpace space, double shift, CancellationToken cancellation = default)
{
    private const int CycleLength = 30, RestartsBeforeFactoring = 12, MostRestarts = 300;

    /// <summary>The factors of a matrix with this many entries in its diagonal blocks take about a gigabyte.</summary>
    private const double MostFactoredEntries = 1.5e6;

    private readonly Gmres gmres = new(space.Unknowns, CycleLength);
    private readonly Dictionary<double, MatrixView> inverses = [];
    private readonly double[] residual = new double[space.Unknowns], copy = new double[space.Unknowns];
    private readonly int size = space.Basis.Size;
    private FrontalLu? factors;
    private int restarts;

    public DgSpace Space => space;

    /// <summary>σ.</summary>
    public double Shift => shift;

    private bool IsWorthFactoring =>
        (shift == 0 || restarts >= RestartsBeforeFactoring) && (double)space.Unknowns * size <= MostFactoredEntries;

    /// <summary>Improves the guess in <paramref name="x"/> until it is the solution.</summary>
    public void Solve(double[] b, double[] x)
    {
        double target = space.Form.Scheme.Tolerance * TensorPrimitives.Norm<double>(b);
        if (!double.IsFinite(target))
        {
            throw new RunStoppedException(StopReason.NonFinite, "The solution has overflowed: it has probably blown up by then.");
        }

        for (int cycle = 0; cycle < MostRestarts; cycle++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (factors is null && IsWorthFactoring)
            {
                Factor();
            }

            Multiply(x, residual);
            TensorPrimitives.Subtract<double>(b, residual, residual);
            int iterations = gmres.Solve(residual, target, Multiply, Precondition);
            TensorPrimitives.Add<double>(x, residual, x);
            if (iterations < CycleLength && double.IsFinite(TensorPrimitives.Sum<double>(x)))
            {
                return;
            }

            if (iterations < CycleLength || factors is not null)
            {
                throw new RunStoppedException(StopReason.Singular, "Try a larger penalty, or rescale the data.");
            }

            restarts++;
        }

        throw new RunStoppedException(StopReason.StepCap, "The linear solver has not converged: try a smaller dt.");
    }

    private void Multiply(double[] x, double[] result)
    {
        space.Apply(x, result);
        TensorPrimitives.MultiplyAdd<double>(x, shift, result, result);
    }

    private void Precondition(double[] x)
    {
        if (factors is null)
        {
            x.CopyTo(copy, 0);
            space.Times(copy, h => inverses.TryGetValue(h, out MatrixView known) ? known : inverses[h] = InverseBlock(h), x);
        }
        else
        {
            factors.Solve(x);
        }
    }

    /// <summary>The inverse of the diagonal block of a cell whose four neighbours have its own width.</summary>
    private MatrixView InverseBlock(double h)
    {
        var self = new Flank(Array.IndexOf(space.Mesh.Widths, h));
        MatrixView[] edges = [EdgeMatrix(new(0, self, self, h, default)), EdgeMatrix(new(1, self, self, h, default))];
        MatrixView volume = space.Form.Volume(h);
        Matrix<double> block = Matrix<double>.Build.Dense(size, size, (u, v) => (u == v ? shift : 0) + volume[u, v] +
            edges[0][u, v] + edges[0][size + u, size + v] + edges[1][u, v] + edges[1][size + u, size + v]);
        return new(block.Inverse().ToRowMajorArray(), size, size);
    }

    /// <summary>An edge's terms, with a row for each U and a column for each v: the low flank's, then the high one's.</summary>
    private MatrixView EdgeMatrix(Edge edge)
    {
        int n = 2 * space.Basis.Order;
        MatrixView[] flanks = [space.TracesOf(edge.Low, 2 * edge.Axis + 1), space.TracesOf(edge.High, 2 * edge.Axis)];
        MatrixView fluxes = new(new double[4 * size * n], 2 * size, 2 * n),
            tests = new(new double[4 * size * n], 2 * n, 2 * size);
        for (int u = 0; u < 2 * size; u++)
        {
            for (int k = 0, flank = u / size; k < n; k++)
            {
                fluxes[u, flank * n + k] = tests[flank * n + k, u] = flanks[flank][u % size, k];
            }

            space.Form.Flux(edge, fluxes.Values.AsSpan(2 * u * n, n), fluxes.Values.AsSpan((2 * u + 1) * n, n));
        }

        return new(TensorBasis.Times(fluxes.Values, tests), 2 * size, 2 * size);
    }

    /// <summary>The elements are the cells and the edges, each placed at its centre.</summary>
    private void Factor()
    {
        (Quadtree mesh, Edge[] edges) = (space.Mesh, space.Edges);
        int[] Unknowns(int leaf) => [.. Enumerable.Range(0, size).Select(mode => leaf < 0 ? -1 : leaf * size + mode)];
        Element At(Cell cell, int x, int y, int[] unknowns) => new(
            (2 * cell.I + x) << (mesh.Levels[^1].Level - cell.Level),
            (2 * cell.J + y) << (mesh.Levels[^1].Level - cell.Level), unknowns);

        factors = new FrontalLu(space.Unknowns,
        [
            .. mesh.Cells.Select((cell, leaf) => At(cell, 1, 1, Unknowns(leaf))),
            .. edges.Select(e => At(e.Start, e.Axis, 1 - e.Axis, [.. Unknowns(e.Low.Leaf), .. Unknowns(e.High.Leaf)])),
        ]);
        try
        {
            factors.Factor(Fill);
        }
        catch (SingularSystemException)
        {
            throw new RunStoppedException(StopReason.Singular, "Try a larger penalty.");
        }
    }

    private void Fill(int element, Span<double> matrix)
    {
        cancellation.ThrowIfCancellationRequested();
        bool isCell = element < space.Mesh.Count;
        MatrixView form =
            isCell ? space.Form.Volume(space.Mesh.Widths[element]) : EdgeMatrix(space.Edges[element - space.Mesh.Count]);
        for (int v = 0; v < form.Rows; v++)
        {
            for (int u = 0; u < form.Rows; u++)
            {
                matrix[v * form.Rows + u] = form[u, v] + (isCell && u == v ? shift : 0);
            }
        }
    }
}
