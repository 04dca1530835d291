namespace Harness.Reference.ParticleField;

/// <summary>The factor by which one step of diffusion along one axis multiplies a mode.</summary>
/// <param name="angle">kh, from −π to π.</param>
/// <param name="z">Dτ/h².</param>
internal delegate double HeatSymbol(double angle, double z);

internal static class HeatSymbols
{
    /// <summary>The exact flow of the three-point Laplacian: positive, and of second order, for every τ and h.</summary>
    public static double Lattice(double angle, double z) => Math.Exp(-4 * z * Math.Pow(Math.Sin(angle / 2), 2));

    /// <summary>The symbol after (2.5). Its kernel on the grid has negative values.</summary>
    public static double Spectral(double angle, double z) => Math.Exp(-z * angle * angle);

    /// <summary>
    /// Lemma 2.2, scaled to keep the mass. Below z = 0.005 a neighbour's share is under e^(−50), so nothing diffuses.
    /// </summary>
    public static double Aliased(double angle, double z) => z < 0.005 ? 1 : AliasSum(angle, z) / AliasSum(0, z);

    /// <summary>Lemma 2.2 as printed, which gains mass unless z is about ½ or more. It needs z &gt; 0.</summary>
    public static double AliasSum(double angle, double z)
    {
        int reach = 2 + (int)(1 / Math.Sqrt(z));
        return Enumerable.Range(-reach, (2 * reach) + 1).Sum(n => Spectral(angle + (Math.Tau * n), z));
    }
}
