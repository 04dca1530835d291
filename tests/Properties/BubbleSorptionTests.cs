using CsCheck;
using Harness.Reference.BubbleSorption;
using Harness.Reference.Numerics;
using Harness.Studies;
using Harness.Studies.BubbleSorption;
using Harness.Verification;

namespace Harness.Tests.Properties;

/// <summary>The study holds the paper's data and the controls; these draw many more cases, and try the guards.</summary>
public class BubbleSorptionTests
{
    [Test]
    public void RoughDataKeepTheirMassOnTheLine() =>
        Gen.Select(Gen.Double[0, 2].Array[9], Gen.Double[0, 1], Gen.Double[0.1, 2], Gen.Int[2, 60]).ForAll(40, sample =>
        {
            (double[] steps, double capacity, double diffusivity, int cells) = sample;
            LineResult run =
                LineSolver.Solve(new(x => steps[(int)(8 * Math.Abs(x))], capacity, diffusivity), new(cells, new(0.02, 20)));
            InvariantJudge.Judge(run.History.EveryStep("mass"), BubbleLineChecks.MassConserved).Verdict.ShouldBe(Verdict.Pass);
        });

    [Test]
    public void BoltzmannsDistributionIsAtRestInTheWell() =>
        Gen.Select(Gen.Double[0.05, 0.3], Gen.Double[0.5, 5], Gen.Int[20, 80]).ForAll(10, sample =>
        {
            (double range, double depth, int cells) = sample;
            double Equilibrium(double x) => x < range ? Math.Exp(depth * Math.Pow(double.CosPi(x / (2 * range)), 2)) : 1;
            double[] c = [.. Enumerable.Range(0, cells).Select(i => Equilibrium((i + 0.5) * (1 + range) / cells - range))];
            double[] rate = new double[cells];

            LineSolver.Full(range, depth, diffusivity: 1, cells).Operator.Multiply(c, rate);
            rate.Max(Math.Abs).ShouldBeLessThan(1e-12 * cells * cells * c.Max());
        });

    [Test]
    public void AConstantIsKeptAroundAnyEllipse() =>
        Gen.Select(Gen.Enum<Geometry>(), Gen.Enum<SurfaceOperator>(), Gen.Double[0.3, 0.6].Array[2], Gen.Int[21, 45])
            .ForAll(30, sample =>
        {
            (Geometry geometry, SurfaceOperator surface, double[] axes, int cells) = sample;
            var bubble = new LevelSet(2, (x, y, _) => 1 - Math.Pow(x / axes[0], 2) - Math.Pow((y - 0.03) / axes[1], 2));
            SorptionResult run =
                SorptionSolver.Solve(new(geometry, bubble, (_, _) => 1), BubbleExamples.Usual(cells) with { Surface = surface });
            InvariantJudge.Judge(BubbleProperties.Extremes(run), BubbleProperties.StaysAtOne).Verdict.ShouldBe(Verdict.Pass);
        });

    [Test]
    public void AUniformStreamPassesABubbleThatMovesWithIt() =>
        Gen.Select(Gen.Double[0.2, 0.6], Gen.Int[20, 33], Gen.Enum<Geometry>()).ForAll(15, sample =>
    {
        (double radius, int cells, Geometry operators) = sample;
        static Point Stream(Point at, double time) => new(0, 1 + time);
        FlowResult run =
            FlowSolver.Solve(new(_ => radius, Stream) { Exact = Stream }, new(cells, new(1, 2)) { Operators = operators });

        // The axisymmetric operators give the axis no weight, so only a value taken there shows its condition.
        double OnAxis(int field) => run.Grid.At(run.Values, field, new(0, 0.8));
        run.On(run.Grid, 0).Append(OnAxis(0)).ShouldAllBe(u => Math.Abs(u) < 1e-9);
        run.On(run.Grid, 1).Append(OnAxis(1)).ShouldAllBe(v => Math.Abs(v - 2) < 1e-9);
    });

    [Test]
    public void NoFluidCrossesTheAxisOfAPulsatingBubble([Values(-0.7, 0.6)] double height)
    {
        FlowResult run = FlowSolver.Solve(BubbleFlowChecks.Steady, BubbleFlowChecks.Test1(32));

        run.Grid.At(run.Values, 0, new(0, height)).ShouldBe(0, 1e-14);
    }

    [Test]
    public void AnUnstableCapacityIsWarnedOfAndGivesNoNumber()
    {
        SolverOutput output = Run(new BubbleDiffusionCommand(), "capacity=0.2");
        output.Failure.ShouldNotBeNull().ShouldContain("surface=chain");
        output.Warnings.ShouldHaveSingleItem();
    }

    [TestCase("radius=0.98", "clear of the walls")]
    [TestCase("radius=0.001", "thinner than the grid")]
    [TestCase("radius=2", "empty")]
    [TestCase("probe=0,0", "outside the fluid")]
    [TestCase("level-set=0.04 - (x - 0.5)^2 - y^2", "star-shaped")]
    public void ABubbleThatTheGridCannotHoldIsRefused(string setting, string message) =>
        Should.Throw<InputException>(() => Run(new BubbleDiffusionCommand(), setting)).Message.ShouldContain(message);

    [TestCase("radius=0.09", "too small")]
    [TestCase("radius=0.79", "clear of the walls")]
    public void TheFlowNeedsRoomInsideAndAroundItsBubble(string setting, string message) =>
        Should.Throw<InputException>(() => Run(new BubbleFlowCommand(), "cells=32", setting)).Message.ShouldContain(message);

    [Test]
    public void ASurfaceMayMoveUnderACellAndAHalfInAStep()
    {
        const int Cells = 32;
        static FlowResult Grow(double cellsPerStep) =>
            FlowSolver.Solve(new(time => 0.3 + cellsPerStep * 2 / Cells * time, (_, _) => default), new(Cells, new(1, 1)));

        Grow(1.4).Stop.ShouldBe(StopReason.Finished);
        Should.Throw<InvalidProblemException>(() => Grow(1.6)).Message.ShouldContain("more steps");
    }

    private static SolverOutput Run(SolverCommand solver, params string[] settings) =>
        solver.Run(new Arguments(solver, settings), CancellationToken.None);
}
