using Harness.Reference.Numerics;

namespace Harness.Reference.AdaptiveImexDg;

/// <summary>A run up to its last step that has a δ.</summary>
/// <param name="Stop">Blow-up if the next step has none.</param>
/// <param name="Solution">The last level.</param>
/// <param name="History">t, max, estimator (Ψ) and cells.</param>
internal sealed record AdaptiveResult(StopReason Stop, TimeLevel Solution, History History) : IRecordedResult
{
    public required Quadtree FirstMesh { get; init; }

    /// <summary>The right-hand side of Theorem 5.7.</summary>
    public double? Bound { get; init; }

    /// <summary>The right-hand side of Theorem 5.8, if all of its own δ exist.</summary>
    public double? EnergyBound { get; init; }

    /// <summary>For a failure, what went wrong.</summary>
    public string? Cause { get; init; }

    public long Steps => History.Rows - 1;

    /// <summary>t* of Section 7.1, where C/(t* − t) fits the last two levels; null unless the maximum is rising.</summary>
    public double? BlowUpTime => (History["t"], History["max"]) is ([.., var t0, var t1], [.., var m0, var m1]) && m1 > m0
        ? (t1 * m1 - t0 * m0) / (m1 - m0)
        : null;

    /// <summary>pₖ of Section 7.1, for each step.</summary>
    public double[] Rates(double blowUpTime)
    {
        (IReadOnlyList<double> t, IReadOnlyList<double> max) = (History["t"], History["max"]);
        return
        [
            .. Enumerable.Range(1, t.Count - 1)
                .Select(k => Math.Log(max[k] / max[k - 1]) / Math.Log((blowUpTime - t[k - 1]) / (blowUpTime - t[k]))),
        ];
    }
}
