using Harness.Verification;
using static Harness.Tests.Tooling.FieldStudies;

namespace Harness.Tests.Tooling;

/// <summary>Files that could be read in more than one way. No guess is the reason for a pass, and each choice is told.</summary>
public sealed class FieldReadingTests
{
    private const string Line = "exact = 'sin(3*x)'\nexpect = 2\n";
    private const string Plane = "exact = 'sin(3*x)*cos(y)'\nexpect = 2\n";
    private const string Wave = "exact = 'sin(3*x + t)'\nexpect = 2\n";

    [TestCase("xy", Plane, "4355 points in x and y at the finest level, indexed [x, y], weighted by their spacing")]
    [TestCase("yx", Plane, "indexed [y, x]")]
    [TestCase("yx", "expect = 2", "indexed [y, x]")]
    [TestCase("snapshots", Wave + "t = 0.35", "at t = 0.35 (number 2 of 3 times), indexed [t, x]")]
    [TestCase("columns", Wave + "t = 0.7", "at t = 0.7 (the last of 3 times), indexed [x, t]")]
    [TestCase("square", Plane + "axes = 'yx'", "indexed [y, x]")]
    [TestCase("bare", Plane + "axes = 'yx'\ndomain = [[0, 1], [0, 1]]\ngrid = 'nodes'", "indexed [y, x] on the study's")]
    [TestCase("records", Line, "65 points in x")]
    public async Task AnArrayLiesOnTheVectorsBesideIt(string name, string keys, string read)
    {
        IReadOnlyList<Check> checks = await OnSaved(name, keys);
        checks.ShouldAllHave(Verdict.Pass);
        checks[0].Read!.ShouldContain(read);
    }

    [Test]
    public async Task AnIndexOrderThatDoesNotMatterIsOnlyNoted() =>
        (await OnSaved("symmetric", "exact = 'sin(x + y)'\nexpect = 2")).ShouldAllHave(Verdict.Pass, "the verdict is the same");

    [Test]
    public async Task MembersThatAreNotRealNumbersAreNamed()
    {
        IReadOnlyList<Check> checks = await OnSaved("others", Line);
        checks.ShouldAllHave(Verdict.Pass);
        checks[0].LeftOut.ShouldBe(
        [
            "array 'scheme' (text)", "array 'spectrum' (complex numbers)", "array 'events' (empty)",
            "array 'options' (pickled objects)", "array 'day' (dates or durations)",
        ]);
    }

    [TestCase("square", Plane, "indexed [y, x], the l2 check passes", "[x, y], it fails", "axes = \"yx\"")]
    [TestCase("steps", "exact = 'cos(2*pi*(x - t))'\nt = 0.25\nexpect = 2", "all rows used, the l2 check fails", "it passes")]
    [TestCase("faces", Plane, "u has the shape 8 × 10, while x has 9 entries and y has 11")]
    [TestCase("start", Line + "t = 1", "gives its time as t = 0, but the study's t is 1")]
    [TestCase("appended", Line, "several arrays")]
    [TestCase("others", Plane, "no column 'y'")]
    public async Task WhatIsOpenIsRefusedWithBothReadings(string name, string keys, params string[] words)
    {
        string message = (await Should.ThrowAsync<UnreadableException>(() => OnSaved(name, keys))).Message;
        Array.ForEach(words, part => message.ShouldContain(part));
    }

    /// <summary>The error is of the given order except at the last point, where it is of second order.</summary>
    [Test]
    public async Task ATemperatureSelectsNoRows([Values(1, 2)] int order) => (await OnRows(
        "x,t,u", (n, x) => $"{x},{300 + (x * (1 - x))},{U(x, n, x < 1 ? order : 2)}", Line))
        .ShouldAllHave(order == 2 ? Verdict.Pass : Verdict.Fail, "not taken as a time");

    [Test]
    public async Task NorDoesOneInLayersOrInPatches([Values] bool layers)
    {
        string Text(int n) => "x,y,t,u\n" + string.Concat(
            from y in Enumerable.Range(0, n + 1).Select(j => (double)j / n)
            from x in Enumerable.Range(0, n + 1).Select(i => (double)i / n)
            select $"{x},{y},{(layers ? y : Math.Round(y))},{U(x, n, y > 0.5 ? 2 : 1)}\n");
        (await Should.ThrowAsync<UnreadableException>(() => OnText(Text, Line))).Message.ShouldContain("two readings");
    }

