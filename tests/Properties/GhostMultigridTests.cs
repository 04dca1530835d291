using CsCheck;
using Harness.Formulas;
using Harness.Reference.GhostMultigrid;
using Harness.Reference.Numerics;
using Harness.Studies;
using Harness.Studies.GhostMultigrid;
using Harness.Verification;

namespace Harness.Tests.Properties;

/// <summary>The study holds the paper's domains and the controls; these draw many more, and try the guards.</summary>
public class GhostMultigridTests
{
    private static readonly Gen<(LevelSet, Condition)> AnyEllipse =
        Gen.Select(Gen.Int.Select(GhostProperties.RandomEllipse), Gen.Enum<Condition>());

    [Test]
    public void AQuadraticIsExactOnAnyEllipse() => AnyEllipse.ForAll(30, sample =>
    {
        PoissonResult run = PoissonSolver.Solve(GhostSolution.Quadratic.On(sample.Item1.With(sample.Item2)), new(64));
        InvariantJudge.Judge(GhostProperties.QuadraticErrors(run), GhostProperties.Exact).Verdict.ShouldBe(Verdict.Pass);
    });

    [Test]
    public void TheOrderIsTwoOnAnyEllipse() => AnyEllipse.ForAll(8, sample => ShouldBeOfSecondOrder(sample.Item1, sample.Item2));

    [Test]
    public void TheOrderIsTwoWhereTheBoundaryMeetsGridPoints(
        [Values("x^2 + y^2 - 0.625^2", "((x - 0.125)/0.75)^2 + (y/0.5)^2 - 1", "x + y - 0.25")] string phi,
            [Values] bool neumann) =>
        ShouldBeOfSecondOrder(Shape(2, phi), neumann ? Condition.Neumann : Condition.Dirichlet);

    [TestCase("1", "empty")]
    [TestCase("x^2 + y^2", "empty")]
    [TestCase("sqrt(x) - 1", "NaN")]
    [TestCase("(x/0.7)^2 + (y/0.005)^2 - 1", "thinner than the grid")]
    [TestCase("(x/0.7)^2 + ((y - 0.015)/0.005)^2 - 1", "thinner than the grid")]
    [TestCase("max(x^2 + y^2 - 0.5, 0.004 - abs(y - 0.013))", "thinner than the grid")]
    [TestCase("max(x^2 + y^2 - 0.5, 0.005^2 - x^2 - y^2)", "thinner than the grid")]
    [TestCase("max(x^2 + y^2 - 0.5, 0.005^2 - (x - 0.015)^2 - (y - 0.015)^2)", "thinner than the grid")]
    [TestCase("max(-0.5 - x, 0.005^2 - (x - 0.975)^2 - (y - 0.01)^2)", "thinner than the grid")]
    public void ADomainThatTheGridCannotHoldIsRefused(string phi, string message) =>
        Should.Throw<InvalidProblemException>(() =>
            PoissonSolver.Solve(Shape(2, phi).With(Condition.Dirichlet), new(64))).Message.ShouldContain(message);

    [TestCase("x^2 + y^2 - 0.5")]
    [TestCase("min(x + 0.6, (x - 0.3)^2 + y^2 - 0.1)")]
    public void ASingularNeumannProblemIsRefused(string phi) =>
        Should.Throw<InvalidProblemException>(() =>
            PoissonSolver.Solve(new(Shape(2, phi), Condition.Neumann), new(32))).Message.ShouldContain("singular");

    [TestCase("ghost-poisson")]
    [TestCase("ghost-factor")]
    public void ADivergingCycleGivesNoNumber(string solver) =>
        Run(solver, "dtau=3").Failure.ShouldNotBeNull().ShouldContain("diverged");

    /// <summary>Each expected value is the exact solution for f = 1 at the probe.</summary>
    [TestCase(0.0036, "level-set=(x - 0.05)^2 + (y - 0.06)^2 - 0.0144", "probe=0.05,0.06", "cells=256")]
    [TestCase(0.0900, "level-set=x^2 + y^2 - 0.36", "cells=51")]
    [TestCase(0.0600, "level-set=x^2 + y^2 + z^2 - 0.36", "dimension=3", "cells=32")]
    [TestCase(0.1800, "level-set=abs(x) - 0.6", "dimension=1")]
    [TestCase(0.5000, "boundary=neumann", "reaction=2")]
    [TestCase(0.0244, "level-set=max(0.09 - x^2 - y^2, x^2 + y^2 - 0.49)", "probe=0.5,0", "source=1.2", "cells=128")]
    [TestCase(0.07367, "level-set=max(abs(x), abs(y)) - 0.5")]
    public void OtherDomainsAreSolved(double expected, params string[] settings)
    {
        SolverOutput output = Run("ghost-poisson", settings);
        output.Failure.ShouldBeNull();
        output.Quantities[0].Value!.Value.ShouldBe(expected, 0.02 * expected);
    }

    [Test]
    public void ACycleAllocatesNothing([Values(2, 3)] int dimension) => Allocations.Of(
        new PoissonSolver((dimension == 2 ? GhostExamples.Flower : GhostExamples.Ellipsoid).With(Condition.Dirichlet),
            new(64) { Coarsest = 8 })
            .Multigrid.Cycle).ShouldBe(0);

    private static LevelSet Shape(int dimension, string phi) =>
        new(dimension, Formula.Parse(phi, "x", "y", "z").Compile("x", "y", "z"));

    private static SolverOutput Run(string name, params string[] settings)
    {
        SolverCommand solver = new GhostMultigridStudy().Solvers.Single(solver => solver.Name == name);
        return solver.Run(new Arguments(solver, settings), CancellationToken.None);
    }

    private static void ShouldBeOfSecondOrder(LevelSet domain, Condition condition)
    {
        GhostSolution wave = GhostSolution.Waves[1];
        NodalSolution[] solutions =
            [.. Sizes.Doubling(32, 256).Select(n => PoissonSolver.Solve(wave.On(domain.With(condition)), new(n)).Solution)];
        foreach (Func<NodalSolution, double[]> errors in new[] { wave.Errors, wave.GradientErrors })
        {
            var check = OrderJudge.Judge([.. solutions.Select(u => new Level(u.Grid.Nodes.Spacing, errors(u).Max(Math.Abs)))],
                GhostOrders.OnCutCells);
            check.Verdict.ShouldBe(Verdict.Pass, Ladders.Describe(check));
        }
    }
}
