using System.IO.Compression;
using System.Text;
using Harness.External;
using Harness.Verification;

namespace Harness.Tests.Tooling;

public sealed class BinaryFormatTests
{
    public const string Rectilinear = """
        # vtk DataFile Version 3.0
        a grid
        ASCII
        DATASET RECTILINEAR_GRID
        DIMENSIONS 3 2 1
        X_COORDINATES 3 float
        0 1 3
        Y_COORDINATES 2 float
        0 1
        Z_COORDINATES 1 float
        0
        CELL_DATA 2
        SCALARS u double
        LOOKUP_TABLE default
        7 8
        """;

    private static readonly Lazy<Task<Dictionary<string, byte[]>>> Written = new(Write);

    /// <summary>Files that NumPy and meshio wrote, by name.</summary>
    internal static Task<Dictionary<string, byte[]>> Files => Written.Value;

    [Test]
    public async Task NumPyTablesInEveryLayout(
        [Values("tall.npy", "wide.npy", "fortran.npy", "big-endian.npy", "records.npy", "archive.npz")] string name) =>
        TableSamples.Read((await Files)[name])[0].Numbers("2").ShouldBe([1, 1.25, 1.5, 1.75, 2]);

    [Test]
    public async Task AGridInFortranOrderIsReadWithItsLastIndexFastest()
    {
        Table table = TableSamples.Read((await Files)["grid.npy"]).Single();
        table.Shape.ShouldBe([2, 3, 4]);
        table.Numbers("1").ShouldBe(Enumerable.Range(-6, 24).Select(i => (double)i));
    }

    [Test]
    public async Task PickledObjectsAreRefused()
    {
        byte[] bytes = (await Files)["pickled.npy"];
        Should.Throw<InputException>(() => TableSamples.Read(bytes)).Message.ShouldContain("'|O' is not read");
    }

    [Test]
    public async Task MeshiosCellsHaveTheRightSizesAndCentroids()
    {
        KeyValuePair<string, byte[]>[] meshes =
            [.. (await Files).Where(file => file.Key.Contains(".vt", StringComparison.Ordinal))];
        meshes.Length.ShouldBe(12);
        foreach ((string name, byte[] bytes) in meshes)
        {
            List<Table> tables = TableSamples.Read(bytes);
            (Table points, Table cells) = (tables[0], tables[1]);
            double Integral(string column) => cells.Numbers(column).Zip(cells.Weights!, (value, weight) => value * weight).Sum();

            points.Numbers("u").ShouldBe([1, 2, 3, 4, 4, 5, 6, 7, 4], name);
            points.Numbers("v_y").ShouldBe(points.Numbers("y").Select(y => 2 * y), name);
            cells.Numbers("c")[0].ShouldBe(0);
            double[] moments = [points.Weights!.Sum(), cells.Weights!.Sum(), Integral("x"), Integral("y")];
            moments.ShouldBe([1, 1, 0.5, 0.5], 1e-14, name);
        }
    }

    [Test]
    public void ARectilinearGridGivesItsCells()
    {
        Table cells = TableSamples.Read(Rectilinear)[1];
        cells.Numbers("u").ShouldBe([7, 8]);
        cells.Numbers("x").ShouldBe([0.5, 2], 1e-15);
        cells.Grid!.Widths[0].Values.ToArray().ShouldBe([1, 2], 1e-15);
    }

    [Test]
    public void AppendedDataIsReadRawAndAsText([Values] bool asText, [Values] bool compressed)
    {
        Table points = TableSamples.Read(Appended(asText, compressed))[0];
        points.Numbers("x").ShouldBe([1, 1.5, 2]);
        points.Numbers("a").ShouldBe([1, 2, 3]);
        points.Numbers("b").ShouldBe([4, 5, 6]);
    }

    /// <summary>An image with two arrays, laid out as VTK's file format page says. meshio writes no appended data.</summary>
    internal static byte[] Appended(bool asText, bool compressed)
    {
        byte[] Encoded(byte[] bytes) => asText ? Encoding.ASCII.GetBytes(Convert.ToBase64String(bytes)) : bytes;
        byte[] Stored(params double[] values)
        {
            byte[] data = [.. values.SelectMany(BitConverter.GetBytes)];
            using var packed = new MemoryStream();
            using (var zlib = new ZLibStream(packed, CompressionLevel.Fastest, leaveOpen: true))
            {
                zlib.Write(data);
            }

            int[] sizes = compressed ? [1, data.Length, data.Length, (int)packed.Length] : [data.Length];
            return [.. Encoded([.. sizes.SelectMany(BitConverter.GetBytes)]), .. Encoded(compressed ? packed.ToArray() : data)];
        }

        byte[] first = Stored(1, 2, 3);
        string head = $"""
            <VTKFile type="ImageData" byte_order="LittleEndian" {(compressed ? "compressor=\"vtkZLibDataCompressor\"" : "")}>
            <ImageData Origin="1 0 0" Spacing="0.5 1 1"><Piece Extent="0 2 0 0 0 0"><PointData>
            <DataArray type="Float64" Name="a" format="appended" offset="0"/>
            <DataArray type="Float64" Name="b" format="appended" offset="{first.Length}"/>
            </PointData></Piece></ImageData>
            <AppendedData encoding="{(asText ? "base64" : "raw")}">
            _
            """;
        return [.. Encoding.ASCII.GetBytes(head), .. first, .. Stored(4, 5, 6), .. "\n</AppendedData></VTKFile>"u8];
    }

    private static async Task<Dictionary<string, byte[]>> Write()
    {
        using var scratch = new Scratch();
        var result = await scratch.Run(
            await Programs.RequirePython("numpy", "meshio"), Repository.PathOf("tests/Tooling/Tables/write_arrays.py"));
        result.ExitCode.ShouldBe(0, result.StandardError);
        return Directory.GetFiles(scratch.Folder).ToDictionary(path => Path.GetFileName(path), File.ReadAllBytes);
    }
}
