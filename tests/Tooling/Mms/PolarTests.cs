using Harness.Formulas;
using Harness.Formulas.Mms;
using static Harness.Tests.Tooling.Requests;

namespace Harness.Tests.Tooling;

internal sealed class PolarTests
{
    /// <summary>The same field in Cartesian form is the independent reference.</summary>
    [TestCase("laplacian(u)")]
    [TestCase("laplacian(laplacian(p))")]
    [TestCase("grad(u)")]
    [TestCase("curl(u)")]
    [TestCase("dot(u, grad(u)) + grad(div(u))")]
    [TestCase("div(p*(grad(u) + 2*transpose(grad(u))) - p*identity())")]
    [TestCase("div(outer(u, grad(p)))")]
    [TestCase("curl(curl(u))")]
    [TestCase("cross(u, grad(p))")]
    [TestCase("u*(det(grad(u)) + inner(grad(u), grad(u)))")]
    public void CalculusAgreesWithTheSameFieldInCartesianForm(string equation)
    {
        const string Parts = "a=sin(r + z)*cos(theta); b=r^2*exp(z + sin(2*theta)); c=cos(r*z + theta)";
        foreach ((Coordinates coordinates, string axial, string height) in
            (IEnumerable<(Coordinates, string, string)>)[(Coordinates.Polar, "", "0.4"), (Coordinates.Cylindrical, ", c", "z")])
        {
            MmsRequest With(string vector, string helpers) => Request(
                $"f={equation}", $"p=exp(r/2)*cos(theta + a); u={vector}", "", $"{Parts.Replace("z", height)}; {helpers}");
            Derivation polar = (With($"[a, b{axial}]", "") with { Coordinates = coordinates, HasCartesianFrame = true }).Derive();
            Derivation plain = With($"[(a*x - b*y)/r, (a*y + b*x)/r{axial}]", "r=sqrt(x^2 + y^2); theta=atan2(y, x)").Derive();

            polar.InFrame(polar.Forcings[0]).Fields.Select(field => polar.FormulaOf(field.Value).At(-0.7, 0.5, 0.3)).ToArray()
                .ShouldBe(plain.SourcesAt(-0.7, 0.5, 0.3), 1e-11, $"{coordinates}");
        }
    }

    [TestCase("u=r^3*cos(2*theta)")]
    [TestCase("u=x^3*cos(2*y)")]
    public void TheFunctionsTakeTheRadiusAndTheAngle(string solution) =>
        Polar("laplacian(u)", solution).Derive().SourcesAt(2, 0.3).ShouldBe([(9 - 4) * 2 * Math.Cos(0.6)], 1e-14);

    [Test]
    public void AtTheOriginASourceHasItsLimit() =>
        Polar("laplacian(u)", "u=besselj(0, 3*r) + exp(2*r*cos(theta))").Derive().SourcesAt(0, 0.3).ShouldBe([-9 + 4], 1e-14);

    [Test]
    public void ADefinitionMayTakeTheNameOfACoordinate() =>
        (Request("theta*u", "u=x*y", "theta=3") with { Coordinates = Coordinates.Polar }).Derive().SourcesAt(2, 5).ShouldBe([30]);

    [TestCase("u=r^3*sin(3*theta)", false)]
    [TestCase("u=r^3*sin(2*theta/3)", true)]
    public void ASolutionThatIsNotPeriodicGetsAWarningInACartesianFrame(string solution, bool jumps) =>
        Review.Warnings((Polar("u", solution) with { HasCartesianFrame = true }).Derive())
            .Any(warning => warning.Contains("jumps across the negative x axis")).ShouldBe(jumps);

    [TestCase("u=r*x", "write r*cos(theta) for the Cartesian x")]
    [TestCase("u=[r, r, r]", "A polar vector is [radial, azimuthal], but this is a vector of 3")]
    [TestCase("u=r*phi", "Here x is the radius r and y the angle theta.")]
    public void ABadRequestSaysWhatIsWrong(string solution, string message) =>
        Should.Throw<FormulaException>(() => Polar("u", solution).Derive()).Message.ShouldContain(message);

    private static MmsRequest Polar(string equation, string solution) =>
        Request(equation, solution) with { Coordinates = Coordinates.Polar };
}
