using Harness.Formulas.Symbolic;

namespace Harness.Formulas.Mms;

/// <summary>C99 that is also C++. The file can be included, or compiled and linked.</summary>
internal sealed class CLanguage : CodeLanguage
{
    private const string Sign = """

        static double mms_sign(double u)
        {
            return (u > 0.0) - (u < 0.0);
        }
        """;

    private const string Bessels = """

        // These are in POSIX, and a strict C compiler hides them.
        #ifndef __cplusplus
        double jn(int, double);
        double yn(int, double);
        #endif
        """;

    protected override bool Has(Node call) => base.Has(call) || Bessel.IsInC(call);

    protected override IEnumerable<string> Comment(string text) => [$"// {text}"];

    protected override IEnumerable<string> File(IReadOnlyList<Routine> routines) =>
    [
        "#include <math.h>",
        .. IfCalled(Bessels, "besselj", "bessely"),
        .. Constants.Count > 0 ? [""] : (string[])[],
        .. Constants.Select(constant => $"const double {constant.Name} = {constant.Value};"),
        .. IfCalled(Sign, "sign"),
        .. routines.SelectMany(Function),
    ];

    protected override Printed Library(string name, Printed[] arguments) => Apply(
        name switch
        {
            "sign" => "mms_sign",
            "abs" or "min" or "max" => $"f{name}",
            "besselj" or "bessely" => $"{name[^1]}n",
            _ => name,
        },
        arguments);

    protected override Printed Raise(Printed radix, Printed exponent) => Apply("pow", radix, exponent);

    private IEnumerable<string> Function(Routine routine)
    {
        string unused = string.Join(' ', Space.Variables.Except(routine.Symbols).Select(name => $"(void){name};"));
        return
        [
            "",
            $"double {routine.Name}(double x, double y, double z, double t)",
            "{",
            .. unused.Length > 0 ? [$"    {unused}"] : (string[])[],

            // M_PI is not standard C.
            .. routine.Symbols.Contains("pi") ? [$"    const double pi = {Literal(Math.PI)};"] : (string[])[],
            .. routine.Locals.SelectMany(local => Wrap("    ", $"const double {local.Name} = {local.Text};")),
            .. Wrap("    ", $"return {routine.Result};"),
            "}",
        ];
    }
}
