using Harness.Formulas.Mms;
using static Harness.Tests.Tooling.Requests;

namespace Harness.Tests.Tooling;

/// <summary>A residual is looked for in layers that are far too thin for any seeded point to lie in.</summary>
internal sealed class ThinLayerTests
{
    private const string Burgers = "diff(u,t) + diff(u^2/2,x)";

    /// <summary>The viscous shock from 1 to 0 has the speed 1/2 and the width 4ν.</summary>
    [Test]
    public void AViscousShockHasOneSpeed(
        [Values("1e-2", "1e-5", "1e-9")] string nu, [Values("0.5", "0.51", "0.9")] string speed) =>
        OutcomeOf($"{Burgers} - {nu}*diff(u,x,2)", $"u=0.5 - 0.5*tanh((x - {speed}*t - 0.3)/(4*{nu}))")
            .ShouldBe(speed == "0.5" ? Outcome.Zero : Outcome.NotZero);

    [TestCase("u=0.5 - 0.5*tanh(1e5*(x - 0.9*t - 0.3))")]
    [TestCase("u=max(0, min(1, 0.5 - 1e4*(x - 0.9*t - 0.3)))")]
    public void NoLayerSolvesTheInviscidEquation(string solution) => OutcomeOf(Burgers, solution).ShouldBe(Outcome.NotZero);

    [Test]
    public void APulseOnASmoothWaveMustMoveWithIt(
        [Values("exp(-1e12*(@)^2)", "sech(3e6*(@))", "erf(1e7*tanh(50*(@)))", "max(0, 1 - 1e6*abs(@))", "1/(1 + exp(1e6*(@)))")]
        string pulse,
        [Values("0.7", "1.3")] string speed)
    {
        string placed = pulse.Replace("@", $"x + 2*y - {speed}*t - 3.7", StringComparison.Ordinal);
        OutcomeOf("diff(u,t) + 0.7*diff(u,x)", $"u=sin(x - 0.7*t)^2 + {placed}")
            .ShouldBe(speed == "0.7" ? Outcome.Zero : Outcome.NotZero);
    }

    [Test]
    public void ATermThatLivesInALayerDoesNotVanish() =>
        Review.Warnings(Request(Burgers, "u=0.5 - 0.5*tanh(1e7*(x - 0.9*t - 0.3))").Derive()).ShouldBeEmpty();

    private static Outcome OutcomeOf(string equation, string solution) =>
        Review.Residuals(Request(equation, solution).Derive()).Single().Evidence.Outcome;
}
