using Harness.External;
using Harness.Verification;

namespace Harness.Tests.Tooling;

/// <summary>Files that the VTK library writes. <c>write_vtk.py</c> says what each holds.</summary>
internal sealed class VtkLibraryTests
{
    private static readonly Lazy<Task<Dictionary<string, byte[]>>> Written = new(Write);

    [TestCase("solid-image", 11, 105, 48)]
    [TestCase("solid-rectilinear", 11, 24, 6)]
    [TestCase("solid-structured", 11, 105, 48)]
    [TestCase("solid-hexahedra", 11, 105, 48)]
    [TestCase("solid-voxels", 11, 105, 48)]
    [TestCase("solid-tetrahedra", 11, 105, 240)]
    [TestCase("solid-quarter-turn", 7, 105, 48)]
    [TestCase("solid-turned", 7, 105, 48)]
    [TestCase("solid-ghost-", 88, 105, 48)]
    [TestCase("solid-pieces-", 28, 105, 48)]
    [TestCase("solid-others", 11, 105, 48)]
    [TestCase("solid-compressed", 2, 105, 48)]
    [TestCase("flat-polygons", 11, 35, 24)]
    public async Task EachPointAndCellIsInItsPlaceAndCountsOnce(string start, int files, int pointCount, int cellCount)
    {
        foreach ((string name, FileContents contents) in await Read(start, files))
        {
            (Table points, Table cells) = (contents.Tables[0], contents.Tables[1]);
            (points.RowCount, cells.RowCount).ShouldBe((pointCount, cellCount), name);
            points.Numbers("u").ShouldBe(Linear(points), 1e-5, name);
            cells.Numbers("c").ShouldBe(Linear(cells), 1e-5, name);
            double size = start.StartsWith("flat", StringComparison.Ordinal) ? 1.5 * 0.8 : 1.5 * 0.8 * 0.5;
            new[] { Weights(points).Sum(), Weights(cells).Sum() }.ShouldBe([size, size], 1e-6, name);
        }
    }

    [Test]
    public async Task TriangleStripsCoverTheirFace() => (await Read("strips", 11))
        .ForEach(file => Weights(file.Contents.Tables[1]).Sum().ShouldBe(1.5 * 0.8, 1e-6, file.Name));

    [Test]
    public async Task ConcavePolygonsHaveTheirTrueAreasAndCentroids()
    {
        foreach ((string name, FileContents contents) in await Read("concave", 11))
        {
            Table cells = contents.Tables[1];
            cells.Weights!.ShouldBe([5, 1, 1, 3], 1e-14, name);
            cells.Numbers("z")[0].ShouldBe((6 - 1.5) / 5, 1e-14);
            cells.Numbers("x").Zip(cells.Weights!, (x, area) => x * area).Sum().ShouldBe(25, 1e-13);
            cells.Cells!.Quadrature(0, 3)
                .ShouldNotContain(node => node.Place.X > 1 && node.Place.X < 2 && node.Place.Z > 1 && node.Weight > 0);
            Omission.Listed(contents.LeftOut).ShouldBe(["1 cell (of a lower dimension than the mesh)"]);
        }
    }

    [Test]
    public async Task EachTimeStepHasItsOwnTables()
    {
        foreach ((string name, FileContents contents) in await Read("steps-", 14))
        {
            contents.Frames.Select(frame => frame.Time).ShouldBe([0.25, 0.5, 0.75], name);
            foreach (Frame frame in contents.Frames)
            {
                frame.Read().Tables.ForEach(table => table.Numbers(table.Centring == Centring.Points ? "u" : "c")
                    .ShouldBe(Linear(table).Select(u => u + frame.Time), 1e-5, name));
            }
        }

        (await Read("timed", 11)).ForEach(file => file.Contents.Time.ShouldBe(0.75, file.Name));
    }

    [Test]
    public async Task ArraysThatAreNotNumbersAreListedAndRefusedOnlyIfAskedFor()
    {
        foreach ((string name, FileContents contents) in await Read("solid-others", 11))
        {
            string.Join("; ", contents.LeftOut).ShouldContain("array 'mask' (bits)");
            Should.Throw<UnreadableException>(() => contents.Having("label")).Message.ShouldContain("text");
            Should.Throw<UnreadableException>(() => contents.Having("a vector")).Message.ShouldContain("'a vector_x'");
            foreach (string type in "i1 u1 i2 u2 i4 u4 i8 u8 f4".Split(' '))
            {
                contents.Tables[0].Numbers(type).ShouldBe(Enumerable.Range(0, 105).Select(i => (double)i), $"{type} in {name}");
            }
        }
    }

