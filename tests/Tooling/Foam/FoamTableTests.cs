using System.Text;
using Harness.External;
using Harness.Verification;

namespace Harness.Tests.Tooling;

/// <summary>The layouts of OpenFOAM's <c>postProcessing</c> tables.</summary>
public sealed class FoamTableTests
{
    private const string Probes = "# Probe 0 (0.3 0.3 0.05)\n# Probe 1 (0.6 0.2 0.05)\n#   Probe   0   1\n#    Time\n";
    private const string Range = "# Field minima and maxima\n# Time  \tfield  \tmin  \tlocation(min) \tmax  \tlocation(max) \n";
    private const string Mixed = $"{Range}0.5\tU\t(1 2 3)\t(0 0 0)\t(4 5 6)\t(1 1 1)\n0.5\tp\t-7\t(0 0 0)\t8\t(1 1 1)\n";

    [TestCase($"{Probes}  0.5  -0.4  -0.2\n", "Time 0 1", "0.5 -0.4 -0.2")]
    [TestCase($"{Probes}  0.5  (1 2 3)  (4 5 6)\r\n", "Time 0_x 0_y 0_z 1_x 1_y 1_z", "0.5 1 2 3 4 5 6")]
    [TestCase("My run\n# Time ;U\n0.5 ;(1 2 3)", "Time U_x U_y U_z", "0.5 1 2 3")]
    [TestCase("# Probe 0 (1 1 1)\n# Time 0\n0.5 (1 2 3)", "Time 0_x 0_y 0_z", "0.5 1 2 3")]
    [TestCase("# x 0.3 0.6\n# y 0.3 0.2\n# z 0.05 0.05\n# Time\n0.5 7 8", "Time 0 1", "0.5 7 8")]
    [TestCase("# Time\tsum(U)\tsum(p_rgh)\n0.5\t(1 2 3)\t4", "Time sum(U)_x sum(U)_y sum(U)_z sum(p_rgh)", "0.5 1 2 3 4")]
    [TestCase("# Time\tR\n0.5\t(1 2 3 4 5 6)", "Time R_0 R_1 R_2 R_3 R_4 R_5", "0.5 1 2 3 4 5 6")]
    [TestCase("#\n# Time\t(total_x total_y total_z)\tV\n0.5\t(1 2 3)\t4", "Time total_x total_y total_z V", "0.5 1 2 3 4")]
    public void EachNumberHasItsName(string text, string names, string values)
    {
        Table table = TableSamples.Read(text).ShouldHaveSingleItem();
        table.Columns.Select(column => column.Name).ShouldBe(names.Split(' '));
        table.Columns.Select(column => column.Values.Span[0]).ShouldBe(values.Split(' ').Select(double.Parse));
    }

    [Test]
    public void EveryRowKeepsTheNameOfItsField([Values(4, 2500)] int rows)
    {
        string[] fields = ["mag(grad(alpha.water))", "p"];
        string text = Range
            + string.Concat(Enumerable.Range(0, rows).Select(i => $"{i / 2}\t{fields[i % 2]}\t0\t(0 0 0)\t{i}\t(1 1 1)\n"));
        Table table = TableSamples.Read(text).ShouldHaveSingleItem();
        table.Require("field").Entries!.Select(cell => cell.Text).ShouldBe(Enumerable.Range(0, rows).Select(i => fields[i % 2]));
        table.Numbers("max")[^1].ShouldBe(rows - 1);
    }

    [Test]
    public void RowsOfVectorsAndOfScalarsMakeTwoTables()
    {
        FileContents contents = TableSamples.Contents(Mixed);
        contents.Having("max").ShouldHaveSingleItem().Numbers("max").ShouldBe([8]);
        contents.Having("max_y").ShouldHaveSingleItem().Numbers("max_y").ShouldBe([5]);
    }

    [TestCase("0.5 3 -1e+300", "the probe lies outside the mesh")]
    [TestCase("0.5 (1 2 3) (-4 -5 -6)", "name one, such as '1_x'")]
    public void AProbesNumberIsNeverTakenForTheTimesColumn(string row, string message) =>
        Should.Throw<UnreadableException>(() => TableSamples.Contents(Probes + row).Having("1")).Message.ShouldContain(message);

    [Test]
    public void ADamagedRowIsNamed([Values("1 (1 2 3) (4 5", "1 (1 2 3)", "1 (1 2 3) (4 5)", "1 (1 2 3) 4")] string row) =>
        Should.Throw<InputException>(() => TableSamples.Read($"{Probes}0.5 (1 2 3) (4 5 6)\n{row}"))
            .Message.ShouldStartWith("table:6: the row does not fit");

    [Test]
    public void NoDamageEscapesAsAnotherException([Values(Mixed, $"{Probes}0.5 1 2\n1 3 4\n")] string text) =>
        FuzzTests.Survives(Encoding.UTF8.GetBytes(text), bytes => Inspection.Of(TableSamples.Contents(bytes), "table"));
}
