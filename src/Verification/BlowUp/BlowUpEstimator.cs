namespace Harness.Verification;

/// <summary>
/// Finds the time and the rate of a blow-up in one history of a norm, or says why it cannot. <c>docs/blowup.md</c> has the
/// method.
/// </summary>
internal static class BlowUpEstimator
{
    public const int FewestSamples = 6;

    /// <summary>A power law that carries the norm this far before it gives out may well have been stopped by the grid.</summary>
    private const double LargeGrowth = 100;

    /// <param name="history">Finite values, at times that never decrease. Only the magnitude of the norm is used.</param>
    /// <exception cref="InputException">The history is too short, unsorted or not finite.</exception>
    public static BlowUpFinding Find(Series history)
    {
        Validate(history);
        Growth growth = Growth.Of(history);
        BlowUpFinding whole = LawSearch.In(growth);
        FixedSteps? steps = FixedSteps.Of(history);
        if (steps is { Overshoot: true })
        {
            return BeforeTheStepsFail(steps) ?? BlowUpFinding.CannotTell(
                "The norm runs away within a few time steps, and no power law leads up to that: take smaller steps.");
        }

        if (whole.BlowUp is not { } law)
        {
            return (steps is { RunsAway: true } ? BeforeTheStepsFail(steps) : null) ?? Arrested(history) ?? whole;
        }

        var drift = ExponentDrift.Of(law.Fit);
        if (steps is null || law.Fit.IsExact)
        {
            return WithDrift(whole.Reason, law, drift);
        }

        // Samples of a solution follow its law to the end. A scheme's steps bend the exponent, and a correction then runs wild.
        bool strays = steps.RunsAway && !(law.Fit.ExplainsSamples && law.Fit.Samples.Count > growth.Count / 2);
        double share = strays ? 1 : steps.ShareOfFirstOrder(law.Fit, drift);
        bool wild = law.Rate.Value > 1.1 * drift.Exponent && law.Fit is { HasLogarithm: false, ExplainsDecades: false };
        bool spoilt = (strays && law.Rate.Uncertainty > law.Rate.Value / 20) || (wild && share > 0.25);
        return (spoilt ? BeforeTheStepsFail(steps) : null)
            ?? WithDrift(whole.Reason, law.Widened(share * steps.Lag(law.Fit), 0), drift);
    }

    /// <summary>The rate is a limit, so its interval must allow for where the exponent may yet drift.</summary>
    private static BlowUpFinding WithDrift(string reason, BlowUpLaw law, ExponentDrift drift)
    {
        string exponent = Numbers.Short(drift.Exponent);
        if (drift.HasNoLimit)
        {
            return BlowUpFinding.CannotTell(
                $"The growth quickens toward t = {Numbers.Significant(law.Time.Value, 6)}, but its exponent, {exponent} at the "
                    + "end, changes too fast to fix a rate.");
        }

        string remark =
            drift.RateDoubt > law.Rate.Value ? $" The exponent is {exponent} at the end, but the history cannot tell its limit."
            : drift.IsSeen ? $" The exponent is {exponent} at the end and still drifts, so the rate is an extrapolation."
            : "";
        return BlowUpFinding.Found(reason + remark, law.Widened(drift.TimeDoubt, drift.RateDoubt));
    }

    /// <summary>
    /// The steps' error grows toward the end, which no correction describes, so a bare law is fitted to the last decade.
    /// </summary>
    private static BlowUpFinding? BeforeTheStepsFail(FixedSteps steps)
    {
        Growth growth = Growth.Of(steps.Resolved);
        if (LawSearch.In(growth).BlowUp is not { } first)
        {
            return null;
        }

        int count = Math.Max(FewestSamples, growth.Before.Count(s => s <= 9 * first.Fit.Wait));
        PowerFit fit = PowerFit.Bare(growth.Last(count), [.. Enumerable.Repeat(1.0, count)]);
        (double rate, double wait) = fit.Uncertainties();
        var law = new BlowUpLaw(new(growth.End + fit.Wait, wait + steps.Lag(fit)), new(fit.Rate, rate + steps.Bend(fit)), fit);
        string reason = $"A power law leads up to t = {Numbers.Significant(growth.End, 6)}. Steps of {Numbers.Short(steps.Step)} "
            + "cannot follow the growth to its end, so the intervals allow for the error of a first-order scheme.";
        return steps.EndsNear(law) ? WithDrift(reason, law, ExponentDrift.Of(fit, steps.Bend(fit))) : null;
    }

    /// <summary>Null unless a power law carries the norm far before its steepest rise, and the growth then slows.</summary>
    private static BlowUpFinding? Arrested(Series history)
    {
        double[] logs = [.. history.Y.Select(value => Math.Log(Math.Abs(value)))];
        double Slope(int row) => (logs[row + 1] - logs[row]) / (history.X[row + 1] - history.X[row]);
        int peak = Array.IndexOf(logs, logs.Max());
        int steepest = Enumerable.Range(0, peak).Where(row => double.IsFinite(Slope(row))).DefaultIfEmpty().MaxBy(Slope);

        // Whatever stops the growth is felt before that.
        int count = Array.FindLastIndex(logs, steepest, log => log < logs[steepest] - 3) + 1;
        if (count < FewestSamples || steepest == logs.Length - 2)
        {
            return null;
        }

        Growth early = Growth.Of(history with { X = [.. history.X.Take(count)], Y = [.. history.Y.Take(count)] });
        return early.Rise < Math.Log(LargeGrowth) || LawSearch.In(early).BlowUp is not { } law ? null : BlowUpFinding.CannotTell(
            $"The norm grows {Numbers.Significant(Math.Exp(early.Rise), 2)} times as if to blow up at t = "
                + $"{Numbers.Significant(law.Time.Value, 6)} with rate {Numbers.Significant(law.Rate.Value, 2)}, and then falls "
                + "behind that law. The grid or the equation may have stopped it: see whether a finer grid goes higher.");
    }

    private static void Validate(Series history)
    {
        if (history.X.Count < FewestSamples)
        {
            throw new InputException(
                $"{history.Name}: a history needs {FewestSamples} rows or more, and this has {history.X.Count}.");
        }

        for (int row = 0; row < history.X.Count; row++)
        {
            if (!double.IsFinite(history.X[row] - history.X[0]) || !double.IsFinite(history.Y[row]))
            {
                throw new InputException(
                    $"{history.Name}: row {row + 1} is NaN or infinite. That is an error, and not a blow-up.");
            }

            if (row > 0 && history.X[row] < history.X[row - 1])
            {
                throw new InputException($"{history.Name}: the time goes back at row {row + 1}.");
            }
        }
    }
}
