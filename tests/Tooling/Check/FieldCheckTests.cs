using Harness.Verification;

namespace Harness.Tests.Tooling;

/// <summary>Fields with a known error, C·hᵖ times a smooth shape, on the grids that solvers use.</summary>
public sealed class FieldCheckTests
{
    private const string Exact = "exact = \"sin(3*x)*cos(y)*exp(z)\"\n";
    private const string AllNorms = "norms = [\"l1\", \"l2\", \"max\"]\n";
    private const string Averages = "sampling = \"cell-average\"\n";
    private static readonly int[] Nested = [8, 16, 32, 64];
    private static readonly int[] Uneven = [10, 15, 26, 37, 70];

    [Test]
    public async Task PointValuesOnEveryGrid(
        [Values("nodes", "centres", "stretched", "scattered")] string grid,
        [Values(1, 2)] int dimension,
        [Values] bool exact,
        [Values] bool nested)
    {
        string Field(int n, int order) =>
            Csv(dimension, Points(grid, n, dimension), p => Solution(p) + (Math.Pow(n, -order) * (2 + p[0])));
        int[] ladder = nested ? Nested : Uneven;
        string keys = $"{(exact ? Exact : "")}{AllNorms}expect = 2";
        (await Run(ladder, n => Field(n, 2), keys)).ShouldAllHave(Verdict.Pass);
        (await Run(ladder, n => Field(n, 1), keys)).ShouldAllHave(Verdict.Fail);
    }

    [Test]
    public async Task ThreeDimensions([Values(Exact, "")] string exact)
    {
        static string Field(int n) => Csv(3, Points("centres", n, 3), p => Solution(p) + (1.0 / n / n));
        (await Run([6, 9, 13, 20], Field, $"{exact}expect = 2")).ShouldAllHave(Verdict.Pass);
    }

    [Test]
    public async Task CellAveragesKeepAnOrderThatPointValuesWouldLose(
        [Values] bool stretched, [Values(1, 2)] int dimension, [Values] bool exact, [Values] bool nested)
    {
        string Field(int n)
        {
            double[] faces = [.. Enumerable.Range(0, n + 1).Select(i => stretched ? Stretch((double)i / n) : (double)i / n)];
            double[] centres = [.. faces.Zip(faces.Skip(1), (a, b) => (a + b) / 2)];
            double Damping(double centre, int wave) =>
                Array.IndexOf(centres, centre) is >= 0 and int i && wave * (faces[i + 1] - faces[i]) / 2 is var half
                    ? Math.Sin(half) / half
                    : 1;
            return Csv(dimension, Product(centres, dimension), p =>
                (Solution(p) * Damping(p[0], 3) * Damping(p[1], 1)) + (5 * Math.Pow(n, -4)));
        }

        string keys = $"{(exact ? Exact : "")}expect = 4\n";
        IReadOnlyList<Check> checks = await Run(nested ? Nested : Uneven, Field, keys + Averages);
        checks.ShouldAllHave(Verdict.Pass);
        checks[0].Observed!.Value.ShouldBe(4, 0.1);
        (await Run(Nested, Field, keys)).ShouldAllHave(Verdict.Fail);
    }

    [TestCase("nodes", "x,u")]
    [TestCase("centres", "x,u")]
    [TestCase("centres", "")]
    public async Task NormsAreWeightedByCellSize(string grid, string header)
    {
        string Field(int n) => header + Csv(1, Points(grid, n, 1), p => Solution(p) + (1.0 / n))["x,u".Length..];
        (await Run(Nested, Field, $"{Exact}{AllNorms}expect = 1")).Select(check => check.Levels![0].Error!.Value)
            .ShouldBe([0.125, 0.125, 0.125], 1e-12);
    }

    [Test]
    public async Task AColumnOfWeightsIsUsed()
    {
        var checks = await Run(Nested, n => $"x,w,u\n0,3,{1.0 / n}\n1,1,0\n", $"exact = 0\n{AllNorms}expect = 1");
        checks[0].Levels![0].Error.ShouldBe(3.0 / 8);
    }

    [Test]
    public async Task AJumpIsAveragedExactly() => (await Run(
        Nested,
        n => Csv(1, Points("centres", n, 1), p => Math.Clamp(((p[0] - 0.31) * n) + 0.5, 0, 1) + Math.Pow(n, -4)),
        $"exact = \"heaviside(x - 0.31)\"\n{Averages}expect = 4")).ShouldAllHave(Verdict.Pass);

    [Test]
    public async Task ALadderInTimeComparesRowByRow() => (await Run(
        Nested, n => $"u\n{1 + Math.Pow(n, -3)}\n{2 - Math.Pow(n, -3)}\n", "expect = 3")).ShouldAllHave(Verdict.Pass);

    [Test]
    public async Task OfSeveralTimesTheStudysIsUsed() => (await Run(
        Nested, n => $"t,x,u\n0,0,0\n0,1,0\n1,0,{1 + (1.0 / n)}\n1,1,1\n2,0,9\n2,1,9\n", "exact = \"t\"\nt = 1\nexpect = 1"))
            .ShouldAllHave(Verdict.Pass);

    [Test]
    public async Task AnOrderLostAtTheBoundaryIsDiagnosed()
    {
        IReadOnlyList<Check> checks = await Run(
            Nested,
            n => Csv(1, Points("nodes", n, 1), p => Solution(p) + (p[0] == 1 ? 9 * Math.Pow(n, -1.5) : 1.0 / n / n)),
            $"{Exact}expect = 2");
        checks[0].Verdict.ShouldBe(Verdict.Pass);
        checks.Skip(1).ToList().ShouldAllHave(Verdict.Fail, "lost only in the maximum norm");
        checks[1].Notes!.ShouldContain("The error is largest at x = 1.");
    }

