using System.Globalization;
using System.Reflection;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using Harness.Formulas;
using Harness.Formulas.Mms;
using Harness.Formulas.Symbolic;
using static Harness.Tests.Tooling.Requests;

namespace Harness.Tests.Tooling;

/// <summary>Compiles and runs one file in each language, which holds a large system and every trap that we know of.</summary>
internal sealed partial class EmittedCodeTests : IDisposable
{
    private static readonly double[][] Points = [[0.3, 0.7, 0.45, 0.2], [-1.25, 2, -0.5, 1.5], [0, 1, 3, 0]];

    private static readonly string[] Traps =
    [
        "1/2 + 2/3*x - 7/y + 3000000000*x/7000000000",
        "-x^2 + (-x)^3 - (x - 3)^2 + 2^-y + y^-2 + 2^y^2",
        "(x - 5)^n + (-2)^n + diff(x^one, x, 2) + y^(1/3) + y^x",
        "lambda*x + gamma*y + E*z + e*t + I + i + N*n + y0 + end + int + sin*sin(x) + s1 + dp + f + coding",
        "1e-20*x*1e20 + 1e22*tiny*y + negative^2 - negative + dot(a, grad(x*y*z)) + a_x",
        "sign(x)/sign(y) + sign(x) + heaviside(x) + abs(x)/2 + floor(x)/floor(y + 3) + ceiling(z) + max(x, 0, z) + min(1, y)",
        "diff(heaviside(x - 0.1)*sqrt(x - 0.1) + max(0, 0.5 - x^2)^1.5, x, 2) - heaviside(z)*log(z)^2/(1 + log(z)^2)",
        "erf(x) + erf(-z) + erfc(y) + erfc(z - 5) + erf(1.99*y) + atan2(x, -y) + log10(y)",
        "tan(x) + asin(x/2) + acos(x/2) + atan(x) + sinh(x) + sech(x) + tanh(x) + asinh(x) + acosh(1 + y) + atanh(x/2)",
        "pi",
        "x",
        "2*(x + y) - (x + y) + 3*(z - t) - 2*(z - t) + sqrt(2)",
        string.Join(" + ", Enumerable.Range(1, 300).Select(k => $"sin({k}*x + y)/{k}")),
        string.Concat(Enumerable.Repeat("cos(1 + ", 150)) + "x" + new string(')', 150),
    ];

    private readonly Scratch scratch = new();
    private readonly Derivation derivation = DeriveEverything();

    public void Dispose() => scratch.Dispose();

    [Test]
    public async Task Python()
    {
        string calls = Calls("python", "mms.py", (name, point) => $"print(repr(mms.{name}({point})))");
        await Check(await Programs.RequirePython(), "-W", "error", scratch.Write("main.py", $"import mms\n{calls}"));
    }

    [Test]
    public async Task NumPy()
    {
        scratch.Write("mms.py", Language.Write(derivation, "numpy"));
        string columns =
            string.Join(", ", Enumerable.Range(0, 4).Select(k => $"[{string.Join(", ", Points.Select(p => p[k]))}]"));
        string calls = string.Join('\n', Names("numpy").Select(name => $"print(*mms.{name}({columns}).tolist())"));
        await Check(await Programs.RequirePython("numpy"), "-W", "error", scratch.Write("main.py", $"import mms\n{calls}"));
    }

    [TestCase("gcc", "-std=c99")]
    [TestCase("g++", "-std=c++11")]
    public async Task C(string compiler, string standard)
    {
        string calls = Calls("c", "mms.c", (name, point) => $"printf(\"%.17g\\n\", {name}({point}));");
        scratch.Write("main.c", $"#include \"mms.c\"\n#include <stdio.h>\nint main(void) {{\n{calls}\nreturn 0; }}\n");
        await Succeed(Programs.Require(compiler), standard, "-pedantic", "-Wall", "-Wextra", "-Werror", "main.c", "-lm");
        await Check(scratch.PathOf("a.out"));
    }

    [Test]
    public async Task Fortran()
    {
        string calls =
            Calls("fortran", "mms.f90", (name, point) => $"print '(es26.17e3)', {name}({point.Replace(",", "d0,")}d0)");
        scratch.Write("main.f90", $"program main\nuse manufactured\nimplicit none\n{calls}\nend program\n");
        scratch.Read("mms.f90").Split('\n').Max(line => line.Length).ShouldBeLessThanOrEqualTo(132);
        await Succeed(
            Programs.Require("gfortran"), "-std=f2008", "-Wall", "-Wno-unused-dummy-argument", "-Werror", "mms.f90", "main.f90");
        await Check(scratch.PathOf("a.out"));
    }

    [Test]
    public async Task FreeFem()
    {
        string calls = Calls("freefem", "mms.idp", (name, point) => $"cout << {name}({point}) << endl;");
        scratch.Write("main.edp", $"include \"mms.idp\"\ncout.precision(17);\n{calls}\n");
        await Check(Programs.Require("FreeFem++-nw"), "-v", "0", "-ne", "main.edp");
    }

