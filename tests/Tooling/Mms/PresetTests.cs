using System.Text.Json;
using Harness.Formulas;
using Harness.Formulas.Mms;
using static Harness.Tests.Tooling.Requests;

namespace Harness.Tests.Tooling;

internal sealed class PresetTests
{
    private static readonly double[] Point = [0.3, 0.7, 0.45, 0.2];

    [Test]
    public async Task EveryPresetAgreesWithSymPy()
    {
        string python = await Programs.RequirePython("sympy");
        using var scratch = new Scratch();
        Derivation[] derivations = [.. Presets.All.SelectMany(preset => (Derivation[])[Generic(preset, 1), Generic(preset, 3)])];
        string cases = scratch.Write("cases.json", JsonSerializer.Serialize(derivations.Select(CaseFor)));

        var sympy = await scratch.Run(python, Repository.PathOf("tests/Tooling/Mms/presets.py"), cases);

        sympy.ExitCode.ShouldBe(0, sympy.StandardError);
        double[][] expected = JsonSerializer.Deserialize<double[][]>(sympy.StandardOutput)!;
        expected.Length.ShouldBe(derivations.Length);
        foreach ((Derivation derivation, double[] sources) in derivations.Zip(expected))
        {
            derivation.SourcesAt(Point)
                .ShouldBe(sources, 1e-12 * (1 + sources.Max(Math.Abs)), derivation.Given.Command("python"));
        }
    }

    [Test]
    public void EveryPresetWorksUnaidedInAllCoordinates([Values] Coordinates coordinates)
    {
        foreach (Preset preset in Presets.All)
        {
            Derivation derivation = new MmsRequest { Preset = preset.Name, Coordinates = coordinates }.Derive();
            Review.Warnings(derivation).ShouldBeEmpty(preset.Name);
            derivation.SourcesAt(Point).ShouldAllBe(source => double.IsFinite(source), preset.Name);
        }
    }

    [TestCase("euler", "rho=2 + x; p=t; u=[x*y, y]", "rho=2 + x; p=t; u=x*y; v=y")]
    [TestCase("euler", "rho=2 + x; p=t; u=[x^2]", "rho=2 + x; p=t; u=x^2")]
    [TestCase("linear-elasticity", "u=[x^2*y, y^3]", "u=x^2*y; v=y^3")]
    public void AVectorMayBeGivenWholeOrByComponents(string preset, string whole, string components) =>
        (Request("", components) with { Preset = preset }).Derive().SourcesAt(Point)
            .ShouldBe((Request("", whole) with { Preset = preset }).Derive().SourcesAt(Point), 1e-14);

    [Test]
    public void AParameterMayBeReplacedByANumberOrAField() =>
        (Request("", "u=x^2", "a=3; nu=2", "c=x") with { Preset = "advection-diffusion-reaction" }).Derive().SourcesAt(2)
            .ShouldBe([12 - 4 + 8]);

    /// <summary>No two parameters are equal and none is 1, so that a missing or misplaced one shows.</summary>
    private static Derivation Generic(Preset preset, int dimension)
    {
        Definition[] parameters =
        [
            .. Preset.Split(preset.Parameters).Select((parameter, i) =>
                parameter.Text.StartsWith('[') ? null : parameter with { Text = $"{13 + i}/10" }).OfType<Definition>(),
        ];
        Definition[] bed = preset.Name == "shallow-water" ? [new("b", "sin(x)/5")] : [];
        return new MmsRequest
        {
            Preset = preset.Name,
            Dimension = dimension,
            Parameters = [.. parameters.ExceptBy(bed.Select(helper => helper.Name), parameter => parameter.Name)],
            Helpers = bed,
        }.Derive();
    }

    private static object CaseFor(Derivation derivation)
    {
        MmsRequest request = derivation.Request;
        string Solution(Definition unknown)
        {
            string components = string.Join(", ", derivation.Exact
                .Where(field => field.Name.Split('_')[0] == unknown.Name).Select(field => derivation.FormulaOf(field.Value)));
            return unknown.Text.StartsWith('[') ? $"[{components}]" : components;
        }

        var fields = request.Parameters.Concat(derivation.Given.Helpers).ToDictionary(item => item.Name, item => item.Text);
        request.Solutions.ToList().ForEach(unknown => fields[unknown.Name] = Solution(unknown));
        return new { preset = request.Preset, dimension = request.Dimension, fields, point = Point };
    }
}
