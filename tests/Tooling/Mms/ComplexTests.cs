using System.Numerics;
using Harness.Formulas.Mms;
using static Harness.Tests.Tooling.Requests;

namespace Harness.Tests.Tooling;

internal sealed class ComplexTests
{
    private const string Schrodinger = "I*diff(psi,t) + diff(psi,x,2)/2 + abs(psi)^2*psi";

    private static readonly Dictionary<string, Func<Complex, Complex>> Functions = new()
    {
        ["exp(u) + log(u)"] = u => Complex.Exp(u) + Complex.Log(u),
        ["sin(u) + 2*cos(u) + 3*tan(u)"] = u => Complex.Sin(u) + (2 * Complex.Cos(u)) + (3 * Complex.Tan(u)),
        ["sinh(u) + 2*cosh(u) + 3*tanh(u)"] = u => Complex.Sinh(u) + (2 * Complex.Cosh(u)) + (3 * Complex.Tanh(u)),
        ["sech(u) + cot(u)"] = u => (1 / Complex.Cosh(u)) + (1 / Complex.Tan(u)),
        ["u^7 - 1/u^2 + sqrt(u) + u^(-2/3)"] = u =>
            Complex.Pow(u, 7) - (1 / (u * u)) + Complex.Sqrt(u) + Complex.Pow(u, -2.0 / 3),
        ["u^u + 2^u + u^pi"] = u => Complex.Pow(u, u) + Complex.Pow(2, u) + Complex.Pow(u, Math.PI),
        ["conj(u)*abs(u) + re(u)*i + im(u)*arg(u)"] = u =>
            (Complex.Conjugate(u) * u.Magnitude) + new Complex(u.Imaginary * u.Phase, u.Real),
    };

    private static IEnumerable<string> Texts => Functions.Keys;

    [TestCaseSource(nameof(Texts))]
    public void ValuesAndSlopesAreThoseOfComplexArithmetic(string text)
    {
        const double H = 1e-4;
        Complex At(double x) => Functions[text](new(x, 0.4 - (x * x)));
        Complex slope = ((8 * (At(-0.9 + H) - At(-0.9 - H))) - (At(-0.9 + (2 * H)) - At(-0.9 - (2 * H)))) / (12 * H);

        double[] actual = Request($"f={text}; g=diff({text}, x)", "u=x + I*(0.4 - x^2)").Derive().SourcesAt(-0.9);

        actual[..2].ShouldBe([At(-0.9).Real, At(-0.9).Imaginary], 1e-13);
        actual[2..].ShouldBe([slope.Real, slope.Imaginary], 1e-9);
    }

    [TestCase(Schrodinger, "psi=a*sech(a*(x - v*t))*exp(I*(v*x + (a^2 - v^2)*t/2))", true)]
    [TestCase(Schrodinger, "psi=a*sech(a*(x - v*t))*exp(I*(v*x + (a^2 + v^2)*t/2))", false)]
    [TestCase("laplacian(u) + k^2*u", "u=exp(i*k*(0.6*x + 0.8*y))", true)]
    [TestCase("laplacian(u) + conj(k)^2*u", "u=exp(i*k*(0.6*x + 0.8*y))", false)]
    [TestCase("laplacian(u) + a^2*u", "u=besselj(0, a*sqrt(x^2 + y^2)) + I*bessely(0, a*sqrt(x^2 + y^2))", true)]
    [TestCase("diff(u,t) + diff(u,x)", "u=x - t + I*x", false)]
    public void AClaimedSolutionIsJudgedInBothParts(string equation, string solution, bool isExact) =>
        Review.Residuals(Request(equation, solution, "a=1.3; v=0.7; k=2 + 0.3*I").Derive())
            .All(residual => residual.Evidence.Outcome == Outcome.Zero).ShouldBe(isExact);

    [Test]
    public void AJumpInTheImaginaryPartIsJudgedThere() =>
        Request("diff(u,t) + diff(u,x)", "u=heaviside(x - t) + I*heaviside(x - 2*t)").Derive().Jumps
            .Select(jump => jump?.Balance).ShouldBe([Balance.Holds, Balance.Broken]);

    [TestCase(Schrodinger, "", "", "psi_re psi_im", "psi_re psi_im")]
    [TestCase("I*psi + psi^2", "exp(I*x)", "", "psi_re psi_im", "psi_re psi_im")]
    [TestCase("diff(u,t) + diff(u,x)", "u=exp(I*(x - t))", "", "u_re u_im", "u_re u_im")]
    [TestCase("a=I*V*u; b=V - abs(u)^2", "u=I*x; V=x", "", "u_re u_im V", "a_re a_im b")]
    [TestCase("curl(curl(E))", "E=[I*y^2, x]", "", "E_x_re E_x_im E_y_re E_y_im", "E_x_re E_x_im E_y_re E_y_im")]
    [TestCase("I*diff(u,x,4) + i*u", "u=x^5", "I=2; i=3", "u", "u")]
    [TestCase("diff(I,t) - laplacian(I)", "", "", "I", "I")]
    [TestCase("a=diff(S,t) + S*I; b=diff(S,x) - I", "", "", "S I", "a b")]
    [TestCase("i^2", "x", "", "i", "i")]
    public void OnlyWhatIsComplexHasParts(string equations, string solutions, string parameters, string exact, string sources)
    {
        Derivation derivation = Request(equations, solutions, parameters).Derive();
        derivation.Exact.Select(field => field.Name).ShouldBe(exact.Split(' '));
        derivation.Sources.Select(field => field.Name).ShouldBe(sources.Split(' '));
    }

    [TestCase("psi=exp(I*x)", 1)]
    [TestCase("psi=exp(I*x) + I*t", 0)]
    [TestCase("", 0)]
    public void ATermVanishesOnlyIfBothItsPartsDo(string solution, int warnings) =>
        Review.Warnings(Request(Schrodinger, solution).Derive()).Count.ShouldBe(warnings);
}
