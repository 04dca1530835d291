namespace Harness.Verification;

internal enum BlowUpOutcome
{
    /// <summary>The history shows no blow-up.</summary>
    None,

    /// <summary>The history neither shows one nor rules one out.</summary>
    CannotTell,

    BlowUp,
}

/// <summary>What a history says about blow-up.</summary>
/// <param name="Outcome">The answer.</param>
/// <param name="Reason">In plain sentences.</param>
/// <param name="BlowUp">Null unless one was found.</param>
internal sealed record BlowUpFinding(BlowUpOutcome Outcome, string Reason, BlowUpLaw? BlowUp = null)
{
    public string Headline => Outcome switch
    {
        BlowUpOutcome.None => "no blow-up",
        BlowUpOutcome.CannotTell => "cannot tell",
        _ => "blow-up",
    };

    public static BlowUpFinding None(string reason) => new(BlowUpOutcome.None, reason);

    public static BlowUpFinding CannotTell(string reason) => new(BlowUpOutcome.CannotTell, reason);

    public static BlowUpFinding Found(string reason, BlowUpLaw law) => new(BlowUpOutcome.BlowUp, reason, law);
}

/// <summary>A norm that grows as (T − t)^(−rate).</summary>
/// <param name="Time">T.</param>
/// <param name="Rate">The positive exponent.</param>
/// <param name="Fit">The law, and the samples that follow it.</param>
internal sealed record BlowUpLaw(Estimate Time, Estimate Rate, PowerFit Fit)
{
    /// <summary>The same law with wider intervals.</summary>
    public BlowUpLaw Widened(double time, double rate) =>
        new(Time with { Uncertainty = Time.Uncertainty + time }, Rate with { Uncertainty = Rate.Uncertainty + rate }, Fit);

    /// <summary>
    /// The bare power law and the log-log law on the same samples, those of the last four decades of the time left. Null if
    /// too few lie within the log-log law's range.
    /// </summary>
    public (double[] Before, LawFit Power, LawFit LogLog)? CompareLaws()
    {
        int count = Fit.Samples.Before.Count(s => s < Math.Min(RateLaws.LongestLogLogTime, 1e4 * Fit.Wait));
        if (count < BlowUpEstimator.FewestSamples)
        {
            return null;
        }

        (double[] s, double[] norm) = (Fit.Samples.Before[^count..], Array.ConvertAll(Fit.Samples.LogNorm[^count..], Math.Exp));
        return (s, RateLaws.Power(s, norm, FitScale.Logarithms), RateLaws.LogLog(s, norm, FitScale.Logarithms));
    }
}
