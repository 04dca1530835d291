using System.Globalization;
using Harness.Formulas;
using Harness.Formulas.Mms;
using static Harness.Tests.Tooling.Requests;

namespace Harness.Tests.Tooling;

/// <summary>Runs a complex source with Bessel functions, in each language that has them.</summary>
internal sealed class EmittedWaveTests : IDisposable
{
    private const string Hankel = "u=(besselj(m, 3*r) + I*bessely(m, 3*r))*exp(I*m*theta) + besselj(1, -r)";
    private const string All = $"{Hankel} + besseli(m, -r) + I*besselk(1/3, r) + besselj(1/2, r)";

    private readonly Scratch scratch = new();
    private double[] expected = [];

    public void Dispose() => scratch.Dispose();

    [TestCase("python", "u=exp(I*r*theta)")]
    [TestCase("numpy", All)]
    public async Task Python(string language, string solution)
    {
        Write(language, "mms.py", solution);
        string python = await Programs.RequirePython("scipy");
        await Check(python, "-c", "import mms; f = mms.source_u(0.7, 0.4, 0, 0); print(f.real, f.imag)");
    }

    [Test]
    public async Task Matlab()
    {
        Write("matlab", "manufactured.m", All);
        const string Script = "m = manufactured(); f = m.source_u(0.7, 0.4, 0, 0); fprintf('%.17g ', real(f), imag(f))";
        await Check(Programs.Require("octave-cli"), "--norc", "--no-history", "--eval", Script);
    }

    [TestCase("gcc", "-std=c99")]
    [TestCase("g++", "-std=c++11")]
    public async Task C(string compiler, string standard)
    {
        Write("c", "mms.c", Hankel);
        scratch.Write("main.c", """
            #include "mms.c"
            #include <stdio.h>
            int main(void) { printf("%.17g %.17g", source_u_re(0.7, 0.4, 0, 0), source_u_im(0.7, 0.4, 0, 0)); return 0; }
            """);
        await Succeed(Programs.Require(compiler), standard, "-pedantic", "-Wall", "-Wextra", "-Werror", "main.c", "-lm");
        await Check(scratch.PathOf("a.out"));
    }

    [Test]
    public async Task Fortran()
    {
        Write("fortran", "mms.f90", Hankel);
        scratch.Write("main.f90", "use manufactured\nprint '(2es26.17e3)', source_u(0.7d0, 0.4d0, 0d0, 0d0)\nend\n");
        await Succeed(Programs.Require("gfortran"), "-std=f2008", "mms.f90", "main.f90");
        await Check(scratch.PathOf("a.out"));
    }

    [Test]
    public async Task FreeFem()
    {
        Write("freefem", "mms.idp", Hankel);
        scratch.Write("main.edp", """
            include "mms.idp"
            complex f = sourceU(0.7, 0.4, 0, 0);
            cout.precision(17);
            cout << real(f) << " " << imag(f) << endl;
            """);
        await Check(Programs.Require("FreeFem++-nw"), "-v", "0", "-ne", "main.edp");
    }

    [TestCase("python", "besselj(0, x)", "besselj of order 0", "numpy, c, fortran, matlab, freefem, ufl, latex, formula")]
    [TestCase("c", "besselk(2, x)", "besselk of order 2", "numpy, matlab, latex, formula")]
    [TestCase("fortran", "besselj(2/3, x)", "besselj of order 2/3", "numpy, matlab, latex, formula")]
    [TestCase(
        "ufl", "ceiling(x)", "floor", "python, numpy, c, fortran, csharp, julia, matlab, freefem, openfoam, latex, formula")]
    [TestCase("openfoam", "erf(x)", "erf", "python, numpy, c, fortran, csharp, julia, matlab, freefem, ufl, latex, formula")]
    public void ALanguageRefusesAFunctionThatItLacks(string language, string solution, string function, string others) =>
        Should.Throw<FormulaException>(() => Language.Write(Request("u", $"u={solution}").Derive(), language)).Message.ShouldBe(
            $"The language {language} has no {function}. Choose a solution without it, or one of these languages: {others}.");

    private void Write(string language, string file, string solution)
    {
        MmsRequest request = Request("laplacian(u) + k^2*u", solution, "m=3; k=2 + I/3") with { Coordinates = Coordinates.Polar };
        scratch.Write(file, Language.Write(request.Derive(), language));
        expected = request.Derive().SourcesAt(0.7, 0.4, 0, 0);
    }

    private async Task<string> Succeed(string program, params string[] arguments)
    {
        var result = await scratch.Run(program, arguments);
        result.ExitCode.ShouldBe(0, result.StandardOutput + result.StandardError);
        return result.StandardOutput;
    }

    private async Task Check(string program, params string[] arguments) =>
        (await Succeed(program, arguments)).Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries)
            .Select(word => double.Parse(word, CultureInfo.InvariantCulture)).ToArray().ShouldBe(expected, 1e-12);
}
