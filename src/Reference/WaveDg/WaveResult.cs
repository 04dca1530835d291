using Harness.Reference.Numerics;

namespace Harness.Reference.WaveDg;

/// <param name="Stop">Why the run ended.</param>
/// <param name="Time">When it ended. For a blow-up this is the time at the threshold, with no tail added.</param>
/// <param name="Steps">The steps taken.</param>
/// <param name="Nodes">Where the nodes are, laid out as for <see cref="CellMatrix"/>.</param>
/// <param name="U">u there.</param>
/// <param name="Phi">φ there.</param>
/// <param name="Solution">u as a polynomial in each cell.</param>
/// <param name="History">
/// For each step: <c>t</c>, the nodal <c>max</c> and <c>min</c> of u, and the step <c>dt</c> of (16).
/// </param>
/// <param name="Curve">ξ_R: the first time at which |u| ≥ R at each node, or infinity. It is empty unless R was set.</param>
internal sealed record WaveResult(
    StopReason Stop, double Time, long Steps, double[] Nodes, double[] U, double[] Phi, ModalField Solution, History History,
    double[] Curve) : IRecordedResult
{
    /// <summary>K_h(u) of (29).</summary>
    public double Mean => Solution.Averages.Average();
}
