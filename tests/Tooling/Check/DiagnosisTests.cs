using Harness.Verification;
using static Harness.Tests.Tooling.FieldStudies;

namespace Harness.Tests.Tooling;

/// <summary>Each diagnosis is given where it is true, and withheld where it is not.</summary>
public sealed class DiagnosisTests
{
    private const string Cosine = "exact = 'cos(2*pi*x)'\nexpect = 4\n";

    [TestCase(true, "point", "With sampling = \"cell-average\" this check would pass, at order 4.00.")]
    [TestCase(false, "cell-average", "With sampling = \"point\" this check would pass, at order 4.00.")]
    public async Task TheOtherSamplingIsNamedIfItWouldPass(bool averages, string sampling, string hint) =>
        (await OnText(n => Sampled(n, averages, 4), $"{Cosine}sampling = '{sampling}'")).ShouldAllHave(Verdict.Fail, hint);

    [Test]
    public async Task ItIsNotNamedIfItWouldFailToo([Values] bool averages, [Values("point", "cell-average")] string sampling) =>
        Notes(await OnText(n => Sampled(n, averages, 2), $"{Cosine}sampling = '{sampling}'")).ShouldNotContain("sampling");

    /// <summary>The errors are at a floor, and the other sampling would only add a gap of order 2 to them.</summary>
    [Test]
    public async Task NorIfItFitsWorse([Values("R", "F7")] string format) => Notes(await OnRows(
        "x,u", (_, x) => $"{x},{Math.Exp(x).ToString(format, null)}", "exact = 'exp(x)'\nexpect = 2"))
        .ShouldNotContain("sampling");

    [TestCase(true, "point")]
    [TestCase(false, "cell-average")]
    public async Task APassThatIsOnlyTheGapBetweenSamplingsSaysSo(bool averages, string sampling) =>
        (await OnText(n => Sampled(n, averages, 4), $"exact = 'cos(2*pi*x)'\nexpect = 2\nsampling = '{sampling}'"))
            .ShouldAllHave(Verdict.Pass, "the gap between point values and cell averages");

    [Test]
    public async Task ASolversOwnSecondOrderIsNoGap([Values] bool averages, [Values("point", "cell-average")] string sampling) =>
        Notes(await OnText(n => Sampled(n, averages, 2), $"exact = 'cos(2*pi*x)'\nexpect = 2\nsampling = '{sampling}'"))
            .ShouldNotContain("gap");

    [Test]
    public async Task ItMayMeanTheCellDataOfAMesh() => (await OnSaved("both", "exact = 'sin(3*x)'\nexpect = 4"))
        .ShouldAllHave(Verdict.Fail, "With sampling = \"cell-average\" this check would pass");

    [Test]
    public async Task ASmallButSteadyOrderIsNoPlateau() =>
        Notes(await OnRows("x,u", (n, x) => $"{x},{Math.Pow(n, -1.0 / 3)}", "exact = 0\nexpect = 2")).ShouldNotContain("plateau");

    [Test]
    public async Task NorIsTheRoundingOfTheOutput()
    {
        IReadOnlyList<Check> checks = await OnRows(
            "x,u", (n, x) => $"{x},{Math.Exp(x) + (1e-2 / n / n):F4}", "exact = 'exp(x)'\nexpect = 4");
        Notes(checks).ShouldNotContain("plateau");
    }

    [Test]
    public async Task ASchemeThatIsExactAtFixedPointsDoesNotIgnoreItsResolution() =>
        Notes(await OnText(_ => "x,u\n0,1\n1,2\n", "exact = '1 + x'\nexpect = 2")).ShouldNotContain("ignores");

    [Test]
    public async Task TheEdgeOfAHoleIsNotCalledTheInterior()
    {
        static string Text(int n) => "x,y,u\n" + string.Concat(
            from y in Enumerable.Range(0, n + 1).Select(j => (double)j / n)
            from x in Enumerable.Range(0, n + 1).Select(i => (double)i / n)
            where x <= 0.5 || y <= 0.5
            select $"{x},{y},{Math.Pow(n, x == 0.5 && y == 0.5 ? -0.67 : -2)}\n");
        Notes(await OnText(Text, "exact = 0\nexpect = 2")).ShouldContain("The error is largest at x = 0.5, y = 0.5.");
    }

    private static string Notes(IReadOnlyList<Check> checks) => string.Join('\n', checks.SelectMany(check => check.Notes ?? []));

    private static string Sampled(int n, bool averages, int order)
    {
        double factor = (averages ? Math.Sin(Math.PI / n) / (Math.PI / n) : 1) + Math.Pow(n, -order);
        return "x,u\n" + string.Concat(
            Enumerable.Range(0, n).Select(i => (i + 0.5) / n).Select(x => $"{x},{factor * Math.Cos(2 * Math.PI * x)}\n"));
    }
}
