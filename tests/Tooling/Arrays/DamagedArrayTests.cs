using Harness.External;
using Harness.Verification;
using static Harness.Tests.Tooling.SavedFields;

namespace Harness.Tests.Tooling;

/// <summary>A damaged file gives a result or a message in our words, and takes little memory.</summary>
internal sealed class DamagedArrayTests
{
    private const int Rounds = 120;
    private const long MostBytes = 1 << 26;

    private static readonly TestCaseData[] Samples =
    [
        .. Cases(Grids, "h5_scales_square", "h5_latest_square", "h5_step_groups", "h5_records", "nc4_square", "mat73_square"),
        .. Cases(Grids, "cdf1_square", "cdf5_square", "xarray_scipy_square", "mat4", "mat5", "mat7_struct"),
        .. Cases(Octave, "text", "struct", "v6"),
        .. Cases(Meshes, "meshio_XML", "meshio_Binary", "meshio_series", "corectilinear", "pieces", "hyperslabs"),
        .. Cases(Meshes, "exodus", "exodus_series"),
    ];

    [TestCaseSource(nameof(Samples))]
    public async Task DamageIsSurvived(SavedFields saved, string name)
    {
        using var scratch = new Scratch();
        string path = await saved.CopyTo(scratch, name);
        byte[] sound = await saved.Bytes(name);

        // PureHDF asks for as much as a damaged length says, and then uses none of it.
        long most = Hdf5Session.StartIn(sound) >= 0 ? long.MaxValue : MostBytes;
        List<string> Inspect(byte[] bytes)
        {
            File.WriteAllBytes(path, bytes);
            long before = GC.GetAllocatedBytesForCurrentThread();
            try
            {
                return Inspection.Of(TableFile.Read(path, "out"), "out");
            }
            finally
            {
                (GC.GetAllocatedBytesForCurrentThread() - before).ShouldBeLessThan(most);
            }
        }

        // Bytes that are changed in place leave a binary file's addresses whole, so its reader gets further.
        var random = new Random(1);
        FuzzTests.Survives(sound, Inspect, Rounds / 2);
        FuzzTests.Survives([], rounds: Rounds, read: _ =>
        {
            byte[] bytes = [.. sound];
            for (int changes = random.Next(1, 6); changes > 0; changes--)
            {
                bytes[random.Next(bytes.Length)] = random.GetItems<byte>([0, 1, 127, 255, (byte)random.Next(256)], 1)[0];
            }

            return Inspect(bytes);
        });
    }

    [Test]
    public async Task AFileThatIsCutShortIsTheSolversFault(
        [Values("h5_scales_square", "h5_latest_square", "nc4_square", "cdf5_square", "mat4", "mat5", "mat73_square")]
        string name)
    {
        byte[] bytes = await Grids.Bytes(name);
        await Task.Run(() => TableSamples.Read(bytes[..^3])).ShouldBeTheSolversFault("table: the file ends before its data does");
    }

    [Test]
    public async Task SoIsOctavesTextThatEndsInANumber()
    {
        byte[] bytes = await Octave.Bytes("text");
        await Task.Run(() => TableSamples.Read(bytes[..^8])).ShouldBeTheSolversFault("the file ends before its data does");
    }

    [Test]
    public async Task DamagedCompressedDataIsNoticed()
    {
        byte[] bytes = [.. await Grids.Bytes("mat7_struct")];
        bytes[^40] ^= 1;
        await Task.Run(() => TableSamples.Read(bytes)).ShouldBeTheSolversFault("its compressed data is damaged");
    }

    [TestCase("matrix\n# rows: 100000\n# columns: 1000\n1 2\n", "ends before its data")]
    [TestCase("range\n# base, limit, increment\n0 1 1e-9\n", "the limit of 10000000")]
    [TestCase("matrix\n# rows: 1\n# columns: 2\n1 2\n3 4\n", "table:6: there are more numbers")]
    public void OctavesSizesAreChecked(string variable, string words) =>
        Should.Throw<InputException>(() => TableSamples.Read($"# name: u\n# type: {variable}")).Message.ShouldContain(words);

    [Test]
    public void StructsHaveALimitOfDepth() => Should.Throw<UnreadableException>(() =>
        TableSamples.Read(string.Concat(Enumerable.Repeat("# name: s\n# type: scalar struct\n# length: 1\n", 40))))
        .Message.ShouldContain("deeper than the limit of 32");

    private static IEnumerable<TestCaseData> Cases(SavedFields saved, params string[] names) =>
        names.Select(name => new TestCaseData(saved, name).SetArgDisplayNames(name));
}
