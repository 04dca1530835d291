using Harness.Formulas.Symbolic;

namespace Harness.Formulas.Mms;

/// <summary>Restates what was derived in polar or cylindrical coordinates, for a solver whose mesh is Cartesian.</summary>
internal static class CartesianFrame
{
    /// <summary>The quantity with Cartesian components, as a function of the Cartesian point.</summary>
    public static Quantity Of(Quantity polar, Algebra algebra)
    {
        (Node x, Node y) = (algebra.Symbol("x"), algebra.Symbol("y"));
        Dictionary<string, Node> place = new()
        {
            ["x"] = algebra.Power(algebra.Add(algebra.Power(x, 2), algebra.Power(y, 2)), Ratio.Half),
            ["y"] = algebra.Call("atan2", y, x),
        };
        return Turn(polar, algebra).Map(value => algebra.Import(value, place));
    }

    /// <summary>A warning for each solution that is not the same after a whole turn, and so jumps where the angle does.</summary>
    public static IEnumerable<string> Cuts(Derivation derivation)
    {
        Algebra algebra = derivation.Algebra;
        Node At(Node value, int halfTurns) => algebra.Import(
            value, new Dictionary<string, Node> { ["y"] = algebra.Multiply(algebra.Number(halfTurns), algebra.Symbol("pi")) });
        bool Jumps(Field field) => Outcome.NotZero == Sampling.Examine(
            derivation.FormulaOf(algebra.Subtract(At(field.Value, 1), At(field.Value, -1))), Coordinates.Polar).Outcome;
        return derivation.Exact.Where(Jumps).Select(field =>
            $"{field.Name} jumps across the negative x axis, since theta runs from -pi to pi. The domain must not cross it.");
    }

    private static Quantity Turn(Quantity polar, Algebra algebra)
    {
        if (polar.IsComplex || polar.Parts.Length == 0)
        {
            return polar;
        }

        (Node cos, Node sin) = (algebra.Call("cos", algebra.Symbol("y")), algebra.Call("sin", algebra.Symbol("y")));
        Quantity[] parts = Array.ConvertAll(polar.Parts, part => Turn(part, algebra));
        return Quantity.Vector(
            polar.Name,
            [
                parts[0].Combine(parts[1], (radial, around) =>
                    algebra.Subtract(algebra.Multiply(cos, radial), algebra.Multiply(sin, around))),
                parts[1].Combine(parts[0], (around, radial) =>
                    algebra.Add(algebra.Multiply(sin, radial), algebra.Multiply(cos, around))),
                .. parts[2..],
            ]);
    }
}
