using CsCheck;
using Harness.Reference.Numerics;
using Harness.Reference.TwoGridBlowUp;
using Harness.Studies;
using Harness.Studies.TwoGridBlowUp;
using Harness.Verification;

namespace Harness.Tests.Properties;

/// <summary>The study holds the paper's data and the controls; these draw many more cases.</summary>
public class TwoGridBlowUpTests
{
    [Test]
    public void CollidingCloudsStayInTheAdmissibleSet() => Gen.Select(Gen.Int, Gen.Int[9, 50], Gen.Int[0, 2]).ForAll(15, sample =>
    {
        (int seed, int cells, int degree) = sample;
        PressurelessProblem problem = TwoGridExamples.RandomClouds(seed);
        GridResult run = PressurelessSolver.Solve(problem, new(cells, degree));

        ShouldKeepItsMass(run);
        run.History["min"].Min().ShouldBeGreaterThanOrEqualTo(0);
        (double a, double b) = problem.VelocityRange();
        QuadraturePoint[] lobatto = TwoGridErrors.ThreeSamples;
        run.Solution.ValuesAt(lobatto).Zip(run.Fields[1].Field.ValuesAt(lobatto)).ShouldAllBe(
            w => w.First >= -1e-14 && w.Second >= a * w.First - 1e-11 && w.Second <= b * w.First + 1e-11);
    });

    /// <summary>A δ-shock moves with the stream that pushes harder, ρu², and that stream gives the flux at its face.</summary>
    [Test]
    public void TheStrongerOfTwoCollidingStreamsCrossesTheFace() => Gen.Double[0.1, 3].Array[4].ForAll(50, sample =>
    {
        (double[] rho, double[] u) = (sample[..2], [sample[2], -sample[3]]);
        int stronger = rho[0] * u[0] * u[0] > rho[1] * u[1] * u[1] ? 0 : 1;
        double mass = rho[stronger] * u[stronger], push = mass * u[stronger];
        double[] w = [.. rho, rho[0] * u[0], rho[1] * u[1]], next = new double[4];

        // Two unit cells on a circle: at their other face the streams part, and nothing crosses.
        new PressurelessStage(new CellMesh(new(0, 2), 1, 2), new LegendreBasis(1, 0), limiter: null).Advance(w, 0, 1, next);

        next.ShouldBe([w[0] - mass, w[1] + mass, w[2] - push, w[3] + push], 1e-13);
    });

    [Test]
    public void ATraceIsHeldToTheVelocitiesOfTheData([Values(-1e9, 0.5, 1e9)] double velocity) =>
        new VelocityLimiter(new LegendreBasis(1, 1), -1, 2).Clamp(velocity).ShouldBe(Math.Clamp(velocity, -1, 2), 1e-12);

    [Test]
    public void ColoniesStayPositiveAndKeepTheirMass() =>
        Gen.Select(Gen.Int, Gen.Int[31, 90], Gen.Enum<Geometry>()).ForAll(30, sample =>
    {
        (int seed, int cells, Geometry geometry) = sample;
        GridResult run = ChemotaxisSolver.Solve(TwoGridExamples.RandomColonies(seed, geometry), new(cells, 4e-4));

        ShouldKeepItsMass(run);
        InvariantJudge.Judge(run.History.EveryStep("min"), TwoGridProperties.NonNegativeToRounding)
            .Verdict.ShouldBe(Verdict.Pass);
    });

    [Test]
    public void ShocksStayWithinTheRangeOfTheData() => Gen.Select(Gen.Int, Gen.Int[9, 90], Gen.Bool).ForAll(30, sample =>
    {
        (int seed, int cells, bool eno) = sample;
        Func<double, double> wave = TwoGridExamples.RandomWave(seed);
        GridResult run = BurgersSolver.Solve(
            TwoGridExamples.Example55 with { Initial = x => 0.25 + wave(x), EndTime = 3 },
            new(cells, 0.2) { Reconstruction = eno ? Reconstruction.Eno3 : Reconstruction.Upwind3 });

        ShouldKeepItsMass(run);
        run.History["max"].Max().ShouldBeLessThanOrEqualTo(run.History["max"][0] + 1e-14);
        run.History["min"].Min().ShouldBeGreaterThanOrEqualTo(run.History["min"][0] - 1e-14);
    });

    [Test]
    public void AStepAllocatesNothing()
    {
        Allocations.Of(new PressurelessSolver(TwoGridExamples.Example51, new(40, 2)).Step).ShouldBe(0);
        Allocations.Of(new BurgersSolver(TwoGridExamples.Example55, new(40, 0.1)).Step).ShouldBe(0);
        Allocations.Of(new ChemotaxisSolver(TwoGridExamples.Example54, new(40, 1e-8)).Step).ShouldBe(0);
    }

    [TestCase("two-grid-pressureless", "cfl=0.5", "unstable")]
    [TestCase("two-grid-pressureless", "initial=cos(x)", "negative")]
    [TestCase("two-grid-burgers", "cells=31", "even")]
    [TestCase("two-grid-burgers", "initial=1/x", "infinite")]
    [TestCase("two-grid-chemotaxis", "dt=1e-6", "too long")]
    [TestCase("two-grid-chemotaxis", "domain=-1,1", "below 0")]
    [TestCase("two-grid-detect", "coarse=0:1,1", "'1'")]
    public void BadDataAreRefused(string solver, string setting, string cause) =>
        Should.Throw<InputException>(() => Run(solver, setting)).Message.ShouldContain(cause);

    /// <summary>The largest speed is 1, and the first Lobatto weight is 1/2 for two points and 1/6 for three.</summary>
    [TestCase(0, "0.49", 0)]
    [TestCase(0, "0.51", 1)]
    [TestCase(1, "0.4", 0)]
    [TestCase(2, "0.16", 0)]
    [TestCase(2, "0.17", 1)]
    public void AStepBeyondTheTheoremIsWarnedOf(int degree, string cfl, int warnings) =>
        Run("two-grid-pressureless", "cells=64", "end-time=0.5", $"degree={degree}", $"cfl={cfl}").Warnings
            .Count(warning => warning.Contains("positivity")).ShouldBe(warnings);

    [TestCase("two-grid-burgers", "end-time=1e9", "step cap")]
    [TestCase("two-grid-chemotaxis", "cells=40 chi=1e7", "shorter step")]
    public void ARunThatCannotEndWellIsAFailure(string solver, string settings, string cause) =>
        Run(solver, settings.Split(' ')).Failure.ShouldNotBeNull().ShouldContain(cause);

    private static SolverOutput Run(string name, params string[] settings)
    {
        SolverCommand solver = new TwoGridBlowUpStudy().Solvers.Single(solver => solver.Name == name);
        return solver.Run(new Arguments(solver, settings), CancellationToken.None);
    }

    private static void ShouldKeepItsMass(GridResult run)
    {
        run.Stop.ShouldBe(StopReason.Finished);
        InvariantJudge.Judge(run.History.EveryStep("mass"), TwoGridProperties.MassConserved).Verdict.ShouldBe(Verdict.Pass);
    }
}
