using CsCheck;
using Harness.Reference.Numerics;
using Harness.Reference.ParticleField;
using Harness.Studies;
using Harness.Studies.ParticleField;
using Harness.Verification;

namespace Harness.Tests.Properties;

/// <summary>The study holds the paper's data and the controls; these draw many more cases.</summary>
public class ParticleFieldTests
{
    [Test]
    public void RoughDataStayPositiveAndBalanced() =>
        Gen.Select(Gen.Int[1, 2], Gen.Int, Gen.Int[4, 21], Gen.Double[0.02, 0.5], Gen.Int[0, 2]).ForAll(12, sample =>
        {
            (int dimension, int seed, int cells, double step, int resampleEvery) = sample;
            HaptotaxisProblem problem = ParticleExamples.RandomSteps(dimension, seed);
            HaptotaxisResult run = ParticleSolver.Solve(
                problem, new(cells, step, 301) { Seed = seed, Deposit = Assignment.SecondOrder, ResampleEvery = resampleEvery });

            run.Stop.ShouldBe(StopReason.Finished);
            "uvmw".Min(field => run.History[$"min-{field}"].Min()).ShouldBeGreaterThan(-1e-12);
            ParticleProperties.DepositImbalance(run).Y.Max(Math.Abs).ShouldBeLessThan(1e-12);
            ParticleProperties.EnzymeImbalance(run, problem.Beta).Y.Max(Math.Abs).ShouldBeLessThan(1e-12);
            run.Particles!.Positions.SelectMany(x => x).ShouldAllBe(x => x >= 0 && x <= 6);
        });

    [Test]
    public void OneSeedGivesOneResultOnAnyNumberOfThreads()
    {
        static double[] Density(int threads, int seed) => ParticleSolver.Solve(
            ParticleExamples.Section41 with { EndTime = 0.03 },
            new(33, 0.01, 80_001) { Threads = threads, Seed = seed, ResampleEvery = 2 }).Fields.U;
        double[] one = Density(threads: 1, seed: 5);

        Density(threads: 3, seed: 5).ShouldBe(one);
        Density(threads: 1, seed: 6).ShouldNotBe(one);
    }

    [Test]
    public void ResamplingLeavesEqualWeightsAlone() => Gen.Select(Gen.Double[0.001, 1], Gen.Int[1, 99]).ForAll(50, sample =>
    {
        var particles = new Particles(1, sample.Item2);
        double[] places = [.. Enumerable.Range(0, particles.Count).Select(p => (double)p)];
        places.CopyTo(particles.Positions[0], 0);
        Array.Fill(particles.Weights, sample.Item1);

        new Resampler().Apply(particles, new Noise(1));

        particles.Positions[0].ShouldBe(places);
    });

    [Test]
    public void TheMassOfAnyDiscIsFound() => Gen.Select(Gen.Double[0.2, 2], Gen.Double[2, 4]).ForAll(5, sample =>
    {
        (double radius, double centre) = sample;
        var sampler = new ParticleSampler(
            ParticleExamples.Section41 with { Cells = (x, y, _) => double.Hypot(x - centre, y - 3) < radius ? 1 : 0 });

        (sampler.Mass / (Math.PI * radius * radius)).ShouldBe(1, 1e-4);
    });

    [Test]
    public void AStepAllocatesNothing()
    {
        HaptotaxisProblem problem = ParticleExamples.Coupled(2);

        Allocations.Of(new ParticleSolver(problem, new(15, 0.01, 1000)).Step).ShouldBe(0);
        Allocations.Of(new FiniteVolumeSolver(problem, new(15, 0.01)).Step).ShouldBe(0);
    }

    [TestCase("negative", "initial=x-3")]
    [TestCase("negative", "initial-w=-1")]
    [TestCase("NaN or infinite", "initial-v=sqrt(x-3)")]
    [TestCase("dimension is 2", "initial=z")]
    [TestCase("GB of memory", "dimension=3", "cells=100000")]
    public void BadDataAreRefusedWithTheirCause(string cause, params string[] settings)
    {
        Should.Throw<InputException>(() => Run(new ParticleMethodCommand(), ["cells=8", .. settings])).Message
            .ShouldContain(cause);
        Should.Throw<InputException>(() => Run(new ParticleComparatorCommand(), ["cells=8", .. settings])).Message
            .ShouldContain(cause);
    }

    [TestCase("step cap", "dt=1e-9")]
    [TestCase("diverged", "diffusion=100")]
    [TestCase("diverged", "chi=1e4", "diffusion=0")]
    public void AHopelessOrUnstableRunIsAFailure(string cause, params string[] settings) =>
        Run(new ParticleComparatorCommand(), ["dimension=1", .. settings]).Failure.ShouldNotBeNull().ShouldContain(cause);

    private static SolverOutput Run(SolverCommand command, string[] settings) =>
        command.Run(new Arguments(command, settings), CancellationToken.None);
}
