using Harness.Reporting;
using Harness.Verification;
using static Harness.Tests.Tooling.Reporting.Samples;

namespace Harness.Tests.Tooling.Reporting;

public class ComparisonReportTests
{
    [Test]
    public void TheMarkdownFitsAReviewCommentAndShowsImprovementsAndTiming()
    {
        static ResultsDocument Run(double constant, double seconds) => new(
            [new(Hostile,
                [Order("better", constant: 1 / constant), .. Enumerable.Range(0, 900).Select(i => Order($"u{i}", 2, constant))])
            {
                Seconds = seconds,
            }]);

        string markdown = ComparisonReport.Markdown(ResultsComparison.Of(Run(1, 10), Run(2, 25), new()));

        markdown.Length.ShouldBeLessThan(65_536);
        markdown.ShouldContain("900 worse, 1 better");
        markdown.ShouldContain("0.5 times what it was");
        markdown.ShouldContain("| 10 | 25 | 2.5 |");
        markdown.ShouldNotContain("<script");
    }
}
