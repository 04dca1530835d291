using Harness.Formulas.Symbolic;

namespace Harness.Formulas.Mms;

/// <summary>FreeFem, for <c>include</c>. Its names cannot hold an underscore, so exact_u_dx becomes exactUDx.</summary>
internal sealed class FreeFemLanguage : CodeLanguage
{
    protected override bool Has(Node call) => base.Has(call) || Bessel.IsInC(call);

    protected override IEnumerable<string> Comment(string text) => [$"// {text}"];

    protected override IEnumerable<string> File(IReadOnlyList<Routine> routines) =>
    [
        .. Constants.Select(constant => $"real {constant.Name} = {constant.Value};"),
        .. routines.SelectMany(Function).Skip(Constants.Count == 0 ? 1 : 0),
    ];

    protected override string Spell(string name) => string.Concat(
        name.Split('_', StringSplitOptions.RemoveEmptyEntries)
            .Select((word, i) => i == 0 ? word : char.ToUpperInvariant(word[0]) + word[1..]));

    protected override string Complex(string real, string imaginary) => $"{real} + 1i*{imaginary}";

    protected override Printed Library(string name, Printed[] arguments) => name switch
    {
        // These give integers, which would then divide as integers.
        "sign" or "floor" => Apply("real", Apply(name, arguments)),
        "besselj" or "bessely" => Apply($"{name[^1]}n", arguments),
        _ => Apply(name, arguments),
    };

    private IEnumerable<string> Function(Routine routine) =>
    [
        "",
        $"func {(routine.IsComplex ? "complex" : "real")} {routine.Name}(real x, real y, real z, real t)",
        "{",
        .. routine.Locals.SelectMany(local => Wrap("    ", $"real {local.Name} = {local.Text};")),
        .. Wrap("    ", $"return {routine.Result};"),
        "}",
    ];
}
