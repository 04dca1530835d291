using System.Text.RegularExpressions;
using System.Xml.Linq;
using Harness.Reporting;
using Harness.Verification;

namespace Harness.Tests.Tooling.Reporting;

public class FormatTests
{
    private static readonly double[][] AwkwardData =
    [
        [], [1], [0, 0, 0], [3, 3, 3], [double.NaN, double.NaN], [1, double.NaN, 2, double.PositiveInfinity], [-1, 0, 1],
        [double.MinValue, double.MaxValue], [-1e300, 1e300], [1e-300, 1e300], [0, double.Epsilon],
        [double.Epsilon, 2 * double.Epsilon],
        [1, 1 + 2.3e-16], [1e300, 1e300],
    ];

    [Test]
    public void NoDataBreaksAPlot([ValueSource(nameof(AwkwardData))] double[] data)
    {
        Series[] series = [new("a", data, data), new("b", [1], [])];
        Picture[] pictures =
        [
            CheckPlots.Of(new LineFigure("t", "x", "y", series)),
            CheckPlots.Of(new LineFigure("t", "x", "y", series) { LogX = true, LogY = true }),
            CheckPlots.Of(new FieldFigure("t", data.FirstOrDefault(), data.LastOrDefault(), 0, 0, [data, []])),
            .. CheckPlots.Of(
                CheckGroup.Alone(Samples.Order("u") with { Levels = [.. data.Select(x => new Level(x, x) { Seconds = x })] })),
        ];

        foreach (var svg in pictures.Select(picture => XElement.Parse(picture.Svg)))
        {
            svg.Descendants().Attributes()
                .Where(attribute => attribute.Name.LocalName is "d" or "x" or "y" or "width" or "height")
                .Select(attribute => attribute.Value).ShouldAllBe(text => !Regex.IsMatch(text, @"NaN|Inf|\d{4}"));
        }
    }

    [Test]
    public void PlotsShowTheReferenceSlopeTheCostAndWhatIsLeftOut()
    {
        var check = Samples.Ladder("u", [new(0.2, 4e-2) { Seconds = 1 }, new(0.1, 1e-2) { Seconds = 4 }, new(0.05, 0)]);

        var pictures = CheckPlots.Of(CheckGroup.Alone(check)).ToList();

        pictures.Select(picture => picture.Caption)
            .ShouldBe(["Error against spacing (1 point left out: not positive or not finite)", "Error against wall time"]);
        pictures[0].Svg.ShouldContain(">slope 2<");
    }

    [Test]
    public void UsersTextStaysTextInEveryFile()
    {
        using var scratch = new Scratch();

        ReportFolder.Write(Samples.Everywhere(Samples.Hostile), scratch.Folder);

        IEnumerable<string> Texts(string pattern) =>
            Directory.GetFiles(scratch.Folder, pattern, SearchOption.AllDirectories).Select(File.ReadAllText)
                .DefaultIfEmpty(Samples.Hostile);
        Texts("*.svg").Concat(Texts("*.xml")).SelectMany(text => XElement.Parse(text).Descendants())
            .ShouldAllBe(element => element.Name.LocalName != "script");
        Texts("*.md").Concat(Texts("*.html")).ShouldAllBe(text => !text.Contains("<script") && !text.Contains("<img"));
        Texts("*.md").ShouldAllBe(text => !text.Contains("[a](b)") && !text.Contains(" | `c`"));
        Texts("*.tex").ShouldAllBe(text => !text.Contains("\\input"));
        Terminal(Samples.Everywhere(Samples.Hostile)).ShouldNotContain('\u001B');
    }

    [TestCase("=1+1", "'=1+1")]
    [TestCase(" @sum", "' @sum")]
    [TestCase("a;-b", "\"a;'-b\"")]
    [TestCase("a,\"b\"\n", "\"a,\"\"b\"\" \"")]
    public void ACsvCellIsNeverAFormula(string text, string cell) =>
        TableFiles.Csv(new(["a", "b"], [[text, Cell.Of(-1.5, 3)]])).ShouldBe($"a,b\n{cell},-1.5\n");

    [Test]
    public void JUnitIsGreenOnlyForAPass()
    {
        using var xml = new StringWriter();
        var document = Samples.Of(
            Samples.Order("good"), Samples.Order("bad", 1), Samples.Order("short", levels: 2),
            Samples.Order("miss", 1) with { Uncounted = true });

        JUnitReport.Write(document with { Studies = [.. document.Studies, new("empty", [])] }, xml);

        var root = XElement.Parse(xml.ToString());
        root.Descendants("testcase").Select(test => test.Elements().SingleOrDefault()?.Name.LocalName)
            .ShouldBe([null, "failure", "error", "skipped", "error"]);
        new[] { "tests", "failures", "errors", "skipped" }.Select(name => (int)root.Attribute(name)!).ShouldBe([5, 1, 2, 1]);
        root.Descendants("failure").Single().Value.ShouldContain("0.0125");
    }

    [Test]
    public void TheSummaryStaysShortAndLeadsWithTheFailure()
    {
        var paper = Samples.Paper("paper");

        string summary = MarkdownReport.Summary(new([.. Enumerable.Repeat(paper, 100), new("last", [Samples.Order("lost", 1)])]));

        summary.Length.ShouldBeLessThan(65_536);
        summary[..300].ShouldContain("last: lost");
        summary.ShouldEndWith("see index.html.\n");
    }

    [Test]
    public void TheTerminalShowsLaddersForFailuresAndSmallDocumentsOnly()
    {
        var paper = Samples.Paper("paper");

        Terminal(new([paper])).ShouldContain("at least 1.5");
        Terminal(new([paper])).ShouldNotContain("0.0125");
        Terminal(new([paper with { Checks = [.. paper.Checks, Samples.Order("lost", 1)] }])).ShouldContain("0.0125");
        Terminal(Samples.Of(Samples.Order("u"))).ShouldContain("0.0125");
    }

    private static string Terminal(ResultsDocument document)
    {
        using var text = new StringWriter();
        TerminalReport.Write(document, text);
        return text.ToString();
    }
}
