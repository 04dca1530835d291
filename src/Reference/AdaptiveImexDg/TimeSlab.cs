using Harness.Reference.Numerics;

namespace Harness.Reference.AdaptiveImexDg;

/// <summary>
/// One step, and the estimator terms of Section 5 on it, with C = 1. Times are fractions s of the step, so ℓₖ = s. A constant
/// velocity makes η_T1 zero. A maximum norm inside the step is interpolated from its ends, which can only overstate it.
/// </summary>
/// <param name="from">The level at the start.</param>
/// <param name="to">The level at the end.</param>
/// <param name="before">The first level again, on the common refinement of the two meshes.</param>
/// <param name="tau">The step's length.</param>
internal sealed class TimeSlab(TimeLevel from, TimeLevel to, TimeLevel before, double tau)
{
    private readonly DgSpace common = before.Space;
    private readonly Dictionary<double, double> timeResiduals = [];

    public TimeLevel To => to;

    public double Length => tau;

    /// <summary>G = exp ∫σ_Ω.</summary>
    public double Growth => Math.Exp(tau * (from.Max + to.Max + (before.JumpMaxima.Max() + After.JumpMaxima.Max()) / 2));

    private TimeLevel After => field ??= to.On(common);

    /// <summary>∫η_T2², which steers the step.</summary>
    public double TimeIndicator(QuadraturePoint[] rule) =>
        tau * rule.Sum(point => point.Weight * Math.Pow(T2((point.X + 1) / 2), 2));

    /// <summary>∫η_A², ∫η_B and ∫η_B².</summary>
    public (double ASquared, double B, double BSquared) Integrals(QuadraturePoint[] rule)
    {
        (double s2, double s4, double aSquared, double b, double bSquared) = (S2(), S4(), 0, 0, 0);
        foreach (QuadraturePoint point in rule)
        {
            (double s, double weight) = ((point.X + 1) / 2, tau * point.Weight);
            double etaA = (1 - s) * from.SpaceEstimate + s * to.SpaceEstimate + s2, etaB = S3(s) + s4 + T2(s);
            (aSquared, b, bSquared) = (aSquared + weight * etaA * etaA, b + weight * etaB, bSquared + weight * etaB * etaB);
        }

        return (aSquared, b, bSquared);
    }

    /// <summary>η_T2 = ‖fᵏ⁻¹ − f(t; U) + ℓₖ₋₁(Aᵏ − Aᵏ⁻¹)‖.</summary>
    private double T2(double s)
    {
        if (timeResiduals.TryGetValue(s, out double known))
        {
            return known;
        }

        double[] u0 = before.UValues, u1 = After.UValues, a0 = before.AValues, a1 = After.AValues;
        double[] sink0 = common.Sink(from.Time), sink = common.Sink(from.Time + s * tau);
        QuadraturePoint[] points = common.Basis.Points;
        (double sum, int k) = (0, 0);
        foreach (double h in common.Mesh.Widths)
        {
            for (int p = 0; p < points.Length; p++, k++)
            {
                double rise = s * (u1[k] - u0[k]);
                double residual = sink0[k] - sink[k] + rise * (2 * u0[k] + rise) + (1 - s) * (a1[k] - a0[k]);
                sum += h * h * points[p].Weight * residual * residual;
            }
        }

        return timeResiduals[s] = Math.Sqrt(sum);
    }

    /// <summary>η_S2, in the form on the left of (5.3).</summary>
    private double S2()
    {
        double[] u0 = before.UValues, u1 = After.UValues, a1 = After.AValues, sink = common.Sink(from.Time);
        QuadraturePoint[] points = common.Basis.Points;
        (double sum, int k, double perTime) = (0, 0, 1 / tau);
        foreach (double h in common.Mesh.Widths)
        {
            double scale = 2 * h * h * h * h / common.Form.Problem.Diffusion;
            for (int p = 0; p < points.Length; p++, k++)
            {
                double residual = a1[k] + sink[k] - u0[k] * u0[k] + (u1[k] - u0[k]) * perTime;
                sum += scale * points[p].Weight * residual * residual;
            }
        }

        return Math.Sqrt(sum);
    }

    /// <summary>η_S3: the jumps around each cell, weighted by σ_K.</summary>
    private double S3(double s)
    {
        double[] squares = new double[common.Mesh.Count], largest = new double[common.Mesh.Count];
        for (int e = 0; e < common.Edges.Length; e++)
        {
            (double square, double jump) = (SquaredJump(e, 1 - s, s), double.Lerp(before.JumpMaxima[e], After.JumpMaxima[e], s));
            foreach (int leaf in common.Patches[e])
            {
                (squares[leaf], largest[leaf]) = (squares[leaf] + square, Math.Max(largest[leaf], jump));
            }
        }

        double Sigma(int leaf) => 2 * double.Lerp(before.Maxima[leaf], After.Maxima[leaf], s) + largest[leaf];
        return Math.Sqrt(squares.Select((square, leaf) => Sigma(leaf) * Sigma(leaf) * square).Sum());
    }

    /// <summary>η_S4: the jumps of the time derivative.</summary>
    private double S4() => Math.Sqrt(Enumerable.Range(0, common.Edges.Length).Sum(e => SquaredJump(e, -1, 1))) / tau;

    /// <summary>h_E‖[c₀Uᵏ⁻¹ + c₁Uᵏ]‖² on one edge.</summary>
    private double SquaredJump(int edge, double c0, double c1)
    {
        (double[] first, double[] last, int n, double sum) = (before.Jumps, After.Jumps, common.Basis.Order, 0);
        for (int k = edge * n; k < (edge + 1) * n; k++)
        {
            double jump = c0 * first[k] + c1 * last[k];
            sum += jump * jump;
        }

        return common.Edges[edge].Length * common.Edges[edge].Length * sum;
    }
}
