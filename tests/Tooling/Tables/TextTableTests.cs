using System.Text;
using Harness.External;
using Harness.Verification;

namespace Harness.Tests.Tooling;

public sealed class TextTableTests
{
    [TestCase("h,error\n0.5,4e-2\n0.25,1e-2\n0.125,2.5e-3")]
    [TestCase("H , Error\r\n\r\n0.5 , 4e-2,\r\n,\r\n0.25,1e-2\r\n0.125,2.5e-3\r\n")]
    [TestCase("h error\r0.5 4e-2\r0.25 1e-2\r0.125 2.5e-3\r")]
    [TestCase("My study, run 2;;\nh;error\n0,5;0,04\n0,25;0,01\n0,125;2,5E-03\n")]
    [TestCase("h\terror\n0,5\t0,04\n0,25\t0,01\n0,125\t0,0025\n")]
    [TestCase("\"h\",\"error\"\n\"0,5\",\"0,04\"\n\"0,25\",\"0,01\"\n\"0,125\",\"0,0025\"\n")]
    [TestCase("# made on day 3\n# h error\n# second order\n0.5 4.0D-02 # coarse\n0.25 1.0D-02\n0.125 2.5D-03\n")]
    [TestCase(
        "Solver 2\nsteps = 3\n\n  h [m]  error\n -------------\n 0.5 .04\nSolver converged\n 0.25 .01\n 0.125 .0025\nTook 3 s\n")]
    [TestCase("h error rate\n0.5 4e-2\n0.25 1e-2 2.0\n0.125 2.5e-3 2.0\nmean - 2.0\n")]
    [TestCase("h order error order\n0.5 4e-2\n0.25 1.0 1e-2 2.0\n0.125 1.0 2.5e-3 2.0\n")]
    [TestCase(",h,error,order\n0,0.5,4e-2,\n1,0.25,1e-2,2\n2,0.125,2.5e-3,2\n")]
    [TestCase("mesh,kind,h,error\ncoarse,low order,0.5,4e-2\nmedium,low order,0.25,1e-2\nfine,low order,0.125,2.5e-3\n")]
    [TestCase("| h | error |\n|---|--:|\n| 1/2 | 4e-2 |\n| 1/4 | 1e-2 |\n| 1/8 | 2.5e-3 |\n")]
    [TestCase("$h$ & error \\\\ \\hline\n0.5 & 4e-2 \\\\\n0.25 & 1e-2 \\\\\n0.125 & 2.5e-3 \\\\\n")]
    [TestCase("h = 0.5, error: 4e-2\nh = 0.25, error: 1e-2, rate = 2\nh = 0.125, error: 2.5e-3, rate = 2\n")]
    [TestCase("h error\n0.5 4e-2\nstep = 3, t = 0.1\n0.25 1e-2\nsizes\n1 2 3\n0.125 2.5e-3\n")]
    [TestCase("name,h,error\n\"two\nlines\",0.5,4e-2\na &amp; b,0.25,1e-2\nrun #3,0.125,2.5e-3\n")]
    [TestCase("n;h;error\n1.000,5;0,5;0,04\n2 000;0,25;0,01\n3;0,125;0,0025\n")]
    [TestCase("h,\"error #1\",error\n0.5,1,4e-2\n0.25,1,1e-2\n0.125,1,2.5e-3\n")]
    [TestCase("# [1]=h [2]=error\n0.5 4e-2\n0.25 1e-2\n0.125 2.5e-3\n")]
    [TestCase(
        "TITLE = \"t\"\nVARIABLES = \"h\"\n\"error\"\nZONE T=\"a b\"\n I=3, J=1, F=POINT\n0.5 4e-2\n0.25 1e-2\n0.125 2.5e-3\n")]
    [TestCase("{\"h\": [0.5, 0.25, 0.125], \"error\": [4e-2, 1e-2, 2.5e-3], \"note\": NaN}")]
    [TestCase("{\"runs\": [{\"h\": 0.5, \"error\": 0.04}, {\"error\": 0.01, \"h\": 0.25}, {\"h\": 0.125, \"error\": 0.0025}]}")]
    [TestCase("{\"h\": 0.5, \"error\": 0.04}\n{\"h\": 0.25, \"error\": 0.01}\n{\"h\": 0.125, \"error\": 0.0025}\n")]
    [TestCase("{\"columns\": [\"h\", \"error\"], \"data\": [[0.5, 0.04], [0.25, 0.01], [0.125, 0.0025]]}")]
    public void OneTableInManyShapes(string text) => ShouldBeTheTable(TableSamples.Read(text));

    [Test]
    public void TheEncodingChangesNothing(
        [Values("utf-8", "utf-16", "utf-16BE", "utf-32", "latin1")] string name, [Values] bool mark)
    {
        Encoding encoding = Encoding.GetEncoding(name);
        byte[] start = mark || name == "utf-32" ? encoding.GetPreamble() : [];
        ShouldBeTheTable(
            TableSamples.Read([.. start, .. encoding.GetBytes("h [µm],error\n0.5,4e-2\n0.25,1e-2\n0.125,2.5e-3\n")]));
    }

