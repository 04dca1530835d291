using Harness.External;
using Harness.Verification;
using static Harness.Tests.Tooling.SavedFields;

namespace Harness.Tests.Tooling;

/// <summary>Arrays that h5py, netCDF4, xarray, SciPy, NumPy and Octave wrote. A "square" case has as many x as y.</summary>
internal sealed class GridFileTests
{
    private const string Box = "domain = [[0.2, 1.2], [-0.5, 1.5]]\ngrid = 'nodes'\n";

    [Test]
    public async Task AFieldIsPlacedByWhatItsFileSays(
        [Values(
            "h5_scales_square", "h5_latest_square", "h5_labels_square", "h5_bare", "h5_time_axis", "h5_meshgrid_square",
            "h5_points", "h5_records", "h5_step_groups", "h5_numbered", "h5_links", "cdf1_square", "cdf2_square", "cdf5_square",
            "nc4_square", "nc4_own_dimensions_square", "xarray_square", "xarray_scipy_square", "xarray_staggered_square",
            "xarray_curvilinear_square", "npz_vectors", "npz_meshgrid_square", "mat4", "mat5", "mat7_struct")]
        string name) => (await Grids.Order(name)).ShouldHaveTheTrueErrors();

    [Test]
    public async Task OctavesFormatsAreRead([Values("text", "zip", "v4", "v6", "v7", "struct", "table")] string name) =>
        (await Octave.Order(name)).ShouldHaveTheTrueErrors();

    [TestCase("h5_scales_square", "fields/u")]
    [TestCase("h5_scales_square", "/fields/u")]
    [TestCase("h5_links", "a/w", "coordinates = ['grid/x', 'grid/y']\naxes = 'yx'")]
    [TestCase("h5_step_groups", "step_10/u")]
    [TestCase("mat7_struct", "sol.u")]
    [TestCase("mat73_square", "sol/u", "axes = 'yx'")]
    [TestCase("npz_temperature", "T")]
    [TestCase("xarray_no_coordinates_square", "u", Box)]
    public async Task AFieldIsFoundByItsPath(string name, string field, string keys = "") =>
        (await Grids.Order(name, field, keys)).ShouldHaveTheTrueErrors();

    [Test]
    public async Task AShortIndexCountsComponents([Values("xarray_vector_square", "npz_vector")] string name) =>
        (await Grids.Order(name, exact: $"[{Exact}, y]")).ShouldHaveTheTrueErrors();

    [TestCase("h5_bare_square", "")]
    [TestCase("npz_vectors_square", "")]
    [TestCase("mat5_square", "")]
    [TestCase("mat73_square", "")]
    [TestCase("text", Box)]
    [TestCase("text_commas_square", Box)]
    [TestCase("h5_bare", Box)]
    public async Task AnOrderOfIndicesThatIsNotKnownIsNotGuessed(string name, string keys)
    {
        await Grids.Order(name, keys: keys).ShouldBeBeyondUs("Say which with axes = ");
        (await Grids.Order(name, keys: $"{keys}axes = 'yx'")).ShouldHaveTheTrueErrors();
        (await Grids.Order(name, keys: $"{keys}axes = 'xy'")).Verdict.ShouldBe(Verdict.Fail);
    }

    [Test]
    public Task AxesThatContradictTheFileAreRefused() =>
        Grids.Order("nc4_square", keys: "axes = 'xy'").ShouldBeBeyondUs("along y, x");

    [TestCase("ascii", "9 significant digits")]
    [TestCase("csv", "full precision")]
    public async Task OctavesBareMatricesAreRead(string name, string digits)
    {
        Check check = await Octave.Order(name, keys: $"{Box}axes = 'yx'");
        check.ShouldHaveTheTrueErrors(1e-8);
        check.Read!.ShouldContain(digits);
    }

    [TestCase("cdf1_single", "single precision", 2e-7)]
    [TestCase("nc4_single", "single precision", 2e-7)]
    [TestCase("xarray_packed", "4 decimals", 5.1e-5)]
    public async Task ThePrecisionIsCarried(string name, string words, double tolerance)
    {
        Check check = await Grids.Order(name);
        check.ShouldHaveTheTrueErrors(tolerance);
        check.Read!.ShouldContain(words);
    }

    [Test]
    public async Task OctavesSinglesAreSingles() => (await Octave.Order("single")).Read!.ShouldContain("single precision");

    [Test]
    public async Task AFillValueIsNoNumber([Values("cdf2_unfinished", "nc4_unfinished")] string name)
    {
        (await Grids.Order(name, t: 0.3)).ShouldHaveTheTrueErrors();
        await Grids.Order(name).ShouldBeTheSolversFault("'u' has the fill value");
        await Mass(name, "mass").ShouldBeTheSolversFault("'mass'");
    }

    [Test]
    public Task AMaskIsNotDropped() => Grids.Order("nc4_masked").ShouldBeBeyondUs("2 of its 45 entries hold the fill value");

    [Test]
    public async Task ATimeThatIsNotInTheFileIsAnError()
    {
        await Grids.Order("nc4_square", t: 0.5).ShouldBeTheSolversFault("no rows have t = 0.5");
        await Grids.Order("h5_scales_square", t: 0.3).ShouldBeBeyondUs("gives its time as t = 0.7");
    }

