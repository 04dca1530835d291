using System.Numerics.Tensors;
using Harness.Reference.Numerics;

namespace Harness.Reference.TwoGridBlowUp;

/// <summary>The square brackets of (3.8): an Euler step of all but the diffusion, limited as in Appendix A.</summary>
internal sealed class ChemotaxisTransport
{
    private const int Ghosts = SplitFlux.Ghosts;

    private readonly ChemotaxisSettings settings;
    private readonly SplitFlux weno;
    private readonly FluxLimiter limiter;
    private readonly bool isRadial;
    private readonly int n;
    private readonly double h, tau, chi;

    // With ghost cells: r, u, v, ũ, ṽ and the flux ũw.
    private readonly double[] r, u, v, ru, rv, drift;

    // Over the faces: the high-order flux and the low-order one.
    private readonly double[] high, low;
    private readonly double[] scratch;

    public ChemotaxisTransport(CellMesh mesh, ChemotaxisProblem problem, ChemotaxisSettings settings, double tau)
    {
        (this.settings, this.tau, n, h, chi) = (settings, tau, mesh.Cells, mesh.Spacing, problem.Chi);
        isRadial = problem.Geometry == Geometry.Radial;
        weno = new SplitFlux(Reconstruction.Weno3, n);
        limiter = new FluxLimiter(n, Face.OfLine(n, periodic: !isRadial));
        r = [.. Enumerable.Range(-Ghosts, n + 2 * Ghosts).Select(j => isRadial ? mesh.Domain.Start + (j + 0.5) * h : 1)];
        (u, v, drift) = (new double[r.Length], new double[r.Length], new double[r.Length]);
        (ru, rv) = (new double[r.Length], new double[r.Length]);
        (high, low, scratch) = (new double[n + 1], new double[n + 1], new double[n]);
    }

    public ReadOnlySpan<double> Radii => r.AsSpan(Ghosts, n);

    /// <summary>Advances ũ and ṽ in place.</summary>
    public void Advance(double[] density, double[] chemical)
    {
        Extend(density, u, ru);
        Extend(chemical, v, rv);

        TensorPrimitives.Subtract<double>(density, chemical, scratch);
        TensorPrimitives.MultiplyAdd<double>(scratch, tau, chemical, chemical);
        if (isRadial)
        {
            StartWithSpreading(v, rv);
            Update(chemical);
        }

        StartWithSpreading(u, ru);
        AddChemotaxis();
        Update(density);
    }

    /// <summary>A ghost mirrors the plain value, and is weighted by its own signed radius.</summary>
    private void Extend(double[] state, double[] plain, double[] weighted)
    {
        TensorPrimitives.Divide(state, Radii, scratch);
        GhostCells.Extend(scratch, periodic: !isRadial, plain);
        TensorPrimitives.Multiply<double>(plain, r, weighted);
    }

    /// <summary>The flux ũ/r or ṽ/r, which moves outwards at a speed of up to 1/r₁. A line has none.</summary>
    private void StartWithSpreading(double[] plain, double[] weighted)
    {
        if (isRadial)
        {
            weno.AtFaces(plain, weighted, 1 / r[Ghosts]).CopyTo(high);
            plain.AsSpan(Ghosts - 1, n + 1).CopyTo(low);
        }
        else
        {
            Array.Clear(high);
            Array.Clear(low);
        }
    }

    /// <summary>The flux ũw, where rw = χ(ṽ_r − v). It is formed as u·rw, since a ghost's radius may be zero.</summary>
    private void AddChemotaxis()
    {
        Span<double> rw = drift.AsSpan(1..^1);
        TensorPrimitives.Subtract(rv.AsSpan(2), rv.AsSpan(..^2), rw);
        TensorPrimitives.Multiply(rw, chi / (2 * h), rw);
        TensorPrimitives.MultiplyAdd(v.AsSpan(1..^1), isRadial ? -chi : 0, rw, rw);
        TensorPrimitives.Divide(drift.AsSpan(Ghosts, n), Radii, scratch);
        double alpha = Math.Abs(TensorPrimitives.MaxMagnitude<double>(scratch));
        TensorPrimitives.Multiply<double>(drift, u, drift);
        TensorPrimitives.Add(weno.AtFaces(drift, ru, alpha), high, high);

        double factor = chi / h;
        for (int i = 0, right = Ghosts; i < low.Length; i++, right++)
        {
            double speed = factor * (v[right] - v[right - 1]);
            low[i] += speed * (speed > 0 ? ru[right - 1] : ru[right]);
        }
    }

    /// <summary>The low-order update, and then as much of the rest as leaves the state nonnegative: (A.4) and (A.5).</summary>
    private void Update(double[] state)
    {
        if (isRadial)
        {
            (high[0], low[0], high[n], low[n]) = (settings.RimFlux(high[1]), settings.RimFlux(low[1]), 0, 0);
        }

        double[] flux = settings.Limited ? low : high;
        TensorPrimitives.Subtract(flux.AsSpan(1), flux.AsSpan(..^1), scratch);
        TensorPrimitives.MultiplyAdd<double>(scratch, -tau / h, state, state);
        if (settings.Limited)
        {
            TensorPrimitives.Subtract<double>(high, low, high);
            TensorPrimitives.Multiply(high, tau / h, high);
            limiter.Correct(state, high, floor: 0);
        }
    }
}
