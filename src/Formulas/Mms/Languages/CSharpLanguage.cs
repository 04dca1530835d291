using Harness.Formulas.Symbolic;

namespace Harness.Formulas.Mms;

/// <summary>A static C# class.</summary>
internal sealed class CSharpLanguage : CodeLanguage
{
    // Math.Sign gives an integer, and throws on NaN.
    private const string Sign = """

            private static double Sign(double u) => u > 0.0 ? 1.0 : u < 0.0 ? -1.0 : 0.0;
        """;

    private const string Erf = """

            // A series near zero, and a continued fraction for the tails.
            private static double Erf(double u)
            {
                if (Math.Abs(u) >= 2.0)
                {
                    return Math.Sign(u)*(1.0 - Erfc(Math.Abs(u)));
                }

                double sum = 1.0;
                for (int n = 40; n > 0; n--)
                {
                    sum = 1.0 + sum*2.0*u*u/(2*n + 1);
                }

                return 2.0*u*sum*Math.Exp(-u*u)/Math.Sqrt(Math.PI);
            }

            private static double Erfc(double u)
            {
                if (u < 2.0)
                {
                    return 1.0 - Erf(u);
                }

                double fraction = u;
                for (int n = 80; n > 0; n--)
                {
                    fraction = u + 0.5*n/fraction;
                }

                return Math.Exp(-u*u)/(fraction*Math.Sqrt(Math.PI));
            }
        """;

    protected override IEnumerable<string> Comment(string text) => [$"// {text}"];

    protected override IEnumerable<string> File(IReadOnlyList<Routine> routines) =>
    [
        "using System;",
        "",
        "public static class Manufactured",
        "{",
        .. Constants.Select(constant => $"    public const double {constant.Name} = {constant.Value};"),
        .. routines.SelectMany(Function).Skip(Constants.Count == 0 ? 1 : 0),
        .. IfCalled(Sign, "sign"),
        .. IfCalled(Erf, "erf", "erfc"),
        "}",
    ];

    protected override string Symbol(string name) => name == "pi" ? "Math.PI" : base.Symbol(name);

    protected override Printed Library(string name, Printed[] arguments) =>
        Apply($"{(name is "sign" or "erf" or "erfc" ? "" : "Math.")}{char.ToUpperInvariant(name[0])}{name[1..]}", arguments);

    protected override Printed Raise(Printed radix, Printed exponent) => Apply("Math.Pow", radix, exponent);

    private IEnumerable<string> Function(Routine routine) =>
    [
        "",
        $"    public static double {routine.Name}(double x, double y, double z, double t)",
        "    {",
        .. routine.Locals.SelectMany(local => Wrap("        ", $"double {local.Name} = {local.Text};")),
        .. Wrap("        ", $"return {routine.Result};"),
        "    }",
    ];
}
