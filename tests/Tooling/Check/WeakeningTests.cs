using Harness.External;
using Harness.Verification;

namespace Harness.Tests.Tooling;

/// <summary>Each edit is to the study file alone, and the evidence is held the same, so only what was asked can tell.</summary>
public sealed class WeakeningTests
{
    private const string Study = """
        command = "solve {n} {steps} {dir}"
        [levels]
        n = [8, 16, 32, 64]
        h = "1/n"
        steps = "4*n"
        a = 0.3
        [manufactured]
        equation = "diff(v,t) - nu*laplacian(v)"
        solution = "v = exp(-k*t)*g"
        let = "g = sin(2*x)"
        param = { nu = 0.01, k = 1.5 }
        [[order]]
        name = "field"
        file = "u.csv"
        field = "u"
        exact = "a*x^2 + sin(2*x)*exp(-t) + heaviside(x - 0.5)"
        t = 0.25
        expect = 2 # of the field
        [[order]]
        file = "v.npy"
        field = "v"
        t = 0.5
        domain = [0, 2]
        grid = "nodes"
        within = [1.8, 2.2]
        reason = "a limiter"
        [[order]]
        name = "printed"
        error = "H1 error"
        expect = 1
        [[value]]
        name = "energy"
        reference = 1.5
        expect = 2 # of the value
        [[invariant]]
        name = "conservation"
        file = "history.csv"
        column = "mass"
        is = "nonincreasing"
        tolerance = 1e-10
        scale = 3
        """;

    [TestCase("- 0.5)\"", "- 0.5) + 0.9*h^2\"", "The exact solution at n = 64")]
    [TestCase("- 0.5)\"", "- 0.5) + 1e-9\"", "The exact solution")]
    [TestCase("- 0.5)\"", "- 0.5) + 0.5*h^2*exp(-1e8*(x - 0.75)^2)\"", "The exact solution")]
    [TestCase("x - 0.5", "x - 0.5001", "The exact solution")]
    [TestCase("a = 0.3", "a = 0.31", "The exact solution")]
    [TestCase("k = 1.5", "k = 1.6", "The exact solution")]
    [TestCase("g = sin(2*x)", "g = sin(3*x)", "The exact solution")]
    [TestCase("t = 0.25", "t = 0", "The time went")]
    [TestCase("field = \"u\"", "field = \"p\"", "from \"u\" to \"p\"")]
    [TestCase("\"mass\"", "\"cells\"", "from \"mass\" to \"cells\"")]
    [TestCase("H1 error", "L2 error", "from \"H1 error\" to \"L2 error\"")]
    [TestCase("# of the field", "\nsampling = 'cell-average'", "The sampling")]
    [TestCase("# of the field", "\ntolerance = 0.1004", "weakened")]
    [TestCase("expect = 1", "expect = 1\nmagnitude = 1e7", "The magnitude")]
    [TestCase("expect = 2 # of the value", "", "from \"order 2\" to \"any order\"")]
    [TestCase("2.2]", "2.201]", "weakened")]
    [TestCase("scale = 3", "scale = 3\nwhere.field = 'T'", "The choice of rows")]
    [TestCase("scale = 3", "scale = 300", "weakened")]
    [TestCase(", 32, 64]", "]", "no longer checked at n = 64")]
    [TestCase("[8, 16", "[16", "no longer checked at n = 8")]
    public void AWeakerQuestionFails(string before, string after, string words) =>
        Changes(before, after).ShouldContain(change => change.Effect == Effect.Worse && change.Text.Contains(words));

