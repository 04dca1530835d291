using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Harness.Reference.Numerics;

namespace Harness.Reference.NonlocalFv;

/// <summary>
/// The drift and diffusion of one species in a frozen potential. The flux (2.2)–(2.3) from a node to the next is written as
/// (2/h)[σ(−δ) c_j − σ(δ) c_(j+1)], with δ = f_(j+1) − f_j and σ(δ) = 1/(1 + e^(−δ)), since e^f itself would overflow.
/// </summary>
internal class Transport
{
    private readonly Tridiagonal<double>? line;
    private readonly RedBlackSystem? square;

    // By axis and node: 2/h times the face towards the next node, or 0 at a wall; and the rates forward and back across it.
    private readonly double[][] faces, forward, backward;

    public Transport(NonlocalMesh mesh)
    {
        Mesh = mesh;
        int[] axes = [.. Enumerable.Range(0, mesh.Dimension)];
        faces = [.. axes.Select(axis => Enumerable.Range(0, mesh.Count - mesh.Stride(axis))
            .Select(node => mesh.Index(node, axis) == mesh.Cells ? 0 : 2 / mesh.Spacing * mesh.Extent(node, 1 - axis))
                .ToArray())];
        forward = [.. axes.Select(_ => new double[mesh.Count])];
        backward = [.. axes.Select(_ => new double[mesh.Count])];
        line = mesh.Dimension == 1 ? new Tridiagonal<double>(mesh.Width) : null;
        square = mesh.Dimension == 2 ? new RedBlackSystem(mesh.Width) : null;
    }

    /// <summary>The L¹ residual at which the sweeps stop, as a fraction of the mass.</summary>
    public double Tolerance { get; init; } = 1e-14;

    /// <summary>The sweeps grow like Δt/h². From this ratio on, a sparse factorisation is cheaper.</summary>
    public double DirectFrom { get; init; } = 500;

    protected NonlocalMesh Mesh { get; }

    public void Freeze(ReadOnlySpan<double> f)
    {
        for (int axis = 0; axis < faces.Length; axis++)
        {
            int count = faces[axis].Length;
            Span<double> ahead = forward[axis].AsSpan(0, count), back = backward[axis].AsSpan(0, count);
            TensorPrimitives.Subtract(f[Mesh.Stride(axis)..], f[..count], back);
            TensorPrimitives.Negate(back, ahead);
            Sigma(ahead);
            Sigma(back);
            TensorPrimitives.Multiply(ahead, faces[axis], ahead);
            TensorPrimitives.Multiply(back, faces[axis], back);
        }
    }

    /// <summary>
    /// (2.4)–(2.5) or (2.21)–(2.23): one backward Euler step, in place. Its matrix is an M-matrix, so c stays ≥ 0.
    /// </summary>
    public virtual void Advance(double[] c, double step, CancellationToken cancellation)
    {
        if (line is not null)
        {
            SolveOnLine(line, c, step);
        }
        else
        {
            double[] guess = step > DirectFrom * Mesh.Spacing * Mesh.Spacing ? Factorised(c, step) : c;
            SolveOnSquare(square!, c, guess, step, cancellation);
        }
    }

    /// <summary>dc/dt of the semi-discrete scheme (2.1) or (2.16).</summary>
    public double[] Rate(double[] c)
    {
        double[] rate = new double[c.Length];
        for (int axis = 0; axis < faces.Length; axis++)
        {
            for (int node = 0, next = Mesh.Stride(axis); next < c.Length; node++, next++)
            {
                double flux = (forward[axis][node] * c[node]) - (backward[axis][node] * c[next]);
                rate[node] -= flux / Mesh.Weights[node];
                rate[next] += flux / Mesh.Weights[next];
            }
        }

        return rate;
    }

    /// <summary>(2.8): −Σ F (μ_(j+1) − μ_j), summed by parts.</summary>
    public double Dissipation(double[] c, double[] mu) => -Mesh.Integral([.. Rate(c).Zip(mu, (rate, value) => rate * value)]);

    /// <summary>Replaces each δ by σ(δ).</summary>
    protected virtual void Sigma(Span<double> delta) => TensorPrimitives.Sigmoid(delta, delta);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SolveOnLine(Tridiagonal<double> matrix, double[] c, double step)
    {
        for (int node = 0; node < c.Length; node++)
        {
            FivePoints row = Row(node, c, step);
            matrix.SetRow(node, -row.West, row.Diagonal, -row.East);
            c[node] = row.Right;
        }

        matrix.Solve(c);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SolveOnSquare(RedBlackSystem system, double[] c, double[] guess, double step, CancellationToken cancellation)
    {
        for (int j = 0, node = 0; j < Mesh.Width; j++)
        {
            for (int i = 0; i < Mesh.Width; i++, node++)
            {
                system.Set(i, j, Row(node, c, step), guess[node]);
            }
        }

        system.Solve(Tolerance * Mesh.Integral(c), c, cancellation);
    }

    /// <summary>A guess that is right to rounding. Pivoting may leave a tail just below zero, where no sweep may start.</summary>
    private double[] Factorised(double[] c, double step)
    {
        var matrix = new SparseRows();
        double[] x = new double[c.Length];
        for (int node = 0; node < c.Length; node++)
        {
            FivePoints row = Row(node, c, step);
            (int Offset, double Weight)[] terms =
                [(-Mesh.Width, -row.South), (-1, -row.West), (0, row.Diagonal), (1, -row.East), (Mesh.Width, -row.North)];
            foreach ((int offset, double weight) in terms.Where(term => term.Weight != 0))
            {
                matrix.Add(node + offset, weight);
            }

            matrix.EndRow();
            x[node] = row.Right;
        }

        new SparseLu(matrix).Solve(x, x);
        TensorPrimitives.Max<double>(x, 0, x);
        return x;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private FivePoints Row(int node, double[] c, double step)
    {
        (double west, double east, double leavingX) = Exchange(0, node);
        (double south, double north, double leavingY) = faces.Length == 2 ? Exchange(1, node) : default;
        double w = Mesh.Weights[node];
        return new(w + (step * (leavingX + leavingY)), step * west, step * east, step * south, step * north, w * c[node]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double FromBefore, double FromAfter, double Leaving) Exchange(int axis, int node)
    {
        double[] ahead = forward[axis], back = backward[axis];
        int before = node - Mesh.Stride(axis);
        return before < 0 ? (0, back[node], ahead[node]) : (ahead[before], back[node], ahead[node] + back[before]);
    }
}
