using Harness.External;
using Harness.Verification;
using static Harness.Tests.Tooling.FieldStudies;

namespace Harness.Tests.Tooling;

/// <summary>A field's digits limit what is claimed of it, and are not held against its solver.</summary>
internal sealed class FieldPrecisionTests
{
    private const string Exact = "exact = 'sin(3*x)'\n";

    [Test]
    public async Task SingleFloatsAreAFloor(
        [Values("single", "widened", "single-values")] string name, [Values(Exact, "")] string exact) =>
        (await OnSaved(name, $"{exact}expect = 6")).ShouldAllHave(Verdict.Inconclusive, "single precision");

    [Test]
    public async Task SoAreSingleCoordinates() =>
        (await OnSaved("single-points", $"{Exact}expect = 6")).ShouldAllHave(Verdict.Inconclusive, "the coordinates");

    [Test]
    public async Task TheyAreNamedAtOrderTwoAsWell() => (await OnRows(
        "x,u", (_, x) => $"{(double)(float)(10.1 + x)},{Math.Sin(3 * (10.1 + x))}", $"{Exact}expect = 2"))
        .ShouldAllHave(Verdict.Inconclusive, "the coordinates");

    [Test]
    public async Task DoublesAreNot() => (await OnSaved("double", $"{Exact}expect = 6")).ShouldAllHave(Verdict.Pass);

    [TestCase(1e-2, 4, Verdict.Inconclusive, "write more digits")]
    [TestCase(1.0, 1, Verdict.Fail, "")]
    public async Task FewDecimalsExcuseOnlyWhatTheyCanExplain(double size, int order, Verdict verdict, string words)
    {
        double U(int n, double x) => Math.Sin(3 * x) + (size * Math.Pow(n, -order));
        (await OnText(n => Image(n, 1.0 / n, x => $"{U(n, x):F4}"), $"{Exact}expect = 4")).ShouldAllHave(verdict, words);
    }

    /// <summary>VTK's legacy writer gives a spacing six digits, however many the values have.</summary>
    [TestCase(3, Verdict.Inconclusive)]
    [TestCase(5, Verdict.Pass)]
    public async Task ASpacingOfSixDigitsIsAFloorUnlessItIsExact(int parts, Verdict verdict) => (await OnText(
        n => Image(parts * n, 1.0 / parts / n, x => $"{Math.Sin(3 * x) + (1e-2 * Math.Pow(n, -4))}"), $"{Exact}expect = 4"))
        .ShouldAllHave(verdict);

    /// <summary>0.7/128 is 0.00546875, which has six digits by chance. So has 0.0416667, unless its writer keeps more.</summary>
    [TestCase(0.00546875, 131, 0.0, true)]
    [TestCase(0.00546875, 135, 0.0, true)]
    [TestCase(0.0416667, 25, 0.8775825618903725, true)]
    [TestCase(0.0416667, 25, 0.877583, false)]
    public void ASpacingIsExactIfItsLengthOrItsNeighboursShowIt(double spacing, int points, double beside, bool isExact) =>
        Rectilinear.Even(spacing, 0, points, [beside]).Precision.ShouldBe(isExact ? Precision.Full : Precision.Digits(6));

    private static string Image(int cells, double spacing, Func<double, string> value) => $"""
        # vtk DataFile Version 3.0
        a line
        ASCII
        DATASET STRUCTURED_POINTS
        DIMENSIONS {cells + 1} 1 1
        SPACING {spacing:G6} 1 1
        POINT_DATA {cells + 1}
        SCALARS u double
        {string.Join(' ', Enumerable.Range(0, cells + 1).Select(i => value(i * spacing)))}
        """;
}
