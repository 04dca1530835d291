using Harness.External;
using Harness.Verification;

namespace Harness.Tests.Tooling;

/// <summary>Nothing in or beside a table is dropped, chosen or assumed in silence.</summary>
public sealed class AccountTests
{
    private const string Sound = "N error\n25 6.4e-2\n50 1.6e-2\n100 4.0e-3\n";

    [TestCase(Sound + "200  Newton did not converge", "table:5:")]
    [TestCase(Sound + "\n200 ran out of its allotted time", "table:6: '200 ran out")]
    [TestCase(Sound + "and then\n200 1.0e-3 7 8", "table:6: '200 1.0e-3 7 8' may be a level")]
    [TestCase(Sound + "and then\n200 1.0e-3 7\n400 9e-4 8", "table:6: the row with column 1 = 200 may be a level")]
    [TestCase(Sound + "Segmentation fault (core dumped)", "table:5: 'Segmentation fault")]
    [TestCase(Sound + "skipping N = 200 for now", "table:5: 'skipping N = 200 for now' may be a level")]
    [TestCase(Sound + "***** *****", "table:5:")]
    [TestCase("N error\n200 gave up after a while\n100 4.0e-3\n50 1.6e-2\n25 6.4e-2", "table:2:")]
    [TestCase("N=25 err=6.4e-2\nN=50 err=1.6e-2\nN=100 err=4e-3\nN=200 err=unknown", "table:4: 'N=200 err=unknown'")]
    [TestCase("N=25 err=6.4e-2\nN=50 err=1.6e-2\nN=100 err=4e-3 (not converged)", "table:3:")]
    [TestCase("n=25\nerr=6.4e-2\nn=50\nerr=1.6e-2\nn=100\nerr=4e-3\nn=200\n", "table:7: no number for 'err'")]
    [TestCase("| N | error |\n| 25 | 6.4e-2 |\n| 50 | 1.6e-2 |\n| 100 | 4e-3 |\n"
        + "| 200 | did not finish in time |", "holds 'did not finish")]
    [TestCase("| N | error |\n| 25 | 6.4e-2 |\n| 50 | 1.6e-2 |\n| 100 | 4e-3 |\n| 200 | ~~1e-3~~ 3e-3 |", "table:5:")]
    [TestCase("| N | error |\n| 25 | 6.4e-2 |\n| 50 | 1.6e-2 |\n| 100 | 4e-3 |\n| 200 | < 1e-3 |", "holds '< 1e-3'")]
    [TestCase("N,error\n25,6.4%\n50,1.6%\n100,0.4", "holds '0.4', but its first number is in %")]
    [TestCase("N,L2,H1\n25,6.4e-2,\n50,1.6e-2,\n100,4e-3,", "table:2: column 'H1' is empty")]
    [TestCase("h = [0.4, 0.2, 0.1, 0.05]\nerr = [6.4e-2, 1.6e-2, 4e-3]", "table:2: 'err' has 3 entries, but 'h' has 4")]
    [TestCase("{\"h\": [4, 2, 1], \"L2\": [16, 4, 1], \"H1\": [\"x\", \"x\", \"x\"]}", "entry 1 of 'H1' is not a number")]
    [TestCase("[{\"h\": 4, \"L2\": 16}, {\"h\": 2, \"L2\": 4}, {\"h\": 1, \"L2\": 1}, \"crashed\"]", "entry 4 of the list")]
    [TestCase("We ran it with 4 threads.", "table:1: there are no rows of numbers; 'We ran it with 4 threads.'")]
    [TestCase(Sound + "With 200 points the error is 3.9e-3", "table:5:")]
    [TestCase("h L2 Linf\n0.4 4e-2\n0.2 1e-2\n0.1 2.5e-3", "the row has 2 cells, but the table has 3 columns")]
    [TestCase("N error\n10 .4\n20 .1\n40 was left for later on\n80 .00625", "table:4: '40 was left")]
    [TestCase("N & error\n8 & $1.2^{-2}$\n16 & $2.4^{-2}$\n32 & $4.8^{-2}$", "holds '1.2^-2'")]
    [TestCase("N error\n8 6.4(1)\n16 1.6(2)\n32 0.4(3)", "'6.4(1)' may have a power of ten")]
    [TestCase("N = 8\nL2: 4e-2\nL2: 8e-2\nN = 16\nL2: 1e-2\nL2: 2e-2", "'L2' is printed 4 times, and 'N' only 2")]
    public void ALevelThatWentWrongIsNamed(string text, string message) => Pasted.Refusal(text).ShouldContain(message);

