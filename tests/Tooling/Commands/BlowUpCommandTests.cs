using System.Text.Json;
using System.Xml.Linq;

namespace Harness.Tests.Tooling.Commands;

public class BlowUpCommandTests
{
    private static readonly double[] Times = [.. Enumerable.Range(0, 100).Select(i => 0.7 * (1 - Math.Pow(0.9, i)))];

    [Test]
    public async Task APowerLawGivesItsTimeItsRateAndAPlot()
    {
        using var scratch = new Scratch();
        scratch.Write("run.csv", Histories.Csv("Time,u <&>", Times, t => Math.Pow(0.7 - t, -1.5) + (3 / (0.7 - t))));
        var result = await scratch.Harness("blowup", "run.csv", "--json", "--out", "my plot");

        result.ExitCode.ShouldBe(0, result.StandardError);
        JsonElement quantities = result.Json().GetProperty("quantities");
        quantities.GetProperty("blow-up-time").GetDouble().ShouldBe(0.7, 1e-9);
        quantities.GetProperty("rate").GetDouble().ShouldBe(1.5, 1e-5);
        quantities.GetProperty("rate-uncertainty").GetDouble().ShouldBeLessThan(1e-5);
        XDocument.Parse(scratch.Read("my plot/blowup.svg")).Root!.Value.ShouldContain("u <&>");
    }

    [Test]
    public async Task ExponentialGrowthHasNoQuantities()
    {
        using var scratch = new Scratch();
        scratch.Write("run.csv", Histories.Csv("", Times, t => Math.Exp(30 * t)));
        var result = await scratch.Harness("blowup", "run.csv", "--json", "--out", ".");

        result.ExitCode.ShouldBe(0, result.StandardError);
        result.Json().GetProperty("quantities").EnumerateObject().ShouldBeEmpty();
        result.StandardError.ShouldContain("no blow-up");
        scratch.Read("blowup.svg").ShouldContain("No blow-up");
    }

    [TestCase(2, 0, "The rows from an overflow on are left out (run.csv:")]
    [TestCase(1, 2, "max is Infinity. That is an error, since the rows before it do not establish a blow-up.")]
    public async Task AnOverflowEndsABlowUpButIsNoEvidenceOfOne(int power, int exitCode, string message)
    {
        double u = 1;
        using var scratch = new Scratch();
        scratch.Write("run.csv", Histories.Csv(
            "t,max", Enumerable.Range(0, 1100).Select(step => step / 700.0), _ => u += power == 2 ? u * u / 700 : u));
        var result = await scratch.Harness("blowup", "run.csv", "--json");

        result.ExitCode.ShouldBe(exitCode, result.StandardError);
        result.StandardError.ShouldContain(message);
    }

    [Test]
    public async Task ALadderOfGridsGivesATimeForEachPair()
    {
        using var scratch = new Scratch();
        scratch.Write("a.csv", "t,S\n0,1\n1,1\n");
        scratch.Write("b.csv", "t,S\n0,1\n0.5,1\n1,2\n");
        scratch.Write("c.csv", "t,S\n0,1\n0.5,1\n1,6\n");
        var result = await scratch.Harness("blowup", "a.csv", "b.csv", "c.csv", "--threshold", "0.5,1", "--json", "--out", ".");

        result.Json().GetProperty("quantities").EnumerateObject().Select(quantity => (quantity.Name, quantity.Value.GetDouble()))
            .ShouldBe([("blow-up-time", 0.625), ("blow-up-time-1", 0.75), ("blow-up-time-2", 0.625)]);
    }

    [TestCase("t,max\n0,1\n1,2\n2,NaN\n", "", "run.csv:4: max is NaN")]
    [TestCase("t,max\n0,1\n2,2\n1,3\n", "", "run.csv:4: the time goes back")]
    [TestCase("t,max\n0,1\n1,2\n", "", "needs 6 rows")]
    [TestCase("t,mass,energy\n0,1,1\n1,2,2\n", "", "Choose it with --norm")]
    [TestCase("t,max\n0,1\n1,2\n", "--norm mux", "did you mean 'max'?")]
    [TestCase("t,max\n0,1\n1,2\n", "--threshold 1", "compares two grids")]
    public async Task BadInputIsRefusedWithItsCause(string text, string flags, string message)
    {
        using var scratch = new Scratch();
        scratch.Write("run.csv", text);
        var result = await scratch.Harness(["blowup", "run.csv", .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);

        result.ExitCode.ShouldBe(2);
        result.StandardError.ShouldContain(message);
        result.StandardOutput.ShouldBeEmpty();
    }
}
