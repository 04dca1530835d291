using Harness.Formulas.Symbolic;

namespace Harness.Formulas.Mms;

/// <summary>Python with the standard library alone.</summary>
internal class PythonLanguage : CodeLanguage
{
    private const string Sign = """
        def _sign(u: float) -> float:
            return float(u > 0) - float(u < 0)
        """;

    // Python reads "coding=" in a leading comment as the file's encoding.
    protected override IEnumerable<string> Comment(string text) => [$"# {text.Replace("coding=", "coding =")}"];

    protected override IEnumerable<string> File(IReadOnlyList<Routine> routines) =>
    [
        .. Imports(),
        .. Constants.Count > 0 ? [""] : (string[])[],
        .. Constants.Select(constant => $"{constant.Name} = {constant.Value}"),
        .. Helpers().SelectMany(helper => (string[])["", "", helper]),
        .. routines.SelectMany(routine => (string[])["", "", .. Function(routine)]),
    ];

    protected virtual IEnumerable<string> Imports() => ["import math"];

    protected virtual IEnumerable<string> Helpers() => IfCalled(Sign, "sign");

    protected virtual IEnumerable<string> Function(Routine routine) =>
    [
        $"def {routine.Name}(x: float, y: float, z: float, t: float) -> {(routine.IsComplex ? "complex" : "float")}:",
        .. Body(routine),
    ];

    protected override string Complex(string real, string imaginary) => $"complex({real}, {imaginary})";

    protected IEnumerable<string> Body(Routine routine) =>
    [
        .. routine.Locals.SelectMany(local => Statement($"{local.Name} = ", local.Text)),
        .. Statement("return ", routine.Result),
    ];

    protected override string Symbol(string name) => name == "pi" ? "math.pi" : base.Symbol(name);

    protected override Printed Library(string name, Printed[] arguments) =>
        Apply(name switch { "sign" => "_sign", "abs" or "min" or "max" => name, _ => $"math.{name}" }, arguments);

    /// <summary>On a negative base, ** would quietly give a complex number.</summary>
    protected override Printed Raise(Printed radix, Printed exponent) => Apply("math.pow", radix, exponent);

    protected override Printed WholePower(Printed radix, int exponent) =>
        new($"{Tight(radix, Binding.Atom)}**{exponent}", Binding.Power);

    protected override string Conditional(string steps, string value) => $"({value} if {steps} > 0.0 else 0.0)";

    private IEnumerable<string> Statement(string start, string value) =>
        Wrap("    ", start + value).Count() == 1 ? [$"    {start}{value}"] : Wrap("    ", $"{start}({value})");
}
