using Harness.Reference.Numerics;

namespace Harness.Reference.NonlocalFv;

/// <param name="Stop">Why the run ended.</param>
/// <param name="Steps">The steps taken.</param>
/// <param name="Solution">The last densities, with their potentials.</param>
/// <param name="History">
/// For each step: <c>t</c>, the <c>energy</c>, the <c>min</c> over the species that have mass, the <c>second-moment</c> of θ,
/// and <c>mass-1</c>, <c>max-1</c> and so on.
/// </param>
/// <param name="LargestRise">The largest change of the energy in one step, with its sign; null if there was no step.</param>
internal sealed record NonlocalResult(StopReason Stop, long Steps, Mixture Solution, History History, double? LargestRise)
    : IRecordedResult;
