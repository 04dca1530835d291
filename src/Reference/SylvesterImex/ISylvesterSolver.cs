namespace Harness.Reference.SylvesterImex;

/// <summary>
/// Solves σX − τ Σ D_α □_α X = B, where the matrices D_α, one for each axis, are given on construction and the first axis runs
/// fastest. This is (2.9) or (4.6) with A_α = (σ/d) I − τ D_α, so one decomposition of D_α serves every step size.
/// </summary>
internal interface ISylvesterSolver
{
    /// <summary>Replaces B by X.</summary>
    void Solve(double sigma, double tau, double[] values);
}
