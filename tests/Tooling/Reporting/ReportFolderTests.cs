using System.Text.RegularExpressions;
using Harness.Reporting;
using Harness.Verification;

namespace Harness.Tests.Tooling.Reporting;

public class ReportFolderTests
{
    [Test]
    public void APaperHasWorkingLinksAndATwelfthOfTheRoomForAReport()
    {
        using var scratch = new Scratch();

        ReportFolder.Write(new([Samples.Paper("paper")]), scratch.Folder);

        scratch.Read("report.md").ShouldContain("| [paper](studies/paper.md) | pass | 79 | 10 | 1 | 1 |");
        string[] plots =
            [.. Regex.Matches(scratch.Read("studies/paper.md"), @"\]\(\.\./(plots/.*?)\)").Select(link => link.Groups[1].Value)];
        plots.Select(Path.GetFileName)
            .ShouldBe(Directory.GetFiles(scratch.PathOf("plots")).Select(Path.GetFileName), ignoreOrder: true);
        plots.Append("studies/paper.md").Sum(path => scratch.Read(path).Length).ShouldBeInRange(50_000, 300_000);
        scratch.Read("tables/paper-1d-case-1.csv").ShouldStartWith("h,l2 error,order,max error,order\n0.1,0.02025");
        scratch.Read("tables/paper-1d-case-1.tex").ShouldContain(@"$0.05$ & $5.03 \times 10^{-3}$ & $2.01$");
    }

    [Test]
    public void ANewReportRemovesOurStaleFilesAndNoOthers()
    {
        using var scratch = new Scratch();
        string[] theirs = ["notes.md", "report.md", "tables/mine.csv", "plots/mine.svg", "plots/heat-new.svg"];
        Array.ForEach(theirs, name => scratch.Write(name, "mine"));

        ReportFolder.Write(Samples.Of(Samples.Order("old")), scratch.Folder);
        File.Exists(scratch.PathOf("plots/heat-old.svg")).ShouldBeTrue();
        File.AppendAllText(scratch.PathOf(".harness-files"), "notes.md\nplots/../notes.md\n");
        ReportFolder.Write(Samples.Of(Samples.Order("new")), scratch.Folder);

        theirs.Select(scratch.Read).ShouldAllBe(text => text == "mine");
        Directory.GetFiles(scratch.Folder, "*old.*", SearchOption.AllDirectories).ShouldBeEmpty();
        scratch.Read("studies/heat.md").ShouldContain("plots/heat-new-2.svg");
        scratch.Read("report-2.md").ShouldContain("studies/heat.md");
    }

    [Test]
    public void IdsNeitherLeaveTheFolderNorCollide()
    {
        using var scratch = new Scratch();
        string[] ids = ["../../up", scratch.PathOf("absolute"), "a b", "A/B", "a-b-2", "a b", "", "熱", "CON", new('x', 400)];

        ReportFolder.Write(new([.. ids.Select(id => new StudyResult(id, [Samples.Order(id)]))]), scratch.PathOf("in/out"));

        Directory.GetFiles(scratch.Folder, "*", SearchOption.AllDirectories)
            .ShouldAllBe(path => path.StartsWith(scratch.PathOf("in/out/")));
        Directory.GetFiles(scratch.PathOf("in/out/studies")).Length.ShouldBe(ids.Length);
        Directory.GetFiles(scratch.PathOf("in/out/plots")).Length.ShouldBe(ids.Length);
    }

    [Test]
    public void AFolderThatCannotBeWrittenIsBadInput()
    {
        using var scratch = new Scratch();

        Should.Throw<InputException>(() => ReportFolder.Write(Samples.Of(), scratch.Write("file", "")))
            .Message.ShouldContain("cannot be written");
    }

    [Test]
    public void AWriteThatFailsLeavesTheOldFileAndNoDraft()
    {
        using var scratch = new Scratch();
        string path = scratch.Write("a.txt", "old");

        Should.Throw<OperationCanceledException>(() => AtomicFile.Write(path, writer =>
        {
            writer.Write("half");
            throw new OperationCanceledException();
        }));

        Directory.GetFiles(scratch.Folder).Select(File.ReadAllText).ShouldBe(["old"]);
    }
}