    [TestCase("forrtl: severe (174): SIGSEGV")]
    [TestCase("[0]PETSC ERROR: Zero pivot in LU factorization")]
    [TestCase("MPI_ABORT was invoked on rank 0")]
    [TestCase("--> FOAM FATAL ERROR:")]
    [TestCase("terminate called after throwing an instance of std::bad_alloc")]
    [TestCase("ERROR STOP 1")]
    [TestCase("numpy.linalg.LinAlgError: Singular matrix")]
    [TestCase("*** JOB 7 CANCELLED DUE TO TIME LIMIT ***")]
    public void ACrashAfterTheTableStopsAPass(string line) => Pasted.Refusal(Sound + line).ShouldContain("table:5:");

    [TestCase("N,L2,pressure\n25,6.4e-2,nan\n50,1.6e-2,nan\n100,4e-3,nan", "is not finite")]
    [TestCase("N,L2,status\n25,6.4e-2,ok\n50,1.6e-2,ok\n100,4e-3,DIVERGED", "holds 'DIVERGED'")]
    [TestCase("N,L2,converged\n25,6.4e-2,True\n50,1.6e-2,True\n100,4e-3,False", "holds 'False'")]
    [TestCase("N,L2,order,flux,order\n25,6.4e-2,,.4,\n50,1.6e-2,2,.39,0\n100,4e-3,2,.39,0", "has a column of rates")]
    public void AColumnThatMayTellOfAFaultStopsAPass(string text, string sign)
    {
        Pasted.Refusal(text).ShouldContain(sign);
        Pasted.Checks(text, Pasted.Expecting(2) with { Errors = ["L2"] }).Single().Verdict.ShouldBe(Verdict.Pass);
    }

    [Test]
    public void AMethodThatStallsBesideTheNamedOnesStopsAPass() =>
        Pasted.Refusal("dt,Euler,RK4\n.4,.8,.3\n.2,.4,.3\n.1,.2,.3", Pasted.Expecting(4, ("Euler", 1))).ShouldContain("'RK4'");

    [TestCase("N,error\n10,4e-2\n20,1e-2\n80,2.5e-3")]
    [TestCase("level,error\n1,4e-2\n2,1e-2\n4,2.5e-3")]
    [TestCase("h,error\n0.1,4e-2\n0.2,1e-2\n0.4,2.5e-3")]
    public void ARatioDoesNotOverruleTheTable(string text) =>
        Pasted.Refusal(text, Pasted.Expecting(2) with { Ratio = 2 }).ShouldContain("does not go so");

    [Test]
    public void RunsThatBlewUpShowNoOrder() =>
        Pasted.Checks("N error\n8 3e5\n16 40\n32 5e-3").Single().Verdict.ShouldBe(Verdict.Inconclusive);

    /// <summary>The first tail is 6 and 14 times 2⁻²³.</summary>
    [TestCase("7.152557e-07", "1.668930e-06", "Pass")]
    [TestCase("7.091334e-07", "1.713562e-06", "Fail")]
    public void ErrorsInUnitsOfASingleFloatAreAtItsFloor(string before, string finest, string verdict) => Pasted.Checks(
        $"N error\n4 1.536102e-03\n8 1.920461e-04\n16 2.396107e-05\n64 {before}\n128 {finest}", Pasted.Expecting(3))
        .Single().Verdict.ToString().ShouldBe(verdict);

    [TestCase("Run of 3 March\n" + Sound, "line 1, 'Run of 3 March'")]
    [TestCase(Sound + "# 200 3.9e-3", "line 5, '# 200 3.9e-3' (a comment)")]
    [TestCase(Sound + "3 warnings were raised, and 0 failed", "line 5, '3 warnings")]
    [TestCase("N error\n25 6.4e-2\n30 sweeps were needed\n50 1.6e-2\n100 4.0e-3\n14 sweeps were needed", "line 6, '14 sweeps")]
    [TestCase(Sound + "Richardson 1.2e-9", "line 5, 'Richardson 1.2e-9'")]
    [TestCase(Sound + "\nit residual\n1 0.5\n2 0.1", "the table of 'it', 'residual' on lines 6 to 8")]
    [TestCase("N,error,std. error\n25,6.4e-2,1e-4\n50,1.6e-2,1e-4\n100,4.0e-3,1e-4", "column 'std. error'")]
    [TestCase("N,error,error/h^2\n25,6.4e-2,40\n50,1.6e-2,40\n100,4.0e-3,40", "column 'error/h^2'")]
    [TestCase("N,error,terrain,ierr\n25,6.4e-2,3,0\n50,1.6e-2,3,0\n100,4.0e-3,3,0", "column 'terrain'")]
    [TestCase("N,error,gap\n25,6.4e-2,16\n50,1.6e-2,4\n100,4.0e-3,1", "column 'gap'")]
    [TestCase("{\"h\": [4, 2, 1], \"L2\": [16, 4, 1], \"order\": 2}", "'order' (a single number)")]
    public void WhatIsLeftOutOfAPassIsNamed(string text, string named)
    {
        Check check = Pasted.Checks(text).ShouldHaveSingleItem();
        check.Verdict.ShouldBe(Verdict.Pass, check.Reason);
        check.LeftOut.ShouldNotBeNull().ShouldContain(part => part.Contains(named));
    }

