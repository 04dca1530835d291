using Harness.Formulas;
using static Harness.Tests.Tooling.Requests;

namespace Harness.Tests.Tooling;

internal sealed class DerivationTests
{
    [TestCase("dot(u, grad(u))")]
    [TestCase("dot(grad(u), u)")]
    [TestCase("dot(2*u, grad(u)/2)")]
    [TestCase("div(outer(u, u)) - u*div(u)")]
    [TestCase("u[0]*diff(u,x) + u[1]*diff(u,y)")]
    public void AdvectionMeansTheSameHoweverItIsWritten(string advection) =>
        Request(advection, "u=[x*y, x^2]").Derive().SourcesAt(2, 3).ShouldBe([(6 * 3) + (4 * 2), 6 * 4]);

    [Test]
    public void DefinitionsMayComeInAnyOrder() =>
        Request("div(flux)", "u=x^3 + y", "b=2*a; a=1.5", "flux=k*grad(u); k=b*x").Derive().SourcesAt(2, 0).ShouldBe([108]);

    [TestCase("laplacian(u)", "u=x", "u")]
    [TestCase("laplacian(T)", "x*y", "T")]
    [TestCase("grad(p) - laplacian(u)", "p=x; u=[x,y]", "u_x u_y")]
    [TestCase("a=diff(u,t); b=grad(u)", "u=x*z", "a b_x b_y b_z")]
    [TestCase("diff(q,t)", "q=[x,1,2,t]", "q_0 q_1 q_2 q_3")]
    public void SourcesAreNamedAfterEquationsOrUnknowns(string equations, string solutions, string names) =>
        Request(equations, solutions).Derive().Sources.Select(source => source.Name).ShouldBe(names.Split(' '));

    /// <summary>The same field in Cartesian components is the independent reference. At z = 0 the two frames agree.</summary>
    [TestCase("laplacian(u)")]
    [TestCase("dot(u, grad(u)) + grad(div(u))")]
    [TestCase("div(p*(grad(u) + transpose(grad(u))) - p*identity())")]
    [TestCase("div(outer(u, grad(p)))")]
    [TestCase("cross(u, curl(u)) + curl(curl(u))")]
    [TestCase("u*(laplacian(p) + inner(grad(u), grad(u)) + trace(grad(u)))")]
    public void CurvedCoordinatesAgreeWithTheSameFieldInCartesianOnes(string equation)
    {
        const string Parts = "a=sin(r)*exp(s); b=cos(r*s); c=r^2*(1 + s)";
        double[] Source(Coordinates coordinates, string solutions, string helpers) =>
            (Request(equation, $"p=exp(r/2)*cos(s); {solutions}", "", $"{Parts}; {helpers}") with { Coordinates = coordinates })
                .Derive().SourcesAt(0.7, helpers.Contains("s=y") ? 0.4 : 0, 0, 0);

        Source(Coordinates.Axisymmetric, "u=[a, b, c]", "r=x; s=y")
            .ShouldBe(Source(Coordinates.Cartesian, "u=[a*x - c*z, b*r, a*z + c*x]/r", "r=sqrt(x^2 + z^2); s=y"), 1e-12);
        Source(Coordinates.Axisymmetric, "u=[a, b]", "r=x; s=y")
            .ShouldBe(Source(Coordinates.Cartesian, "u=[a*x, b*r, a*z]/r", "r=sqrt(x^2 + z^2); s=y")[..2], 1e-12);
        Source(Coordinates.Spherical, "u=[a]", "r=x; s=1")
            .ShouldBe(Source(Coordinates.Cartesian, "u=a*[x, y, z]/r", "r=sqrt(x^2 + y^2 + z^2); s=1")[..1], 1e-12);
    }

    [Test]
    public void ADeterminantAndAnInverseAreThoseOfLinearAlgebra()
    {
        Request("f=det(grad(u))", "u=[x^2*y, x + y^3]").Derive().SourcesAt(2, 3).ShouldBe([(12 * 27) - 4]);
        Request("f=inv(grad(u))", "u=[x*y, x + 2*y]").Derive().SourcesAt(2, 3).ShouldBe([0.5, -0.5, -0.25, 0.75]);
        const string Identities = "f=dot(inv(F), F) - identity(); piola=div(det(F)*transpose(inv(F)))";
        Request(Identities, "u=[sin(y*z), x*z^2, x*y]", "", "F=2*identity() + grad(u)")
            .Derive().SourcesAt(0.3, 0.7, 0.45).ShouldBe(new double[12], 1e-14);
    }

