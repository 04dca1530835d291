using Harness.Formulas.Symbolic;

namespace Harness.Formulas.Mms;

/// <summary>Julia with no packages, for <c>include</c>.</summary>
internal sealed class JuliaLanguage : CodeLanguage
{
    private const string Erf = """

        # A series near zero, and a continued fraction for the tails.
        function mms_erf(u)
            abs(u) >= 2.0 && return sign(u)*(1.0 - mms_erfc(abs(u)))
            total = 1.0
            for n in 40:-1:1
                total = 1.0 + total*2.0*u*u/(2*n + 1)
            end
            return 2.0*u*total*exp(-u*u)/sqrt(pi)
        end

        function mms_erfc(u)
            u < 2.0 && return 1.0 - mms_erf(u)
            fraction = float(u)
            for n in 80:-1:1
                fraction = u + 0.5*n/fraction
            end
            return exp(-u*u)/(fraction*sqrt(pi))
        end
        """;

    protected override IEnumerable<string> Comment(string text) => [$"# {text}"];

    protected override IEnumerable<string> File(IReadOnlyList<Routine> routines) =>
    [
        .. Constants.Select(constant => $"const {constant.Name} = {constant.Value}"),
        .. IfCalled(Erf, "erf", "erfc").Concat(routines.SelectMany(Function)).Select((line, i) =>
            i == 0 && Constants.Count == 0 ? line.TrimStart('\n') : line),
    ];

    protected override string Complex(string real, string imaginary) => $"complex({real}, {imaginary})";

    protected override Printed Library(string name, Printed[] arguments) =>
        Apply(name switch { "erf" or "erfc" => $"mms_{name}", "atan2" => "atan", _ => name }, arguments);

    private IEnumerable<string> Function(Routine routine) =>
    [
        $"\nfunction {routine.Name}(x, y, z, t)",
        .. routine.Locals.SelectMany(local => Wrap("    ", $"{local.Name} = {local.Text}")),
        .. Wrap("    ", $"return {routine.Result}"),
        "end",
    ];
}
