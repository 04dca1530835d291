using CsCheck;
using Harness.Reference.Numerics;
using Harness.Reference.SylvesterImex;
using Harness.Studies;
using Harness.Studies.SylvesterImex;
using Harness.Verification;
using MathNet.Numerics.LinearAlgebra;

namespace Harness.Tests.Properties;

/// <summary>The study holds the paper's data and the controls; these draw many more cases.</summary>
public class SylvesterImexTests
{
    private static readonly Gen<(int[], int)> AnyOrdersAndSeed = Gen.Select(Gen.Int[1, 9].Array[2, 3], Gen.Int[0, 9999]);

    private static readonly Gen<ImexSettings> AnyScheme = Gen.Select(
        Gen.Enum<Basis>().Where(basis => basis != Basis.Fourier), Gen.Int[2, 15],
        Gen.Double[0.5, 2], Gen.Enum<ImexScheme>(), (basis, nodes, scale, scheme) =>
            new ImexSettings(basis, nodes, scale, 0.025) { Scheme = scheme });

    [Test]
    public void EverySolverRecoversAPlantedSolution() => AnyOrdersAndSeed.ForAll(30, sample =>
    {
        (int[] orders, int seed) = sample;
        Matrix<double>[] real = [.. orders.Select((n, axis) => PlantedEquation.WithRealSpectrum(n, seed + axis))];
        Matrix<double>[] hard =
            [PlantedEquation.RotatedJordanBlock(orders[0], seed), .. orders[1..].Select(n => PlantedEquation.Shifted(n, seed))];

        new PlantedEquation(real, seed).Error(new DiagonalSylvester(real)).ShouldBeLessThan(ImexSylvesterChecks.RoundOff);
        new PlantedEquation(real[..2], seed).Error(new AdiSylvester(real[0], real[1]))
            .ShouldBeLessThan(ImexSylvesterChecks.RoundOff);
        new PlantedEquation(hard, seed).Error(new SchurSylvester(hard)).ShouldBeLessThan(ImexSylvesterChecks.RoundOff);
    });

    /// <summary>One spectrum is not positive, and the other so wide that the iteration would hardly move.</summary>
    [TestCase(new[] { 2.0, -1, -2 })]
    [TestCase(new[] { 0, -1e3, -1e42 })]
    public void AdiRefusesWhatItCannotSolve(double[] diagonal)
    {
        Matrix<double> d = Matrix<double>.Build.DenseOfDiagonalArray(diagonal);

        Should.Throw<InvalidProblemException>(() => new AdiSylvester(d, d).Solve(sigma: 2, tau: 1, new double[9]))
            .Message.ShouldContain("diagonal solver");
    }

    [Test]
    public void MirroredDataStayMirroredAndPositive() => Gen.Select(Gen.Int[2, 3], Gen.Int, AnyScheme).ForAll(20, sample =>
    {
        (int dimension, int seed, ImexSettings settings) = sample;
        ImexProblem problem = ImexExamples.RandomBumps(dimension, seed);
        ImexResult run = ImexSolver.Solve(problem, settings);
        ImexResult image = ImexSolver.Solve(problem with { Initial = (x, y, z) => problem.Initial(-x, y, z) }, settings);

        run.History["min"].Min().ShouldBeGreaterThanOrEqualTo(0);
        ImexProperties.MirrorDistance(run, image).ShouldBeLessThan(1e-12);
    });

    [Test]
    public void FoldingEvenDataChangesOnlyTheRounding() => Gen.Select(Gen.Int[2, 3], AnyScheme).ForAll(20, sample =>
    {
        (int dimension, ImexSettings settings) = sample;
        var problem = new ImexProblem(dimension, (x, y, z) => 1 / (1 + (x * x) + (2 * y * y) + (3 * z * z)), 0.2);
        ImexResult folded = ImexSolver.Solve(problem, settings);
        ImexResult whole = ImexSolver.Solve(problem, settings with { UsesSymmetry = false });

        folded.Values.Length.ShouldBeLessThan(whole.Values.Length);
        folded.WholeValues().ShouldBe(whole.Values, 1e-12);
        folded.History["mass"][^1].ShouldBe(whole.History["mass"][^1], 1e-11 * whole.History["mass"][^1]);
    });

    [Test]
    public void SincKeepsTheMassOfResolvedData() => Gen.Int.ForAll(5, seed =>
    {
        ImexProblem heat = ImexExamples.RandomBumps(2, seed) with { Source = ImexExamples.Heat.Problem.Source };
        Series mass = ImexSolver.Solve(heat, ImexProperties.HeatGrid(Basis.Sinc)).History.EveryStep("mass");
        InvariantJudge.Judge(mass, ImexProperties.MassConserved).Verdict.ShouldBe(Verdict.Pass);
    });

    [Test]
    public void ARunSaysWhyItStopped()
    {
        var settings = new ImexSettings(Basis.Hermite, 9, 1, 0.01);
        ImexProblem problem = ImexExamples.Sweep(2, 2);
        ImexProblem large = problem with { Initial = (x, y, z) => 50 * problem.Initial(x, y, z) };

        ImexSolver.Solve(problem with { EndTime = 0 }, settings).Steps.ShouldBe(0);
        ImexSolver.Solve(problem, settings with { StepCap = 5 }).Stop.ShouldBe(StopReason.StepCap);
        ImexSolver.Solve(large, settings).Stop.ShouldBe(StopReason.BlowUp);
        ImexSolver.Solve(large with { Power = 200 }, settings).Stop.ShouldBe(StopReason.NonFinite);
    }

    [Test]
    public void AStepAllocatesNothing([Values(2, 3)] int dimension, [Values] bool fourier)
    {
        var solver = new ImexSolver(ImexExamples.RandomBumps(dimension, 1),
            new(fourier ? Basis.Fourier : Basis.Hermite, 10, 1, 0.01));
        for (int level = 0; level < 3; level++)
        {
            solver.Step();
        }

        Allocations.Of(solver.Step).ShouldBe(0);
    }
}
