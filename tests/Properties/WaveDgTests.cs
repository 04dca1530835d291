using CsCheck;
using Harness.Reference.Numerics;
using Harness.Reference.WaveDg;
using Harness.Studies;
using Harness.Studies.WaveDg;
using Harness.Verification;

namespace Harness.Tests.Properties;

/// <summary>The study holds the paper's data and the controls; these draw many more cases.</summary>
public class WaveDgTests
{
    [Test]
    public void TheMatricesOfDegreeOneAreThoseWorkedByHand()
    {
        WaveMatrices matrices = WaveMatrices.Of(1);
        matrices.E.SelectMany(row => row).ShouldBe([3, 1, -3, 1], 1e-15);
        matrices.F.ShouldBe([-4, 2], 1e-15);
    }

    [Test]
    public void TheMeansKeepTheirLawsOnRoughData() => Gen.Select(Gen.Int, Gen.Int[1, 25], Gen.Int[0, 7]).ForAll(40, sample =>
    {
        (int seed, int cells, int degree) = sample;
        History trace = WaveMeans.Trace(WaveExamples.RandomSteps(seed), new(cells, degree, 0) { FixedStep = 5e-4 });

        InvariantJudge.Judge(trace.EveryStep("u-defect"), WaveProperties.Vanishes).Verdict.ShouldBe(Verdict.Pass);
        InvariantJudge.Judge(trace.EveryStep("phi-defect"), WaveProperties.Vanishes).Verdict.ShouldBe(Verdict.Pass);
        trace["jensen-gap"].Min().ShouldBeGreaterThan(-1e-14);
    });

    [Test]
    public void DegreeZeroKeepsRoughDataPositive() =>
        Gen.Select(Gen.Int, Gen.Int[2, 60], Gen.Enum<WaveScheme>()).ForAll(40, sample =>
    {
        (int seed, int cells, WaveScheme scheme) = sample;
        WaveResult run =
            WaveSolver.Solve(WaveExamples.RandomSteps(seed) with { EndTime = 0.5 }, new(cells, 0, 0) { Scheme = scheme });
        run.History["min"].Min().ShouldBeGreaterThanOrEqualTo(0);
    });

    [Test]
    public void AStepAllocatesNothing([Values(0, 1, 7)] int degree)
    {
        var solver = new WaveSolver(WaveExamples.Example2(3), new(20, degree, 1) { CurveLevel = 1 });
        Allocations.Of(() => solver.Step()).ShouldBe(0);
    }

    [TestCase("degree=7 cells=64 sigma=0", "unstable")]
    [TestCase("initial=0 velocity=0 max-steps=1000", "never blow up")]
    [TestCase("power=200 threshold=1e300 cells=8", "not finite")]
    public void NeitherAnInstabilityNorAnOverflowIsABlowUp(string settings, string cause)
    {
        var solver = new WaveCommand();
        solver.Run(new Arguments(solver, settings.Split(' ')), CancellationToken.None).Failure.ShouldNotBeNull()
            .ShouldContain(cause);
    }
}
