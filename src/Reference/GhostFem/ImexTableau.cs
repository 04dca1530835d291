namespace Harness.Reference.GhostFem;

/// <summary>
/// The double tableaux of Section 3.2. Each has one diagonal entry throughout, so all its stages have nearly one matrix.
/// </summary>
/// <param name="Explicit">The rows of Ã, below the diagonal.</param>
/// <param name="Implicit">The rows of A, with the diagonal.</param>
/// <param name="Weights">b, which both halves share.</param>
internal sealed record ImexTableau(double[][] Explicit, double[][] Implicit, double[] Weights)
{
    private const double Gamma = 0.435866521508;

    private static readonly double Eta = Math.Sqrt(0.5);

    public static ImexTableau Second { get; } = new([[], [1]], [[1 - Eta], [2 * Eta - 1, 1 - Eta]], [0.5, 0.5]);

    public static ImexTableau Third { get; } = new(
        [[], [Gamma], [1.243893189, -0.5259599287], [0.6304125582, 0.7865807402, -0.4169932983]],
        [[Gamma], [0, Gamma], [0, 0.282066739245, Gamma], [0, 1.208496649176, -0.644363170684, Gamma]],
        [0, 1.208496649176, -0.644363170684, Gamma]);

    public int Stages => Weights.Length;

    public double Diagonal => Implicit[0][0];
}
