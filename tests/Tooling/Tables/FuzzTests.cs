using System.Text;
using Harness.External;
using Harness.Verification;

namespace Harness.Tests.Tooling;

/// <summary>Damaged input gives a result or an <see cref="InputException"/>, and never any other exception.</summary>
public sealed class FuzzTests
{
    private const int Rounds = 600;

    private static readonly string[] Fragments =
    [
        "\n", "\n\n", ",", ";", "\t", " ", "\"", "'", "#", "=", ":", "-", "(", ")", "[", "]", "[[", "{", "}", "|", "\\", ".",
        "/", "0", "1", "-1", "999999999", "1e308", "1e-320", "nan", "inf", "null", "rate", "h", "error", "zone",
        "\0", "é", "\\ud800", "\"\"", "[]",
    ];

    [TestCase("h,error,order\n0.5,4e-2,\n0.25,1e-2,2\n\n0.125,2.5e-3,2\n0.0625,6e-4,2\n")]
    [TestCase("# N drag\n10 1.2\n20 1.1\n40 1.07\n80 1.06\n")]
    [TestCase("title\np q\nh error EOC\n4 8 -\n2 2 2.0\n1 0.5 2.0\nmean 2\n# t f(a b)\n1 ((1 2 3) (4 5 6))\n")]
    [TestCase("case;N1;N2;N3;phi1;phi2;phi3\na;40;20;10;1,5;1,4;1,1\nb;40;20;10;2;3;1\n")]
    [TestCase("N = 4, error: 1e-2\nN = 8, error: 2e-3, rate = 2\nN = 16, error: 5e-4, rate = 2\n")]
    [TestCase("variables=\"h\",\"c\"\nzone t=\"a\"\n1 2\n2 3\n4 7\nzone t=\"b\"\n1 2\n2 3\n4 7\n")]
    [TestCase("{\"a\": {\"h\": [1, 2, 4], \"error\": [[1], [4], [16]]}, \"b\": [{\"h\": 1, \"e\": NaN}], \"columns\": [], "
        + "\"data\": [[1]]}")]
    [TestCase(BinaryFormatTests.Rectilinear)]
    public void TextTables(string text) => Survives(Encoding.UTF8.GetBytes(text), ReadAndJudge);

    [Test]
    public void AppendedVtk([Values] bool asText, [Values] bool compressed) =>
        Survives(BinaryFormatTests.Appended(asText, compressed), ReadAndJudge);

    [Test]
    public async Task NumPyAndMeshioFiles(
        [Values(
            "tall.npy",
            "records.npy",
            "grid.npy",
            "archive.npz",
            "mixed-ascii.vtu",
            "mixed-zlib.vtu",
            "mixed-4.2-False.vtk",
            "mixed-5.1-True.vtk")]
        string name) => Survives((await BinaryFormatTests.Files)[name], ReadAndJudge);

    [Test]
    public void StudyFiles([Values(StudyFileTests.Whole, StudyFileTests.WithExtras)] string text) =>
        Survives(Encoding.UTF8.GetBytes(text), bytes => StudyFile.Parse(LineReader.Decode(bytes), "study.toml").Plan.Next());

    [Test]
    public void Fields(
        [Values("x,u\n0,1\n1,2\n2,4\n3,5\n", "x y w u\n0 0 1 1\n1 0 1 2\n0 1 1 3\n1 1 1 4\n", BinaryFormatTests.Rectilinear)]
        string text,
        [Values("point", "cell-average")] string sampling)
    {
        using var scratch = new Scratch();
        byte[] sound = Encoding.UTF8.GetBytes(text);
        string order = $"[[order]]\nfile = 'u'\nfield = 'u'\nsampling = '{sampling}'\nexpect = 2\n";
        Survives(sound, rounds: Rounds / 10, read: damaged =>
        {
            StudyFile study = StudyFile.Parse($"command = 'true'\nlevels.h = [4, 2, 1]\n{order}{order}exact = 'abs(x)'", "s");
            foreach ((int i, LevelSettings level) in study.Plan.Levels.Index())
            {
                File.WriteAllBytes(scratch.PathOf("u"), i == 1 ? damaged : sound);
                var output = new LevelOutput(i, level, scratch.Folder, new("true", new([]), 0, null));
                study.Probes.ToList().ForEach(probe => probe.Measure(output));
            }

            return study.Probes.Select(probe => (probe.CutShort(), probe.Judge().ToList())).ToList();
        });
    }

    [Test]
    public void Logs() => Survives("step 3: H1 error = 1.2D-3, drag: 5\n"u8.ToArray(), bytes =>
    {
        var quantity = new PrintedQuantity("H1 error");
        quantity.Scan(LineReader.Decode(bytes));
        return quantity.Number;
    });

    private static string ReadAndJudge(byte[] bytes) =>
        ResultsJson.Serialize(new(TableJudge.Judge(TableSamples.Contents(bytes), "table", new() { Target = 1e-6 })));

    internal static void Survives<T>(byte[] sample, Func<byte[], T> read, int rounds = Rounds)
    {
        var random = new Random(1);
        for (int round = 0; round < rounds; round++)
        {
            byte[] damaged = Enumerable.Range(0, random.Next(1, 5)).Aggregate(sample, (bytes, _) => Damage(bytes, random));
            try
            {
                read(damaged);
            }
            catch (Exception error)
            {
                string evidence = $"{error}\non\n{Encoding.Latin1.GetString(damaged)}";
                error.ShouldBeAssignableTo<InputException>(evidence).Message.ShouldNotBeNullOrWhiteSpace();
            }
        }
    }

    private static byte[] Damage(byte[] bytes, Random random)
    {
        int start = random.Next(bytes.Length + 1), end = Math.Min(bytes.Length, start + random.Next(12));
        byte[] fragment = Encoding.UTF8.GetBytes(Fragments[random.Next(Fragments.Length)]);
        return random.Next(10) switch
        {
            0 => bytes[..start],
            1 => [.. bytes[..start], .. bytes[end..]],
            2 => [.. bytes[..end], .. bytes[start..]],
            3 or 4 => [.. bytes[..start], (byte)random.Next(256), .. bytes[Math.Min(start + 1, end)..]],
            5 or 6 => [.. bytes[..start], .. fragment, .. bytes[end..]],
            _ => [.. bytes[..start], .. fragment, .. bytes[start..]],
        };
    }
}
