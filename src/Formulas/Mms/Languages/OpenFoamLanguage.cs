using Harness.Formulas.Symbolic;

namespace Harness.Formulas.Mms;

/// <summary>
/// A dictionary to <c>#include</c>, of expressions for setExprFields, exprFixedValue and their kin. They are read at run
/// time, so a case needs no compiler.
/// </summary>
internal sealed class OpenFoamLanguage : CodeLanguage
{
    /// <summary>Before an axis, the symbol for a component of a patch's normal. No name that a user can type has a dot.</summary>
    private const string Normal = ".";

    protected override bool IsInOnePiece => true;

    protected override bool Has(Node call) =>
        base.Has(call) && call.Name is not ("erf" or "erfc" or "asinh" or "acosh" or "atanh");

    protected override IEnumerable<string> Comment(string text) => [$"// {text}"];

    protected override IEnumerable<Quantity> Extras(Derivation derivation)
    {
        Algebra algebra = derivation.Algebra;
        Node Outward(Node value) => algebra.Add(
            Space.Axes.Select(axis => algebra.Multiply(algebra.Symbol(Normal + axis), algebra.Differentiate(value, axis))));
        return derivation.Unknowns.Select(unknown => derivation.InFrame(unknown).Map(Outward).Named("exact_", "_dn"));
    }

    protected override IEnumerable<string> File(IReadOnlyList<Routine> routines) =>
    [
        .. Comment($"#include this file. Then write, for example: expression ${routines[0].Name};"),
        .. HasSwitches ? Comment("OpenFOAM works out both branches of a condition: run with FOAM_SIGFPE=false.") : [],
        .. routines.SelectMany(routine => (string[])["", $"{routine.Name} #{{ {routine.Result} #}};"]),
    ];

    protected override string Invoke(Routine routine) => routine.Result;

    /// <summary>OpenFOAM's vectors have three components, and hold only scalars.</summary>
    protected override string? Vector(string[] components) =>
        components.Length > 3 || components.Any(component => component.StartsWith("vector(", StringComparison.Ordinal))
            ? null
            : $"vector({string.Join(", ", components.Append("0").Take(3))})";

    protected override string Literal(double value) =>
        base.Literal(value) is [.. string whole, '.', '0'] ? whole : base.Literal(value);

    protected override string Symbol(string name) => name switch
    {
        "pi" => "pi()",
        "t" => "time()",
        "x" or "y" or "z" => $"pos().{name}()",
        _ => $"(face().{name[Normal.Length..]}()/area())",
    };

    // The built-in sign of 0 is 1.
    protected override Printed Library(string name, Printed[] arguments) => name == "sign"
        ? new($"({Apply("pos", arguments).Text} - {Apply("neg", arguments).Text})")
        : Apply(name == "abs" ? "mag" : name, arguments);

    /// <summary>pow refuses a length, which pos() is. A sum has the dimensions of its first term, so 0 + x has none.</summary>
    protected override Printed Raise(Printed radix, Printed exponent)
    {
        static Printed Bare(Printed value) => value.Text.Contains("()", StringComparison.Ordinal)
            ? new($"0 {(value.IsNegated ? '-' : '+')} {value.Text}", Binding.Sum)
            : value;
        return Apply("pow", Bare(radix), Bare(exponent));
    }

    protected override Printed WholePower(Printed radix, int exponent) =>
        exponent == 2 ? Apply("sqr", radix) : base.WholePower(radix, exponent);
}
