using System.Text;
using Harness.External;
using Harness.Verification;

namespace Harness.Tests.Tooling;

/// <summary>Fields on a box of 2 × 3 × 1, with a pyramid 2 high on top of it.</summary>
internal sealed class FoamFieldTests : IDisposable
{
    private const string Points = "9((0 0 0) (2 0 0) (2 3 0) (0 3 0) (0 0 1) (2 0 1) (2 3 1) (0 3 1) (1 1.5 3))";
    private const string Patches = "\nboundaryField { walls { type fixedValue; value uniform 7; } }\n";

    private static readonly int[][] Faces =
    [
        [4, 5, 6, 7], [0, 3, 2, 1], [0, 1, 5, 4], [1, 2, 6, 5], [2, 3, 7, 6], [3, 0, 4, 7],
        [4, 5, 8], [5, 6, 8], [6, 7, 8], [7, 4, 8],
    ];

    private readonly FoamFolder foam = new();

    public FoamFieldTests() => WriteMesh("constant/polyMesh");

    public void Dispose() => foam.Dispose();

    [TestCase("Scalar", "nonuniform List<scalar> 2(1.5 -2e-3)", "u", 1.5, -2e-3)]
    [TestCase("Scalar", "nonuniform List<scalar>\r\n2 // two\r\n(\r\n1.5 /* ) */\r\n-2e-3\r\n)\r\n", "u", 1.5, -2e-3)]
    [TestCase("Scalar", "nonuniform List<scalar> (1.5 -nan)", "u", 1.5, double.NaN)]
    [TestCase("Scalar", "nonuniform List<scalar> 2{4.5}", "u", 4.5, 4.5)]
    [TestCase("Scalar", "uniform 4.5", "u", 4.5, 4.5)]
    [TestCase("Vector", "uniform (3 4 5)", "u_y", 4, 4)]
    [TestCase("Vector", "nonuniform List<vector> 2{(3 4 5)}", "u_z", 5, 5)]
    [TestCase("Vector", "nonuniform ((3 4 5) (6 7 8))", "u_x", 3, 6)]
    [TestCase("SphericalTensor", "nonuniform List<sphericalTensor> 2((3) (4))", "u", 3, 4)]
    [TestCase("SymmTensor", "nonuniform List<symmTensor> 2((1 2 3 4 5 6) (7 8 9 10 11 12))", "u_4", 5, 11)]
    [TestCase("Tensor", "uniform (1 2 3 4 5 6 7 8 9)", "u_8", 9, 9)]
    public void EachFormOfAFieldIsRead(string type, string field, string column, double first, double second)
    {
        const string Before = "#include \"a;b\"\nold { internalField uniform 0; }\n";
        foam.Write("0.5/u", $"vol{type}Field", $"{Before}internalField {field};{Patches}");
        Table cells = foam.Cells("0.5/u");
        cells.Numbers(column).ShouldBe([first, second]);
        ShouldBeTheHouse(cells);
    }

    [Test]
    public void BinaryListsHaveTheSizesThatTheHeaderGives([Values("LSB", "MSB")] string order, [Values(32, 64)] int bits)
    {
        WriteInBinary(order, labelBits: bits, scalarBits: 96 - bits);
        Table cells = foam.Cells("0.5/u");
        cells.Numbers("u").ShouldBe([1.5, -40]);
        cells.Require("u").Precision.ShouldBe(bits == 64 ? Precision.Single : Precision.Full);
        ShouldBeTheHouse(cells);
    }

    [TestCase("0.05", 6)]
    [TestCase("1e-01", 12)]
    [TestCase("0.25", 12)]
    [TestCase("2", 18)]
    public void AMovingMeshIsTakenAtTheLatestTimeUpToTheFields(string time, double volume)
    {
        foam.Write("1e-01/polyMesh/points", "vectorField", Points.Replace("(2 ", "(4 "));
        foam.Write("2/polyMesh/points", "vectorField", Points.Replace("(2 ", "(6 "));
        foam.Write($"{time}/u", "volScalarField", $"internalField uniform 1;{Patches}");
        foam.Cells($"{time}/u").Weights![0].ShouldBe(volume, 1e-14);
    }

