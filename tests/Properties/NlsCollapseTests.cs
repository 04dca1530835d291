using System.Numerics;
using CsCheck;
using Harness.Reference.NlsCollapse;
using Harness.Reference.Numerics;
using Harness.Studies.NlsCollapse;
using Harness.Verification;

namespace Harness.Tests.Properties;

/// <summary>The study holds the paper's data and the controls; these draw many more cases.</summary>
public class NlsCollapseTests
{
    [Test]
    public void AFixedGridKeepsBothInvariants() =>
        Gen.Select(Gen.Int, Gen.Int[50, 301], Gen.Int[-6, 3].Select(i => i / 2.0 + 0.25), Gen.Int[0, 1].Select(i => i / 2.0))
            .ForAll(30, sample =>
        {
            (int seed, int cells, double g, double sigma) = sample;
            NlsProblem problem = NlsExamples.RandomRings(seed) with { Coupling = g, Saturation = sigma };
            NlsResult run = NlsSolver.Solve(problem, NlsExamples.Uniform(cells, 0.005));

            (run.Stop, run.Steps).ShouldBe((StopReason.Finished, 50));
            InvariantJudge.Judge(run.AfterStart("mass"), NlsProperties.MassConserved).Verdict.ShouldBe(Verdict.Pass);
            InvariantJudge.Judge(run.AfterStart("energy"), NlsProperties.EnergyConserved.RelativeTo(run.History["kinetic"].Max()))
                .Verdict.ShouldBe(sigma == 0 ? Verdict.Pass : Verdict.Fail);
        });

    /// <summary>With no coupling, exp(−r²) becomes exp(−r²/q)/q, with q = 1 + 4it.</summary>
    [Test]
    public void AFreeGaussianSpreadsAndTheLastStepLandsOnTheEnd([Range(0, 2)] int refinement)
    {
        var problem = new NlsProblem(r => Math.Exp(-r * r), 15, 0.2345) { Coupling = 0 };
        NlsResult run = NlsSolver.Solve(problem, new(777, 0.001, (Refinement)refinement));
        var q = new Complex(1, 4 * 0.2345);

        run.Time.ShouldBe(0.2345);
        run.Grid.Norms(j => run.Solution[j] - Complex.Exp(-Math.Pow(run.Grid.Nodes[j], 2) / q) / q).Max.ShouldBeLessThan(2e-3);
    }

    [Test]
    public void InterpolationOntoFinerLevelsIsExactForCubics()
    {
        static Complex Cubic(double r) => new(r * r * r - r, 2 - r * r);
        double[] coarse = new GridLevels(0.25, 9, 4).Nodes, fine = new GridLevels(0.25, 9, 18, 8, 6).Nodes;

        new RadialGrid(coarse).Interpolate(Array.ConvertAll(coarse, Cubic), fine)
            .Zip(fine, (value, r) => (value - Cubic(r)).Magnitude).Max().ShouldBeLessThan(1e-13);
    }

    [Test]
    public void OneRegridCoversEveryLevelThatIsRough()
    {
        var levels = new GridLevels(1, 512, 256, 256);
        Complex[] rough = [.. levels.Nodes.Select(r => new Complex(r * r, 0))];

        levels.Refined(rough, limit: 0.1).Indices.Select(level => level.Length - 1).ShouldBe([512, 1024, 512, 512]);
    }

    [Test]
    public void DataThatDoNotVanishOrAreNotSmoothAreRefused()
    {
        Should.Throw<InvalidProblemException>(() => new NlsSolver(NlsExamples.Gaussian with { Radius = 20 }, NlsExamples.Usual));
        Should.Throw<InvalidProblemException>(() => new NlsSolver(new(r => r < 1 ? 1 : 0, 10, 1), NlsExamples.Usual));
    }

    [Test]
    public void ALongRunMeetsTheCap() =>
        NlsSolver.Solve(NlsExamples.Gaussian, NlsExamples.Usual with { WorkCap = 1e4 }).Stop.ShouldBe(StopReason.StepCap);

    [Test]
    public void BetweenRegridsAStepAllocatesNothing([Range(0, 2)] int refinement)
    {
        var solver = new NlsSolver(NlsExamples.SelfSimilar, new(512, 1e-5, (Refinement)refinement));
        Allocations.Of(() =>
        {
            for (int step = 0; step < 10; step++)
            {
                solver.Step();
            }
        }).ShouldBe(0);
    }
}