    [Test]
    public void AFailureStandsWhateverIsBesideIt() =>
        Pasted.Checks(Sound + "The test failed.", Pasted.Expecting(3)).Single().Verdict.ShouldBe(Verdict.Fail);

    [Test]
    public void EveryNameOfAnErrorIsJudged(
        [Values(
            "L₁", "ℓ∞", "H¹", @"$L^{\infty}$", "L_inf", "L-2", "‖e‖", "e_h", "E_2", "maxErr", "relerr", "errL2", "u_err", "MAE",
            "inf-norm", "2-norm", "H1 seminorm", "energy norm", "H(div)", "e_p", "W1inf")]
        string name) =>
        Pasted.Checks($"| N | error | {name} |\n| 25 | 6.4e-2 | 0.5 |\n| 50 | 1.6e-2 | 0.5 |\n| 100 | 4e-3 | 0.5 |")
            .Select(check => check.Verdict).ShouldBe([Verdict.Pass, Verdict.Fail]);

    [TestCase("2 6.4e-2\n3 1.6e-2\n4 4e-3\n5 1e-3", "as a count", "as levels")]
    [TestCase("n error\n4 8e-3\n5 4e-3\n6 2e-3\n7 1e-3", "as a count", "as levels")]
    [TestCase("resolution error\n120 6.4e-2\n60 1.6e-2\n30 4e-3", "--cells resolution --dim 1", "--h resolution")]
    [TestCase("resolution error\n120 4e-3\n60 1.6e-2\n30 6.4e-2", "--cells resolution --dim 1", "--h resolution")]
    [TestCase("resolution error\n30 4e-3\n60 1.6e-2\n120 6.4e-2", "--cells resolution --dim 1", "--h resolution")]
    [TestCase("1 6.4e-2\n2 1.6e-2\n4 4e-3", "--h 1", "--cells 1 --dim 1")]
    [TestCase("N,error,drift\n25,6.4e-2,4e-3\n50,1.6e-2,2e-3\n100,4e-3,1e-3", "(--error error)", "add --error drift")]
    public void TwoReadingsThatDisagreeAreBothNamed(string text, string one, string other)
    {
        string message = Pasted.Refusal(text);
        message.ShouldContain(one);
        message.ShouldContain(other);
    }

    [Test]
    public void TheFlagsInARefusalDecideIt()
    {
        const string Levels = "2 6.4e-2\n3 1.6e-2\n4 4e-3\n5 1e-3";
        Pasted.Checks(Levels, Pasted.Expecting(2) with { Ratio = 2 }).Single().Observed!.Value.ShouldBe(2, 1e-9);
        Pasted.Checks(Levels, Pasted.Expecting(2) with { Cells = "1", Dimension = 1 }).Single().Observed!.Value
            .ShouldBe(Math.Log(4) / Math.Log(1.25), 1e-6);
    }

    [Test]
    public void SmallCountsThatFollowAPowerAreNoLevels() =>
        Pasted.Checks("N error\n3 0.4\n4 0.225\n5 0.144\n6 0.1").Single().Verdict.ShouldBe(Verdict.Pass);

    [Test]
    public void ADimensionDoesNotDoubleTheOrderOfACountAlongOneDirection() =>
        Pasted.Refusal("nx error\n10 0.4\n20 0.2\n40 0.1", Pasted.Expecting(2) with { Dimension = 2 }).ShouldContain("--dim 1");

    [Test]
    public void AColumnAtRoundOffIsListedUnlessItIsNamed()
    {
        const string Table = "N,u error,v error\n25,6.4e-2,1.1e-16\n50,1.6e-2,0\n100,4e-3,3.3e-16";
        Pasted.Judge(Table).Single().Verdict.ShouldBe(Verdict.Pass);
        Pasted.Checks(Table)[1].Uncounted.ShouldBeTrue();
        Pasted.Judge(Table, Pasted.Expecting(2, ("v error", 2))).Single().Verdict.ShouldBe(Verdict.Inconclusive);
        Pasted.Judge("N,u error,v error\n25,0,0\n50,0,0\n100,0,0").Single().Verdict.ShouldBe(Verdict.Inconclusive);
    }

    [Test]
    public void ZerosForWantOfDigitsAreNotExact() =>
        Pasted.Judge("N,L2,H1\n25,0.0640,0.0000\n50,0.0160,0.0000\n100,0.0040,0.0000").Single()
            .Verdict.ShouldBe(Verdict.Inconclusive);

