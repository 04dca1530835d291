using Harness.Formulas;
using Harness.Formulas.Mms;
using Harness.Formulas.Symbolic;

namespace Harness.Tests.Tooling;

/// <summary>Short ways to make and read derivations. Definitions have semicolons between them.</summary>
internal static class Requests
{
    public static MmsRequest Request(string equations, string solutions = "", string parameters = "", string helpers = "") =>
        new()
        {
            Equations = [.. Preset.Split(equations)],
            Solutions = [.. Preset.Split(solutions)],
            Parameters = [.. Preset.Split(parameters)],
            Helpers = [.. Preset.Split(helpers)],
        };

    public static Derivation Derive(this MmsRequest request) => Derivation.Of(request);

    public static double At(this Formula formula, params double[] point) =>
        formula.Evaluate(Space.Variables.Zip(point).ToDictionary());

    public static double[] SourcesAt(this Derivation derivation, params double[] point) =>
        [.. derivation.Sources.Select(source => derivation.FormulaOf(source.Value).At(point))];
}
