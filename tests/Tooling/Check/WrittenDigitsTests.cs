using Harness.Verification;

namespace Harness.Tests.Tooling;

/// <summary>What a solver prints, or writes in a history, is held to its digits.</summary>
[Platform(Exclude = "Win")]
public sealed class WrittenDigitsTests
{
    private const string Ladder = "command = 'sh solver.sh {n} {dir}'\nlevels.n = [10, 20, 40, 80, 160]\nlevels.h = '1/n'\n";
    private const string Mass = "[[invariant]]\nfile = 'mass.csv'\ncolumn = 'mass'\nis = 'conserved'\n";

    [TestCase("%.6g", 1e-9, "", "Inconclusive")]
    [TestCase("%.8f", 1e-11, "", "Inconclusive")]
    [TestCase("%.6g", 1e-9, "tolerance = 1e-4", "Pass")]
    [TestCase("%.6g", 1e-4, "", "Fail")]
    [TestCase("%.17g", 1e-9, "", "Fail")]
    [TestCase("%.17g", 0, "", "Pass")]
    public async Task ConservationIsCertifiedOnlyToTheDigits(string format, double leak, string keys, string verdict)
    {
        Check check = await Run(
            $"print \"t,mass\" > out; for (i = 0; i <= n; i++) printf \"%g,{format}\\n\", i / n, sqrt(2) - {leak:R} * i > out",
            Mass + keys);
        check.Verdict.ToString().ShouldBe(verdict, check.Reason);
        check.Read.ShouldNotBeNull().ShouldContain("of 'mass' from mass.csv, for t from 0 to 1");
    }

    [TestCase("", "Pass")]
    [TestCase("tolerance = 1e-12", "Inconclusive")]
    public async Task ATieWithABoundPassesOnlyAsWritten(string keys, string verdict)
    {
        Check check = await Run(
            "print \"t,mass\\n0,0.9312\\n1,1.0000\" > out", $"{Mass.Replace("conserved", "bounded")}max = 1\n{keys}");
        check.Verdict.ToString().ShouldBe(verdict);
        check.Reason.ShouldContain("written to 4 decimals");
    }

    [Test]
    public async Task ARoundMassThatMayHaveBeenRoundedIsRemarked() =>
        (await Run("print \"t,mass\" > out; for (i = 0; i < 9; i++) print i / 4 \",\" 2.5 - 1e-9 * i > out", Mass))
            .Notes.ShouldNotBeNull().ShouldContain(note => note.Contains("Every entry reads '2.5'"));

    [Test]
    public async Task AHistoryNamesTheLinesThatItLeftOut() =>
        (await Run("print \"t mass\\n0 1\\nrestarted from step 7 of the last run\\n1 1\" > out", Mass))
            .LeftOut.ShouldNotBeNull().ShouldHaveSingleItem().ShouldContain("line 3");

    [Test]
    public async Task AStepThatWentWrongIsNoRemark() =>
        (await Run("print \"t mass\\n0 1\\n1 1\\n2 the step did not converge\" > out", Mass)).Verdict.ShouldBe(Verdict.Fail);

    [Test]
    public async Task AnErrorThatRunsOutOfDecimalsIsAFloor()
    {
        Check check = await Run("printf \"error = %.4f\\n\", 3.1 / n^3", "[[order]]\nerror = 'error'\nexpect = 3");
        check.Verdict.ShouldBe(Verdict.Inconclusive);
        check.Reason.ShouldContain("more digits");
    }

    [TestCase("%.3f", "Inconclusive")]
    [TestCase("%.15f", "Pass")]
    public async Task AValueThatPrintsTheSameShowsNoOrder(string format, string verdict) =>
        (await Run(
            $"printf \"drag = {format}\\n\", 1.234 + 0.01 / n^2", "[[value]]\nname = 'drag'\nreference = 1.234\nexpect = 2"))
            .Verdict.ToString().ShouldBe(verdict);

    [TestCase("printf \"error = 1.0 x 10^-%d\\n\", n / 10", 1e-16)]
    [TestCase("printf \"error = 2.5(-%d) m\\n\", n / 10", 2.5e-16)]
    [TestCase("print \"error: 1/\" n", 1.0 / 160)]
    public async Task APrintedNumberIsReadWhole(string statement, double finest) =>
        (await Run(statement, "[[order]]\nerror = 'error'\nexpect = 'any'")).Levels![^1].Error.ShouldBe(finest);

    [Test]
    public async Task AnEarlierNumberDoesNotStandInForAFailure() =>
        (await Run("print \"error = \" 1 / n; print \"error = diverged\"", "[[order]]\nerror = 'error'\nexpect = 1"))
            .Reason.ShouldContain("'error = diverged', which is no number");

    private static async Task<Check> Run(string statements, string probe)
    {
        using var scratch = new Scratch();
        scratch.Write("solver.sh", $"LC_ALL=C awk -v n=\"$1\" -v out=\"$2/mass.csv\" 'BEGIN {{ {statements} }}'");
        return (await scratch.RunStudy(Ladder + probe)).ShouldHaveSingleItem();
    }
}
