using Harness.External;

namespace Harness.Tests.Tooling;

/// <summary>Files that OpenFOAM itself writes.</summary>
internal sealed class RealFoamTests
{
    /// <summary>No side of the block is flat, and one edge is curved.</summary>
    private const string Warped = """
        vertices ((0.2 0.1 0) (1.3 0 0.2) (1.1 1.4 -0.1) (0 0.9 0.1) (0.1 0 0.8) (1.2 0.3 1.1) (1.5 1.2 0.7) (-0.2 1 1.2));
        blocks (hex (0 1 2 3 4 5 6 7) (4 3 5) simpleGrading (3 0.6 1.7));
        edges (arc 0 1 (0.7 -0.1 0));
        boundary ();
        defaultPatch { name walls; type wall; }
        """;

    [TestCase("writeFormat binary;", false, 1e-13)]
    [TestCase("writeFormat binary;", true, 1e-13)]
    [TestCase("writePrecision 12; writeCompression on;", true, 1e-11)]
    public async Task CentresAndVolumesAreOpenFoamsOwn(string settings, bool isDual, double tolerance)
    {
        using FoamFolder foam = Case(Warped, settings);
        await foam.Run(isDual ? ["blockMesh", "polyDualMesh 60 -overwrite"] : ["blockMesh"]);
        await foam.Run("postProcess -func writeCellCentres -time 0", "postProcess -func writeCellVolumes -time 0");

        Table cells = foam.Cells("0/C");
        ShouldHoldItsOwnCentres(cells, tolerance);
        cells.Weights!.ShouldBe(foam.Cells("0/V").Numbers("V"), tolerance / 10);
        Enumerable.Range(0, cells.RowCount).Any(i => cells.Cells!.Cell(i).Faces is not null).ShouldBe(isDual);

        // The cells that averages are taken over are the same ones, but for the shape of a warped face.
        foreach (int i in Enumerable.Range(0, cells.RowCount))
        {
            cells.Cells!.Quadrature(i, 2).Sum(node => node.Weight).ShouldBe(cells.Weights![i], 0.03 * cells.Weights[i]);
        }
    }

    [Test]
    public async Task OneProcessorsFieldIsJoinedWithTheOthers()
    {
        using FoamFolder foam = Case(Warped, "writeFormat binary;");
        foam.Write("system/decomposeParDict", "dictionary", "numberOfSubdomains 3; method simple; simpleCoeffs { n (1 1 3); }");
        await foam.Run("blockMesh", "postProcess -func writeCellCentres -time 0", "decomposePar");

        Table joined = foam.Cells("processor1/0/C");
        joined.Numbers("C_x").Order().ShouldBe(foam.Cells("0/C").Numbers("C_x").Order());
        ShouldHoldItsOwnCentres(joined, 1e-13);

        Directory.Move(foam.PathOf("processor2"), foam.PathOf("moved"));
        foreach (string part in new[] { "processor0/0/C", "moved/0/C" })
        {
            Should.Throw<Harness.Verification.UnreadableException>(() => foam.Read(part)).Message.ShouldContain("reconstructPar");
        }
    }

    /// <summary>The expected L2 errors were worked out independently, from OpenFOAM's values, centres and volumes.</summary>
    [TestCase(4, 1.2277e-2)]
    [TestCase(8, 3.0725e-3)]
    public async Task AMeshOneCellThickGivesTheErrorsOfAPlane(int n, double error)
    {
        using FoamFolder foam = Case(
            $$"""
            vertices ((0 0 0) (1 0 0) (1 1 0) (0 1 0) (0 0 0.1) (1 0 0.1) (1 1 0.1) (0 1 0.1));
            blocks (hex (0 1 2 3 4 5 6 7) ({{n}} {{n}} 1) simpleGrading (3 1 1));
            boundary (walls { type wall; faces ((0 4 7 3) (1 2 6 5) (0 1 5 4) (3 7 6 2)); });
            """,
            $$"""
            deltaT {{0.2 / n}}; writePrecision 12;
            functions { at { type probes; libs ("libsampling.so"); fields (T); probeLocations ((0.3 0.3 0.05) (2 2 2)); } }
            """);
        foam.Write("0/T", "volScalarField", """
            dimensions [0 0 0 1 0 0 0]; internalField uniform 0;
            boundaryField { walls { type zeroGradient; } defaultFaces { type empty; } }
            """);
        foam.Write("system/setExprFieldsDict", "dictionary", """
            expressions (T { field T; dimensions [0 0 0 1 0 0 0]; expression "2 + cos(pi()*pos().x())*cos(2*pi()*pos().y())"; });
            """);
        await foam.Run("blockMesh", "setExprFields", "laplacianFoam", "foamToVTK -latestTime");

        foam.Read("0.2/T").Time.ShouldBe(0.2);
        foam.Cells("0.2/T").Numbers("z").Distinct().ShouldHaveSingleItem().ShouldBe(0.05, 1e-15);
        string blocks = Path.GetRelativePath(foam.Folder, Directory.GetFiles(foam.PathOf("VTK"), "*.vtm").Single());
        foreach (Table cells in new[] { "0.2/T", blocks }.Select(foam.Cells))
        {
            (double[] x, double[] y) = (cells.Numbers("x"), cells.Numbers("y"));
            double Exact(int i) => 2 + (Math.Exp(-0.1 * Math.PI * Math.PI) * double.CosPi(x[i]) * double.CosPi(2 * y[i]));
            Math.Sqrt(cells.Numbers("T").Select((u, i) => cells.Weights![i] * Math.Pow(u - Exact(i), 2)).Sum())
                .ShouldBe(error, 1e-4 * error);
        }

        foam.Read("postProcessing/at/0/T").Tables.Single().Columns.Select(column => column.Name).ShouldBe(["Time", "0"]);
    }

    private static void ShouldHoldItsOwnCentres(Table cells, double tolerance) =>
        Array.ForEach(["x", "y", "z"], axis => cells.Numbers(axis).ShouldBe(cells.Numbers($"C_{axis}"), tolerance));

    private static FoamFolder Case(string blocks, string settings)
    {
        var foam = new FoamFolder();
        Directory.CreateDirectory(foam.PathOf("0"));
        foam.Write("system/blockMeshDict", "dictionary", blocks);
        foam.Write("system/controlDict", "dictionary", $"""
            startFrom startTime; startTime 0; stopAt endTime; endTime 0.2; deltaT 0.1; writeControl runTime; writeInterval 0.2;
            {settings}
            """);
        foam.Write("system/fvSchemes", "dictionary", """
            ddtSchemes { default backward; } gradSchemes { default Gauss linear; } divSchemes { default none; }
            laplacianSchemes { default Gauss linear corrected; }
            """);
        foam.Write(
            "system/fvSolution", "dictionary", "solvers { T { solver PCG; preconditioner DIC; tolerance 1e-14; } } SIMPLE { }");
        foam.Write("constant/transportProperties", "dictionary", "DT 0.1;");
        return foam;
    }
}