    [Test]
    public void ARigidRotationHasItsVorticityAlongTheAxis() =>
        Manufactured.Sources("curl(u)", Coordinates.Axisymmetric, ("u", "[0, 0, x]")).Select(part => part.At(1, 0))
            .ShouldBe([0, 2, 0]);

    [TestCase("laplacian(u)", Coordinates.Spherical, "exp(-x^2) + cos(x^2)", -6)]
    [TestCase("laplacian(u)", Coordinates.Axisymmetric, "cos(2*x)*exp(y)", -8 + 1)]
    [TestCase("laplacian(laplacian(u))", Coordinates.Spherical, "cos(x)", 120.0 / 24)]
    [TestCase("div(u)^2", Coordinates.Spherical, "[sin(x)]", 9)]
    public void OnTheAxisASourceHasItsLimit(string equation, Coordinates coordinates, string solution, double limit)
    {
        Formula source = Manufactured.Source(equation, coordinates, ("u", solution));
        source.At(0, 0).ShouldBe(limit, 1e-14);
        source.At(1e-3, 0).ShouldBe(limit, 1e-4);
    }

    [TestCase("diff(u,t) - nu*laplacian(u)", "u=x", "", "In the equation: Unknown name 'nu' at position 13")]
    [TestCase("diff(u,t) - nu*laplacian(u)", "", "", "Unknown name 'nu'")]
    [TestCase("grad(div(u)) + nu*u", "", "", "Unknown name 'nu'")]
    [TestCase("E*diff(u,x,2)", "u=x", "", "Unknown name 'E'")]
    [TestCase("u_t - u_xx", "u=x", "", "Did you mean diff(u,t)?")]
    [TestCase("u", "u=sin(2x)", "", "In the solution u: An operator is missing at position 6")]
    [TestCase("u + grad(u)", "u=x", "", "Cannot add a scalar and a vector of 1 at position 3")]
    [TestCase("grad(u)", "u=x*y", "", "u is a scalar, but the formula is a vector of 2")]
    [TestCase("diff(u,t) = u", "u=x", "", "one side")]
    [TestCase("u; v", "u=x; v=x", "", "needs a name")]
    [TestCase("u", "u=x; u=y", "", "'u' is defined twice")]
    [TestCase("u", "u=v; v=u", "", "in a circle")]
    [TestCase("u", "u=x", "t=1", "Rename the parameter t")]
    [TestCase("u", "u=x", "k=2*x", "cannot depend on x at position 3")]
    [TestCase("u", "u=x", "k=log(0)", "No finite real value")]
    [TestCase("u", "u=x", "0.1", "name=formula")]
    [TestCase("1 + x", "", "", "no unknown")]
    [TestCase("det(u)", "u=[x,y]", "", "det needs a square matrix of up to 6 rows but is given a vector of 2")]
    [TestCase("trace(inv(grad(u)))", "u=[x + y, 2*x + 2*y]", "", "a 2 by 2 matrix that is singular")]
    [TestCase("diff(u,x)", "u=besselj(x, 2)", "", "The order of besselj, which is its first argument, must be constant")]
    [TestCase("u", "u=1 + erf(I*x)", "", "erf takes only real arguments but is given a complex one at position 5")]
    [TestCase("diff(u,I)", "u=x", "", "must be a variable")]
    public void ABadRequestSaysWhatIsWrong(string equations, string solutions, string parameters, string message) =>
        Should.Throw<FormulaException>(() => Request(equations, solutions, parameters).Derive()).Message.ShouldContain(message);

    [Test]
    public void ALongChainOfHelpersNeedsNoStack()
    {
        string helpers = string.Join(';', Enumerable.Range(0, 3000).Select(k => $"h{k}=sin(h{k + 1})"));
        Request("1 + u", "u=h0", "", $"{helpers}; h3000=x").Derive().SourcesAt(0).ShouldBe([1]);
    }
}
