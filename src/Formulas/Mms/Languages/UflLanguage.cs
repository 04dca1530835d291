using Harness.Formulas.Symbolic;

namespace Harness.Formulas.Mms;

/// <summary>UFL expressions for the forms of FEniCSx, as functions of the spatial coordinate and the time.</summary>
internal sealed class UflLanguage : PythonLanguage
{
    private const string Axes = """
        def _axes(point: Expr) -> list:
            # UFL drops a plain 0 from a form, and finds no mesh in a plain number. This zero keeps both.
            zero = point[0] - point[0]
            return [point[k] if k < len(point) else zero for k in range(3)] + [zero]
        """;

    private const string Angle = """
        _atan2 = getattr(ufl, "atan2", None) or ufl.atan_2
        """;

    private const string Asinh = """
        def _asinh(u: Expr) -> Expr:
            sign = ufl.conditional(ufl.lt(u, 0.0), -1.0, 1.0)
            return sign*ufl.ln(sign*u + ufl.sqrt(u*u + 1.0))
        """;

    private const string Acosh = """
        def _acosh(u: Expr) -> Expr:
            return ufl.ln(u + ufl.sqrt(u*u - 1.0))
        """;

    private const string Atanh = """
        def _atanh(u: Expr) -> Expr:
            return ufl.ln((1.0 + u)/(1.0 - u))/2.0
        """;

    private bool isSteady;

    /// <summary>UFL can spell I and K, but the form compiler has no code for them.</summary>
    protected override bool Has(Node call) => Bessel.IsCall(call) ? Bessel.IsInC(call) : call.Name != "floor";

    protected override IEnumerable<string> File(IReadOnlyList<Routine> routines)
    {
        // A time that is left out of an unsteady problem must not pass for 0.
        isSteady = !routines.Any(routine => routine.Symbols.Contains("t"));
        return
        [
            .. Comment("Call a function with ufl.SpatialCoordinate(mesh) and the time, which is a Constant or a number."),
            .. base.File(routines),
        ];
    }

    protected override IEnumerable<string> Imports() => ["import ufl", "from ufl.core.expr import Expr"];

    protected override IEnumerable<string> Helpers() =>
    [
        .. IfCalled(Angle, "atan2"),
        .. IfCalled(Asinh, "asinh"),
        .. IfCalled(Acosh, "acosh"),
        .. IfCalled(Atanh, "atanh"),
        Axes,
    ];

    protected override IEnumerable<string> Function(Routine routine) =>
    [
        $"def {routine.Name}(point: Expr, t: \"Expr | float\"{(isSteady ? " = 0.0" : "")}) -> Expr:",
        .. routine.IsWhole ? [] : (string[])["    x, y, z, zero = _axes(point)"],
        .. Body(routine.IsWhole || routine.Symbols.Overlaps(Space.Axes)
            ? routine
            : routine with { Result = $"{routine.Result} + zero" }),
    ];

    protected override string Invoke(Routine routine) => $"{routine.Name}(point, t)";

    protected override string Complex(string real, string imaginary) => $"{real} + 1j*{imaginary}";

    protected override string Vector(string[] components) => $"ufl.as_tensor([{string.Join(", ", components)}])";

    protected override string Symbol(string name) => name == "pi" ? "ufl.pi" : base.Symbol(name);

    protected override Printed Library(string name, Printed[] arguments) => name == "erfc"
        ? new($"(1.0 - {Apply("ufl.erf", arguments).Text})")
        : Apply(
            name switch
            {
                "abs" => name,
                "log" => "ufl.ln",
                "min" or "max" => $"ufl.{name}_value",
                "atan2" or "asinh" or "acosh" or "atanh" => $"_{name}",
                "besselj" => "ufl.bessel_J",
                "bessely" => "ufl.bessel_Y",
                _ => $"ufl.{name}",
            },
            arguments);

    protected override Printed Raise(Printed radix, Printed exponent) =>
        new($"{Tight(radix, Binding.Atom)}**{Tight(exponent, Binding.Atom)}", Binding.Power);

    protected override string Conditional(string steps, string value) => $"ufl.conditional(ufl.gt({steps}, 0.0), {value}, 0.0)";
}