    [TestCase("h5_scales_square", "history/mass")]
    [TestCase("h5_step_groups", "mass")]
    [TestCase("cdf5_square", "mass")]
    [TestCase("nc4_square", "mass")]
    public async Task HistoriesAreColumns(string name, string column) =>
        (await Mass(name, column)).Single().Read!.ShouldContain("for t from 0 to 0.9");

    [Test]
    public async Task ChunksThatLzfCannotShrinkAreRead([Values("plain", "shuffled")] string name)
    {
        Table table = TableSamples.Read(await Grids.Bytes("h5_noise")).Single();
        table.Numbers(name).ShouldBe(table.Numbers("raw"));
    }

    [Test]
    public async Task AGroupMayHaveThousandsOfMembers() =>
        TableSamples.Contents(await Grids.Bytes("h5_crowd")).Frames.Count.ShouldBe(3000);

    [Test]
    public Task ALayoutThatTheLibraryLacksSpoilsOnlyItsOwnArray() =>
        Grids.Order("h5_latest_square", "sideways").ShouldBeBeyondUs("grows along a later index");

    [Test]
    public Task AFieldIsNoHistory() => Mass("nc4_square", "u").ShouldBeBeyondUs("'u' is a field at each time");

    [Test]
    public async Task WhereEveryOrderOfIndicesFailsTheNearestIsReported()
    {
        Check check = await Grids.Order("mat5_square", exact: $"{Exact} - 0.05");
        check.Verdict.ShouldNotBe(Verdict.Pass);
        check.Read!.ShouldContain("indexed [t, y, x]");
    }

    [TestCase("fields/loop", "a link to a group that holds it")]
    [TestCase("old/self", "a link")]
    [TestCase("new/self", "a link to '/new/self'")]
    [TestCase("outside", "a link to another file")]
    [TestCase("raw", "in other files")]
    [TestCase("vast", "larger than the file can hold")]
    [TestCase("lossy", "compressed with scale-offset")]
    [TestCase("phase", "complex numbers")]
    [TestCase("nothing", "empty")]
    [TestCase("w", "such as 'a/w' or 'b/w'")]
    public Task WhatIsNotReadIsNamed(string field, string words) => Grids.Order("h5_links", field).ShouldBeBeyondUs(words);

    [Test]
    public async Task OctavesOtherVariablesAreReadOrListed([Values("text", "v6", "v7")] string name)
    {
        FileContents file = TableSamples.Contents(await Octave.Bytes(name));
        file.Having("count").Single().Numbers("count").ShouldBe([1, 2, 3, 4]);
        file.Having("gap").Single().Numbers("gap").ShouldBe([1, double.NaN, double.PositiveInfinity]);
        string[] others = ["title", "A", "phase", "list", "many", "none"];
        others.ShouldBeSubsetOf(file.LeftOut.Select(omission => omission.Name!));
    }

    [Test]
    public Task OctavesOwnBinaryFormatsAreRefusedWithAdvice([Values("binary", "hdf5")] string name) =>
        Octave.Order(name).ShouldBeBeyondUs("use save -v7");

    [Test]
    public async Task RowsOfTextMayBeTheCoordinateAndTheField()
    {
        static string Row(int n, Func<double, double> value) =>
            string.Join(' ', Enumerable.Range(0, n + 1).Select(i => value((double)i / n)));
        static string Field(int n) => Row(n, x => Math.Exp(x) + (3.0 / n / n));

        const string Keys = "exact = 'exp(x)'\nexpect = 2\n";
        (await FieldStudies.OnText(n => $"{Row(n, x => x)}\n{Field(n)}\n", Keys)).ShouldAllHave(Verdict.Pass);
        (await FieldStudies.OnText(Field, $"{Keys}domain = [0, 1]\ngrid = 'nodes'")).ShouldAllHave(Verdict.Pass);
    }

    [TestCase("1 2 3\n4 5 6\n\n7 8 9\n1 2 3\n", "several matrices")]
    [TestCase("0,1,2\n4.5,5,6\n7,8,9\n", "only counts 0, 1, 2")]
    [TestCase("0 0 1\n1 0 2\n2 0 3\n0 1 4\n1 1 5\n2 1 6\n0 2 7\n1 2 8\n2 2 9\n", "may be coordinates and the field")]
    public Task TextThatIsMoreThanOneMatrixIsRefused(string text, string words) =>
        FieldStudies.OnText(_ => text, $"{Box}exact = 'x'\nexpect = 2").ShouldBeBeyondUs(words);

    [TestCase("h5_scales_square", "HDF5", "'history'")]
    [TestCase("nc4_square", "NetCDF-4, with 4 times from t = 0 to 0.9", "mass")]
    [TestCase("cdf1_square", "NetCDF, classic", "arrays of 5 x 5")]
    [TestCase("mat5", "MAT file", "array 'z0' (complex numbers)")]
    public async Task InspectShowsTheFile(string name, params string[] words)
    {
        string shown = string.Join('\n', Inspection.Of(TableSamples.Contents(await Grids.Bytes(name)), "out"));
        Array.ForEach(words, word => shown.ShouldContain(word));
    }

    private static Task<IReadOnlyList<Check>> Mass(string name, string column) =>
        Grids.Study(name, $"[[invariant]]\nfile = 'out'\ncolumn = '{column}'\nis = 'conserved'");
}