    [Test]
    public async Task APlateauPointsToMismatchedData() => (await Run(
        Nested, n => Csv(1, Points("nodes", n, 1), p => Solution(p) + 0.01 + (1.0 / n / n)), $"{Exact}expect = 2"))
        .ShouldAllHave(Verdict.Fail, "source term, boundary data");

    [Test]
    public async Task IdenticalOutputIsRecognised([Values(Exact, "")] string exact) => (await Run(
        Nested, _ => Csv(1, Points("nodes", 8, 1), p => Solution(p) + 0.01), $"{exact}expect = 2"))
        .ShouldAllHave(Verdict.Fail, "identical at every level");

    [Test]
    public async Task AnInconclusiveLadderNamesTheNextLevel() => (await Run(
        [8, 16], n => Csv(1, Points("nodes", n, 1), p => Solution(p) + (1.0 / n)), $"{Exact}expect = 1"))
        .ShouldAllHave(Verdict.Inconclusive, "the next level is n = 32");

    [Test]
    public async Task RoundOffScalesWithTheSolution() => (await Run(
        Nested, n => Csv(1, Points("nodes", n, 1), _ => 1e-20 * (1 + (1.0 / n))), "exact = 1e-20\nexpect = 1"))
            .ShouldAllHave(Verdict.Pass);

    [Test]
    public async Task AFileCutAtTheEndOfALineIsFoundByItsExtent([Values(8, 32, 64)] int cut, [Values(1, 2)] int dimension)
    {
        string Field(int n)
        {
            double[][] points = Points("centres", n, dimension);
            return Csv(dimension, n == cut ? points[..(points.Length / 2)] : points, p => Solution(p) + (1.0 / n));
        }

        (await Run(Nested, Field, $"{Exact}expect = 1"))
            .ShouldAllHave(Verdict.Fail, $"(n = {cut}, h = {1.0 / cut}), u.csv is incomplete");
    }

    /// <summary>Athena++ on Sod's problem, against its exact solution. The errors are an independent computation's.</summary>
    [Test]
    public async Task ShockTubeErrorsMatchExactCellAverages()
    {
        TableSamples.Published("athena-sod-64.tab");
        using var scratch = new Scratch();
        IReadOnlyList<Check> checks = await scratch.RunStudy($$"""
            command = ['cp', '{{Repository.PathOf("../shared/data")}}/athena-sod-{n}.tab', '{dir}/sod.tab']
            levels = { n = [64, 128, 256], h = "1/n", head = -1.183216, tail = -0.070273, contact = 0.927453, shock = 1.752156 }
            [[order]]
            file = "sod.tab"
            field = "rho"
            {{Averages}}
            norms = ["l1", "max"]
            t = 0.25
            exact = '''heaviside(head - x/t) + heaviside(x/t - head)*heaviside(tail - x/t)*(5/6 + x/t/head/6)^5
                + heaviside(x/t - tail)*(0.426319 - 0.160745*heaviside(x/t - contact) - 0.140574*heaviside(x/t - shock))'''
            expect = 1
            """);
        checks[0].Levels!.Select(level => level.Error!.Value).ShouldBe([6.74e-3, 3.46e-3, 1.84e-3], 5e-6);
        checks.Skip(1).ToList().ShouldAllHave(Verdict.Fail, "lost in the maximum norm");
    }

    private static double Solution(double[] p) => Math.Sin(3 * p[0]) * Math.Cos(p[1]) * Math.Exp(p[2]);

    private static double Stretch(double s) => (Math.Exp(s) - 1) / (Math.E - 1);

    private static double[][] Points(string grid, int n, int dimension)
    {
        var random = new Random(n);
        double[] line = grid == "centres"
            ? [.. Enumerable.Range(0, n).Select(i => (i + 0.5) / n)]
            : [.. Enumerable.Range(0, n + 1).Select(i => grid == "stretched" ? Stretch((double)i / n) : (double)i / n)];
        double Jitter(double x) => grid == "scattered" && x is > 0 and < 1 ? x + ((random.NextDouble() - 0.5) / 2 / n) : x;
        double[][] points = [.. Product(line, dimension).Select(point => Array.ConvertAll(point, Jitter))];
        random.Shuffle(grid == "scattered" ? points : []);
        return points;
    }

    private static double[][] Product(double[] line, int dimension) =>
        [.. from z in dimension > 2 ? line : [0] from y in dimension > 1 ? line : [0] from x in line select new[] { x, y, z }];

    private static string Csv(int dimension, double[][] points, Func<double[], double> value) =>
        string.Join('\n', points.Select(point => string.Join(',', point[..dimension].Append(value(point))))
            .Prepend($"{"x,y,z"[..((2 * dimension) - 1)]},u"));

    private static async Task<IReadOnlyList<Check>> Run(int[] ladder, Func<int, string> field, string keys)
    {
        using var scratch = new Scratch();
        Array.ForEach(ladder, n => scratch.Write($"{n}.csv", field(n)));

        // Along an axis that the file lacks, the solution's factor is 1.
        string header = scratch.Read($"{ladder[0]}.csv").Split('\n')[0];
        keys = header.Contains('z') ? keys : keys.Replace(header.Contains('y') ? "*exp(z)" : "*cos(y)*exp(z)", "");
        return await scratch.RunStudy($$"""
            command = "cp {n}.csv {dir}/u.csv"
            levels = { n = [{{string.Join(", ", ladder)}}], h = "1/n" }
            [[order]]
            file = "u.csv"
            field = "u"
            {{keys}}
            """);
    }
}
