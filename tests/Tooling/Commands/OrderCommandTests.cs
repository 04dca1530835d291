using System.Text.Json;
using CliWrap.Buffered;
using Harness.External;
using Harness.Verification;

namespace Harness.Tests.Tooling.Commands;

public sealed class OrderCommandTests
{
    private const string SecondOrder = "h,error\n0.1,1e-2\n0.025,6.25e-4\n0.05,2.5e-3\n";

    [TestCase(0, SecondOrder)]
    [TestCase(1, SecondOrder, "--expect", "3")]
    [TestCase(3, "h error\n0.1 1e-2\n0.05 2.5e-3\n", "-", "--expect", "2")]
    [TestCase(2, SecondOrder, "--expect", "two")]
    [TestCase(2, SecondOrder, "--at-least", "1.8")]
    [TestCase(0, SecondOrder, "--within", "1.8,2.2", "--reason", "a limiter")]
    [TestCase(
        0,
        "64 .16 1\n256 .04 .5\n1024 .01 .25\n",
        "--cells",
        "1",
        "--dim",
        "2",
        "--error",
        "2",
        "--error",
        "3",
        "--expect",
        "2",
        "--expect",
        "3=1")]
    public async Task TheExitCodeIsTheVerdict(int code, string table, params string[] flags)
    {
        BufferedCommandResult result = await (table | Programs.HarnessCommand(["order", .. flags])).ExecuteBufferedAsync();
        result.ExitCode.ShouldBe(code, result.StandardOutput + result.StandardError);
    }

    [Test]
    public async Task AValueReportsItsEstimatesAsJson()
    {
        using var scratch = new Scratch();
        scratch.Write("drag.csv", "dx,drag\n4,2.16\n2,2.04\n1,2.01\n");
        JsonElement study = (await scratch.Harness("order", "drag.csv", "--value", "drag", "--target", "1e-3", "--json")).Json()
            .GetProperty("studies")[0];
        double Number(string name) => study.GetProperty("checks")[0].GetProperty(name).GetDouble();

        study.GetProperty("id").GetString().ShouldBe("drag");
        double gci = 1.25 * 0.01 / 2.01;
        new[] { Number("observed"), Number("extrapolated"), Number("gci"), Number("targetSpacing") }.ShouldBe(
            [2, 2, gci, Math.Sqrt(1e-3 / gci)], 1e-9);
    }

    [TestCase("N L2 error rate\n10 1e-2 -\n20 2.5e-3 2\n40 6.25e-4 2\n")]
    [TestCase("n,dx,dt,err_max,seconds\n10,0.1,0.01,1e-2,1\n20,0.05,0.005,2.5e-3,2\n40,0.025,0.0025,6.25e-4,9\n")]
    [TestCase("h,dt,Linf\n0.1,0.1,1e-2\n0.1,0.05,2.5e-3\n0.1,0.025,6.25e-4\n")]
    [TestCase("0.1 1e-2\n0.05 2.5e-3\n0.025 6.25e-4\n")]
    [TestCase("10 1e-2\n20 2.5e-3 2.0\n40 6.25e-4 2.0\n")]
    [TestCase("it residual\n1 0.5\n2 0.1\n\nh error\n0.1 1e-2\n0.05 2.5e-3\n0.025 6.25e-4\n")]
    public void ColumnsAreFoundByName(string table) =>
        Judge(table).ShouldHaveSingleItem().Checks.ShouldHaveSingleItem().Observed!.Value.ShouldBe(2, 1e-9);

    [TestCase("# h error\n# A\n4 16\n2 4\n\n1 1\n\n\n# B\n4 4\n2 2\n1 1\n", "B")]
    [TestCase("A\nh error\n4 16\n2 4\n1 1\nB\nh error\n4 4\n2 2\n1 1\n", "B")]
    [TestCase("scheme,h,error\nA,4,16\nB,4,4\nA,2,4\nB,2,2\nA,1,1\nB,1,1\n", "B")]
    [TestCase("degree,h,error\n1,4,16\n1,2,4\n1,1,1\n0,4,4\n0,2,2\n0,1,1\n", "degree=0")]
    public void EachBlockIsAStudy(string table, string secondId)
    {
        List<StudyResult> studies = Judge(table);
        studies.Select(study => study.Checks.Single().Observed).ShouldBe([2, 1]);
        studies[1].Id.ShouldBe(secondId);
    }

    [TestCase("h,error\n0.1,1e-2\n0.05,2e-3\n0.05,3e-3\n", "table:4: the spacing h = 0.05 is repeated")]
    [TestCase("h,error\n0.1,1e-2\n0.05,-2e-3\n", "table:3: error is negative")]
    [TestCase("h,error\n0.1,1e-2\n0,2e-3\n", "table:3: h is 0")]
    [TestCase("a,b,c\n1,2,3\n4,5,6\n", "The columns are 1 'a', 2 'b', 3 'c'. Name the ladder with --h COLUMN")]
    [TestCase("h,lift,drag\n1,2,3\n4,5,6\n", "--error COLUMN")]
    [TestCase("dx,dt,error\n2,4,3\n1,1,1\n", "'dx' and 'dt' could each give the spacing")]
    [TestCase("cells,error\n16,3\n32,1\n", "--dim")]
    [TestCase("N,error\n16,3\n64,1\n", "--dim")]
    [TestCase("0.1 1.2e-2\n0.05 1.05e-2\n0.025 1.01e-2\n", "--error COLUMN")]
    public void WhatIsWrongOrAmbiguousIsNamed(string table, string message) =>
        Should.Throw<InputException>(() => Judge(table)).Message.ShouldContain(message);

    [Test]
    public void ATargetErrorGivesItsSpacing() =>
        Judge(SecondOrder, new() { Target = 1e-6 })[0].Checks[0].TargetSpacing!.Value.ShouldBe(1e-3, 1e-12);

    [Test]
    public void ANamedColumnThatIsMissingIsAnErrorEvenBesideOneThatIsNot() =>
        Should.Throw<InputException>(() =>
            Judge(SecondOrder, new() { Errors = ["error", "L2"] })).Message.ShouldContain("no column 'L2'");

    private static List<StudyResult> Judge(string table, OrderRequest? request = null) =>
        TableJudge.Judge(TableSamples.Contents(table), "table", request ?? new());
}