    [TestCase("h,error\n0.5,4e-2\n0.25,abc\n0.125,2.5e-3", "table:3: column 'error' holds 'abc'")]
    [TestCase("h,error\n0.5,\n0.25,1e-2\n0.125,2.5e-3", "table:2: column 'error' is empty")]
    [TestCase("h,error\n0.5,abc\n0.25,1e-2\n0.125,2.5e-3", "table:2: column 'error' holds 'abc'")]
    [TestCase("h,error\n0.5,4e-2\n0.25,1e-2\n0.125,", "table:4: column 'error' is empty")]
    [TestCase("h,error\n0.5,4e-2\n0.25,1e-2\n0.12", "table:4: ")]
    [TestCase("h error\n0.5 4e-2\n0.25 1e-2\n0.125 ******\n", "table:4: column 'error' holds '******'")]
    [TestCase("h error\n0.5 4e-2\n0.25 1e-2 7\n0.125 2.5e-3\n", "table:3: the row has 3 cells")]
    [TestCase("h;error\n0,5;1.024\n0,25;0,2\n", "table:2: '1.024' may be a decimal or a number in thousands")]
    [TestCase("h,eror\n0.5,4e-2\n0.25,1e-2", "did you mean 'eror'?")]
    [TestCase("h,error\n", "no rows of numbers")]
    [TestCase("{\"h\": [1, 2], \"error\": [1, \"n/a\"]}", "entry 2 of 'error' is not a number")]
    [TestCase("h error\n0.5 4e-2\n0.25******\n0.125 2.5e-3\n", "table:3: the row cannot be cut into numbers")]
    [TestCase("", "empty")]
    [TestCase("{\"h\": [1, 2],\n\"error\": [1, ", "table:2: this is not valid JSON")]
    public void ABadTableNamesItsLineAndCause(string text, string message) =>
        Should.Throw<InputException>(() => TableSamples.Read(text)[0].Numbers("error")).Message.ShouldContain(message);

    [Test]
    public void ANegativeNumberMayTouchTheOneBeforeIt() =>
        TableSamples.Read("t min\n 0.0E+00 0.1E+00\n 0.5E+00-0.2E-03\n").Single().Numbers("min").ShouldBe([0.1, -2e-4]);

    [Test]
    public void VectorsInBracketsGetANameForEachComponent()
    {
        Table table =
            TableSamples.Read("# Time forces(pressure viscous)\n1 ((1 2 3) (4 5 6))\n2 ((7 8 9) (10 11 12))\n").Single();
        table.Numbers("forces_viscous_y").ShouldBe([5, 11]);
    }

    [Test]
    public void DashesInTheFirstRowMarkRatesThatHaveNoNames() =>
        TableSamples.Read("cells H1 L2\n4 2.0 - - 0.8 -\n16 1.0 2.0 1.0 0.2 2.0\n").Single().Numbers("L2").ShouldBe([0.8, 0.2]);

    [Test]
    public void ALineAboveRepeatedNamesTellsThemApart()
    {
        List<Table> tables = TableSamples.Read(
            "l2\np q\nerror EOC error EOC\n4 - 8 -\n1 2.0 2 2.0\n\nmean 2.0 mean 2.0\nlinf\np q\nerror EOC error EOC\n6 - 9 "
                + "-\n3 1.0 3 1.6\n");
        tables.Select(table => table.Title).ShouldBe(["l2", "linf"]);
        tables[1].Numbers("q").ShouldBe([9, 3]);
    }

    [Test]
    public void ALongTableIsReadWholeAndChecked([Values(",", " ", "\t", " ; ")] string separator)
    {
        string[] lines = [$"x{separator}u", .. Enumerable.Range(0, 20_000).Select(i => $"{i}{separator}{i / 7.0:R}")];
        (lines[3000], lines[9000]) = (lines[3000] + "\n\n# a remark", lines[9000] + "\n ");
        TableSamples.Read(string.Join("\r\n", lines)).Single().Numbers("u")
            .ShouldBe(Enumerable.Range(0, 20_000).Select(i => i / 7.0));

        lines[^2] += "x";
        Should.Throw<InputException>(() =>
            TableSamples.Read(string.Join('\n', lines))[0].Numbers("u")).Message.ShouldContain("table:20003:");
    }

    [Test]
    public void AnEndlessLineIsRefused() =>
        Should.Throw<InputException>(() =>
            TableSamples.Read(new string('1', LineReader.LongestLine + 1))).Message.ShouldContain("limit");

    private static void ShouldBeTheTable(List<Table> tables)
    {
        Table table = tables.ShouldHaveSingleItem();
        table.Numbers("h").ShouldBe([0.5, 0.25, 0.125]);
        table.Numbers("error").ShouldBe([4e-2, 1e-2, 2.5e-3]);
    }
}
