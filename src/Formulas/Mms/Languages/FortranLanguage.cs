using Harness.Formulas.Symbolic;

namespace Harness.Formulas.Mms;

/// <summary>A free-form Fortran 2008 module of elemental functions, with no line over 132 characters.</summary>
internal sealed class FortranLanguage : CodeLanguage
{
    // The intrinsic sign is never 0.
    private const string Sign = """

          elemental real(dp) function signum(u)
            real(dp), intent(in) :: u
            signum = merge(1.0_dp, 0.0_dp, u > 0.0_dp) - merge(1.0_dp, 0.0_dp, u < 0.0_dp)
          end function signum
        """;

    // The intrinsic floor gives an integer.
    private const string Floor = """

          elemental real(dp) function real_floor(u)
            real(dp), intent(in) :: u
            real_floor = aint(u) - merge(1.0_dp, 0.0_dp, aint(u) > u)
          end function real_floor
        """;

    protected override string Continuation => " &";

    protected override bool Has(Node call) => base.Has(call) || Bessel.IsInC(call);

    protected override IEnumerable<string> Comment(string text) =>
        text.Chunk(130).Select(part => $"! {new string(part)}".TrimEnd());

    protected override IEnumerable<string> File(IReadOnlyList<Routine> routines) =>
    [
        "module manufactured",
        "  implicit none",
        "  private",
        .. Wrap("  ", $"public :: {string.Join(", ", [.. routines.Select(r => r.Name), .. Constants.Select(c => c.Name)])}"),
        "",
        "  integer, parameter :: dp = kind(1.0d0)",
        .. routines.Any(routine => routine.Symbols.Contains("pi"))
            ? [$"  real(dp), parameter :: pi = {Literal(Math.PI)}"]
            : (string[])[],
        .. Constants.Select(constant => $"  real(dp), parameter :: {constant.Name} = {constant.Value}"),
        "",
        "contains",
        .. IfCalled(Sign, "sign"),
        .. IfCalled(Floor, "floor"),
        .. routines.SelectMany(Function),
        "",
        "end module manufactured",
    ];

    protected override string Identity(string name) => name.ToUpperInvariant();

    protected override string Literal(double value) => base.Literal(value) + "_dp";

    protected override string Complex(string real, string imaginary) => $"cmplx({real}, {imaginary}, dp)";

    protected override Printed Library(string name, Printed[] arguments) => Apply(
        name switch { "sign" => "signum", "floor" => "real_floor", "besselj" or "bessely" => $"bessel_{name[^1]}n", _ => name },
        arguments);

    protected override Printed Raise(Printed radix, Printed exponent) =>
        new($"{Tight(radix, Binding.Atom)}**{Tight(exponent, Binding.Atom)}", Binding.Power);

    protected override string Conditional(string steps, string value) => $"merge({value}, 0.0_dp, {steps} > 0.0_dp)";

    private IEnumerable<string> Function(Routine routine) =>
    [
        "",
        $"  elemental {(routine.IsComplex ? "complex" : "real")}(dp) function {routine.Name}(x, y, z, t) result(f)",
        "    real(dp), intent(in) :: x, y, z, t",
        .. routine.Locals.Chunk(12).Select(locals => $"    real(dp) :: {string.Join(", ", locals.Select(local => local.Name))}"),
        .. routine.Locals.SelectMany(local => Wrap("    ", $"{local.Name} = {local.Text}")),
        .. Wrap("    ", $"f = {routine.Result}"),
        $"  end function {routine.Name}",
    ];
}
