using System.Text;
using Harness.External;
using Harness.Verification;

namespace Harness.Tests.Tooling;

/// <summary>Zones with elements or with cell data. Most hold a rectangle of 2 × 3, and a triangle beside it.</summary>
public sealed class TecplotMeshTests
{
    private const string Variables = "VARIABLES = \"X [m]\", \"Y [m]\", \"u\"\n";
    private const string Nodes = "0 2 2 0 5\n0 0 3 3 0\n";
    private const string Elements = "1 2 3 4\n2 5 3 3\n";
    private const string Quads = "ZONE N=5, E=2, ZONETYPE=FEQuadrilateral, DATAPACKING=BLOCK";
    private const string OnCells = $"{Quads}\nVARLOCATION=([3]=CELLCENTERED)\n{Nodes}7 8\n{Elements}";
    private const string Series = $"{Variables}{OnCells}{Quads}, SOLUTIONTIME=1.5, VARSHARELIST=([1-2]=1)\n"
        + "CONNECTIVITYSHAREZONE=1, VARLOCATION=([3]=CELLCENTERED)\n2*9.5\n";

    [TestCase($"{Quads}\n{Nodes}3*7 8 -9\n{Elements}")]
    [TestCase($"ZONE NODES=5, ELEMENTS=2, ZONETYPE=FEQUADRILATERAL\n{Nodes}7 7 7 8.0E+00-9.0E+00 {Elements}")]
    [TestCase($"zone n=5, e=2, f=feblock, et=quadrilateral\n{Nodes}3*7 8 -9\n{Elements}")]
    [TestCase($"ZONE N=5, E=2, F=FEPOINT, ET=QUADRILATERAL\n0 0 7\n2 0 7\n2 3 7\n0 3 8\n5 0 -9\n{Elements}")]
    [TestCase($"{Quads}, FACENEIGHBORCONNECTIONS=1\n{Nodes}3*7 8 -9\n{Elements}1 2 2\n")]
    public void ElementsWeighTheirNodes(string zone)
    {
        List<Table> tables = TableSamples.Read(Variables + zone);
        tables[0].Numbers("u").ShouldBe([7, 7, 7, 8, -9]);
        tables[0].Weights!.ShouldBe([1.5, 3, 3, 1.5, 1.5], 1e-14);
        tables[1].Numbers("x").ShouldBe([1, 3], 1e-14);
    }

    [TestCase(OnCells, 4.5)]
    [TestCase($"{Quads}, VARLOCATION=(NODAL,\nNODAL,\nCELLCENTERED\n)\n{Nodes}7 8\n{Elements}", 4.5)]
    [TestCase("ZONE I=3, J=2, VARLOCATION=([1,2]=NODAL, [3]=CELLCENTERED)\n0 2 5 0 2 5\n3*0 3*3\n7 8", 9)]
    [TestCase(
        "ZONE I=2, J=2, F=BLOCK, VARLOCATION=([3]=CELLCENTERED)\n0 2 0 2 0 0 3 3 7\n"
            + "ZONE N=3, E=1, F=FEBLOCK, ET=TRIANGLE, VARLOCATION=([3]=CELLCENTERED)\n2 5 2 0 0 3 8 1 2 3\n"
            + "ZONE N=2, E=1, ZONETYPE=FELINESEG, PASSIVEVARLIST=[3]\n0 2 0 0 1 2",
        4.5)]
    public void CellDataHasItsCells(string zones, double second)
    {
        Table cells = TableSamples.Contents(Variables + zones).Having("u").ShouldHaveSingleItem();
        cells.Numbers("u").ShouldBe([7, 8]);
        cells.Weights!.ShouldBe([6, second], 1e-14);
    }

    [Test]
    public void ZonesAtSeveralTimesAreFrames()
    {
        IReadOnlyList<Frame> frames = TableSamples.Contents(Series).Frames;
        frames.Select(frame => frame.Time).ShouldBe([0, 1.5]);
        TableSamples.Contents(Series).LeftOut.ShouldHaveSingleItem().Why.ShouldContain("only at t = 0");
        Table last = frames[1].Read().Having("u").Single();
        last.Numbers("u").ShouldBe([9.5, 9.5]);
        last.Weights!.ShouldBe([6, 4.5], 1e-14);
    }

    [Test]
    public void AnOrderedZoneMayTakeVariablesFromTheOneBefore([Values("D=(1,2)", "VARSHARELIST=([1],[2])")] string sharing)
    {
        Table second = TableSamples.Read($"{Variables}ZONE I=2\n0 3 7\n2 4 8\nZONE I=2, {sharing}\n5\n6")[1];
        second.Numbers("y").ShouldBe([3, 4]);
        second.Numbers("u").ShouldBe([5, 6]);
    }

    [Test]
    public void SnapshotsWithNoTimesAreNotJudgedAsOne() => Should.Throw<UnreadableException>(
        () => TableSamples.Contents(Variables + OnCells + OnCells.Replace("7 8", "5 6")).Having("u"))
        .Message.ShouldContain("different values");

