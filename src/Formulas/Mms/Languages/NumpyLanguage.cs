using Harness.Formulas.Symbolic;

namespace Harness.Formulas.Mms;

/// <summary>Python on arrays. Every result has the shape that the arguments broadcast to, even a constant one.</summary>
internal sealed class NumpyLanguage : PythonLanguage
{
    private const string Arrays = """
        def _arrays(*values: ArrayLike) -> list:
            return list(np.broadcast_arrays(*(np.asarray(value, dtype=float) for value in values)))
        """;

    // NumPy has no error function.
    private const string Erf = """
        _erf = np.vectorize(math.erf, otypes=[float])
        _erfc = np.vectorize(math.erfc, otypes=[float])
        """;

    protected override bool Has(Node call) => true;

    protected override IEnumerable<string> Imports() =>
    [
        .. IfCalled("import math\n", "erf", "erfc"),
        "import numpy as np",
        "from numpy.typing import ArrayLike",
        .. IfCalled("from scipy import special", "besselj", "bessely", "besseli", "besselk"),
    ];

    protected override IEnumerable<string> Helpers() => [.. IfCalled(Erf, "erf", "erfc"), Arrays];

    protected override IEnumerable<string> Function(Routine routine) =>
    [
        // np.where works out both of its branches, and would warn of the one that it throws away.
        .. HasSwitches ? ["@np.errstate(all=\"ignore\")"] : (string[])[],
        $"def {routine.Name}(x: ArrayLike, y: ArrayLike, z: ArrayLike, t: ArrayLike) -> np.ndarray:",
        "    x, y, z, t = _arrays(x, y, z, t)",
        .. Body(routine with { Result = NewArray(routine) }),
    ];

    protected override string Complex(string real, string imaginary) => $"{real} + 1j*{imaginary}";

    protected override string Symbol(string name) => name == "pi" ? "np.pi" : base.Symbol(name);

    protected override Printed Library(string name, Printed[] arguments) => Apply(
        name switch
        {
            "erf" or "erfc" => $"_{name}",
            _ when Bessel.IsName(name) => $"special.{name[^1]}v",
            "min" or "max" => $"np.{name}imum",
            ['a', .. string inverted] when name != "abs" => $"np.arc{inverted}",
            _ => $"np.{name}",
        },
        arguments);

    protected override Printed Raise(Printed radix, Printed exponent) => Apply("np.power", radix, exponent);

    protected override string Conditional(string steps, string value) => $"np.where({steps} > 0.0, {value}, 0.0)";

    /// <summary>The caller may write to the result, so it is never one of the arguments.</summary>
    private static string NewArray(Routine routine) =>
        routine.IsWhole || (routine.Symbols.Overlaps(Space.Variables) && !Space.Variables.Contains(routine.Result))
            ? routine.Result
            : $"np.full(x.shape, {routine.Result})";
}
