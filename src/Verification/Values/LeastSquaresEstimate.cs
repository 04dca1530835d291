namespace Harness.Verification;

/// <summary>A value's numerical uncertainty from four grids or more, after Eça and Hoekstra (2014).</summary>
/// <param name="Extrapolated">φ₀ in the fit φ₀ + α·hᵖ, with h relative to the finest spacing.</param>
/// <param name="Alpha">The fitted error of the finest grid.</param>
/// <param name="Order">The fitted p. Outside 0.5 to 2 the other figures come from a fit with fixed exponents.</param>
/// <param name="Sigma">The standard deviation of the fit.</param>
/// <param name="Uncertainty">Of the finest value, in its own units.</param>
/// <param name="Weighted">Whether weights 1/h gave a smaller deviation than equal weights.</param>
internal sealed record LeastSquaresEstimate(
    double Extrapolated, double Alpha, double Order, double Sigma, double Uncertainty, bool Weighted);
