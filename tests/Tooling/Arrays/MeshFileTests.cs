using System.Globalization;
using Harness.External;
using Harness.Verification;
using static Harness.Tests.Tooling.SavedFields;

namespace Harness.Tests.Tooling;

/// <summary>XDMF and Exodus II, as meshio, the Exodus library and DOLFINx write them.</summary>
internal sealed class MeshFileTests
{
    private const string Segment = """
        <Topology TopologyType="Polyline" NumberOfElements="1"><DataItem Dimensions="1 2">0 1</DataItem></Topology>
        <Geometry GeometryType="XY"><DataItem Dimensions="2 2">0 0 1 0</DataItem></Geometry>
        """;

    [Test]
    public async Task NodalValuesAreAtTheirNodes(
        [Values(
            "meshio_XML", "meshio_HDF", "meshio_Binary", "meshio_series", "rectilinear", "curvilinear", "pieces", "hyperslabs",
            "exodus_series")]
        string name) => (await Meshes.Order(name)).ShouldHaveTheTrueErrors();

    [Test]
    public async Task CellValuesAreAtTheirCentroids([Values("meshio_HDF", "rectilinear", "curvilinear")] string name) =>
        (await Meshes.Order(name, "c")).ShouldHaveTheTrueErrors();

    /// <summary>VTK gives its one step the time 0.</summary>
    [Test]
    public async Task TheBlocksOfAnExodusFileMakeOneMesh([Values("u", "c")] string field) =>
        (await Meshes.Order("exodus", field, exact: Exact.Replace("-t", "-0.7"), t: 0)).ShouldHaveTheTrueErrors();

    [Test]
    public async Task AVectorIsReadWhole() =>
        (await Meshes.Order("meshio_Binary", "v", exact: $"[{Exact}, y]")).ShouldHaveTheTrueErrors();

    [Test]
    public async Task TheOrderOfAnOriginAndASpacingIsNotGuessed([Values("u", "c")] string field)
    {
        await Meshes.Order("corectilinear", field).ShouldBeBeyondUs("axes = \"zyx\"");
        (await Meshes.Order("corectilinear", field, "axes = 'zyx'")).ShouldHaveTheTrueErrors();
    }

    [Test]
    public async Task QuadraticCellsReproduceAQuadratic(
        [Values("exodus", "meshio_exodus", "meshio_xdmf")] string writer,
        [Values("triangle6", "quad8", "quad9", "tetra10", "hexahedron20", "hexahedron27")] string cell) =>
        (await QuadraticsError($"{writer}_{cell}")).ShouldBeLessThan(1e-13);

    [Test]
    public async Task SoDoesAWedge() => (await QuadraticsError("exodus_wedge15")).ShouldBeLessThan(1e-13);

    [Test]
    public async Task GlobalVariablesAreHistories()
    {
        Table history = TableSamples.Read(await Meshes.Bytes("exodus_series")).Single();
        history.Numbers("time").ShouldBe([0, 0.3, 0.7, 0.9]);
        history.Numbers("mass").ShouldBe([1.7, 1.7, 1.7, 1.7]);
    }

    [Test]
    public async Task DolfinxsLinearFunctionHasItsOwnErrors()
    {
        Check check = await OfDolfinx("p1", "expect = 2");
        double own = double.Parse(await Dolfinx.Bytes("p1", 32, "error"), CultureInfo.InvariantCulture);
        (check.Levels![^1].Error!.Value / own).ShouldBe(1, 1e-4);
        check.Verdict.ShouldBe(Verdict.Pass);
        check.LeftOut!.ShouldHaveSingleItem().ShouldContain("on cells of a lower dimension");
        (await Dolfinx.Order("p1", "c")).Levels![0].Error!.Value.ShouldBe(0.1 / 16, 1e-12);
    }

    [Test]
    public async Task DolfinxsQuadraticFunctionIsNotJudgedByItsVertices([Values(3, 4)] int order) =>
        new[] { await OfDolfinx("p2", $"expect = {order}") }.ShouldAllHave(Verdict.Inconclusive, "VTKFile writes it whole");

    [TestCase("<Attribute Name='u'><DataItem Dimensions='3'>1 2 3</DataItem></Attribute>", "table:3: 'u' has 3 numbers, for 2")]
    [TestCase("<Attribute Name='u'><DataItem Dimensions='2'>1</DataItem></Attribute>", "has 1 numbers, and not 2")]
    [TestCase("<Attribute Name='u'><DataItem Reference='//DataItem[@Reference]'/></Attribute>", "leads round in a circle")]
    [TestCase("<Attribute Name='u'><DataItem Reference='/Xdmf/None'/></Attribute>", "points to nothing")]
    [TestCase("<Attribute Name='u'><DataItem Reference='//*[//*[//*]]'/></Attribute>", "use a plain path")]
    [TestCase("<Grid>", "not complete, valid XML")]
    public void AFaultInXdmfIsNamed(string more, string words) => Should.Throw<InputException>(() =>
        TableSamples.Read($"<Xdmf><Domain><Grid>{Segment}\n{more}</Grid></Domain></Xdmf>")).Message.ShouldContain(words);

    [Test]
    public async Task AMissingHeavyFileIsTheSolversFault()
    {
        using var scratch = new Scratch();
        string path = await Meshes.CopyTo(scratch, "meshio_HDF");
        File.Delete(scratch.PathOf("out.h5"));
        await Task.Run(() => TableFile.Read(path, "out")).ShouldBeTheSolversFault("points to 'out.h5', which is missing");
    }

    private static async Task<Check> OfDolfinx(string name, string keys) => (await Dolfinx.Study(
        name, $"[[order]]\nfile = 'out'\nfield = 'u'\nexact = '{Exact}'\nt = 0.7\nnorms = 'l2'\n{keys}", 4, 8, 16, 32)).Single();

    private static async Task<double> QuadraticsError(string name) => (await Meshes.Study(
        name,
        "[[order]]\nfile = 'out'\nfield = 'u'\nexact = 'x*y + z^2 - 0.3*x + 0.25'\n"
            + "sampling = 'element'\nnorms = 'h1'\nexpect = 2",
        1)).Single().Levels![0].Error!.Value;
}
