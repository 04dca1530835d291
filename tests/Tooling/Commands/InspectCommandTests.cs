using CliWrap.Buffered;

namespace Harness.Tests.Tooling.Commands;

public sealed class InspectCommandTests
{
    [Test]
    public async Task TheManualShowsWhatIsPrinted()
    {
        using var scratch = new Scratch();
        scratch.Write(
            "errors.md", "| N | L2 error |\n|-|-|\n| 25 | 6.4e-2 |\n| 50 | 1.6e-2 |\n| 100 | 4.0e-3 |\n| mean | 2.8e-2 |\n");
        BufferedCommandResult result = await scratch.Harness("inspect", "errors.md");

        result.ExitCode.ShouldBe(0);
        File.ReadAllText(Repository.PathOf("docs/formats.md"))
            .ShouldContain($"$ harness inspect errors.md\n{result.StandardOutput}```", Case.Sensitive, result.StandardOutput);
    }

    [Test]
    public async Task AMeshShowsItsTimeItsFieldsAndWhatCannotBeUsed()
    {
        const string Image = """
            # vtk DataFile Version 3.0
            a line of three cells
            ASCII
            DATASET STRUCTURED_POINTS
            FIELD FieldData 1
            TIME 1 1 double
            0.75
            DIMENSIONS 4 1 1
            ORIGIN 0 0 0
            SPACING 1 1 1
            CELL_DATA 3
            FIELD f 2
            u 1 3 float
            0.333333 -2 7
            side 1 3 string
            left
            middle
            right

            """;
        string shown = (await (Image | Programs.HarnessCommand("inspect", "-")).ExecuteBufferedAsync()).StandardOutput;

        shown.ShouldContain("with 2 tables, at t = 0.75");
        shown.ShouldMatch(@"u +-2 +7 +6 significant digits");
        shown.ShouldContain("array 'side'");
    }

    [Test]
    public async Task AFileThatCannotBeReadIsBadInput()
    {
        using var scratch = new Scratch();
        BufferedCommandResult result = await scratch.Harness("inspect", scratch.Write("notes.txt", "Nothing but 1 remark."));
        result.ExitCode.ShouldBe(2);
        result.StandardError.ShouldContain("notes.txt:1:");
    }

    [Test]
    public async Task APassAmongManyStillNamesWhatItLeftOut()
    {
        string names = string.Concat(Enumerable.Range(0, 13).Select(i => $",err{i}"));
        string Row(int h) => $"{h}{string.Concat(Enumerable.Repeat($",{h * h}", 13))}\n";
        string table = $"h{names}\n{Row(4)}{Row(2)}{Row(1)}# 0.5 went up";

        (await (table | Programs.HarnessCommand("order")).ExecuteBufferedAsync()).StandardOutput.ShouldContain("0.5 went up");
    }
}
