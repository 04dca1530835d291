using System.IO.Compression;
using Harness.External;
using Harness.Formulas;
using Harness.Verification;

namespace Harness.Tests.Tooling;

/// <summary>Cells and sets of files that the VTK library writes. <c>write_cells.py</c> says what each holds.</summary>
internal sealed class VtkCellTests
{
    private const string Linear = "1 + x + 2*y + 3*z";

    private static ScriptOutput? written;

    [OneTimeSetUp]
    public static async Task Write() =>
        written = await ScriptOutput.By("tests/Tooling/Elements/write_cells.py", "numpy", "vtkmodules");

    [OneTimeTearDown]
    public static void Remove() => written?.Dispose();

    [TestCase("straight", $"{Linear} + x*y - z^2")]
    [TestCase("curved", Linear)]
    public void EachTypeOfCellHoldsItsPolynomials(string kind, string exact)
    {
        string[] paths = Directory.GetFiles(written!.Folder, $"*.{kind}.vtu");
        paths.Length.ShouldBe(31);
        foreach (string path in paths)
        {
            FieldError error = ErrorOf(TableFile.Read(path, path), exact);
            (error.Open.Max + error.H1).ShouldBeLessThan(1e-10, path);

            // The bend is a shear, which keeps the size of a cell in one or two dimensions to first order, and in three to third.
            double straight = ErrorOf(TableFile.Read(path.Replace("curved", "straight"), path), exact).Volume;
            error.Volume.ShouldBe(straight, 0.05 * straight, path);
        }
    }

    /// <summary>A curved cell holds a linear field in any order of its nodes, so the order is checked by itself.</summary>
    [Test]
    public void TheNodesAreInVtksOrder()
    {
        foreach (string path in Directory.GetFiles(written!.Folder, "*.straight.vtu"))
        {
            Basis basis = ElementsOf(TableFile.Read(path, path)).Of(0).Single().Basis;
            basis.Kind.Layouts.Any(layout => ReferenceEquals(layout, basis.Nodes)).ShouldBeTrue(path);
        }
    }

    [TestCase("ranks-0.pvti")]
    [TestCase("ranks-1.pvti")]
    [TestCase("ranks-0.pvtu")]
    [TestCase("ranks-1.pvtu")]
    [TestCase("blocks.vtm")]
    public void FilesMakeUpOneMesh(string name) => ShouldBeTheBox(Read(name), 0);

    [Test]
    public void ASeriesHasAFrameForEachTime([Values("series.pvd", "whole.vtu.series")] string name)
    {
        IReadOnlyList<Frame> frames = Read(name).Frames;
        frames.Select(frame => frame.Time).ShouldBe([0.25, 0.5, 0.75]);
        frames.ToList().ForEach(frame => ShouldBeTheBox(frame.Read(), frame.Time));
    }

    [Test]
    public void ABoundaryIsLeftOutByName() =>
        Omission.Listed(Read("blocks.vtm").LeftOut)!.ShouldContain("1 piece (of a lower dimension than the mesh)");

    [Test]
    public void AConcavePolyhedronHasItsTrueVolumeAndCentroid([Values("vtu", "vtk")] string suffix)
    {
        Table cells = Read($"polyhedra.{suffix}").Tables[1];
        cells.Weights!.ShouldBe([1.5, 1.0 / 3, 0.5], 1e-14);
        cells.Numbers("x").ShouldBe([5.0 / 6, 0.5, 1.5], 1e-14);
        cells.Cells!.Quadrature(0, 3).Sum(point => point.Weight * point.Place.X * point.Place.X).ShouldBe(1.5, 1e-13);
    }

    [TestCase("ranks-0_1.vti", false, "ranks-0_1.vti', which is missing")]
    [TestCase("ranks-0_2.vti", true, "ranks-0_2.vti")]
    public void ALostOrShortPieceIsTheSolversFault(string piece, bool isCut, string words)
    {
        using var scratch = new Scratch();
        foreach (FileInfo file in new DirectoryInfo(written!.Folder).GetFiles("ranks-0*ti"))
        {
            byte[] bytes = File.ReadAllBytes(file.FullName);
            File.WriteAllBytes(scratch.PathOf(file.Name), file.Name != piece ? bytes : isCut ? bytes[..^200] : []);
        }

        InputException error = Should.Throw<InputException>(() => TableFile.Read(scratch.PathOf("ranks-0.pvti"), "u.pvti"));
        error.ShouldNotBeOfType<UnreadableException>();
        error.Message.ShouldContain(words);
    }

    [TestCase("level/u.vtm", "part of the mesh already")]
    [TestCase("old.vtu", "not in the level's own folder")]
    public void AListLeadsNeitherInACircleNorToStaleFiles(string target, string words)
    {
        using var scratch = new Scratch();
        File.Copy(written!.PathOf("whole-0.5.vtu"), scratch.PathOf("old.vtu"));
        string path = scratch.Write("level/u.vtm", $"""
            <VTKFile type="vtkMultiBlockDataSet">
            <vtkMultiBlockDataSet><DataSet file="../{target}"/></vtkMultiBlockDataSet></VTKFile>
            """);
        Should.Throw<InputException>(() => TableFile.Read(DataFile.At(path, "u.vtm", scratch.PathOf("level"))))
            .Message.ShouldContain(words);
    }

    [Test]
    public void GzipIsUndoneUnlessItIsCutShort()
    {
        using var packed = new MemoryStream();
        foreach (string member in (string[])["x,u\n1,2\n", string.Concat(Enumerable.Range(2, 50).Select(i => $"{i},{i * i}\n"))])
        {
            using var packer = new GZipStream(packed, CompressionLevel.Optimal, leaveOpen: true);
            packer.Write(System.Text.Encoding.UTF8.GetBytes(member));
        }

        byte[] bytes = packed.ToArray();
        TableSamples.Contents(bytes).Tables.Single().RowCount.ShouldBe(51);
        foreach (int length in Enumerable.Range(40, bytes.Length - 40))
        {
            Should.Throw<InputException>(() => TableSamples.Contents(bytes[..length])).Message.ShouldContain("cut short");
        }
    }

    private static ElementField ElementsOf(FileContents contents)
    {
        Carrier carrier = contents.Tables[0].Carrier!();
        return new(carrier.Mesh, [carrier.Data.Single(column => column.Name == "u").Data], Centring.Points);
    }

    private static FieldError ErrorOf(FileContents contents, string exact)
    {
        Table points = contents.Tables[0];
        RowValues[] positions = [.. "xyz".Select(axis => new RowValues(points.Numbers($"{axis}")))];
        var samples = new FieldSamples(points.Numbers("u"), default, positions, false);
        Comparand comparand = ElementError.ComparandOf([Formula.Parse(exact, "x", "y", "z")], 0, withGradient: true);
        return ElementError.Of(new(samples with { Elements = ElementsOf(contents) }), () => comparand, upToConstant: false);
    }

    private static void ShouldBeTheBox(FileContents contents, double time)
    {
        (contents.Tables[0].RowCount, contents.Tables[1].RowCount).ShouldBe((105, 48));
        FieldError error = ErrorOf(contents, $"{Linear} + {time}");
        error.Open.Max.ShouldBeLessThan(1e-6);
        error.Volume.ShouldBe(1.5 * 0.8 * 0.5, 1e-6);
    }

    private static FileContents Read(string name) => TableFile.Read(written!.PathOf(name), name);
}