    [Test]
    public async Task MatlabInOctave()
    {
        scratch.Write("manufactured.m", Language.Write(derivation, "matlab"));
        string columns =
            string.Join(", ", Enumerable.Range(0, 4).Select(k => $"[{string.Join("; ", Points.Select(p => p[k]))}]"));
        string calls = string.Join('\n', Names("python").Select(name => $"fprintf('%.17g\\n', m.{name}({columns}));"));
        scratch.Write("main.m", $"m = manufactured();\n{calls}\n");
        await Check(Programs.Require("octave-cli"), "--norc", "--no-history", "main.m");
    }

    [Test]
    public async Task CSharp()
    {
        string runtime = RuntimeEnvironment.GetRuntimeDirectory();
        string compiler = Directory.GetDirectories(Path.Combine(runtime, "../../../sdk"))
            .Select(sdk => Path.Combine(sdk, "Roslyn/bincore/csc.dll")).Where(File.Exists).Order().Last();
        scratch.Write("mms.cs", Language.Write(derivation, "csharp"));
        await Succeed("dotnet", compiler, "-target:library", "-warnaserror", $"-r:{typeof(Math).Assembly.Location}", "mms.cs");
        Type type = Assembly.Load(await File.ReadAllBytesAsync(scratch.PathOf("mms.dll"))).GetType("Manufactured")!;
        Compare(Names("csharp").SelectMany(name =>
            Points.Select(p => (double)type.GetMethod(name)!.Invoke(null, [.. p.Cast<object>()])!)));
    }

    [Test]
    public void OneLineFormulas() =>
        Compare(Language.Write(derivation, "formula").Split('\n').Where(line => line is not ("" or ['#', ..]))
            .Select(line => Formula.Parse(Definition.Parse(line).Text, [.. Space.Variables]))
            .SelectMany(formula => Points.Select(formula.At)));

    private static Derivation DeriveEverything()
    {
        var random = new Random(11);
        IEnumerable<string> formulas = Traps.Concat(Enumerable.Range(0, 12).Select(_ => RandomFormula.Draw(random, 4).Text));
        MmsRequest request = Request(
            string.Join(';', formulas.Select((formula, i) => $"trap{i}={formula}")) + "; Trap0=P",
            "rho=2 + sin(x + y*z - t); u=[sin(y + t)*x, cos(x*z), exp(-x^2)*y*z]; p=3 + cos(x - y + z*t); P=x*y",
            "coding=1; lambda=2; E=3; e=4; I=5; i=6; N=7; n=3; one=1; y0=8; end=9; int=10; sin=11; s1=12; dp=13; f=14; "
                + "tiny=1e-22; negative=-2; a=[1,2,3]; a_x=pi");
        return (request with { Preset = "compressible-navier-stokes" }).Derive();
    }

    [GeneratedRegex(@"(?:def|double|real|real\(dp\) function) ((?:exact|source)\w+)\(")]
    private static partial Regex FunctionName();

    private IEnumerable<string> Names(string language) =>
        FunctionName().Matches(Language.Write(derivation, language)).Select(match => match.Groups[1].Value);

    private string Calls(string language, string file, Func<string, string, string> call)
    {
        scratch.Write(file, Language.Write(derivation, language));
        return string.Join(
            '\n', Names(language).SelectMany(name => Points.Select(point => call(name, string.Join(", ", point)))));
    }

    private async Task<string> Succeed(string program, params string[] arguments)
    {
        var result = await scratch.Run(program, arguments);
        result.ExitCode.ShouldBe(0, result.StandardOutput + result.StandardError);
        return result.StandardOutput;
    }

    private async Task Check(string program, params string[] arguments) =>
        Compare((await Succeed(program, arguments)).Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries)
            .Select(word => double.Parse(word, CultureInfo.InvariantCulture)));

    private void Compare(IEnumerable<double> values)
    {
        (string Name, Formula Formula)[] functions =
        [
            .. derivation.Exact.SelectMany(field => Space.Axes
                .Select(axis => (field.Name + axis, derivation.FormulaOf(field.Value).Differentiate(axis)))
                .Prepend((field.Name, derivation.FormulaOf(field.Value)))),
            .. derivation.Sources.Select(field => (field.Name, derivation.FormulaOf(field.Value))),
        ];
        double[] actual = [.. values];
        actual.Length.ShouldBe(functions.Length * Points.Length);
        foreach ((int i, double value) in actual.Index())
        {
            (string name, Formula formula) = functions[i / Points.Length];
            double expected = formula.At(Points[i % Points.Length]);
            double.IsFinite(expected).ShouldBeTrue(name);
            value.ShouldBe(expected, 1e-12 * Math.Max(1, Math.Abs(expected)), $"{name} at point {i % Points.Length}");
        }
    }
}