    [TestCase("dt upwind centred\n0.4 0.8 0.64\n0.2 0.4 0.16\n0.1 0.2 0.04")]
    [TestCase("| | upwind | | centred | |\n|-|-|-|-|-|\n| dt | error | rate | error | rate |\n| .4 | .8 | | .64 | |\n"
        + "| .2 | .4 | 1 | .16 | 2 |\n| .1 | .2 | 1 | .04 | 2 |")]
    [TestCase("      upwind       centred\ndt error rate   error rate\n.4 .8 - .64 -\n.2 .4 1 .16 2\n.1 .2 1 .04 2")]
    [TestCase("Scheme: upwind\ndt error\n.4 .8\n.2 .4\n.1 .2\n\nScheme: centred\ndt error\n.4 .64\n.2 .16\n.1 .04")]
    [TestCase("scheme,dt,error\nupwind,.4,.8\n,.2,.4\n,.1,.2\ncentred,.4,.64\n,.2,.16\n,.1,.04")]
    [TestCase("scheme   dt  error\nupwind   .4  .8\n         .2  .4\n         .1  .2\ncentred  .4  .64\n         .2  .16\n"
        + "         .1  .04")]
    [TestCase("| dt | error |\n| **upwind** | |\n| .4 | .8 |\n| .2 | .4 |\n| .1 | .2 |\n| **centred** | |\n| .4 | .64 |\n"
        + "| .2 | .16 |\n| .1 | .04 |")]
    [TestCase("upwind\ndt=.4 err=.8\ndt=.2 err=.4\ndt=.1 err=.2\ncentred\ndt=.4 err=.64\ndt=.2 err=.16\ndt=.1 err=.04")]
    [TestCase("upwind: dt=.4 err=.8\ncentred: dt=.4 err=.64\nupwind: dt=.2 err=.4\ncentred: dt=.2 err=.16\n"
        + "upwind: dt=.1 err=.2\ncentred: dt=.1 err=.04")]
    [TestCase("dt .4 .2 .1\nupwind .8 .4 .2\ncentred .64 .16 .04")]
    [TestCase("dt = [.4, .2, .1]\nupwind = [.8, .4, .2]\ncentred = [.64, .16, .04]")]
    public void EachMethodHasItsOwnOrder(string text)
    {
        var request = new OrderRequest
        {
            Expectations = [("upwind", OrderExpectation.Of(1)), ("centred", OrderExpectation.Of(2))],
        };
        Check[] checks = Pasted.Checks(text, request);
        checks.Select(check => check.Expected).ShouldBe([1, 2]);
        checks.Select(check => check.Observed!.Value).ShouldBe([1, 2], 1e-9);
    }

    [Test]
    public void MethodsSideBySideMayEachHaveTheirOwnMeshes() =>
        Pasted.Checks("dofs error dofs error\n16 .8 25 .64\n64 .4 225 .0711111\n256 .2 400 .04", new() { Dimension = 2 })
            .Select(check => check.Observed!.Value).ShouldBe([1, 2], 1e-5);

    [Test]
    public void ASettingToTheLeftPartsLadders() =>
        Pasted.Judge("k N error\n0 10 .4\n0 20 .2\n0 40 .1\n1 10 .64\n1 20 .16\n1 40 .04", Pasted.Expecting(2, ("k=0", 1)))
            .Select(study => (study.Id, study.Verdict)).ShouldBe([("k=0", Verdict.Pass), ("k=1", Verdict.Pass)]);

    [Test]
    public void TwoExpectationsForOneColumnAreRefused() => Pasted.Refusal(
        "P1\nh L2\n4 16\n2 4\n1 1\nP2\nh L2\n4 64\n2 8\n1 1", Pasted.Expecting(2, ("L2", 2), ("P2 L2", 3), ("L2 P2", 4)))
        .ShouldContain("both fit");

    [Test]
    public void DegreesMakeALadderForASpectralMethod() => Pasted.Checks(
        "degree,error\n2,1e-1\n4,1e-3\n6,1e-5\n8,1e-7\n10,1e-9", new() { Expectations = [(null, OrderExpectation.Spectral)] })
        .Single().Verdict.ShouldBe(Verdict.Pass);

    [TestCase("h,error\n0.4,0.37\n0.2,0.37\n0.1,0.37", "identical")]
    [TestCase("h,error\n0.8,0.64\n0.4,0.17\n0.2,0.051\n0.1,0.043\n0.05,0.042", "plateau")]
    public void AFailureIsExplained(string text, string word) =>
        Pasted.Checks(text).Single().Notes.ShouldNotBeNull().ShouldContain(note => note.Contains(word));
}