    [Test]
    public async Task SnapshotsMayBeInterleavedOrOnAMovingMesh([Values] bool moving)
    {
        string Row(int n, double x, double t) => $"{t},{x},{U(x, n, t > 0 ? 2 : 0)}\n";
        string Text(int n)
        {
            double[] points = [.. Enumerable.Range(0, n + 1).Select(i => (double)i / n)];
            return "t,x,u\n" + string.Concat(moving
                ? [.. points.Skip(2).Select(x => Row(n, x / 2, 0)), .. points.Select(x => Row(n, x, 0.3))]
                : points.Select(x => Row(n, x, 0) + Row(n, x, 0.3)));
        }

        IReadOnlyList<Check> checks = await OnText(Text, Line);
        checks.ShouldAllHave(Verdict.Pass);
        checks[0].Read.ShouldBe("Read u from out: 65 points in x at the finest level, at t = 0.3 (the last of 2 times), "
            + "weighted by their spacing, written to full precision.");
    }

    [Test]
    public async Task AHistoryGivesOnePointAndSaysSo() => (await OnRows(
        "t,x,u", (n, t) => $"{t},{Math.Cos(t)},{U(t, n, 2)}", "exact = 'sin(3*t)'\nt = 0.5\nexpect = 2"))
        .ShouldAllHave(Verdict.Pass, "only 1 point at every level");

    [Test]
    public async Task ASolverThatOvershootsItsEndIsToldSo() => (await OnRows(
        "t,x,u", (n, x) => $"{0.7 + (0.3 / n)},{x},{Math.Sin((3 * x) + 0.7 + (0.3 / n))}", Wave + "t = 0.7"))
        .ShouldAllHave(Verdict.Fail, "gives its time as t = 0.7046875, but the study's t is 0.7");

    /// <summary>The signed error sees the true order under either reading. For a band, the norms alone disagree.</summary>
    [Test]
    public async Task AColumnWThatShrinksDoesNotLendAnOrder()
    {
        static Task<IReadOnlyList<Check>> Run(string keys) =>
            OnRows("x,w,u", (n, x) => $"{x},{Math.Pow(n, -3)},{U(x, n, 1)}", keys);
        (await Run(Line)).ShouldAllHave(Verdict.Fail, "the verdict is the same");
        (await Should.ThrowAsync<UnreadableException>(() => Run($"{Line}at-least = 1.8\nreason = 'a band'\n")))
            .Message.ShouldContain("weight = \"w\"");
    }

    [Test]
    public async Task AColumnWWithBothSignsIsNoWeight() => (await OnRows("x,w,u", (n, x) => $"{x},{x - 0.4},{U(x, n, 2)}", Line))
        .ShouldAllHave(Verdict.Pass, "not taken as a weight");

    [Test]
    public async Task WeightsThatKeepTheirSumAreBeyondDoubt() =>
        (await OnRows("x,w,u", (n, x) => $"{x},{7 * x / n},{U(x, n, 2)}", Line))[0].Read!.ShouldContain("weighted by w");

    [Test]
    public async Task AColumnDxThatDoesNotTileTheDomainIsInDoubt() => (await Should.ThrowAsync<UnreadableException>(() => OnRows(
        "x,dx,u", (n, x) => $"{x},{0.3 + x},{U(x, n, 2)}", Line + "sampling = 'cell-average'"))).Message.ShouldContain("from dx");

    [Test]
    public async Task ACoordinateThatIsMissingIsNotZero() => (await Should.ThrowAsync<UnreadableException>(() => OnRows(
        "r,y,u", (n, y) => $"1,{y},{U(y, n, 2)}", "exact = 'sin(3*y) + x'\nexpect = 2"))).Message.ShouldContain("no column 'x'");

    private static double U(double x, int n, int order) => Math.Sin(3 * x) + Math.Pow(n, -order);
}
