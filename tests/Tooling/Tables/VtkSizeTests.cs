using System.Text;
using CliWrap.Buffered;
using Harness.External;
using Harness.Verification;

namespace Harness.Tests.Tooling;

/// <summary>VTK files whose parts do not fit, or that are beyond the reader, and who is blamed for each.</summary>
public sealed class VtkSizeTests
{
    private const string Legacy = """
        # vtk DataFile Version 3.0
        a dart of area 1
        ASCII
        DATASET UNSTRUCTURED_GRID
        POINTS 4 double
        0 0 0  2 0 0  0.5 0.5 0  0 2 0
        CELLS 1 5
        4 0 1 2 3
        CELL_TYPES 1
        9
        POINT_DATA 4
        SCALARS u double 1
        1 2 3 4
        """;

    private const string Triangle = """
        <VTKFile type="UnstructuredGrid"><UnstructuredGrid><Piece NumberOfPoints="3" NumberOfCells="1">
        <Points><DataArray NumberOfComponents="3">0 0 0 1 0 0 0 1 0</DataArray></Points>
        <Cells><DataArray Name="connectivity">0 1 2</DataArray><DataArray Name="offsets">3</DataArray>
        <DataArray Name="types">5</DataArray></Cells>
        <PointData><DataArray Name="u">1 <!-- a > b --> 2 <![CDATA[3]]></DataArray></PointData>
        </Piece></UnstructuredGrid></VTKFile>
        """;

    private const string Overlap = """
        <VTKFile type="ImageData"><ImageData WholeExtent="0 3 0 0 0 0">
        <Piece Extent="0 2 0 0 0 0"><CellData><DataArray Name="u">5 6</DataArray></CellData></Piece>
        <Piece Extent="1 3 0 0 0 0"><CellData><DataArray Name="u">6 7</DataArray></CellData></Piece>
        </ImageData></VTKFile>
        """;

    [Test]
    public void AConcaveQuadrilateralHasItsTrueArea() => Read(Legacy).Tables[1].Weights!.ShouldBe([1], 1e-15);

    [Test]
    public void TextMayBeInPartsAndInAnyEncoding([Values("utf-8", "utf-16")] string name)
    {
        Encoding encoding = Encoding.GetEncoding(name);
        TableSamples.Read([.. encoding.Preamble, .. encoding.GetBytes(Triangle)])[0].Numbers("u").ShouldBe([1, 2, 3]);
    }

    [Test]
    public void GetFemsCountOfNumbersStandsForThatOfBytes()
    {
        string data = Convert.ToBase64String([.. new float[] { 3, 7, 8, 9 }.SelectMany(BitConverter.GetBytes)]);
        string text = Triangle.Replace(
            ">1 <!-- a > b --> 2 <![CDATA[3]]>", $" type='Float32' format='binary'>{data}", StringComparison.Ordinal);
        Read(text).Tables[0].Numbers("u").ShouldBe([7, 8, 9]);
    }

    [Test]
    public void CellsThatTwoPiecesHoldCountOnce() => Read(Overlap).Having("u").Single().Numbers("u").ShouldBe([5, 6, 7]);

    [Test]
    public void AHiddenCellMayLieAmongTheOthers() => Read("""
        <VTKFile type="ImageData"><ImageData><Piece Extent="0 3 0 0 0 0"><CellData>
        <DataArray Name="u">5 nan 7</DataArray><DataArray Name="vtkGhostType">2 8 16</DataArray>
        </CellData></Piece></ImageData></VTKFile>
        """).Having("u").Single().Numbers("x").ShouldBe([0.5, 2.5], 1e-15);

    [Test]
    public void AFieldMayJumpWherePiecesOnlyTouch() => Read("""
        <VTKFile type="ImageData"><ImageData>
        <Piece Extent="0 1 0 0 0 0"><PointData><DataArray Name="u">5 6</DataArray></PointData></Piece>
        <Piece Extent="1 2 0 0 0 0"><PointData><DataArray Name="u">7 8</DataArray></PointData></Piece>
        </ImageData></VTKFile>
        """).Having("u").Single().Numbers("u").ShouldBe([5, 6, 7, 8]);

