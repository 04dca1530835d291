using CsCheck;
using Harness.Reference.NonlocalFv;
using Harness.Reference.Numerics;
using Harness.Studies;
using Harness.Studies.NonlocalFv;
using Harness.Verification;

namespace Harness.Tests.Properties;

/// <summary>The study holds the paper's data and the controls; these draw many more cases.</summary>
public class NonlocalFvTests
{
    [Test]
    public void RoughDataStayPositiveAndKeepTheirMassForAnyStep() =>
        Gen.Select(Gen.Int[1, 2], Gen.Int, Gen.Int[7, 20], Gen.Double[-4, 2], Gen.Enum<EndCells>()).ForAll(30, sample =>
        {
            (int dimension, int seed, int cells, double decades, EndCells ends) = sample;
            double step = Math.Pow(10, decades);
            NonlocalResult run = NonlocalSolver.Solve(
                NonlocalExamples.RandomSteps(dimension, seed) with { EndTime = 3.5 * step },
                new(cells, step) { EndCells = ends });

            run.Stop.ShouldBe(StopReason.Finished);
            run.History["min"].Min().ShouldBeGreaterThanOrEqualTo(0);
            InvariantJudge.Judge(run.History.EveryStep("mass-3"),
                NonlocalProperties.MassConserved).Verdict.ShouldBe(Verdict.Pass);
        });

    [Test]
    public void TheEnergyOfRoughDataFallsInShortSteps() => Gen.Select(Gen.Int[1, 2], Gen.Int).ForAll(10, sample =>
    {
        NonlocalResult run = NonlocalSolver.Solve(NonlocalExamples.RandomSteps(sample.Item1, sample.Item2), new(21, 1e-3));

        InvariantJudge.Judge(run.History.EveryStep("energy"), NonlocalEnergyChecks.Falls).Verdict.ShouldBe(Verdict.Pass);
    });

    [TestCase(0.3)]
    [TestCase(0.99)]
    public void EveryIntegrablePowerIsIntegratedExactly(double power)
    {
        var table = new HatTable(new NonlocalMesh(new Interval(0, 2), 1, 2), r => Math.Pow(r, -power));

        table[0].ShouldBe(1 / ((1 - power) * (2 - power)), 1e-11);
    }

    [Test]
    public void APotentialBeyondTheRangeOfTheExponentialIsHarmless()
    {
        NonlocalResult run =
            NonlocalSolver.Solve(NonlocalExamples.Section411 with { Potential = (x, _) => 1000 * x * x }, new(20, 0.01));

        run.Stop.ShouldBe(StopReason.Finished);
        run.Solution.Mass(0).ShouldBe(run.History["mass-1"][0], 1e-13);
    }

    [TestCase(1)]
    [TestCase(2)]
    public void AStepAllocatesNothing(int dimension)
    {
        var solver = new NonlocalSolver(NonlocalExamples.RandomSteps(dimension, 1), new(15, 1e-3));

        Allocations.Of(() => solver.Step()).ShouldBe(0);
    }

    [TestCase("not integrable", "kernel-w=1/r")]
    [TestCase("not integrable", "dimension=2", "cells=4", "kernel-w=1/r^2")]
    [TestCase("negative", "initial=x")]
    [TestCase("NaN or infinite", "potential=1/x")]
    [TestCase("dimension=2", "initial=y^2")]
    [TestCase("one dimension only", "dimension=2", "robin=1,1,0,0")]
    [TestCase("two valences", "valences=1", "initial-2=1")]
    [TestCase("rounding", "dt=1e12", "end-time=1e12")]
    [TestCase("GB of memory", "dimension=2", "cells=1000000")]
    public void BadDataAreRefusedWithTheirCause(string cause, params string[] settings) =>
        Should.Throw<InputException>(() => Run(settings)).Message.ShouldContain(cause);

    [TestCase(new double[0])]
    [TestCase(new[] { 1, double.NaN })]
    public void AMixtureNeedsSpeciesOfFiniteValence(double[] valences) =>
        Should.Throw<InvalidProblemException>(
            new NonlocalProblem(1, [.. valences.Select(z => new Species(z, (_, _) => 1))], EndTime: 1).Validate)
            .Message.ShouldContain("finite valence");

    [Test]
    public void AHopelessRunStopsAtOnce() => Run("dt=1e-300").Failure.ShouldNotBeNull().ShouldContain("step cap");

    private static SolverOutput Run(params string[] settings)
    {
        var command = new NonlocalCommand();
        return command.Run(new Arguments(command, settings), CancellationToken.None);
    }
}
