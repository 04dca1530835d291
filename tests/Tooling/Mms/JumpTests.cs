using Harness.Formulas.Mms;
using static Harness.Tests.Tooling.Requests;

namespace Harness.Tests.Tooling;

internal sealed class JumpTests
{
    private const string Burgers = "diff(u,t) + diff(u^2/2,x)";

    /// <summary>A shock of Burgers' equation moves at the mean of its two sides.</summary>
    [TestCase(Burgers, "u=1 - heaviside(x - t/2)", Balance.Holds)]
    [TestCase(Burgers, "u=1 - heaviside(x - 0.9*t)", Balance.Broken)]
    [TestCase(Burgers, "u=1 - heaviside(x - 0.5000001*t)", Balance.Broken)]
    [TestCase(Burgers, "u=3*heaviside(1.85*t - x) + 0.7*heaviside(x/t - 1.85)", Balance.Holds)]
    [TestCase(Burgers, "u=1.2 - 0.3*sign(x - 1e7 - 1.3*t)", Balance.Broken)]
    [TestCase(Burgers, "u=1.2 - 0.3*sign((x - 1.3*t)^3)", Balance.Broken)]
    [TestCase(Burgers, "u=1 - (x - 1.3*t)/abs(x - 1.3*t)", Balance.Broken)]
    [TestCase(Burgers, "u=1e-20*(1 - heaviside(x - 0.9e-20*t))", Balance.Broken)]
    [TestCase(Burgers, "u=x/t*heaviside(x)*heaviside(sqrt(2*t) - x)", Balance.Holds)]
    [TestCase(Burgers, "u=x/t*heaviside(x)*heaviside(2*t^0.4 - x)", Balance.Broken)]
    [TestCase(Burgers, "u=max(0, min(1, x/t))", null)]
    [TestCase("diff(u,t) + u*diff(u,x)", "u=1 - heaviside(x - 0.9*t)", Balance.NotConservative)]
    [TestCase("diff(u,t) + 0.7*diff(u,x)", "u=floor(3*(x - 0.7*t))", Balance.Holds)]
    [TestCase("diff(u,t) + 0.7*diff(u,x)", "u=ceiling(x - t)", Balance.Broken)]
    [TestCase("diff(u,t) + diff(u,x)", "u=heaviside(0.001 - abs(x - 0.4 - 2*t))", Balance.Broken)]
    [TestCase("diff(u,t) + div([-y,x]*u)", "u=heaviside(0.04 - (x - cos(t))^2 - (y - sin(t))^2)", Balance.Holds)]
    [TestCase("diff(u,t) + div([y,-x]*u)", "u=heaviside(0.04 - (x - cos(t))^2 - (y - sin(t))^2)", Balance.Broken)]
    [TestCase("diff(u,t) + diff(u,x)", "u=sin(x - t)*heaviside(y)", null)]
    [TestCase("diff(u,x,2)", "u=abs(x - 0.3)", Balance.Broken)]
    [TestCase("diff(u,x,2)", "u=max(x, 1 - x)", Balance.Broken)]
    [TestCase("diff(u,x,2)", "u=sqrt((x - 0.3)^2)", Balance.Broken)]
    [TestCase("diff(u,x,2)", "u=heaviside(x)", Balance.TooSingular)]
    [TestCase("diff(u,t,2) - 4*diff(u,x,2)", "u=abs(x - 2*t)", Balance.Holds)]
    [TestCase("div((1 + 3*heaviside(x - 0.3))*grad(u))", "u=x", Balance.Broken)]
    [TestCase("div((1 + 3*heaviside(x - 0.3))*grad(u))", "u=min(x - 0.3, (x - 0.3)/4)", null)]
    [TestCase("diff(u,t) - diff(u^2,x,2)", "u=max(0, 1 - x^2/(12*t^(2/3)))/t^(1/3)", null)]
    [TestCase("diff(u,t) - diff(u^3,x,2)", "u=sqrt(max(0, 1 - x^2/(12*sqrt(t))))/t^(1/4)", null)]
    [TestCase("diff(abs(u)*u,x,2) - 2", "u=2 + exp(x)", null)]
    [TestCase(Burgers, "u=1 - heaviside(tanh(50*(x - 0.9*t - 4)))", Balance.Broken)]
    [TestCase(Burgers, "u=1 - heaviside(tanh(50*(x - 0.5*t - 4)))", Balance.Holds)]
    [TestCase(Burgers, "u=1 - heaviside(tanh(1e30*(x - 0.9*t - 4)))", Balance.NotFound)]
    [TestCase(Burgers, "u=1 - heaviside(1/(x - 0.9*t))", Balance.Broken)]
    [TestCase(Burgers, "u=0.5 - atan(1/(x - 0.9*t))/pi - atan(x - 0.9*t)/pi", Balance.Broken)]
    [TestCase(Burgers, "u=0.5 - atan(1/(x - 0.5*t))/pi - atan(x - 0.5*t)/pi", Balance.Holds)]
    [TestCase("diff(u,t) + diff(u,x)", "u=heaviside(exp(-1e8*(x - 2*t - 5)^2) - 0.5)", Balance.Broken)]
    [TestCase("diff(u,t) + diff(u,x)", "u=atan2(sin(x - 2*t), cos(x - 2*t)) - x + 2*t", Balance.Broken)]
    [TestCase("diff(u,t) + diff(u,x)", "u=atan2(sin(x - t), cos(x - t))", Balance.Holds)]
    [TestCase("diff(u,t) + diff(u,x)", "u=atan(tan(x - 2*t)) - x + 2*t", Balance.Broken)]
    [TestCase("laplacian(u)", "u=(x^2 + y^2)*sin(2*atan2(y, x))", null)]
    [TestCase("diff(u,t) - u^2", "u=1/(1 - t)", null)]
    [TestCase("diff(u,t) + diff(u,x)", "u=exp(1/(x - t)) + sqrt(2 + 1/(x - t)^2)/(x - t)", null)]
    [TestCase("diff(u,t) - diff(u,x,2)", "u=erf(x/sqrt(4*t))", null)]
    public void EachDifferentiatedJumpIsJudgedAndWarnedOf(string equation, string solution, Balance? expected)
    {
        Derivation derivation = Request(equation, solution).Derive();
        (derivation.Jumps.Single()?.Balance).ShouldBe(expected);
        Review.Warnings(derivation).Count(warning => warning.Contains("differentiates a jump", StringComparison.Ordinal))
            .ShouldBe(expected is null ? 0 : 1);
    }