    [Test]
    public async Task AGridInPiecesOrWithGhostsStaysAGrid([Values("pieces-1.raw.vti", "ghost-hidden-image.raw.")] string name) =>
        (await Read($"solid-{name}", 1))[0].Contents.Tables.ShouldAllBe(table => table.Grid != null);

    [Test]
    public async Task GhostsAreCounted([Values("image", "mesh")] string kind) =>
        (await Read($"solid-ghost-duplicate-{kind}.raw.", 1))[0].Contents.LeftOut.Select(omission => omission.ToString())
            .ShouldBe(["8 cells (marked as ghosts)", "15 points (only in ghost or hidden cells)"]);

    [Test]
    public async Task AFileThatIsCutShortIsTheSolversFault()
    {
        var files = (await Written.Value).Where(file => file.Key.StartsWith("solid-hexahedra", StringComparison.Ordinal));
        foreach ((string name, byte[] bytes) in files)
        {
            for (int length = 1; length < bytes.Length - 60; length += 97)
            {
                byte[] cut = bytes[..length];
                Should.Throw<InputException>(() => Contents(cut).Having("u"), $"{name} at {length}")
                    .ShouldNotBeOfType<UnreadableException>($"{name} at {length}");
            }
        }
    }

    /// <summary>A digit is the likeliest byte to get past the syntax, and into a size, an index or an offset.</summary>
    [Test]
    public async Task AWrongDigitGivesAResultOrARefusal()
    {
        var random = new Random(1);
        foreach ((string name, byte[] sound) in (await Written.Value).OrderBy(file => file.Key, StringComparer.Ordinal))
        {
            int[] digits = [.. Enumerable.Range(0, sound.Length).Where(i => char.IsAsciiDigit((char)sound[i]))];
            for (int round = 0; round < 8; round++)
            {
                int at = digits[random.Next(digits.Length)];
                string other = random.GetItems(["0", "3", "-1", "", "99999999", "nan", " 1 "], 1)[0];
                try
                {
                    Contents([.. sound[..at], .. System.Text.Encoding.ASCII.GetBytes(other), .. sound[(at + 1)..]]);
                }
                catch (Exception error)
                {
                    error.ShouldBeAssignableTo<InputException>($"'{other}' at byte {at} of {name}: {error}");
                }
            }
        }
    }

    [TestCase("t = 0.5", Verdict.Fail, "at t = 0.5 (number 2 of 3 times)")]
    [TestCase("", Verdict.Inconclusive, "at t = 0.75 (the last of 3 times)")]
    public async Task TheStudysTimeIsJudgedOrElseTheLast(string time, Verdict verdict, string read)
    {
        using var scratch = new Scratch();
        File.WriteAllBytes(scratch.PathOf("u"), (await Written.Value)["steps-image.raw-zlib.vti"]);
        IReadOnlyList<Check> checks = await scratch.RunStudy($$"""
            command = "cp u {dir}"
            levels.h = [4, 2, 1]
            [[order]]
            file = "u"
            field = "u"
            exact = "1.75 + x + 2*y + 3*z"
            expect = 2
            {{time}}
            """);
        checks.ShouldAllHave(verdict);
        checks[0].Read!.ShouldContain(read);
    }

    private static FileContents Contents(byte[] bytes) => TableFile.Read(new MemoryStream(bytes), "u");

    private static double[] Linear(Table table) =>
        [.. table.Numbers("x").Zip(table.Numbers("y"), (x, y) => 1 + x + (2 * y)).Zip(table.Numbers("z"), (u, z) => u + (3 * z))];

    private static IEnumerable<double> Weights(Table table) => table.Weights ?? Enumerable.Range(0, table.RowCount)
        .Select(row => table.Grid!.Widths.Where(widths => !widths.IsEmpty).Aggregate(1.0, (size, widths) => size * widths[row]));

    private static async Task<List<(string Name, FileContents Contents)>> Read(string start, int count)
    {
        var files = (await Written.Value).Where(file => file.Key.StartsWith(start, StringComparison.Ordinal)).ToList();
        files.Count.ShouldBe(count);
        return files.ConvertAll(file => (file.Key, TableFile.Read(new MemoryStream(file.Value), file.Key)));
    }

    private static async Task<Dictionary<string, byte[]>> Write()
    {
        using var scratch = new Scratch();
        var result = await scratch.Run(
            await Programs.RequirePython("numpy", "vtkmodules"), Repository.PathOf("tests/Tooling/Tables/write_vtk.py"));
        result.ExitCode.ShouldBe(0, result.StandardError);
        return Directory.GetFiles(scratch.Folder).ToDictionary(path => Path.GetFileName(path), File.ReadAllBytes);
    }
}
