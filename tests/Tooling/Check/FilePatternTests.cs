using Harness.External;
using Harness.Verification;

namespace Harness.Tests.Tooling;

public sealed class FilePatternTests
{
    /// <summary>
    /// <c>right</c> and <c>wrong</c> write u = x + h and u = x + 1 to a file. Further arguments are its time, and its first x.
    /// </summary>
    private const string Writers = """
        h=$1
        field() {
          mkdir -p "$(dirname "$2")"
          awk -v e=$1 -v t="$3" -v a="${4:-0}" 'BEGIN { print (t == "" ? "" : "t,") "x,u"
            for (i = 0; i <= 16; i++) printf "%s%.17g,%.17g\n", t == "" ? "" : t ",", a + i/16, a + i/16 + e }' > "$2"
        }
        right() { field $h "$@"; }
        wrong() { field 1 "$@"; }

        """;

    [TestCase("out/*.csv", "right out/u_7.csv; touch out/.u.csv out/u.log", "")]
    [TestCase("**/u.csv", "right a/b/u.csv; ln -s .. a/b/up", "")]
    [TestCase("u.csv", "right u.csv; gzip u.csv", "")]
    [TestCase("u_*.csv", "wrong u_9.csv; right u_10.csv; gzip u_10.csv", "the last is taken to be at the study's t")]
    [TestCase("u_??.csv", "right u_10.csv; wrong u_100.csv", "")]
    [TestCase("u_[0-9]*.csv", "right u_1.csv; wrong u_exact.csv", "")]
    [TestCase("u[1].csv", "right 'u[1].csv'; wrong u1.csv", "")]
    [TestCase("u_*.csv", "wrong u_0.csv 0; right u_1.csv 0.2; wrong u_2.csv 0.4; wrong u_3.csv 0.6", "number 2 of 4")]
    [TestCase("*/u", "wrong 0/u; wrong 1e-05/u; right 0.2/u; wrong 0.25/u", "number 3 of 4")]
    [TestCase("n16_step*.csv", "wrong n16_step1.csv '' 3; right n16_step2.csv", "")]
    [TestCase("p_*.csv", "wrong p_0000.csv; right p_0001.csv", "")]
    [TestCase("case/{t}/u", "right case/0.2/u; wrong case/0.2000001/u", "")]
    [TestCase("case/{t}/u", "right case/2.000000e-01/u; wrong case/0.200001/u", "")]
    [TestCase("u_{n}_{third}.csv", "right u_00$2_0.333333.csv; wrong u_1$2_0.333333.csv", "")]
    public async Task TheFileThatIsMeantIsJudged(string file, string script, string words)
    {
        IReadOnlyList<Check> checks = await Run(file, script);
        checks.ShouldAllHave(Verdict.Pass);
        $"{checks[0].Read} {string.Join(' ', checks[0].Notes ?? [])}".ShouldContain(words);
        string swapped = script.Replace("right", "was").Replace("wrong", "right").Replace("was", "wrong");
        (await Run(file, swapped)).ShouldAllHave(Verdict.Fail);
    }

    [TestCase("*.csv", "right u.csv; right v.csv", "matches u.csv, v.csv. They are not one numbered series")]
    [TestCase("u*", "right u_p0_000000.csv; right u_p1_000000.csv", "pieces of the domain")]
    [TestCase("processor*/{t}/u", "right processor0/0.2/u; right processor1/0.2/u", "pieces of the domain")]
    [TestCase("u_p0_*", "right u_p0_000000.csv; right u_p1_000000.csv", "and not u_p1_000000.csv")]
    [TestCase("u_*", "right u_0.csv; right u_1.csv '' 1", "cover different regions")]
    [TestCase("u_*", "right u_0.csv 0.2; right u_1.csv 0.2 1", "do not count time")]
    [TestCase("u_*", "right u_3.0.csv; right u_3.1.csv '' 1", "cover different regions")]
    [TestCase("step*", "right step-3.0.csv; right step-3.1.csv '' 1", "cover different regions")]
    [TestCase("u_*", "right u_0_0.csv; right u_0_1.csv; right u_1_0.csv", "No one number")]
    public async Task AnyOtherChoiceIsRefused(string file, string script, string words) =>
        (await Should.ThrowAsync<UnreadableException>(() => Run(file, script))).Message.ShouldContain(words);

    [TestCase("case/{t}/u", "right case/0.1/u; right case/0.21/u", "write case/0.2/u in {dir}, where case holds 0.1, 0.21")]
    [TestCase("*.vtu", "right u.csv", "did not write *.vtu")]
    [TestCase("u_*", "right u_0.05; right u_0.1", "the nearest is 0.1")]
    public async Task OutputThatIsMissingFails(string file, string script, string words) =>
        (await Run(file, script)).ShouldAllHave(Verdict.Fail, words);

    [Test]
    public async Task WholeNumbersThatMayBeTimesOrStepsAreRefused()
    {
        using var scratch = new Scratch();
        string study = await File.ReadAllTextAsync(Write(scratch, "*/u", "wrong 1/u; right 2/u"));
        (await scratch.RunStudy(study.Replace("t = 0.2", "t = 2"))).ShouldAllHave(Verdict.Pass);
        (await Should.ThrowAsync<UnreadableException>(() => scratch.RunStudy(study.Replace("t = 0.2", "t = 1"))))
            .Message.ShouldContain("If the numbers are times, 1/u is");
    }

    [Test]
    public void ALayerOfCellsIsNotThinnerThanAnotherByRoundOff() =>
        new Extent(4, [(0, 1), (0, 1), (0.05, 0.05)], [0.5, 0.5, 0])
            .FallsShortOf(new(16, [(0, 1), (0, 1), (0.05, Math.BitIncrement(0.05))], [0.25, 0.25, 0])).ShouldBeFalse();

    [Test]
    public async Task APieceThatIsAskedForByNameIsJudgedAndTheOtherIsListed() =>
        (await Run("rank0.csv", "right rank0.csv; wrong rank1.csv"))[0].LeftOut!
            .ShouldContain(line => line.Contains("rank1.csv"));

    [Test]
    public async Task ATemplateThatMatchesIsNoOutputEvenAfterResuming()
    {
        using var scratch = new Scratch();
        scratch.Write("case/9/u", "x,u\n0,0\n1,1\n");
        Write(scratch, "case/*/u", "right case/1/u", "templates = ['case']");
        foreach (string reuse in new[] { "reused 0", "reused 3" })
        {
            var result = await scratch.Harness("check", "study.toml", "--resume");
            result.StandardError.ShouldContain(reuse);
            result.StandardOutput.ShouldNotContain("case/9");
            result.ExitCode.ShouldBe(0, result.StandardOutput);
        }
    }

    private static string Write(Scratch scratch, string file, string script, string keys = "")
    {
        scratch.Write("solver.sh", Writers + script);
        return scratch.Write("study.toml", $$"""
            command = "sh '{study}/solver.sh' {h} {n}"
            workdir = "{dir}"
            {{keys}}
            levels = { n = [2, 4, 8], h = "1/n", t = 0.2, third = "1/3" }
            order = [{ file = "{{file}}", field = "u", exact = "x", norms = ["max"], expect = 1 }]
            """);
    }

    private static async Task<IReadOnlyList<Check>> Run(string file, string script)
    {
        using var scratch = new Scratch();
        return await scratch.RunStudy(await File.ReadAllTextAsync(Write(scratch, file, script)));
    }
}
