using Harness.Formulas.Symbolic;

namespace Harness.Formulas.Mms;

/// <summary>MATLAB on arrays. A file shows only its first function, so that one returns handles to the others.</summary>
internal sealed class MatlabLanguage : CodeLanguage
{
    private const string Switch = """

            function f = switched(steps, value)
                f = value + zeros(size(steps));
                f(steps + zeros(size(f)) == 0) = 0;
            end
        """;

    protected override string Continuation => " ...";

    protected override bool Has(Node call) => true;

    protected override IEnumerable<string> Comment(string text) => [$"% {text}"];

    protected override IEnumerable<string> File(IReadOnlyList<Routine> routines) =>
    [
        $"% Save as manufactured.m. Then: m = manufactured(); m.{routines[0].Name}(x, y, z, t)",
        "function m = manufactured()",
        .. Constants.Select(constant => $"    {constant.Name} = {constant.Value};"),
        .. routines.Select(routine => $"    m.{routine.Name} = @{routine.Name};"),
        .. routines.SelectMany(Function),
        .. HasSwitches ? [Switch] : (string[])[],
        "end",
    ];

    protected override string Complex(string real, string imaginary) => $"complex({real}, {imaginary})";

    // At a negative argument, J and I of whole order come with an imaginary part of round-off.
    protected override Printed Library(string name, Printed[] arguments) =>
        name is "besselj" or "besseli" && arguments[0].Text.All(char.IsAsciiDigit)
            ? Apply("real", Apply(name, arguments))
            : Apply(name, arguments);

    protected override Printed Raise(Printed radix, Printed exponent) =>
        new($"{Tight(radix, Binding.Atom)}.^{Tight(exponent, Binding.Atom)}", Binding.Power);

    protected override Printed Times(IReadOnlyList<Printed> factors) =>
        new(string.Join(".*", factors.Select(factor => Tight(factor, Binding.Power))), Binding.Product);

    protected override Printed Over(Printed top, Printed bottom) =>
        new($"{Tight(top, Binding.Product)}./{Tight(bottom, Binding.Power)}", Binding.Product);

    protected override string Conditional(string steps, string value) => $"switched({steps}, {value})";

    private IEnumerable<string> Function(Routine routine) =>
    [
        "",
        $"    function f = {routine.Name}(x, y, z, t)",
        .. routine.Locals.SelectMany(local => Wrap("        ", $"{local.Name} = {local.Text};")),
        .. Wrap("        ", $"f = {routine.Result} + zeros(size(x + y + z + t));"),
        "    end",
    ];
}