    [Test]
    public void ARegionHasItsOwnMesh()
    {
        WriteMesh("constant/solid/polyMesh");
        foam.Write("constant/polyMesh/points", "vectorField", "0()");
        foam.Write("0.5/solid/u", "volScalarField::Internal", "value uniform 1;");
        ShouldBeTheHouse(foam.Cells("0.5/solid/u"));
        foam.Read("0.5/solid/u").Time.ShouldBe(0.5);
    }

    [Test]
    public void TheHeaderGivesTheTimeWhereTheFolderDoesNot()
    {
        string header = FoamFolder.Header("volScalarField", "u", "location \"0.75\";");
        foam.Write("last/u", Encoding.UTF8.GetBytes($"{header}internalField uniform 1;{Patches}"));
        foam.Read("last/u").Time.ShouldBe(0.75);
        TableFile.PointsElsewhere(DataFile.At(foam.PathOf("last/u"), "u")).ShouldBeTrue();
    }

    [TestCase("uniform (1 0 0)", "", 6)]
    [TestCase("uniform (1 0 0)", "writePrecision $digits;", 6)]
    [TestCase("uniform (0.025 0.175 0.325)", "writePrecision 4; /* writePrecision 5; */ writePrecision 12;", 12)]
    [TestCase("uniform (1.23457e+07 3.45678e+08 7.65432)", "writePrecision 12;", 6)]
    [TestCase("uniform (1.23 3.46 7.68)", "", 3)]
    public void ShortNumbersHaveTheDigitsThatTheCaseWrites(string field, string control, int digits)
    {
        foam.Write("system/controlDict", "dictionary", control);
        foam.Write("1/u", "volVectorField", $"internalField {field};{Patches}");
        foam.Cells("1/u").Require("u_x").Precision.ShouldBe(Precision.Digits(digits));
    }

    [TestCase("surfaceScalarField", "internalField uniform 1;", "lies on the faces")]
    [TestCase("pointVectorField", "internalField uniform (1 2 3);", "lies on the points")]
    [TestCase("decomposedBlockData", "", "run reconstructPar")]
    [TestCase("dictionary", "value 1;", "of the class 'dictionary'")]
    [TestCase("volScalarField", "a 1;\ninternalField uniform $a;", "1/u:3: '$a' is a macro")]
    [TestCase("volScalarField", "internalField #codeStream { code #{ os << 1; #}; };", "1/u:2: '#codeStream' is a macro")]
    [TestCase("volScalarField", "#include \"values\"", "no #include is followed")]
    [TestCase("volScalarField", "internalField uniform 1; internalField uniform 2;", "given twice")]
    [TestCase("volScalarField", "internalField nonuniform List<scalar> 300000000{1};", "the limit of 200000000")]
    public void WhatIsBeyondUsIsRefused(string kind, string text, string message)
    {
        foam.Write("1/u", kind, text + Patches);
        Should.Throw<UnreadableException>(() => foam.Read("1/u")).Message.ShouldContain(message);
    }

    [Test]
    public void AFieldWithNoMeshIsNotTheSolversFault()
    {
        foam.Write("other/1/u", "volScalarField", $"internalField uniform 1;{Patches}");
        Should.Throw<UnreadableException>(() => foam.Read("other/1/u")).Message.ShouldContain("constant/polyMesh/points");
    }

    [TestCase("1/u", "internalField nonuniform List<scalar> 2(1\n2", "1/u:3: the file ends before its data does")]
    [TestCase("1/u", "internalField uniform 1;", "1/u:2: the file ends before its boundaryField")]
    [TestCase("1/u", "internalField uniform 1; boundaryField { walls { type a; }", "1/u:2: the file ends before its data")]
    [TestCase("1/u", "internalField nonuniform List<scalar> 2(1);", "1/u:2: the list declares 2 entries, but holds 1")]
    [TestCase("1/u", "internalField nonuniform List<scalar> 2(1 2 3);", "after the 2 entries that the list declares, not '3'")]
    [TestCase("1/u", "internalField nonuniform List<scalar> 2(1\n2,5);", "1/u:3: there should be a number, not '2,5'")]
    [TestCase("1/u", "internalField nonuniform List<scalar> 150000000{1};", "150000000 values, but its mesh has 2 cells")]
    [TestCase("1/u", "internalField nonuniform List<vector> 2{(1 2 3)};", "cannot be a List<vector>")]
    [TestCase("constant/polyMesh/points", "150000000((0 0 0))", "points:2: the file ends before its data does: it is too short")]
    [TestCase("constant/polyMesh/points", "150000000{(0 0 0)}", "equal entries do not fit the mesh")]
    [TestCase("constant/polyMesh/points", "1((0 0 0))", "faces: the faces use more than the 1 points")]
    [TestCase("constant/polyMesh/owner", "9{0}", "owner: it gives owners for 9 faces, but there are 10")]
    [TestCase("constant/polyMesh/owner", "10(0 0 0 0 0 0 1 1 1 2000000000)", "a cell with fewer than 4 faces")]
    public void DamageIsNamedWithItsFileAndLine(string file, string text, string message)
    {
        foam.Write("1/u", "volScalarField", $"internalField uniform 1;{Patches}");
        foam.Write(file, "volScalarField", text);
        Should.Throw<InputException>(() => foam.Read("1/u")).ShouldBeOfType<InputException>().Message.ShouldContain(message);
    }

