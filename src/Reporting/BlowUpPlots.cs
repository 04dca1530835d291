using Harness.Verification;

namespace Harness.Reporting;

/// <summary>The pictures of <c>harness blowup</c>, each as an SVG file that stands alone.</summary>
internal static class BlowUpPlots
{
    /// <summary>The norm against the time left, with the fitted laws; against the time itself if there is no blow-up.</summary>
    public static string History(Series history, BlowUpFinding finding)
    {
        double[] norm = [.. history.Y.Select(Math.Abs)];
        if (finding.BlowUp is not { } found)
        {
            string heading = finding.Outcome == BlowUpOutcome.None ? "No blow-up" : "Cannot tell whether it blows up";
            return Draw(
                new(heading, "t", history.Name, [Series.Thinned(history.Name, history.X, norm)]) { LogY = norm.Min() > 0 });
        }

        PowerFit fit = found.Fit;
        double[] Left(IEnumerable<double> before) => [.. before.Select(s => s + fit.Wait)];
        Series samples = Series.Thinned(history.Name, Left(history.X.Select(t => fit.Samples.End - t)), norm);
        double[] left = Left(fit.Samples.Before);
        double last = Math.Exp(fit.LogNorm(left.Length - 1));
        var power = new Series(
            $"rate {Numbers.Short(fit.Rate)}", left, Array.ConvertAll(left, tau => last * Math.Pow(tau / fit.Wait, -fit.Rate)));
        Series[] curves =
            found.CompareLaws() is { } laws ? [samples, new("log-log law", Left(laws.Before), laws.LogLog.Curve)] : [samples];
        string title = $"Blow-up at T = {Numbers.Significant(found.Time.Value, 9)}";
        return Draw(new(title, "T − t", history.Name, curves) { LogX = true, LogY = true }, power);
    }

    /// <summary>The gap of each pair of grids, and the thresholds that the gaps must cross.</summary>
    public static string Gaps(IReadOnlyList<Series> gaps, IEnumerable<double> thresholds)
    {
        double[] ends = [gaps.Min(gap => gap.X[0]), gaps.Max(gap => gap.X[^1])];
        return Draw(
            new("The fine grid pulls away from the coarse one", "t", "fine − coarse",
                [.. gaps.Select(gap => Series.Thinned(gap.Name, gap.X, gap.Y))]),
            [.. thresholds.Distinct().Select(level => new Series($"threshold {Numbers.Short(level)}", ends, [level, level]))]);
    }

    private static string Draw(LineFigure figure, params Series[] guides) =>
        LinePlot.Draw("blowup", figure, guides).Svg.Replace("</title>", $"</title><style>{Styles.Plot}</style>") + "\n";
}
