using Harness.Formulas;
using Harness.Formulas.Mms;
using static Harness.Tests.Tooling.Requests;

namespace Harness.Tests.Tooling;

internal sealed class ReviewTests
{
    [TestCase("diff(u,t) - diff(u,x,2)", "u=exp(-x^2/(4*t))/sqrt(t)", Outcome.Zero)]
    [TestCase("diff(u,t) + 6*u*diff(u,x) + diff(u,x,3)", "u=2*sech(x - 4*t)^2", Outcome.Zero)]
    [TestCase("diff(u,t) - diff(u,x,2) - u*(1 - u)", "u=(1 + exp(x/sqrt(6) - 5*t/6))^-2", Outcome.Zero)]
    [TestCase("diff(u,t) - diff(u^2,x,2)", "u=max(0, 1 - x^2/(12*t^(2/3)))/t^(1/3)", Outcome.Zero)]
    [TestCase("laplacian(u)", "u=1e20*(log(x^2 + y^2) + atan2(y, x))", Outcome.Zero)]
    [TestCase("diff(u,t) + 6*u*diff(u,x) + diff(u,x,3)", "u=2*sech(x - 4.00000001*t)^2", Outcome.NotZero)]
    [TestCase("diff(u,t) - diff(u,x,2)", "u=1e-30*exp(-t)*sin(2*x)", Outcome.NotZero)]
    [TestCase("diff(u,t) - diff(u,x,2)", "u=1e12 + exp(-t)*sin(2*x)", Outcome.NotZero)]
    [TestCase("diff(u,x,2)", "u=max(0, x - 3)^3", Outcome.NotZero)]
    [TestCase("diff(u,x) - 1", "u=abs(x)", Outcome.NotZero)]
    [TestCase("diff(u,x)", "u=exp(-(x - 1e6)^2)", Outcome.NotZero)]
    [TestCase("diff(u,x)", "u=exp(-1000 - x^2)", Outcome.Unknown)]
    [TestCase("diff(u,t)", "u=sqrt(-1 - x^2)", Outcome.Unknown)]
    public void AClaimedSolutionIsJudgedAgainstItsOwnRoundOff(string equation, string solution, Outcome expected) =>
        Review.Residuals(Request(equation, solution).Derive()).Single().Evidence.Outcome.ShouldBe(expected);

    [TestCase("diff(u,t) - laplacian(u)", "u=sin(x)", "The term diff(u,t) of the equation vanishes")]
    [TestCase("diff(u,t) - 3*laplacian(u)", "u=t*exp(x)*sin(y)", "The term 3*laplacian(u) of")]
    [TestCase("u + diff(u,x)*u", "u=sin(x)^2 + cos(x)^2", "The term diff(u,x)*u of")]
    [TestCase("div(grad(u) + u*grad(v))", "u=x^3; v=1 + t", "The term u*grad(v) of")]
    [TestCase("u", "u=x; v=y", "Nothing uses the solution v")]
    public void AWeakSolutionGetsOneWarning(string equation, string solutions, string warning) =>
        Review.Warnings(Request(equation, solutions).Derive()).ShouldHaveSingleItem().ShouldContain(warning);

    [TestCase("u=sin(x)")]
    [TestCase("u=sin(x)*abs(x)")]
    [TestCase("u=sqrt(x)")]
    public void ASourceWithNoLimitOnTheAxisGetsAWarning(string solution) =>
        Review.Warnings((Request("laplacian(u)", solution) with { Coordinates = Coordinates.Spherical }).Derive())
            .ShouldHaveSingleItem().ShouldContain("source_u cannot be evaluated at radius 0");

    [Test]
    public void ASmallTermIsNotAVanishingOne() =>
        Review.Warnings(Request("u + 1e-20*diff(u,x,2)", "u=sin(x)").Derive()).ShouldBeEmpty();

    [Test]
    public void AProposalIsPositiveUnsymmetricAndExercisesEveryTerm()
    {
        Derivation derivation = Request("a=diff(u,t,2) + diff(u,x,y,z) + log(v); b=diff(v,x,5) + sqrt(u)").Derive();
        Review.Warnings(derivation).ShouldBeEmpty();
        var random = new Random(3);
        double[][] images = [[0.2, 0.3, 0.6, 1], [0.3, 0.2, 0.6, 1], [0.8, 0.3, 0.6, 1], [-0.2, 0.3, 0.6, 1], [0.6, 0.3, 0.2, 1]];
        Formula[] fields = [.. derivation.Exact.Select(field => derivation.FormulaOf(field.Value))];
        fields.SelectMany(field => images.Select(point => Math.Round(field.At(point), 6))).Distinct().Count().ShouldBe(10);
        for (int trial = 0; trial < 200; trial++)
        {
            double[] point = [.. Enumerable.Range(0, 4).Select(_ => 20 * (random.NextDouble() - 0.5))];
            fields.Min(field => field.At(point)).ShouldBeGreaterThan(1);
        }
    }

    [TestCase(Coordinates.Cartesian, 2)]
    [TestCase(Coordinates.Cartesian, 3)]
    [TestCase(Coordinates.Axisymmetric, 2)]
    public void AProposedIncompressibleFlowHasNoDivergence(Coordinates coordinates, int dimension)
    {
        Derivation flow = new MmsRequest { Preset = "ghost-fem", Coordinates = coordinates, Dimension = dimension }.Derive();
        Review.Warnings(flow).ShouldBeEmpty();
        Review.Residuals(flow).Select(residual => residual.Evidence.Outcome)
            .ShouldBe([.. Enumerable.Repeat(Outcome.NotZero, dimension), Outcome.Zero]);
    }
}
