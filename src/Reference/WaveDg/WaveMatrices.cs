namespace Harness.Reference.WaveDg;

/// <summary>
/// The upwind derivative of Appendix A, h u_x ≈ E U_i + F U_(i−1).
/// The one for φ, M⁻¹((D − R) Φ_i − C Φ_(i+1)), is its mirror image.
/// </summary>
/// <param name="E">M⁻¹(R + A), by rows.</param>
/// <param name="F">The last column of −M⁻¹B. The others are zero, since only a neighbour's last node touches the cell.</param>
internal sealed record WaveMatrices(double[][] E, double[] F)
{
    public static WaveMatrices Of(int degree)
    {
        // M⁻¹R differentiates the interpolant, on a cell of width 1.
        var basis = new NodalBasis(degree);
        double[] lift = [.. basis.Nodes.Select((_, j) => basis.Lift(j, -1))];
        double[] Row(double node, int j) => [.. basis.Nodes.Select((_, l) => 2 * basis.Slope(l, node) + (l == 0 ? lift[j] : 0))];
        return new([.. basis.Nodes.Select(Row)], Array.ConvertAll(lift, entry => -entry));
    }
}
