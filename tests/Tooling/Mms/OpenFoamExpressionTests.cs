using System.Globalization;
using System.Text.RegularExpressions;
using CliWrap.Buffered;
using Harness.Formulas.Mms;
using static Harness.Tests.Tooling.Requests;

namespace Harness.Tests.Tooling;

/// <summary>Runs the expressions in OpenFOAM, on a mesh of one cell.</summary>
internal sealed partial class OpenFoamExpressionTests : IDisposable
{
    private const string Include = "#include \"<case>/manufactured.dict\"";

    private const string Traps =
        "zero=0; power=(x - 5)^n + (x - 2)^3 + y^x + 2^-y + y^(1/3) - x^2 + (-2)^n/t^3 + lambda*pi + 1e-7/y; "
        + "steps=sign(x - 0.5) + heaviside(y - 1) + abs(x - 1) + max(x, 0, y) + min(1, t) + floor(-z); "
        + "circular=tan(x) + asin(x/2) + acos(y/2) + atan(x) + atan2(x, -y) + sinh(x) + sech(y) + tanh(z) + log(y)";

    /// <summary>Not a <see cref="Scratch"/>, since OpenFOAM refuses a path with a space.</summary>
    private readonly string folder = Directory.CreateTempSubdirectory("harness-foam-").FullName;

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [TestCase("", "true")]
    [TestCase("; guarded=heaviside(x - 2)*sqrt(x - 2) + heaviside(y - 1)*sqrt(y - 1)", "false")]
    public async Task SetExprFieldsGivesEachFunctionAtTheCentre(string more, string trapsErrors)
    {
        MmsRequest request = Request(
            Traps + more, "rho=2 + sin(x + y*z - t); u=[sin(y + t)*x, cos(x*z), y*z]; p=3 + cos(x - y + z*t)", "lambda=2; n=3");
        Derivation derivation = (request with { Preset = "compressible-navier-stokes" }).Derive();
        Quantity[] wholes =
        [
            .. derivation.Unknowns.Select(whole => whole.Named("exact_")),
            .. derivation.Forcings.Select(whole => whole.Named("source_")),
        ];
        WriteCase(derivation);
        Write("system/setExprFieldsDict", "dictionary", $"{Include}\nexpressions ({string.Concat(wholes.Select(whole =>
            $"a {{ field {whole.Name}; create true; dimensions [0 0 0 0 0 0 0]; expression ${whole.Name}; }}\n"))});");
        Directory.CreateDirectory(Path.Combine(folder, "0.25"));

        await Run("blockMesh");
        await Run("setExprFields", trapsErrors, "-time", "0.25");

        foreach (Quantity whole in wholes)
        {
            double[] expected = [.. whole.Fields.Select(field => derivation.FormulaOf(field.Value).At(0.5, 1.25, 0.75, 0.25))];
            Values($"0.25/{whole.Name}", "internalField").ShouldBe(expected, 1e-12, whole.Name);
        }
    }

    /// <summary>The scheme is exact for this solution, if the walls' value and flux are right.</summary>
    [Test]
    public async Task WallsTakeTheSolutionAndItsNormalDerivativeAtEachTime()
    {
        WriteCase(Request("laplacian(T)", "T=(1 + t)*(2*x + y^2 - z^2) + 7").Derive());
        Write("constant/transportProperties", "dictionary", "DT 1;");
        Write("0/T", "volScalarField", $$"""
            {{Include}}
            dimensions [0 0 0 1 0 0 0];
            internalField uniform 0;
            boundaryField
            {
                left { type exprFixedValue; valueExpr $exact_T; value uniform 0; }
                rest { type exprMixed; valueExpr "0"; gradientExpr $exact_T_dn; fractionExpr "0.0"; value uniform 0; }
            }
            """);

        await Run("blockMesh");
        await Run("laplacianFoam");

        Values("0.5/T", "internalField").ShouldBe([(1.5 * (1 + (1.25 * 1.25) - (0.75 * 0.75))) + 7], 1e-12);
    }

    [GeneratedRegex(@"-?[0-9][0-9.e+-]*")]
    private static partial Regex Number();

    private double[] Values(string file, string entry) =>
    [
        .. Number().Matches(File.ReadAllText(Path.Combine(folder, file)).Split(entry)[1].Split(';')[0])
            .Select(match => double.Parse(match.Value, CultureInfo.InvariantCulture)),
    ];

    private void Write(string file, string kind, string text)
    {
        string path = Path.Combine(folder, file);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllText(
            path, $"FoamFile {{ version 2.0; format ascii; class {kind}; object {Path.GetFileName(file)}; }}\n{text}");
    }

    private void WriteCase(Derivation derivation)
    {
        File.WriteAllText(Path.Combine(folder, "manufactured.dict"), Language.Write(derivation, "openfoam"));
        Write("system/controlDict", "dictionary", """
            startFrom startTime; startTime 0; stopAt endTime; endTime 0.5; deltaT 0.25;
            writeControl timeStep; writeInterval 1; writePrecision 17;
            """);
        Write("system/blockMeshDict", "dictionary", """
            vertices ((0 1 0.5) (1 1 0.5) (1 1.5 0.5) (0 1.5 0.5) (0 1 1) (1 1 1) (1 1.5 1) (0 1.5 1));
            blocks (hex (0 1 2 3 4 5 6 7) (1 1 1) simpleGrading (1 1 1));
            boundary (left { type wall; faces ((0 4 7 3)); });
            defaultPatch { name rest; type wall; }
            """);
        Write("system/fvSchemes", "dictionary", """
            ddtSchemes { default steadyState; } gradSchemes { default Gauss linear; } divSchemes { default none; }
            laplacianSchemes { default Gauss linear orthogonal; }
            """);
        Write("system/fvSolution", "dictionary", "solvers { T { solver PCG; preconditioner DIC; tolerance 1e-14; } } SIMPLE { }");
    }

    private async Task Run(string program, string trapsErrors = "true", params string[] arguments)
    {
        var result = await Programs.Command(Programs.Require(program), arguments).WithWorkingDirectory(folder)
            .WithEnvironmentVariables(variables => variables
                .Set("WM_PROJECT_DIR", Environment.GetEnvironmentVariable("WM_PROJECT_DIR") ?? "/usr/share/openfoam")
                .Set("FOAM_SIGFPE", trapsErrors))
            .ExecuteBufferedAsync();
        result.ExitCode.ShouldBe(0, result.StandardOutput + result.StandardError);
    }
}
