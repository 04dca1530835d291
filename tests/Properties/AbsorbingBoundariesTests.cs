using CsCheck;
using Harness.Reference.AbsorbingBoundaries;
using Harness.Reference.Numerics;
using Harness.Studies.AbsorbingBoundaries;

namespace Harness.Tests.Properties;

/// <summary>The study holds the paper's data and the controls; these draw many more cases.</summary>
public class AbsorbingBoundariesTests
{
    private static readonly Gen<AbsorbingSettings> AnyScheme = Gen.Select(Gen.Int[20, 41], Gen.Double[0.5, 6], Gen.Int[0, 2],
        (cells, s0, halves) => new AbsorbingSettings(cells, new(s0)) { Collocation = halves / 2.0 });

    [Test]
    public void SymmetricHumpsStaySymmetricAndPositive() =>
        Gen.Select(Gen.Int[1, 2], Gen.Int, Gen.Int[3, 6], AnyScheme).ForAll(30, sample =>
        {
            (int dimension, int seed, int halves, AbsorbingSettings settings) = sample;
            AbsorbingProblem problem =
                AbsorbingExamples.RandomHumps(dimension, seed) with { Source = new(halves / 2.0), EndTime = 0.02 };
            AbsorbingResult run = AbsorbingSolver.Solve(problem, settings);

            run.Stop.ShouldBe(StopReason.Finished);
            AbsorbingProperties.MirrorGap(run).Y.Max().ShouldBeLessThan(1e-13);
            (dimension == 1 ? run.History["min"].Min() : -AbsorbingProperties.TransposeGap(run).Y.Max())
                .ShouldBeGreaterThanOrEqualTo(dimension == 1 ? 0 : -1e-13);
        });

    [Test]
    public void SwappingTheAxesAndTheirExpansionPointsTransposesTheSolution() => Gen.Double[0.5, 6].Array[2].ForAll(5, s0 =>
    {
        static double Initial(double x, double y) => 3 * Math.Exp(-2 * Math.Pow(x - 0.5, 2) - 3 * Math.Pow(y + 0.2, 2));
        var problem = new AbsorbingProblem(2, Initial, new(-1.5, 1.5)) { EndTime = 0.1 };

        BoxField u = AbsorbingSolver.Solve(problem, new(15, new(s0[0], s0[1]))).Solution;
        BoxField v =
            AbsorbingSolver.Solve(problem with { Initial = (x, y) => Initial(y, x) }, new(15, new(s0[1], s0[0]))).Solution;

        u.Values.Select((_, node) => v[node / 16, node % 16]).ToArray().ShouldBe(u.Values, 1e-12);
    });

    [Test]
    public void TheEulerSchemesBracketTheBlowUp() => Gen.Select(Gen.Double[40, 200], Gen.Double[0.5, 2]).ForAll(8, sample =>
    {
        (double height, double sharpness) = sample;
        var problem =
            new AbsorbingProblem(1, (x, _) => height * Math.Exp(-sharpness * x * x), new(-3, 3)) { Threshold = 10 * height };
        AbsorbingExamples.Schemes
            .Select(scheme =>
                AbsorbingSolver.Solve(problem, new(60, new(1)) { Collocation = scheme.Collocation, FixedStep = 0.004 / height }))
            .Select(run => run.Time).ToArray().ShouldBeInOrder();
    });

    /// <summary>A wide plateau obeys u′ = u^p, which blows up at u₀^(1−p)/(p − 1).</summary>
    [Test]
    public void APlateauBlowsUpAsTheOrdinaryEquationDoes([Values(1.5, 2, 3, 5)] double p)
    {
        double height = Math.Pow(100, 1 / (p - 1));
        var problem = new AbsorbingProblem(1, (x, _) => height * Math.Exp(-Math.Pow(x, 8)), new(-2, 2))
        {
            Source = new(p),
            Threshold = 1e18,
        };
        AbsorbingResult run = AbsorbingSolver.Solve(problem, new(400, new(1)));

        run.Stop.ShouldBe(StopReason.BlowUp);
        (run.Time * 100 * (p - 1)).ShouldBe(1, 0.01);
    }

    /// <summary>With walls and p = 1 a sine is an eigenvector, so a fully solved step multiplies it by a known factor.</summary>
    [Test]
    public void ASineBetweenWallsDecaysByTheExactFactor([Values(1, 2)] int dimension, [Values(0, 0.5, 1)] double c)
    {
        const int Cells = 8, Steps = 5;
        const double Step = 1.0 / 512;
        double Sine(double x, double y) => double.SinPi(x) * (dimension == 1 ? 1 : double.SinPi(y));
        var problem = new AbsorbingProblem(dimension, Sine, new(0, 1)) { Source = new(1), EndTime = Steps * Step };
        double z = Step * (1 - dimension * Math.Pow(2 * Cells * double.SinPi(0.5 / Cells), 2));

        AbsorbingSolver.Solve(problem, new(Cells, null) { Collocation = c, FixedStep = Step }).History["max"][^1]
            .ShouldBe(Math.Pow((1 + (1 - c) * z) / (1 - c * z), Steps), 1e-13);
    }

    [Test]
    public void AStepTooLongForTheSolutionIsNoBlowUp([Values(1, 2)] int dimension, [Values(2, 3)] double p) =>
        AbsorbingSolver.Solve(
            AbsorbingExamples.Gaussian2D with { Dimension = dimension, Source = new(p) }, new(20, new(1)) { FixedStep = 0.003 })
            .Stop.ShouldBe(StopReason.Diverged);

    [Test]
    public void DataThatNeverBlowUpMeetTheCap() =>
        AbsorbingSolver.Solve(AbsorbingExamples.SignChange(0), new(20, new(1)) { StepCap = 50 }).Stop.ShouldBe(
            StopReason.StepCap);

    [Test]
    public void ACollocationPointOutsideTheStepIsRefused([Values(-0.1, 1.1, double.NaN)] double c) =>
        Should.Throw<InvalidProblemException>(new AbsorbingSettings(20, null) { Collocation = c }.Validate)
            .Message.ShouldContain("from 0 to 1");

    [Test]
    public void TheFirstPadeFormIsTheOneInTheConditions() => Gen.Double[0.1, 9].Array[2].ForAll(20, z =>
        PadeRoot.Of(z[1], z[0], 1).ShouldBe(Math.Sqrt(z[0]) * (z[0] + 3 * z[1]) / (3 * z[0] + z[1]), 1e-13));

    [Test]
    public void AStepAllocatesNothing([Values(1, 2)] int dimension) =>
        Allocations.Of(new AbsorbingSolver(AbsorbingExamples.Hump2D with { Dimension = dimension }, new(30, new(1))).Step)
            .ShouldBe(0);
}
