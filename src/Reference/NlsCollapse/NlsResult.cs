using System.Numerics;
using Harness.Reference.Numerics;

namespace Harness.Reference.NlsCollapse;

/// <param name="Stop">Why the run ended.</param>
/// <param name="Steps">The steps taken. A start-up counts as one.</param>
/// <param name="Levels">The levels of the last grid, the base grid included.</param>
/// <param name="Grid">The last grid.</param>
/// <param name="Solution">ψ at its nodes.</param>
/// <param name="History">
/// For each level: <c>t</c>, the step <c>dt</c> that led to it, <c>max</c> (max|ψ|), <c>mass</c> and <c>energy</c> (2π times (8)
/// and (10)), <c>kinetic</c>, <c>width-squared</c> and <c>nodes</c>. (10) needs two levels, so its first row is O(τ²) off.
/// </param>
internal sealed record NlsResult(StopReason Stop, long Steps, int Levels, RadialGrid Grid, Complex[] Solution, History History)
    : IRecordedResult
{
    public double Time => History["t"][^1];

    /// <summary>NaN for zero data.</summary>
    public double Amplification => Math.Pow(History["max"][^1] / History["max"][0], 2);
}