    /// <summary>At Mach 2 with γ = 1.4, the density rises by 8/3 and the pressure by 4.5.</summary>
    [TestCase("4.5", Balance.Holds, Balance.Holds, Balance.Holds)]
    [TestCase("4.4", Balance.Holds, Balance.Broken, Balance.Broken)]
    public void EachLawOfASystemHasItsOwnCondition(string pressure, params Balance[] expected)
    {
        string states = $"rho=1.4*(1 + 5/3*behind); u=[1.25*behind]; p=1 + ({pressure} - 1)*behind";
        MmsRequest shock = Request("", states, helpers: "behind=heaviside(2*t - x)");
        (shock with { Preset = "euler" }).Derive().Jumps.Select(jump => jump!.Balance).ShouldBe(expected);
    }

    [TestCase("--preset burgers --solution u=1-heaviside(x-0.9*t)", 3, "differentiated twice")]
    [TestCase("--preset burgers --param nu=0 --solution u=1-heaviside(x-0.9*t)", 3, "conservation form")]
    [TestCase("--equation diff(u,t)+diff(u^2/2,x) --solution u=1-heaviside(x-0.9*t)", 1, "does not hold")]
    [TestCase("--equation diff(u,t)+diff(u^2/2,x) --solution u=1-heaviside(x-0.5*t)", 0, "weak solution")]
    public async Task VerifyPassesOnlyAJumpThatItHasChecked(string arguments, int exitCode, string words)
    {
        using var scratch = new Scratch();
        var result = await scratch.Harness(["mms", "--verify", .. arguments.Split(' ')]);
        result.ExitCode.ShouldBe(exitCode, result.StandardError);
        result.StandardOutput.ShouldContain(words);
        result.StandardError.ShouldContain("differentiates a jump");
    }
}
