using System.CommandLine;
using Harness.External;
using Harness.Formulas;
using Harness.Reporting;
using Harness.Verification;

namespace Harness.Cli;

internal static class BlowUpVerb
{
    public static Command Create()
    {
        var files = new Argument<string[]>("HISTORY")
        {
            Description = "Tables of a norm against time. Give several from the coarsest grid to the finest.",
            Arity = ArgumentArity.OneOrMore,
        };
        var time = new Option<string?>("--time") { Description = "The time's column, by name or number.", HelpName = "COLUMN" };
        var norm =
            new Option<string?>("--norm", "--column", "--value") { Description = "The column of the norm.", HelpName = "COLUMN" };
        var threshold = new Option<string?>("--threshold")
        {
            Description = "Find when each finer norm exceeds the coarser by D. Give one D, or one for each pair with commas.",
            HelpName = "D",
        };
        var from = new Option<string?>("--from") { Description = "Ignore what comes before this time.", HelpName = "T" };
        var folder =
            new Option<string?>("--out") { Description = "Write the plot, blowup.svg, to this folder.", HelpName = "DIR" };
        var json = new Option<bool>("--json") { Description = "Print the quantities as JSON." };
        var verb = new Command("blowup", "Find the time and the rate of a blow-up in histories of a norm.")
        {
            files, time, norm, threshold, from, folder, json,
        };

        verb.SetAction(parsed =>
        {
            string[] paths = parsed.GetRequiredValue(files);
            NormHistory[] histories =
                Array.ConvertAll(paths, new HistoryFile(parsed.GetValue(time), parsed.GetValue(norm)).Read);
            double start = parsed.GetValue(from) is { } text ? Read("--from", text, 1)[0] : double.NegativeInfinity;
            Answer answer = parsed.GetValue(threshold) is { } thresholds
                ? ByTwoGrids(paths, histories, thresholds, start)
                : ByPowerLaw(paths, histories, start);
            if (OutputFolder.Create(parsed.GetValue(folder)) is { } target)
            {
                AtomicFile.Write(Path.Combine(target, "blowup.svg"), answer.Plot());
            }

            TextWriter prose = parsed.GetValue(json) ? Console.Error : Console.Out;
            answer.Remarks.ForEach(prose.WriteLine);
            QuantityOutput.Print(answer.Quantities, parsed.GetValue(json));
            return ExitCode.Pass;
        });
        return verb;
    }

    /// <summary>Each history is fitted by itself. The answer is that of the last, which is the finest.</summary>
    private static Answer ByPowerLaw(string[] paths, NormHistory[] histories, double start)
    {
        BlowUpFinding[] findings = [.. histories.Zip(paths, (history, path) => Find(history, path, start))];
        List<string> remarks = [.. findings.Select((finding, i) =>
            $"{paths[i]}, {histories[i].Finite.Name}: {finding.Headline}. {finding.Reason}")];
        BlowUpLaw? found = findings[^1].BlowUp;
        var laws = found?.CompareLaws();
        if (laws is { } both)
        {
            remarks.Add(both.LogLog.Misfit < both.Power.Misfit
                ? "The log-log law fits better than a bare power law."
                : "A bare power law fits better than the log-log law.");
        }

        if (paths.Length == 2 && found is null)
        {
            remarks.Add("To date a singularity by the gap between two grids, give --threshold.");
        }

        return new(remarks, () => BlowUpPlots.History(histories[^1].Finite, findings[^1]),
        [
            ("blow-up-time", found?.Time.Value),
            ("blow-up-time-uncertainty", found?.Time.Uncertainty),
            ("rate", found?.Rate.Value),
            ("rate-uncertainty", found?.Rate.Uncertainty),
            ("power-law-misfit", laws?.Power.Misfit),
            ("log-log-misfit", laws?.LogLog.Misfit),
            ("log-log-amplitude", laws?.LogLog.Amplitude.Value),
            .. Ladder([.. findings.Select(finding => finding.BlowUp?.Time.Value)]),
        ]);
    }

    /// <summary>
    /// An overflow is no evidence, since an unstable scheme overflows too. The rows before it must show the blow-up.
    /// </summary>
    private static BlowUpFinding Find(NormHistory history, string path, double start)
    {
        BlowUpFinding finding = BlowUpEstimator.Find(From(history.Finite, start) with { Name = path });
        return history.Overflow is not { } overflow ? finding
            : finding.BlowUp is not null
                ? finding with { Reason = $"{finding.Reason} The rows from an overflow on are left out ({overflow})." }
                : throw new InputException(
                    $"{overflow}. That is an error, since the rows before it do not establish a blow-up. {finding.Reason}");
    }

    /// <summary>Each history is set against the next. The answer is that of the last pair.</summary>
    private static Answer ByTwoGrids(string[] paths, NormHistory[] histories, string text, double start)
    {
        if (paths.Length < 2)
        {
            throw new InputException("--threshold compares two grids: give the coarse history, and then the fine one.");
        }

        if (histories.Select(history => history.Overflow).FirstOrDefault(place => place is not null) is { } overflow)
        {
            throw new InputException($"{overflow}. That is an error, and not a blow-up.");
        }

        Series[] named = [.. histories.Zip(paths, (history, path) => history.Finite with { Name = path })];
        Series[] gaps = [.. named.Zip(named.Skip(1), (coarse, fine) => TwoGridDetector.Gap(coarse, fine, start))];
        double[] thresholds = Read("--threshold", text, gaps.Length);
        double?[] times = [.. gaps.Zip(thresholds, TwoGridDetector.Crossing)];
        List<string> remarks = [.. gaps.Select((gap, i) => times[i] is { } time
            ? $"{gap.Name}: blow-up. The gap reaches {Numbers.Short(thresholds[i])} at t = {Numbers.Significant(time, 9)}."
            : $"{gap.Name}: no blow-up. The gap is at most {Numbers.Short(gap.Y.Max())}, below {Numbers.Short(thresholds[i])}.")];
        return new(remarks, () => BlowUpPlots.Gaps(gaps, thresholds), [("blow-up-time", times[^1]), .. Ladder(times)]);
    }

    /// <summary>The time at each rung, if there are several and the last has one.</summary>
    private static IEnumerable<(string, double?)> Ladder(double?[] times) =>
        times is [_, .., not null] ? times.Select((time, i) => ($"blow-up-time-{i + 1}", time)) : [];

    private static Series From(Series history, double start)
    {
        int skipped = history.X.Count(t => t < start);
        return skipped == 0 ? history : history with { X = [.. history.X.Skip(skipped)], Y = [.. history.Y.Skip(skipped)] };
    }

    /// <summary>So many numbers, or one that stands for them all.</summary>
    private static double[] Read(string option, string text, int count)
    {
        try
        {
            double[] values = Formula.Constants(text);
            return values.All(double.IsFinite) && (values.Length == 1 || values.Length == count)
                ? [.. Enumerable.Range(0, count).Select(i => values[i % values.Length])]
                : throw new InputException($"{option} {text}: give one finite number{(count > 1 ? $", or {count}" : "")}.");
        }
        catch (FormulaException error)
        {
            throw new InputException($"{option} {text}: {error.Message}");
        }
    }

    private sealed record Answer(List<string> Remarks, Func<string> Plot, (string Name, double? Value)[] Quantities);
}