    [TestCase("# of the field", "\nmagnitude = 1e7", "The magnitude")]
    [TestCase("# of the field", "\nweight = 'mask'", "weights")]
    [TestCase("# of the field", "\ncoordinates = ['y']", "coordinates")]
    [TestCase("\"mass\"", "2", "The quantity")]
    [TestCase("history.csv", "initial.csv", "The file")]
    [TestCase("scale = 3", "scale = 3\ncolumns = ['mass', 't']", "naming of the columns")]
    [TestCase("[0, 2]", "[0, 1]", "The domain")]
    [TestCase("4*n", "n^2", "now has steps = 4096")]
    public void AQuestionThatMayBeWeakerIsInconclusive(string before, string after, string words)
    {
        Change[] changes = Changes(before, after);
        changes.ShouldContain(change => change.Text.Contains(words));
        changes.Max(change => change.Effect).ShouldBe(Effect.Unclear);
    }

    [TestCase("a*x^2 + sin(2*x)*exp(-t)", "2 * cos(x) * sin(x) / exp(t) + x*x*3/10")]
    [TestCase("heaviside(x - 0.5)", "1 - heaviside(1 - 2*x)")]
    [TestCase("exp(-t)", "exp(-0.25)")]
    [TestCase("t = 0.25", "t = '1/4' # a comment")]
    [TestCase("a = 0.3", "a = '0.1*3'\nunused = 7")]
    [TestCase("exp(-k*t)*g", "g/exp(t*k)")]
    [TestCase("64]", "64, 128]")]
    [TestCase("[8, 16, 32, 64]", "[128, 64, 32, 16]")]
    [TestCase("\"u.csv\"", "'{dir}/./u.csv'")]
    [TestCase("H1 error", "h1  Error:")]
    [TestCase("# of the field", "\ntolerance = 0.05\nsampling = 'point'")]
    [TestCase("expect = 1", "expect = 2\nmagnitude = 0.5")]
    [TestCase("a limiter", "the limiter (minmod)")]
    [TestCase("\"nonincreasing\"", "'conserved'")]
    [TestCase("1e-10\nscale = 3", "2e-10\nscale = 1")]
    public void AHarmlessEditPasses(string before, string after) =>
        Changes(before, after).ShouldAllBe(change => change.Effect == Effect.Neutral);

    [Test]
    [Platform(Exclude = "Win")]
    public async Task AnExactSolutionMayComeButNotGo([Values] bool baseIsReleased)
    {
        using var scratch = new Scratch();
        scratch.Write("solver.sh", """
            awk -v n=$1 'BEGIN { print "x,u"; for (i = 0; i <= n; i++) printf "%.17g,%.17g\n", i/n, sin(i/n) + cos(i/n)/n/n }'
            """.TrimEnd() + " > \"$2/u.csv\"");
        async Task<Check> Run(string exact) => (await scratch.RunStudy($$"""
            command = "sh solver.sh {n} {dir}"
            levels = { n = [8, 16, 32, 64], h = "1/n" }
            order = [{ file = "u.csv", field = "u", norms = ["max"], expect = 2, tolerance = 0.12345 {{exact}} }]
            """)).Single();
        Check Base(Check check) => baseIsReleased ? check with { Asked = null } : check;
        var (with, without) = (await Run(", exact = 'sin(x)'"), await Run(""));

        Runs.Changes(Base(with), with).ShouldBeEmpty();
        Runs.IsWorse(Base(with), without, "The exact solution has been dropped");
        Runs.IsHarmless(Base(without), with);
    }

    private static Change[] Changes(string before, string after)
    {
        Study.ShouldContain(before);
        return [.. Checks(Study).Zip(Checks(Study.Replace(before, after, StringComparison.Ordinal)))
            .SelectMany(pair => CheckChanges.Between(pair.First, pair.Second, new()))];
    }

    /// <summary>They pass through a results file.</summary>
    private static IReadOnlyList<Check> Checks(string toml)
    {
        using var scratch = new Scratch();
        Check[] checks = [.. StudyFile.Parse(toml, "study.toml").Questions.Select(question =>
            new Check(question.Probe.Judge().First().Kind, Verdict.Pass, "") { Asked = question.Asked })];
        return ResultsJson.Read(scratch.Write("results.json", ResultsJson.Serialize(new([new("study", checks)]))))
            .Studies[0].Checks;
    }
}
