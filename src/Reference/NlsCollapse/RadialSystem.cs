using System.Numerics;
using Harness.Reference.Numerics;

namespace Harness.Reference.NlsCollapse;

/// <summary>(7) for the mean y = (ψ^(n+1) + ψ^(n−1))/2, which is (i w/τ + L + w f) y = i w ψ^(n−1)/τ.</summary>
internal interface IMeanSolve
{
    /// <summary>All arrays run over all nodes. It allocates nothing.</summary>
    /// <param name="f">The potential.</param>
    /// <param name="tau">τ.</param>
    /// <param name="old">ψ^(n−1).</param>
    /// <param name="y">Holds ψ^n, and then y. Its last entry is the boundary value.</param>
    /// <returns><see cref="StopReason.Finished"/>, or why there is no solution.</returns>
    StopReason Solve(double[] f, double tau, Complex[] old, Complex[] y);
}

/// <summary>That system on one grid, solved directly.</summary>
internal class RadialSystem(RadialGrid grid) : IMeanSolve
{
    public RadialGrid Grid => grid;

    /// <summary>A row for each unknown.</summary>
    public Tridiagonal<Complex> Matrix { get; } = new(grid.Cells - grid.First);

    public Complex[] Right { get; } = new Complex[grid.Cells - grid.First];

    public StopReason Solve(double[] f, double tau, Complex[] old, Complex[] y)
    {
        Assemble(f, tau, old, y);
        bool isFinite = SolveAssembled(y.AsSpan(grid.First..^1));
        CloseAtAxis(y);
        return isFinite ? StopReason.Finished : StopReason.NonFinite;
    }

    /// <summary>Fills <see cref="Matrix"/> and <see cref="Right"/>.</summary>
    public virtual void Assemble(double[] f, double tau, Complex[] old, Complex[] y)
    {
        (double[] w, double[] c, double frequency) = (grid.Weights, grid.Conductances, 1 / tau);
        for (int j = grid.First, row = 0; j < grid.Cells; j++, row++)
        {
            double inner = j == 0 ? 0 : c[j - 1], inertia = w[j] * frequency;
            Matrix.SetRow(row, inner, new Complex((w[j] * f[j]) - inner - c[j], inertia), c[j]);
            Right[row] = new Complex(-inertia * old[j].Imaginary, inertia * old[j].Real);
        }

        Right[^1] -= c[^2] * y[^1];
    }

    /// <summary>(9).</summary>
    public void CloseAtAxis(Complex[] psi) => psi[0] = psi[grid.First];

    /// <summary>Replaces a guess by the solution; false if that is not finite.</summary>
    protected virtual bool SolveAssembled(Span<Complex> unknowns)
    {
        // The imaginary part of the matrix is definite, so it is never singular.
        Right.CopyTo(unknowns);
        return Matrix.Solve(unknowns);
    }
}
