using Harness.Verification;

namespace Harness.Tests.Tooling;

/// <summary>Values and errors from files. In each text, @ is 2 + 3h² to seven digits, # is 3h², and ~ starts a comment.</summary>
internal sealed class ValueFileTests
{
    /// <summary>As CalculiX lays out its <c>.dat</c> file.</summary>
    private const string Report = """

         displacements (vx,vy,vz) for set TIP and time  0.1000000E+01

                 9  3.333333E-04  0.000000E+00  0.000000E+00

         total internal energy for set EALL and time  0.5000000E+00

                7.000000E+00

         total internal energy for set EALL and time  0.1000000E+01

                @

        """;

    private const string OtherSet = "\n total internal energy for set E2 and time  0.1000000E+01\n\n  9.000000E+00\n";

    [TestCase("name = 'drag'", "t,drag,lift\n0.5,7,1\n1,@,1\n")]
    [TestCase("name = 'drag'", "~ drag = 7\n~ t drag\n0.5 7\n~ t drag\n1 @\n")]
    [TestCase("name = 2", "0.5 7\n1 @\n")]
    [TestCase("name = 'drag'\ncolumns = ['t', 'drag']", "0.5 7\n1 @\n")]
    [TestCase("name = 'pressure + viscous'", "t,pressure,viscous\n0.5,7,1\n1,@,0\n")]
    [TestCase("name = 'max'\nwhere.field = 'U'", "t field max\n0.5 U 7\n0.5 p 7\n1 U @\n1 p 7\n")]
    [TestCase("name = 'drag'", "{\"n\": 4, \"drag\": @}")]
    [TestCase("name = 'drag'", "step 1, drag = 7\nstep 2, drag = 8\ndone; drag = @\n")]
    [TestCase("name = 'drag'", "lift 7\ndrag @\n")]
    [TestCase("name = 'drag'", "RESULTS\n  Drag (N) ........ @\n  Lift (N) ........ 7\n")]
    [TestCase("name = 'total internal energy'", Report)]
    [TestCase("name = 'total internal energy for set EALL'", Report + OtherSet)]
    public async Task AValueIsALastRowOrFollowsALabel(string keys, string text)
    {
        (await Run($"[[value]]\n{keys}\nreference = 2\nexpect = 2", text)).ShouldAllHave(Verdict.Pass);
        (await Run($"[[value]]\n{keys}\nreference = 2.06\nexpect = 2", text)).ShouldAllHave(Verdict.Fail, "2.06");
    }

    [TestCase("total internal energy", Report + OtherSet, "could be any of")]
    [TestCase("displacements", Report, "no single number")]
    [TestCase("energy", "energy of each cell\n@\n7\n", "no single number")]
    [TestCase("max", "t field max\n0.5 U 7\n0.5 p 7\n1 U @\n1 p 7\n", "where = { field = \"p\" }")]
    public async Task AValueIsNeverGuessed(string name, string text, string words) =>
        (await Should.ThrowAsync<UnreadableException>(() => Run($"[[value]]\nname = '{name}'", text)))
            .Message.ShouldContain(words);

    [TestCase("drag", "t,lift\n0,1\n1,@\n", "no column 'drag'")]
    [TestCase("drag", "t,drag\n0,@\n1,nan\n", "not finite")]
    [TestCase("drag", "drag = @\ndrag = diverged\n", "diverged")]
    [TestCase("drag", "", "empty")]
    [TestCase("total internal energy", Report + " total internal energy for set EALL and time  0.2000000E+01\n", "ends with")]
    public async Task AValueThatIsMissingFails(string name, string text, string words) =>
        (await Run($"[[value]]\nname = '{name}'", text)).ShouldAllHave(Verdict.Fail, words);

    [Test]
    public async Task ALastRowAtAnotherTimeIsPointedOut() =>
        (await Run("[[value]]\nname = 'drag'", "t,drag\n0,7\n0.5,@\n")).ShouldAllHave(Verdict.Pass, "but the study's t is 1");

    [Test]
    public async Task OfASeriesTheFileAtTheStudysTimeIsRead()
    {
        using var scratch = new Scratch();
        const string Study = """
            command = "sh -c 'echo drag = {drag} > at_0.5.txt; echo drag = 7 > at_1.5.txt'"
            workdir = "{dir}"
            levels = { h = [0.02, 0.01, 0.005], drag = "2 + 3*h^2", t = 0.5 }
            value = [{ file = "at_*.txt", name = "drag", reference = 2 }]
            """;
        (await scratch.RunStudy(Study)).ShouldAllHave(Verdict.Pass);
        (await scratch.RunStudy(Study.Replace("t = 0.5", "t = 1.5", StringComparison.Ordinal))).ShouldAllHave(Verdict.Fail);
    }

    [TestCase("t,L2 error\n0,0\n1,#\n")]
    [TestCase("H1 error = 1\nL2 error = #\n")]
    public async Task AnErrorMayBeInAFile(string text)
    {
        (await Run("[[order]]\nerror = 'L2 error'\nexpect = 2", text)).ShouldAllHave(Verdict.Pass);
        (await Run("[[order]]\nerror = 'L2 error'\nexpect = 3", text)).ShouldAllHave(Verdict.Fail, "order");
    }

    [TestCase("drag")]
    [TestCase("drag + lift")]
    public async Task TheDigitsOfAFileLimitWhatIsClaimed(string name) =>
        (await Run($"[[value]]\nname = '{name}'\nreference = 2\ntolerance = 1e-9", "t,drag,lift\n0,7.123456,0\n1,@,0\n"))
            .ShouldAllHave(Verdict.Inconclusive, "digits");

    private static async Task<IReadOnlyList<Check>> Run(string check, string text)
    {
        using var scratch = new Scratch();
        foreach (int n in new[] { 7, 14, 28, 56 })
        {
            double error = 3.0 / (n * n);
            string filled = text.Replace("@", $"{2 + error:0.000000E+00}").Replace("#", $"{error:E6}");
            scratch.Write($"{n}.txt", filled.Replace('~', '#'));
        }

        return await scratch.RunStudy(
            $"command = 'cp {{n}}.txt {{dir}}/out'\nlevels = {{ n = [7, 14, 28, 56], h = '1/n', t = 1 }}\n{check}\nfile = 'out'");
    }
}
