using System.Numerics;
using System.Runtime.CompilerServices;

namespace Harness.Reference.Numerics;

/// <summary>How a finite-difference scheme finds a flux at a face from the upwind side.</summary>
internal enum Reconstruction
{
    /// <summary>The fixed three-point stencil, of third order.</summary>
    Upwind3,

    /// <summary>The smoothest of three stencils, after Shu and Osher.</summary>
    Eno3,

    /// <summary>A weighted mean of two two-point stencils, after Jiang and Shu, with ε = 1e-6.</summary>
    Weno3,
}

/// <summary>
/// Numerical fluxes on a line by Lax–Friedrichs splitting: f± = (f ± αu)/2, with f⁺ reconstructed from the left and f⁻ from the
/// right. It allocates nothing after construction.
/// </summary>
internal sealed class SplitFlux(Reconstruction reconstruction, int cells)
{
    /// <summary>The ghost cells that the data need at each end.</summary>
    public const int Ghosts = 3;

    // The spare room lets the last vector run past the end, so every face is rounded alike.
    private readonly double[] plus = new double[cells + 2 * Ghosts + Vector<double>.Count];
    private readonly double[] minus = new double[cells + 2 * Ghosts + Vector<double>.Count];
    private readonly double[] faces = new double[cells + 1 + Vector<double>.Count];

    /// <summary>The flux at all cells + 1 faces, from left to right. It is valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<double> AtFaces(ReadOnlySpan<double> f, ReadOnlySpan<double> u, double alpha)
    {
        Split(f, u, alpha);
        ref double p = ref plus[0], m = ref minus[0];
        for (int i = 0; i <= cells; i += Vector<double>.Count)
        {
            Vector<double> left = Upwind(At(ref p, i), At(ref p, i + 1), At(ref p, i + 2), At(ref p, i + 3), At(ref p, i + 4));
            Vector<double> right =
                Upwind(At(ref m, i + 5), At(ref m, i + 4), At(ref m, i + 3), At(ref m, i + 2), At(ref m, i + 1));
            (left + right).CopyTo(faces, i);
        }

        return faces.AsSpan(0, cells + 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Split(ReadOnlySpan<double> f, ReadOnlySpan<double> u, double alpha)
    {
        int j = 0, length = cells + 2 * Ghosts;
        for (; j + Vector<double>.Count <= length; j += Vector<double>.Count)
        {
            Vector<double> flux = new(f[j..]), viscous = alpha * new Vector<double>(u[j..]);
            (0.5 * (flux + viscous)).CopyTo(plus, j);
            (0.5 * (flux - viscous)).CopyTo(minus, j);
        }

        for (; j < length; j++)
        {
            (plus[j], minus[j]) = (0.5 * (f[j] + alpha * u[j]), 0.5 * (f[j] - alpha * u[j]));
        }
    }

    /// <summary>The value between c and d, when the wind blows from a to e.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<double> Upwind(Vector<double> a, Vector<double> b, Vector<double> c, Vector<double> d, Vector<double> e)
    {
        Vector<double> behind = c - b, ahead = d - c;
        if (reconstruction == Reconstruction.Weno3)
        {
            var epsilon = new Vector<double>(1e-6);
            Vector<double> roughBehind = epsilon + behind * behind, roughAhead = epsilon + ahead * ahead;
            Vector<double> w0 = roughAhead * roughAhead, w1 = 2 * roughBehind * roughBehind;
            return c + 0.5 * (w0 * behind + w1 * ahead) / (w0 + w1);
        }

        Vector<double> q1 = c + 1.0 / 6 * (behind + 2 * ahead);
        if (reconstruction == Reconstruction.Upwind3)
        {
            return q1;
        }

        Vector<long> leansBack = Vector.LessThan(Vector.Abs(behind), Vector.Abs(ahead));
        Vector<double> q0 = c + 1.0 / 6 * (5 * behind - 2 * (b - a)), q2 = c + 1.0 / 6 * (4 * ahead - (e - d));
        Vector<double> bend = Vector.ConditionalSelect(leansBack, behind - (b - a), e - d - ahead);
        Vector<long> isSmoother = Vector.LessThan(Vector.Abs(bend), Vector.Abs(ahead - behind));
        return Vector.ConditionalSelect(isSmoother, Vector.ConditionalSelect(leansBack, q0, q2), q1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> At(ref double start, int index) => Vector.LoadUnsafe(ref start, (nuint)index);
}
