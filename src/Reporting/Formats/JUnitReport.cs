using System.Globalization;
using Harness.Verification;

namespace Harness.Reporting;

/// <summary>
/// Results as JUnit XML: a suite for each study and a case for each check. An inconclusive check is an error, since CI would
/// show a skipped one as green; only checks outside the verdict are skipped.
/// </summary>
internal static class JUnitReport
{
    private static readonly Check NothingChecked =
        new(CheckKind.Value, Verdict.Inconclusive, "Nothing was checked.") { Id = "any-check" };

    public static void Write(ResultsDocument document, TextWriter writer)
    {
        StudyResult[] studies =
        [
            .. document.Studies.DefaultIfEmpty(new("results", [])).Select(study =>
                study.Checks.All(check => check.Uncounted) ? study with { Checks = [.. study.Checks, NothingChecked] } : study),
        ];
        writer.WriteLine("<?xml version=\"1.0\" encoding=\"utf-8\"?>");
        writer.WriteLine($"<testsuites name=\"harness\" {Totals(studies)}>");
        foreach (var study in studies)
        {
            writer.WriteLine($"  <testsuite name=\"{Escape.Xml(study.Id)}\" {Totals([study])}>");
            foreach (var check in study.Checks)
            {
                writer.Write($"    <testcase classname=\"{Escape.Xml(study.Id)}\" name=\"{Escape.Xml(check.Name())}\"");
                writer.WriteLine(Ending(check));
            }

            writer.WriteLine("  </testsuite>");
        }

        writer.WriteLine("</testsuites>");
    }

    private static string Totals(StudyResult[] studies)
    {
        var checks = studies.SelectMany(study => study.Checks).ToList();
        int With(Verdict verdict) => checks.Count(check => !check.Uncounted && check.Verdict == verdict);
        double seconds = studies.Sum(study => study.Seconds is > 0 and < 1e9 ? study.Seconds.Value : 0);
        return string.Create(
            CultureInfo.InvariantCulture,
            $"tests=\"{checks.Count}\" failures=\"{With(Verdict.Fail)}\" errors=\"{With(Verdict.Inconclusive)}\" "
            + $"skipped=\"{checks.Count(check => check.Uncounted)}\" time=\"{seconds:0.###}\"");
    }

    private static string Ending(Check check)
    {
        string message = $"message=\"{Escape.Xml(check.Reason)}\"";
        if (!check.NeedsAttention())
        {
            return check.Uncounted ? $"><skipped {message}/></testcase>" : "/>";
        }

        using var evidence = new StringWriter();
        TerminalReport.Write(check, evidence);
        string element = check.Verdict == Verdict.Fail ? "failure" : "error";
        string text = string.Join('\n', Wording.Lines(evidence.ToString()).Select(Escape.Xml));
        return $"><{element} type=\"{check.Verdict.JsonName()}\" {message}>{text}</{element}></testcase>";
    }
}