    [Test]
    public void NoDamageEscapesAsAnotherException(
        [Values("0.5/u", "points", "faces", "owner", "neighbour")] string name, [Values] bool isBinary)
    {
        foam.Write("0.5/u", "volVectorField", $"internalField nonuniform List<vector> 2((1 2 3) (4 5 6));{Patches}");
        if (isBinary)
        {
            WriteInBinary("LSB", 32, 64);
        }

        string path = name.Contains('/') ? name : $"constant/polyMesh/{name}";
        FuzzTests.Survives(File.ReadAllBytes(foam.PathOf(path)), rounds: 300, read: damaged =>
        {
            foam.Write(path, damaged);
            return Inspection.Of(foam.Read("0.5/u"), "u");
        });
    }

    private static void ShouldBeTheHouse(Table cells)
    {
        cells.Weights!.ShouldBe([6, 4], 1e-14);
        cells.Numbers("y").ShouldBe([1.5, 1.5], 1e-14);
        cells.Numbers("z").ShouldBe([0.5, 1.5], 1e-14);
    }

    private void WriteMesh(string folder)
    {
        foam.Write($"{folder}/points", "vectorField", Points);
        string faces = string.Concat(Faces.Select(face => $"{face.Length}({string.Join(' ', face)})"));
        foam.Write($"{folder}/faces", "faceList", $"({faces})");
        foam.Write($"{folder}/owner", "labelList", "10(0 0 0 0 0 0 1 1 1 1)");
        foam.Write($"{folder}/neighbour", "labelList", "1{1}");
    }

    private void WriteInBinary(string order, int labelBits, int scalarBits)
    {
        byte[] List(int count, IEnumerable<byte[]> numbers) =>
        [
            .. Encoding.ASCII.GetBytes($"\n{count}\n("),
            .. numbers.SelectMany(bytes => order == "MSB" ? Enumerable.Reverse(bytes) : bytes),
            (byte)')',
        ];
        byte[] Labels(params int[] labels) =>
            List(labels.Length, labels.Select(label => BitConverter.GetBytes((long)label)[..(labelBits / 8)]));
        byte[] Values(int count, IEnumerable<double> values) => List(
            count, values.Select(value => scalarBits == 32 ? BitConverter.GetBytes((float)value) : BitConverter.GetBytes(value)));
        void Write(string name, string kind, byte[] data) => foam.Write(name, [.. Encoding.ASCII.GetBytes(FoamFolder.Header(
            kind, Path.GetFileName(name), $"format binary; arch \"{order};label={labelBits};scalar={scalarBits}\";")), .. data]);

        string[] coordinates = Points[1..].Split(['(', ')', ' '], StringSplitOptions.RemoveEmptyEntries);
        Write("constant/polyMesh/points", "vectorField", Values(9, coordinates.Select(double.Parse)));
        Write("constant/polyMesh/faces", "faceCompactList",
            [.. Labels(0, 4, 8, 12, 16, 20, 24, 27, 30, 33, 36), .. Labels([.. Faces.SelectMany(face => face)])]);
        Write("constant/polyMesh/owner", "labelList", Labels(0, 0, 0, 0, 0, 0, 1, 1, 1, 1));
        Write("constant/polyMesh/neighbour", "labelList", Labels(1));
        Write("0.5/u", "volScalarField",
            [.. "internalField nonuniform List<scalar>"u8, .. Values(2, [1.5, -40]), .. Encoding.ASCII.GetBytes($";{Patches}")]);
    }
}
