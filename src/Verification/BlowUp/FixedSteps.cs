namespace Harness.Verification;

/// <summary>
/// A history that ends in equal steps. If they are an explicit scheme's own, it lags behind the solution, steps over the
/// singularity, and grows on as a double exponential until it overflows.
/// </summary>
/// <param name="Step">The length of those steps.</param>
/// <param name="Resolved">The history up to where the steps are still short beside the time left.</param>
/// <param name="Runaway">When the steps begin to be too long; null if they never are.</param>
/// <param name="Overshoot">Whether the last steps quicken for longer than samples of any power law could.</param>
internal sealed record FixedSteps(double Step, Series Resolved, double? Runaway, bool Overshoot)
{
    /// <summary>Under a power law, a step gains this much more than the one before when about six are left.</summary>
    private const double Quickening = 1.18;

    /// <summary>The least gain of a step, in ln(norm), that is not taken for noise.</summary>
    private const double LeastGain = 0.02;

    public bool RunsAway => Runaway is not null;

    /// <summary>Null if the history does not end so.</summary>
    public static FixedSteps? Of(Series history)
    {
        (IReadOnlyList<double> t, IReadOnlyList<double> y) = (history.X, history.Y);
        int last = t.Count - 1, row = last;
        double step = t[last] - t[last - 1];
        double Gain(int to) => Math.Log(Math.Abs(y[to])) - Math.Log(Math.Abs(y[to - 1]));
        bool IsEven(int to) => Math.Abs(t[to] - t[to - 1] - step) < 0.1 * step;

        bool overshoot = false;
        for (; row >= 2 && IsEven(row - 1) && Gain(row - 1) > LeastGain && Gain(row) > Quickening * Gain(row - 1); row--)
        {
            // This step ends at least k steps before a singularity that lies beyond the history.
            int k = last - row;
            double most = k == 0 ? double.PositiveInfinity : Math.Log(1 + (1.0 / k)) / Math.Log(1 + (1.0 / (k + 1)));
            overshoot |= Gain(row) > Math.Max(1, 1.1 * most * Gain(row - 1));
        }

        if (row == last)
        {
            return Enumerable.Range(last - 4, 4).All(IsEven) ? new(step, history, null, false) : null;
        }

        // The geometric mean of the step and the history leaves both a long stretch and a small error.
        double end = t[row] - Math.Max(0, (0.5 * Math.Sqrt(step * (t[row] - t[0]))) - (6 * step));
        int kept = t.Count(time => time <= end);
        return new(step, history with { X = [.. t.Take(kept)], Y = [.. y.Take(kept)] }, t[row], overshoot);
    }

    /// <summary>Whether the law's singularity is the one that the steps ran into.</summary>
    public bool EndsNear(BlowUpLaw law) =>
        Runaway is not { } time || Math.Abs(law.Time.Value - time) <= (12 * Step) + law.Time.Uncertainty;

    /// <summary>
    /// How far a first-order scheme misdates the blow-up. With τ left, a step loses (1 + rate)·step²/2τ of time. These add up to
    /// a logarithm, and the fit adds a few steps of its own.
    /// </summary>
    public double Lag(PowerFit fit) =>
        (1 + fit.Rate) / 2 * Step * (3 + Math.Log(1 + (fit.Samples.Duration / Math.Max(Step, fit.Wait))));

    /// <summary>
    /// How much of a first-order scheme's error the drift leaves room for, from 0 to 1. A fitted time hides most of the bend.
    /// </summary>
    public double ShareOfFirstOrder(PowerFit fit, ExponentDrift drift) => Math.Min(1, 16 * drift.Size / Bend(fit));

    /// <summary>How far that loss of time bends the exponent, at the end of the fit.</summary>
    public double Bend(PowerFit fit) => fit.Rate * (1 + fit.Rate) * Step / fit.Wait;
}
