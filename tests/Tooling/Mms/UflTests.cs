using System.Text.Json;
using Harness.Formulas.Mms;
using static Harness.Tests.Tooling.Requests;

namespace Harness.Tests.Tooling;

internal sealed class UflTests
{
    private const string Traps =
        "zero=0; number=2 + t; power=(x - 5)^n + y^x + 2^-y + y^(1/3) - x^2 + lambda*pi; "
        + "steps=sign(x - 1) + heaviside(y) + abs(x - 1) + max(x, 0, y) + min(1, t) + heaviside(x - 2)*sqrt(x - 2); "
        + "special=erf(x) - erfc(y)^2 + atan2(x, -y) + log(y) + besselj(n, 3*x) + bessely(0, y); "
        + "inverse=tan(x) + asin(x) + acos(y) + atan(x) + sinh(x) + sech(y) + asinh(-x) + acosh(1 + y) + atanh(x)";

    /// <summary>The script takes each function at one point, through a form that DOLFINx compiles and assembles.</summary>
    [Test]
    public async Task TheExpressionsGoStraightIntoTheFormsOfDolfinx()
    {
        string python = await Programs.RequirePython("dolfinx");
        using var scratch = new Scratch();
        MmsRequest request = Request(Traps, "u=[sin(y + t)*x, cos(x*t)]; p=x*y*exp(-t)", "lambda=2; n=3");
        Derivation derivation = (request with { Preset = "incompressible-navier-stokes" }).Derive();
        scratch.Write("mms.py", Language.Write(derivation, "ufl"));

        var result = await scratch.Run(python, Repository.PathOf("tests/Tooling/Mms/ufl_forms.py"));

        result.ExitCode.ShouldBe(0, result.StandardError);
        double[][] values = JsonSerializer.Deserialize<double[][]>(result.StandardOutput)!;
        foreach ((double t, double[] actual) in ((double[])[0.2, 1.5]).Zip(values))
        {
            double[] point = [2.0 / 3, 1.0 / 3, 0, t];
            IEnumerable<double> exact = derivation.Exact.Select(field => derivation.FormulaOf(field.Value).At(point));
            actual.ShouldBe([.. exact, .. derivation.SourcesAt(point)], 1e-12);
        }

        values.Length.ShouldBe(2);
    }
}
