using Harness.External;
using Harness.Verification;

namespace Harness.Tests.Tooling;

public sealed class TecplotTests
{
    private const string Variables = "TITLE = \"run 7\"\nVARIABLES = \"x\", \"u\"\n";

    [TestCase("ZONE I=3, DATAPACKING=POINT\n0 5\n1 5\n2 7")]
    [TestCase("ZONE T=\"I=9\"\n I=3 J=1, K=1, ZONETYPE=Ordered\n DT=(SINGLE SINGLE)\n0 5 1\n5 2\n7")]
    [TestCase("ZONE I=3\n0, 5, 1, 1*5 2 7\nTEXT X=1, Y=2, T=\"done\"\nGEOMETRY T=LINE\n1\n2\n0 0\n1 1")]
    [TestCase("DATASETAUXDATA Re=\"100\"\nzone\n0 5\n# half way\n1 5\n2 7")]
    [TestCase("ZONE I=3, F=BLOCK\n0 1\n2 2*5.0 # the rest\n7")]
    [TestCase("ZONE I=3\nDATAPACKING=\nBLOCK AUXDATA I=\"9\"\n0.0E+00,1.0D+00,2,\n\n5 5 7\nthe end")]
    public void AZoneHoldsWhatItDeclares(string zone)
    {
        Table table = TableSamples.Read(Variables + zone).ShouldHaveSingleItem();
        table.Numbers("x").ShouldBe([0, 1, 2]);
        table.Numbers("u").ShouldBe([5, 5, 7]);
    }

    [TestCase("ZONE I=3, J=2\n0 5\n1 5\n2 7", "table:3: the zone declares 6 points, but holds 3")]
    [TestCase("ZONE I=2\n0 5\n1 5\n2 7", "table:3: the zone declares 2 points, but holds 3")]
    [TestCase("ZONE I=2\n0 5\n1 5\nZONE I=2\n", "table:6: the zone declares 2 points, but holds 0")]
    [TestCase("ZONE I=2\n0 5\n1", "table:5: the row has 1 cell")]
    [TestCase("ZONE\n0 5 6\n1 5", "table:4: the row has 3 cells")]
    public void AZoneThatDoesNotIsTheWritersFault(string zone, string message) =>
        Should.Throw<InputException>(() => TableSamples.Read(Variables + zone)).ShouldBeOfType<InputException>()
            .Message.ShouldContain(message);

    [Test]
    public void ALongZoneIsCounted([Values(5000, 5001)] int declared)
    {
        string text = $"{Variables}ZONE I={declared}\n{string.Concat(Enumerable.Range(0, 5000).Select(i => $"{i} {i / 7.0}\n"))}";
        if (declared == 5000)
        {
            TableSamples.Read(text).Single().Numbers("u")[^1].ShouldBe(4999 / 7.0);
        }
        else
        {
            Should.Throw<InputException>(() => TableSamples.Read(text)).Message.ShouldContain("holds 5000");
        }
    }

    [Test]
    public void ZonesAtSeveralTimesAreToldApart() =>
        TableSamples.Read($"{Variables}ZONE SOLUTIONTIME=0.5\n0 5\n1 5\nZONE SOLUTIONTIME=1.5\n0 6\n1 6")
            .Select(zone => zone.Numbers("t")[0]).ShouldBe([0.5, 1.5]);
}
