using CsCheck;
using Harness.Reference.Numerics;
using Harness.Reference.ParabolicLdg;
using Harness.Studies;
using Harness.Studies.ParabolicLdg;
using Harness.Verification;

namespace Harness.Tests.Properties;

/// <summary>The study holds the paper's data and the controls; these draw many more cases.</summary>
public class ParabolicLdgTests
{
    private static readonly Gen<LdgSettings> AnyScheme =
        Gen.Select(Gen.Int[0, 2], Gen.Enum<SspMethod>(), Gen.Int[30, 40], (degree, method, cells) =>
        new LdgSettings(cells, degree) { Method = method, Cfl = 0.8 * LdgStability.Limit(2, degree, method) });

    [Test]
    public void RoughDataStayPositiveAndKeepTheirMass() =>
        Gen.Select(Gen.Int[1, 2], Gen.Int, Gen.Int[2, 6].Select(halves => halves / 2.0), AnyScheme).ForAll(40, sample =>
        {
            (int dimension, int seed, double alpha, LdgSettings settings) = sample;
            LdgResult run =
                LdgSolver.Solve(LdgExamples.RandomSteps(dimension, seed) with { Alpha = alpha, EndTime = 1e-4 }, settings);

            run.Stop.ShouldBe(StopReason.Finished);
            run.History["min"].Min().ShouldBeGreaterThanOrEqualTo(0);
            LdgProperties.LowestValues(run).Y.Min().ShouldBeGreaterThanOrEqualTo(0);
            InvariantJudge.Judge(run.History.EveryStep("mass"), LdgProperties.MassConserved).Verdict.ShouldBe(Verdict.Pass);
        });

    [Test]
    public void SwappingTheAxesTransposesTheSolution() =>
        Gen.Select(Gen.Double[1, 3], Gen.Double[1, 3], Gen.Int[0, 2]).ForAll(10, sample =>
    {
        const int Cells = 6;
        (double alpha, double beta, int degree) = sample;
        static double Initial(double x, double y) => 3 * x * double.SinPi(x) * double.SinPi(y);
        var problem = new LdgProblem(2, Initial) { Alpha = alpha, Beta = beta, EndTime = 0.002 };
        var swapped = problem with { Initial = (x, y) => Initial(y, x), Alpha = beta, Beta = alpha };

        ArraySegment<double> u = LdgSolver.Solve(problem, new(Cells, degree)).Solution.Averages;
        ArraySegment<double> v = LdgSolver.Solve(swapped, new(Cells, degree)).Solution.Averages;

        u.Select((_, cell) => v[cell / Cells + Cells * (cell % Cells)]).ToArray().ShouldBe([.. u], 1e-9);
    });

    [TestCase(1.0)]
    [TestCase(2.5)]
    public void HeatEntersAnEmptyDomainFromTheBoundary(double alpha)
    {
        var problem = new LdgProblem(1, (_, _) => 0) { Boundary = (_, _, _) => 3, Alpha = alpha, SourceFactor = 0, EndTime = 2 };
        LdgSolver.Solve(problem, new(8, 1)).Solution.Averages.ShouldAllBe(average => Math.Abs(average - 3) < 1e-6);
    }

    [Test]
    public void AStepAllocatesNothing([Values(1, 2)] int dimension) =>
        Allocations.Of(new LdgSolver(dimension == 1 ? LdgExamples.Example33 : LdgExamples.Example37, new(10, 2)).Step)
            .ShouldBe(0);
}