    [Test]
    public void PaddedNumbersShowTheirDigits() => TableSamples.Read($"{Variables}ZONE I=1, F=BLOCK\n1 2 2.50000000E-02")
        .Single().Require("u").Precision.ShouldBe(Precision.Digits(9));

    [TestCase($"{Quads}\n{Nodes}5*7\n1 2 3 4\n", "table:2: the zone declares 23 numbers (5 points and 2 elements), but holds 19")]
    [TestCase($"{Quads}\n{Nodes}5*7\n{Elements}1", "table:8: the zone declares 23 numbers")]
    [TestCase($"{Quads}\n{Nodes}150000000*7", "table:5: the zone declares 23 numbers")]
    [TestCase($"{Quads}\n{Nodes}5*7\n0 1 2 3", "table:6: an element has the node 0, but the nodes are 1 to 5")]
    [TestCase($"{Quads}\n{Nodes}7 ****** 7", "table:5: '******' is not a number")]
    [TestCase($"{Quads}, VARSHARELIST=([1]=1)\n", "table:2: the zone shares data with zone 1, which is not among")]
    [TestCase($"{OnCells}ZONE I=4, VARSHARELIST=([1])\n", "table:9: the zone shares variable 1 with a zone of another size")]
    [TestCase("ZONE I=50000000, F=BLOCK\n1 2 3", "table:2: the zone declares 150000000 numbers")]
    [TestCase("ZONE I=2, F=POINT, VARLOCATION=([3]=CELLCENTERED)\n1", "need BLOCK packing")]
    public void DamageIsNamedWithItsLine(string zone, string message) =>
        Should.Throw<InputException>(() => TableSamples.Read(Variables + zone)).ShouldBeOfType<InputException>()
            .Message.ShouldContain(message);

    [TestCase("ZONE N=5, E=2, ZONETYPE=FEPOLYGON\n1", "FEPOLYGON are not read")]
    [TestCase("ZONE I=100000, J=100000, F=BLOCK\n1", "than the limit of 200000000")]
    [TestCase("ZONE N=3, E=1, ZONETYPE=FETRIANGLE\n0 0 7\n2 0 7\n2 3 7\n1 2 3", "give its DATAPACKING")]
    [TestCase("ZONE N=4, E=1, F=FEBLOCK, ET=TETRAHEDRON\n12*1 1 2 3 4", "needs as many of the variables X, Y and Z")]
    public void WhatIsBeyondUsIsRefused(string zone, string message) =>
        Should.Throw<UnreadableException>(() => TableSamples.Read(Variables + zone)).Message.ShouldContain(message);

    [Test]
    public void NoDamageEscapesAsAnotherException(
        [Values(Series, $"{Variables}ZONE I=3, J=2, VARLOCATION=([3]=CELLCENTERED)\n0 2 5 0 2 5\n3*0 3*3\n7 8\nZONE I=1\n1 2 3")]
        string text) =>
        FuzzTests.Survives(Encoding.UTF8.GetBytes(text), bytes => Inspection.Of(TableSamples.Contents(bytes), "table"), 2000);

    [Test]
    public async Task WhatMeshioWritesIsRead()
    {
        using var scratch = new Scratch();
        var result = await scratch.Run(await Programs.RequirePython("numpy", "meshio"), "-c", """
            import meshio, numpy
            box = [[x, y, z] for z in (0, 0.5) for x, y in ((0, 0), (2, 0), (2, 3), (0, 3))]
            points = numpy.array(box + [[1, 1.5, 2.5]])
            kinds = dict(line=[0, 1], triangle=[0, 1, 2], quad=[0, 1, 2, 3], tetra=[0, 1, 3, 4], hexahedron=range(8),
                         wedge=[0, 1, 3, 4, 5, 7], pyramid=[4, 5, 6, 7, 8])
            for name in [*kinds, "hexahedron+pyramid", "tetra+pyramid", "quad+triangle"]:
                cells = [(kind, [list(kinds[kind])]) for kind in name.split("+")]
                data = {"c": [numpy.array([7.5 + i]) for i in range(len(cells))]}
                meshio.write(name + ".dat", meshio.Mesh(points, cells, {"v": points / 3}, data))
            """);
        result.ExitCode.ShouldBe(0, result.StandardError);
        Dictionary<string, double> sizes = new()
        {
            ["line"] = 2,
            ["triangle"] = 3,
            ["quad"] = 6,
            ["tetra"] = 0.5,
            ["hexahedron"] = 3,
            ["wedge"] = 1.5,
            ["pyramid"] = 4,
        };
        string[] files = Directory.GetFiles(scratch.Folder);
        files.Length.ShouldBe(10);
        foreach (string path in files)
        {
            string[] kinds = Path.GetFileNameWithoutExtension(path).Split('+');
            List<Table> tables = TableFile.Read(path, path).Tables;
            tables[0].Numbers("v_1").ShouldBe(tables[0].Numbers("y").Select(y => y / 3), path);
            tables[1].Numbers("c").ShouldBe(kinds.Select((_, i) => 7.5 + i), path);
            tables[1].Weights!.ShouldBe(kinds.Select(kind => sizes[kind]), 1e-14, path);
        }
    }
}
