using CsCheck;
using Harness.Reference.GhostFem;
using Harness.Reference.Numerics;
using Harness.Studies;
using Harness.Studies.GhostFem;
using Harness.Verification;

namespace Harness.Tests.Properties;

/// <summary>The study holds the paper's shapes and the controls; these turn them at random, and try the guards.</summary>
public class GhostFemTests
{
    private static readonly Gen<(LevelSet Shape, double Angle)> AnyBody =
        Gen.Select(Gen.Int[1, 2].Select(i => Bodies.All[i].Shape), Gen.Double[0, Math.PI]);

    [Test]
    public void ALinearFlowIsExactAroundAnyBody() => Gen.Select(AnyBody, Gen.Int[20, 26], Gen.Int[20, 26]).ForAll(10, sample =>
    {
        ((LevelSet shape, double angle), int cellsX, int cellsY) = sample;
        FemResult run =
            FemSolver.Solve(FemProperties.Linear.Around(new BodyMotion(angle).Of(shape)(1)), new(cellsX, cellsY, null));

        // The pressure's diagonal of 1e-10 can move a node of a small cut by more than this, so it is the L² error that is held.
        FemProperties.Linear.Errors(run.Flow).L2.ShouldBeLessThan(1e-6);
    });

    [Test]
    public void NoiseDecaysWithTheSafePenalty() => Gen.Select(AnyBody, Gen.Int[0, 1000], Gen.Int[2, 6]).ForAll(8, sample =>
    {
        ((LevelSet shape, double angle), int seed, int decades) = sample;
        FemResult run = FemSolver.Solve(
            FemProperties.Noise(shape, angle, seed),
                FemExamples.Unsteady(20, 20 * Math.Pow(10, -decades), 20) with { Penalty = NitschePenalty.Safe });
        run.Stop.ShouldBe(StopReason.Finished);
        InvariantJudge.Judge(run.History.EveryStep("energy"), FemProperties.Decays).Verdict.ShouldBe(Verdict.Pass);
    });

    [Test]
    public void AClosedBoxForgetsAConstantPressure()
    {
        FlowField flow = FemSolver.Solve(FemProperties.Linear.Around(Bodies.Ellipse), new(20, 20, null)).Flow;
        int velocities = 2 * flow.Mesh.Grid.Nodes;
        FlowField raised = flow with { Values = [.. flow.Values[..velocities], .. flow.Values[velocities..].Select(p => p + 7)] };

        flow.Samples.Sum(sample => sample.Weight * sample.Flow.Pressure).ShouldBe(0, 1e-12);
        raised.WithoutMeanPressure().Values.ShouldBe(flow.Values, 1e-11);
    }

    [Test]
    public void TheBodysSurfaceMovesWithItsVelocity([Values] bool deforms)
    {
        const double Time = 0.013, Delta = 1e-6;
        var motion = new BodyMotion(0.7, 0.2, 3, deforms);
        Func<double, LevelSet> body = motion.Of(Bodies.Ellipse);
        var at = new Point(0.3, -0.2);
        Point velocity = motion.Velocity(at, Time);
        body(Time + Delta)[at + Delta * velocity].ShouldBe(body(Time - Delta)[at - Delta * velocity], 1e-12);
    }

    [Test]
    public void APeriodIsReadFromASampledWave()
    {
        var history = new History("t", "drag", "lift", "pressure-drop");
        foreach (double t in Enumerable.Range(0, 100).Select(step => step / 100.0))
        {
            history.Record(t, 3 + 0.03 * double.CosPi(12 * t + 0.3), double.CosPi(6 * t), 2.5 + 0.1 * double.CosPi(6 * t));
        }

        Shedding period = new Cylinder(Inflow: 1.5).LastPeriod(history).ShouldNotBeNull();
        new[] { period.MaxDrag, period.MaxLift, period.Strouhal, period.PressureDrop }.ShouldBe([3.03, 1, 0.3, 2.4], 1e-4);
    }

    [TestCase("leaves the box", "shape=disk", "radius=1.1")]
    [TestCase("leaves the box", "shape=disk", "omega=0", "amplitude=0.9", "frequency=0.5", "end-time=0.5")]
    [TestCase("too small", "shape=disk", "radius=0.01", "cells=9")]
    [TestCase("outruns", "shape=ellipse", "dt=1", "cells=56")]
    [TestCase("outside the fluid", "probe-x=0", "probe-y=0")]
    public void ABodyThatTheGridCannotFollowIsRefused(string message, params string[] settings)
    {
        var solver = new FemFlowCommand();
        Should.Throw<InputException>(() =>
            solver.Run(new Arguments(solver, settings), CancellationToken.None)).Message.ShouldContain(message);
    }

    [Test]
    public void AnInstabilityGivesNoNumber()
    {
        var solver = new FemFlowCommand();
        solver.Run(new Arguments(solver, ["omega=0", "lid=1", "dt=1e-4", "end-time=0.01"]), CancellationToken.None)
            .Failure.ShouldNotBeNull().ShouldContain("penalty=safe");
    }
}