    [TestCase(Legacy, "CELLS 1", "CELLS 2", "u:8: the list of cells has 1 entries, but should have 2")]
    [TestCase(Legacy, "CELL_TYPES 1\n9", "CELL_TYPES 2\n9 9", "cell types has 2 entries")]
    [TestCase(Legacy, "\n9\n", "\n5\n", "type 5 has 4 points")]
    [TestCase(Legacy, "POINT_DATA 4", "POINT_DATA 3", "more numbers than were declared")]
    [TestCase(Legacy, "POINTS 4", "POINTS 2000000000", "ends before its data")]
    [TestCase(Legacy, "4 0 1 2 3", "4 0 1 2 4", "more than the 4 points")]
    [TestCase(Triangle, "Points=\"3", "Points=\"4", "u:2: '' has 3 entries, but should have 4")]
    [TestCase(Triangle, "Cells=\"1", "Cells=\"2", "Cells has 1 entries, but should have 2")]
    [TestCase(Triangle, ">0 1 2<", ">0 1 2 1<", "offsets do not fit")]
    [TestCase(Triangle, "</Cells>", "</Cell>", "u:4: this is not complete, valid XML")]
    [TestCase(Overlap, "0 3 0 0 0 0", "0 4 0 0 0 0", "WholeExtent")]
    [TestCase(Overlap, "1 3 0 0 0 0", "1 3 0 99999 0 99999", "'u' has 2 entries")]
    public void SizesThatDoNotFitAreTheSolversFault(string sound, string part, string spoilt, string message)
    {
        InputException error = Should.Throw<InputException>(() => Read(sound.Replace(part, spoilt, StringComparison.Ordinal)));
        error.ShouldNotBeOfType<UnreadableException>();
        error.Message.ShouldContain(message);
    }

    [TestCase(Legacy, "\n9\n", "\n77\n", "type 77")]
    [TestCase(Legacy, "UNSTRUCTURED_GRID", "MULTIBLOCK", "MULTIBLOCK")]
    [TestCase(Triangle, "UnstructuredGrid", "HyperTreeGrid", "HyperTreeGrid")]
    [TestCase(Triangle, "VTKFile type=\"UnstructuredGrid\"", "?xml version=\"1.0\"?><VTKFile", "are not read")]
    [TestCase(Triangle, "</PointData>", "<DataArray Name=\"u\">4 5 6</DataArray></PointData>", "two arrays have that name")]
    [TestCase(Overlap, ">6 7<", ">0 7<", "different values")]
    [TestCase(Overlap, "\"u\">6 7<", "\"v\">6 7<", "only some of the pieces")]
    public void WhatIsBeyondTheReaderIsNot(string sound, string part, string other, string message) =>
        Should.Throw<UnreadableException>(() => Read(sound.Replace(part, other, StringComparison.Ordinal)).Having("u"))
            .Message.ShouldContain(message);

    [Test]
    public void AnArrayIsNotMistakenForTheCoordinateOfItsName() =>
        Should.Throw<UnreadableException>(() =>
            Read(Legacy.Replace("SCALARS u", "SCALARS z", StringComparison.Ordinal)).Having("z"));

    /// <summary>Both hold 8 MiB of doubles. Reading may allocate those and its buffers, and nothing for each point.</summary>
    [Test]
    public void AnImageTakesOnlyTheMemoryOfItsValues()
    {
        byte[] image = Image(128, 128, 64);
        long before = GC.GetAllocatedBytesForCurrentThread();
        TableSamples.Read(image)[0].RowCount.ShouldBe(1 << 20);
        (GC.GetAllocatedBytesForCurrentThread() - before).ShouldBeLessThan(9 << 20);
    }

    [Test]
    public async Task TooLittleMemoryNamesTheFile()
    {
        using var scratch = new Scratch();
        File.WriteAllBytes(scratch.PathOf("big.vti"), Image(256, 256, 80));
        scratch.Write("s.toml", "command = 'cp big.vti {dir}'\nlevels.h = [1]\n[[order]]\nfile='big.vti'\nfield='u'\nexpect=2");
        var result = await Programs.HarnessCommand("check", "s.toml").WithWorkingDirectory(scratch.Folder)
            .WithEnvironmentVariables(names => names.Set("DOTNET_GCHeapHardLimit", "0x2000000"))
            .ExecuteBufferedAsync();
        result.ExitCode.ShouldBe(2, result.StandardError);
        result.StandardError.ShouldContain("big.vti: there is too little memory");
    }

    private static FileContents Read(string text) => TableFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), "u");

    private static byte[] Image(int nx, int ny, int nz) =>
    [
        .. Encoding.ASCII.GetBytes($"""
            <VTKFile type="ImageData"><ImageData><Piece Extent="1 {nx} 1 {ny} 1 {nz}"><PointData>
            <DataArray type="Float64" Name="u" format="appended" offset="0"/>
            </PointData></Piece></ImageData><AppendedData encoding="raw">_
            """),
        .. BitConverter.GetBytes(8 * nx * ny * nz),
        .. new byte[8 * nx * ny * nz],
    ];
}
